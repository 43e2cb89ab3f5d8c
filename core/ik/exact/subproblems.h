#pragma once

#include "core/ik/exact/loop.h"

// The geometric subproblem behind every closed form: up to three joints carry a point, a plane or a direction to a
// given place, Z(a) L Z(b) L′ Z(c) u = v. It covers those of Paden and Kahan, for revolute and prismatic joints alike.
namespace armscope::detail {

/// A coefficient below this has no effect that the check of a solution could see.
inline constexpr double negligible = 2e-10;

enum class ElementKind { Point, Plane, Direction };

/// In coordinates on which a rigid move acts linearly. A point p is (p, p·p/2, 1). The plane n·x = d is (n, d, 0).
struct Element {
    Vector3 v;
    double s;
    double weight;

    static Element point(const Vector3& p) { return {p, p.squaredNorm() / 2, 1}; }
    EIGEN_ALWAYS_INLINE Element movedBy(const Rigid& move) const {
        const Vector3 rotated = move.rotated(v);
        return {rotated + weight * move.p, s + move.p.dot(rotated + weight / 2 * move.p), weight};
    }
    EIGEN_ALWAYS_INLINE Element movedBackBy(const Rigid& move) const {
        return {move.rotatedBack(v - weight * move.p), s - move.p.dot(v - weight / 2 * move.p), weight};
    }
};

/// Where one joint can take an element: centre + first·cos q + second·sin q, or centre + first·q + second·q².
struct Orbit {
    Element centre, first, second;
    bool isPrismatic;
    /// For when any value will do.
    const JointMove* preferred;

    /// L Z(q) u.
    static Orbit forward(const Rigid& link, bool isPrismatic, const Element& u, const JointMove& preferred);
    /// L⁻¹ Z(q)⁻¹ v.
    static Orbit backward(const Rigid& link, bool isPrismatic, const Element& v, const JointMove& preferred);

    Element at(const JointMove& move) const;
};

/// The moves of joints a, b and c. A subproblem with fewer joints fills b, or a and b.
using MoveTriple = std::array<JointMove, 3>;
using MoveTriples = Few<MoveTriple, 8>;

/// Where a function of degree two in (cos t, sin t) has its local maxima, from its values at t = 0, 45° … 315°. A
/// constant has one, at 0. None if the values are of no such function.
std::optional<std::vector<double>> maximaOfSampled(const std::array<double, 8>& values);

/// Solves for one middle joint b: Z(b) takes what lies after it to what lies before it. Results may be near misses.
class Subproblem {
public:
    Subproblem(ElementKind kind, bool isMiddlePrismatic, const JointMove& preferred, MoveTriples& results)
        : m_kind(kind), m_isPrismatic(isMiddlePrismatic), m_preferred(preferred), m_results(results) {}

    /// Results that miss by less go on to be polished and checked.
    void allowResidual(double residual) { m_allowedResidual = residual; }

    void solve(const Element& before, const Element& after) { finish({}, before, after, {}); }
    void solve(const Orbit& before, const Element& after) { solve(before, after, {}); }
    void solve(const Orbit& before, const Orbit& after);

    /// Some joint could take any value, and was given its preferred one.
    bool wasUndecided() const { return m_wasUndecided; }
    /// Of the last quadratic. A subproblem of two joints has a solution where this is not negative.
    double discriminant() const { return m_discriminant; }

private:
    using Moves = Few<JointMove, 4>;

    /// What the middle joint cannot change, and so has to agree already.
    Vector3 invariantsOf(const Element& element) const;
    void solve(const Orbit& before, const Element& after, const JointMove& c);
    Moves meetings(const Orbit& orbit, const Element& other);
    Moves crossings(const Orbit& orbit, const Orbit& other);
    void finish(const JointMove& a, const Element& before, const Element& after, const JointMove& c);

    ElementKind m_kind;
    bool m_isPrismatic;
    const JointMove& m_preferred;
    MoveTriples& m_results;
    /// What counts as zero. A quartic's double roots are less exact than a quadratic's.
    double m_noise = negligible;
    /// Two double roots in a row lose this many digits.
    double m_allowedResidual = 1e-3;
    bool m_wasUndecided = false;
    double m_discriminant = 0;
};

} // namespace armscope::detail
