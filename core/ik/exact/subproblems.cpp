#include "core/ik/exact/subproblems.h"

#include "core/ik/exact/eigenvalues.h"

#include <complex>
#include <numbers>

namespace armscope::detail {
namespace {

/// A discriminant that is this small a share of its terms is rounding.
constexpr double doubleRootBelow = 4e-15;
/// The refinement beside an axis holds for an orbit that moves at this rate or more, within this distance.
constexpr double leastRate = 1e-3;
constexpr double besideAxis = 1e-4;
/// It is tried for a smaller radius, where the two roots are closer together than this.
constexpr double squaredRadiusOnAxis = 1e-10;
constexpr double tangentGap = 1e-3;
/// What counts as zero after a quartic, whose double roots are less exact than a quadratic's.
constexpr double quarticNoise = 1e-5;
/// In arm sizes. A prismatic joint's root that is further out is the one at infinity.
constexpr double longestTravel = 1e7;

/// A conic thinner than this is taken as a line, and polishing makes up the difference.
constexpr double flat = 2e-6;

Vector2 basisOf(bool isPrismatic, const JointMove& move) {
    return isPrismatic ? Vector2(move.travel, move.travel * move.travel) : Vector2(move.cosine, move.sine);
}

/// The roots of a·cos q + b·sin q = k, or of a·q + b·q² = k. A double root is given once, and exactly, also where
/// it is missed by less than the slack. Returns the discriminant.
EIGEN_ALWAYS_INLINE double addRoots(bool isPrismatic, double a, double b, double k, double slack,
                                    Few<JointMove, 4>& roots) {
    const double square = isPrismatic ? a * a + std::abs(4 * b * k) : a * a + b * b;
    const double discriminant = isPrismatic ? a * a + 4 * b * k : square - k * k;
    const double scale = isPrismatic ? square + std::abs(b) : square + std::abs(k);
    if (discriminant < -slack * scale) return discriminant;
    const bool isDouble = discriminant < doubleRootBelow * scale;
    const double root = isDouble ? 0 : std::sqrt(discriminant);
    if (!isPrismatic) {
        const double along = isDouble ? std::copysign(std::sqrt(square), k) : k;
        const double inverse = 1 / square;
        roots.add({(a * along - b * root) * inverse, (b * along + a * root) * inverse, 0});
        if (!isDouble) roots.add({(a * along + b * root) * inverse, (b * along - a * root) * inverse, 0});
        return discriminant;
    }
    const double half = -(a + std::copysign(root, a)) / 2;
    if (std::abs(b) > negligible * std::abs(a)) roots.add({1, 0, half / b});
    if (!isDouble) roots.add({1, 0, -k / half});
    return discriminant;
}

/// The orbit's values whose distance from the z axis is the radius, given that they lie close to `closest`. The
/// invariants hold only the radius squared, which would lose half the digits next to a wrist singularity.
Few<JointMove, 4> rootsBesideAxis(const Orbit& orbit, const JointMove& closest, double radius) {
    const Vector2 place = orbit.at(closest).v.head<2>();
    const Vector2 rate = orbit.isPrismatic
                             ? Vector2(orbit.first.v.head<2>())
                             : Vector2((closest.cosine * orbit.second.v - closest.sine * orbit.first.v).head<2>());
    Few<JointMove, 4> roots;
    if (rate.norm() < leastRate || place.norm() > besideAxis) return roots;
    const double middle = -place.dot(rate) / rate.squaredNorm();
    const double spread = std::sqrt(std::max(0.0, radius * radius - (place + middle * rate).squaredNorm()));
    for (const double side : {1.0, -1.0}) {
        const JointMove step = JointMove::of(orbit.isPrismatic, middle + side * spread / rate.norm());
        const Vector3 rotated = step.rotated({closest.cosine, closest.sine, 0});
        roots.add({rotated.x(), rotated.y(), closest.travel + step.travel});
        if (spread < negligible) break;
    }
    return roots;
}

/// The zeros of a function of degree two in (cos ψ, sin ψ). None if it is zero everywhere.
template <class Function>
std::optional<std::vector<double>> zerosOfQuartic(const Function& function, double noise) {
    using std::numbers::pi;
    // x = tan((ψ − shift)/2) is infinite where the function is largest, so that no root is.
    double shift = 0;
    double leading = 0;
    for (int sample = 0; sample < 7; ++sample) {
        const double value = function(2 * pi * sample / 7);
        if (std::abs(value) <= std::abs(leading)) continue;
        leading = value;
        shift = 2 * pi * sample / 7 - pi;
    }
    if (std::abs(leading) <= noise) return std::nullopt;
    const auto lower = [&](double x) {
        return function(shift + 2 * std::atan(x)) * (1 + x * x) * (1 + x * x) / leading - x * x * x * x;
    };
    const double constant = lower(0);
    const double right = lower(1);
    const double left = lower(-1);
    const double quadratic = (right + left) / 2 - constant;
    const double cubic = (lower(2) - constant - 4 * quadratic - (right - left)) / 6;
    Eigen::MatrixXd companion = Eigen::MatrixXd::Zero(4, 4);
    companion.diagonal(-1).setOnes();
    companion.row(0) << -cubic, -quadratic, cubic - (right - left) / 2, -constant;
    const std::optional<RootAngles> angles = realRootAngles(companion);
    if (!angles) return std::nullopt;
    std::vector<double> zeros;
    for (const RootAngles::Real& root : angles->real) zeros.push_back(root.angle + shift);
    return zeros;
}

/// Z(sign·q) applied to the element, and then `move`.
template <class Move>
EIGEN_ALWAYS_INLINE Orbit orbitOf(bool isPrismatic, double sign, const Element& e, const JointMove& preferred,
                                  Move move) {
    if (isPrismatic) {
        return {move(e), move(Element{{0, 0, sign * e.weight}, sign * e.v.z(), 0}),
                Element{Vector3::Zero(), e.weight / 2, 0}, true, &preferred};
    }
    return {move(Element{{0, 0, e.v.z()}, e.s, e.weight}), move(Element{{e.v.x(), e.v.y(), 0}, 0, 0}),
            move(Element{{-sign * e.v.y(), sign * e.v.x(), 0}, 0, 0}), false, &preferred};
}

} // namespace

std::optional<std::vector<double>> maximaOfSampled(const std::array<double, 8>& values) {
    // The Fourier coefficients. Eight samples have room for the third and the fourth, which have to vanish.
    std::array<std::complex<double>, 5> terms{};
    for (int order = 0; order < 5; ++order) {
        for (int sample = 0; sample < 8; ++sample)
            terms.at(order) += values.at(sample) / 4 * std::polar(1.0, -order * sample * std::numbers::pi / 4);
    }
    const double noise = negligible * (std::abs(terms[0]) + std::abs(terms[1]) + std::abs(terms[2]));
    if (std::abs(terms[3]) + std::abs(terms[4]) > noise) return std::nullopt;
    if (std::abs(terms[1]) + std::abs(terms[2]) <= 4 * noise) return std::vector{0.0};
    const auto wave = [&](int order, double t) { return terms.at(order) * std::polar(1.0, order * t); };
    std::optional<std::vector<double>> places =
        zerosOfQuartic([&](double t) { return (wave(1, t) + 2.0 * wave(2, t)).imag(); }, 0);
    if (places)
        std::erase_if(*places,
                      [&](double t) { return (wave(1, t) + 4.0 * wave(2, t)).real() < -flat * std::abs(terms[0]); });
    return places;
}

[[gnu::flatten]] Orbit Orbit::forward(const Rigid& link, bool isPrismatic, const Element& u,
                                      const JointMove& preferred) {
    return orbitOf(isPrismatic, 1, u, preferred, [&](const Element& part) { return part.movedBy(link); });
}

[[gnu::flatten]] Orbit Orbit::backward(const Rigid& link, bool isPrismatic, const Element& v,
                                       const JointMove& preferred) {
    return orbitOf(isPrismatic, -1, v, preferred, [&](const Element& part) { return part.movedBackBy(link); });
}

inline Element Orbit::at(const JointMove& move) const {
    const Vector2 basis = basisOf(isPrismatic, move);
    return {centre.v + basis.x() * first.v + basis.y() * second.v,
            centre.s + basis.x() * first.s + basis.y() * second.s, centre.weight};
}

inline Vector3 Subproblem::invariantsOf(const Element& element) const {
    if (m_isPrismatic) return {element.v.x(), element.v.y(), m_kind == ElementKind::Point ? 0 : element.v.z()};
    return {element.v.z(), m_kind == ElementKind::Direction ? 0 : element.s, 0};
}

void Subproblem::finish(const JointMove& a, const Element& before, const Element& after, const JointMove& c) {
    if ((invariantsOf(before) - invariantsOf(after)).cwiseAbs().sum() > m_allowedResidual * (1 + std::abs(before.s)))
        return;
    JointMove b = m_preferred;
    if (m_isPrismatic) {
        if (m_kind == ElementKind::Point) b.travel = before.v.z() - after.v.z();
        else if (m_kind == ElementKind::Plane && std::abs(after.v.z()) > m_noise)
            b.travel = (before.s - after.s) / after.v.z();
        else m_wasUndecided = true;
    } else {
        const double cosine = after.v.x() * before.v.x() + after.v.y() * before.v.y();
        const double sine = after.v.x() * before.v.y() - after.v.y() * before.v.x();
        const double length = std::sqrt(cosine * cosine + sine * sine);
        if (length > m_noise * m_noise) b = {cosine / length, sine / length, 0};
        else m_wasUndecided = true;
    }
    m_results.add({a, b, c});
}

Subproblem::Moves Subproblem::meetings(const Orbit& orbit, const Element& other) {
    const Vector3 first = invariantsOf(orbit.first);
    const Vector3 second = invariantsOf(orbit.second);
    const Vector3 rest = invariantsOf(other) - invariantsOf(orbit.centre);
    const Vector3 strength = first.cwiseAbs2() + second.cwiseAbs2();
    Eigen::Index best = strength[1] > strength[0] ? 1 : 0;
    if (strength[2] > strength[best]) best = 2;
    Moves moves;
    if (strength[best] < m_noise * m_noise) {
        m_wasUndecided = m_wasUndecided || rest.norm() < m_allowedResidual;
        moves.add(*orbit.preferred);
        return moves;
    }
    m_discriminant = addRoots(orbit.isPrismatic, first[best], second[best], rest[best], m_allowedResidual, moves);
    if (const double square = other.v.head<2>().squaredNorm();
        !m_isPrismatic && square < squaredRadiusOnAxis && !moves.empty()) {
        const JointMove& last = moves[moves.size() - 1];
        const bool isTangent =
            (basisOf(orbit.isPrismatic, moves[0]) - basisOf(orbit.isPrismatic, last)).norm() < tangentGap;
        const Moves refined = isTangent ? rootsBesideAxis(orbit, last, std::sqrt(square)) : Moves();
        if (!refined.empty()) moves = refined;
    }
    return moves;
}

void Subproblem::solve(const Orbit& before, const Element& after, const JointMove& c) {
    for (const JointMove& a : meetings(before, after)) finish(a, before.at(a), after, c);
}

/// In the plane of the invariants, each orbit is a conic. These are the places on `orbit` where `other` crosses it.
Subproblem::Moves Subproblem::crossings(const Orbit& orbit, const Orbit& other) {
    const auto shapeOf = [this](const Orbit& one) {
        Eigen::Matrix2d shape;
        shape.col(0) = invariantsOf(one.first).head<2>();
        shape.col(1) = invariantsOf(one.second).head<2>();
        return shape;
    };
    const Eigen::Matrix2d own = shapeOf(orbit);
    const Eigen::Matrix2d shape = shapeOf(other);
    const Vector2 offset = (invariantsOf(orbit.centre) - invariantsOf(other.centre)).head<2>();
    const double determinant = shape.determinant();
    Moves moves;
    if (shape.squaredNorm() < negligible * negligible) return meetings(orbit, other.centre);
    if (determinant * determinant < flat * flat * shape.squaredNorm()) {
        // The other conic is flat, as where two axes meet or are parallel, and a quadratic is enough.
        const Vector2 along = shape.col(shape.col(1).squaredNorm() > shape.col(0).squaredNorm() ? 1 : 0);
        const Vector2 across(-along.y(), along.x());
        const Vector2 factors = own.transpose() * across;
        const double least = negligible * negligible * across.squaredNorm();
        if (factors.squaredNorm() > least)
            addRoots(orbit.isPrismatic, factors.x(), factors.y(), -across.dot(offset), m_allowedResidual, moves);
        if (factors.squaredNorm() > least || std::abs(across.dot(offset)) > m_allowedResidual * across.norm())
            return moves;
    } else {
        const Eigen::Matrix2d adjugate = shape.inverse() * determinant;
        // A prismatic joint is written q = tan(ψ/2), and multiplied out, so that it too has degree two in ψ.
        const auto misfit = [&](double angle) {
            const double cosine = std::cos(angle);
            const double weight = orbit.isPrismatic ? (1 + cosine) / 2 : 1;
            const Vector2 basis =
                orbit.isPrismatic ? Vector2(std::sin(angle), 1 - cosine) / 2 : Vector2(cosine, std::sin(angle));
            const Vector2 b = adjugate * (own * basis + weight * offset);
            const double one = weight * determinant;
            return other.isPrismatic ? b.x() * b.x() - b.y() * one : b.squaredNorm() - one * one;
        };
        const double noise = negligible * shape.squaredNorm() * (own.squaredNorm() + offset.squaredNorm());
        if (const auto angles = zerosOfQuartic(misfit, noise)) {
            m_noise = quarticNoise;
            for (const double angle : *angles) {
                const double q = orbit.isPrismatic ? std::tan(angle / 2) : angle;
                if (std::abs(q) < longestTravel) moves.add(JointMove::of(orbit.isPrismatic, q));
            }
            return moves;
        }
    }
    m_wasUndecided = true;
    moves.add(*orbit.preferred);
    return moves;
}

void Subproblem::solve(const Orbit& before, const Orbit& after) {
    const auto width = [this](const Orbit& orbit) {
        const Vector3 first = invariantsOf(orbit.first);
        const Vector3 second = invariantsOf(orbit.second);
        const double length = std::sqrt(first.head<2>().squaredNorm() + second.head<2>().squaredNorm());
        return std::abs(first.x() * second.y() - first.y() * second.x()) / (length + negligible);
    };
    // A flat conic goes first, since it needs no quartic. Otherwise the rounder one is the safer to invert.
    const double widthBefore = width(before);
    const double widthAfter = width(after);
    if ((widthBefore <= widthAfter) == (std::min(widthBefore, widthAfter) < flat)) {
        for (const JointMove& c : crossings(after, before)) solve(before, after.at(c), c);
        return;
    }
    for (const JointMove& a : crossings(before, after)) {
        const Element place = before.at(a);
        for (const JointMove& c : meetings(after, place)) finish(a, place, after.at(c), c);
    }
}

} // namespace armscope::detail
