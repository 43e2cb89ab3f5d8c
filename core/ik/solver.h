#pragma once

#include "core/ik/goal.h"
#include "core/model/chain.h"

#include <memory>

namespace armscope {

enum class IkMethod {
    /// Geometric subproblems.
    ClosedForm,
    /// An eigenproblem, polished by Newton's method.
    Elimination,
    /// For an arm with joints to spare: the nearest solution by iteration, then the others with those joints held.
    Iteration
};

struct IkSolution {
    /// Of the angles that differ by whole turns, those within the limits and nearest to the pose given as near.
    JointValues q;
    /// Such as "shoulder front, elbow up, wrist flipped". No two solutions of a result have the same.
    std::string label;
    bool isWithinLimits = true;
    bool isSingular = false;
    /// The joints, from 0, that can trade off while the tool stays. Empty unless the solution is one of a family.
    std::vector<std::size_t> tradingJoints;
};

enum class ShortfallKind {
    TooFar,
    InHole,
    /// Off the plane, surface or curve that the tool keeps to.
    OffSurface,
    /// The arm takes this orientation nowhere.
    Orientation,
    /// The arm reaches the point, but not with this orientation.
    OrientationHere
};

/// Why there is no solution, even with the limits ignored.
struct Shortfall {
    ShortfallKind kind = ShortfallKind::TooFar;
    /// Within the limits where that comes as near.
    JointValues nearest;
    /// What is left between the tool there and the target, in metres and radians, or 0 if the goal leaves it free.
    double distance = 0;
    double angle = 0;
};

struct IkResult {
    /// The nearest first, each checked by forward kinematics to 1e-9 of the arm's size. A family of infinitely many is
    /// given by its nearest member, one within the limits if it has any.
    std::vector<IkSolution> solutions;
    /// The method guarantees that no solution or family is missing.
    bool isComplete = false;
    bool isInfinite = false;
    /// Only where there is no solution.
    std::optional<Shortfall> shortfall;
    /// On an arm a hair off a special geometry, a family is not exact: its listed member is, but the others leave the
    /// tool up to this far off, in metres. 0 where every family is exact.
    double familyDrift = 0;
};

namespace detail {
struct PreparedIk;
}

/// Inverse kinematics of one arm, by a method chosen from its geometry. Copies are cheap, and threads may share one.
class IkSolver {
public:
    IkSolver(const Chain& chain, IkGoal goal);

    const Chain& chain() const;
    IkGoal goal() const;
    IkMethod method() const;

    /// Throws std::invalid_argument unless `nearPose` has one value for each joint.
    IkResult solve(const Transform& target, std::span<const double> nearPose) const;

    /// The label that q would have, without the number that tells equal ones apart. Empty if no name applies.
    std::string branchOf(std::span<const double> q) const;

    const detail::PreparedIk& prepared() const { return *m_prepared; }

private:
    std::shared_ptr<const detail::PreparedIk> m_prepared;
};

/// As defaultTask: what the arm is for.
IkGoal defaultGoal(const Chain& chain);

/// The length of the move from one pose to the other, in radians and arm sizes, with turns the short way round.
double jointDistance(const Chain& chain, std::span<const double> from, std::span<const double> to);

/// The solution that carries on from q without a jump, and on the named branch where two are as near. None if that
/// branch has ended.
const IkSolution* continuation(const IkSolver& solver, const IkResult& result, std::span<const double> q,
                               const std::string& branch);

std::string nameOf(IkMethod method);

/// For people, with lengths and angles in the units: why there is no solution, and how many there are.
std::string reasonFor(const Shortfall& shortfall, Units units);
std::string summaryOf(const IkResult& result, Units units);

} // namespace armscope
