#pragma once

#include "core/ik/branch.h"
#include "core/ik/solver.h"

// How an arm follows a target that is dragged.
namespace armscope::detail {

class CollisionModel;

Branch branchOf(const IkSolver& solver, std::span<const double> q);

/// As `continuation`. Without a branch, the nearest solution that needs no jump.
const IkSolution* continuationOn(const IkSolver& solver, const IkResult& result, std::span<const double> q,
                                 std::optional<Branch> branch);

struct FollowingStep {
    JointValues q;
    /// To follow next. It is kept while the target is out of reach, so that the arm comes back as it left.
    Branch branch;
};

/// Where the arm goes from q for this target and its result: on along its branch, as far as its limits and its reach
/// allow.
FollowingStep followTarget(const IkSolver& solver, const Transform& target, const IkResult& result,
                           std::span<const double> q, Branch branch);

/// Where the arm goes from q when its gripper is pulled to this pose. The position comes first: the orientation is
/// kept only while the arm can keep it on its branch and within its limits.
JointValues pullTool(const IkSolver& solver, const Transform& pose, std::span<const double> q);

/// The nearest pose within the limits that has the tool at the point, with the orientation of q if there is one. With a
/// model, a free pose goes before one that collides.
std::optional<JointValues> poseReaching(const Chain& chain, std::span<const double> q, const Vector3& point,
                                        const CollisionModel* collisions = nullptr);

/// The solution that the arm stands at.
std::optional<std::size_t> solutionAt(const Chain& chain, const IkResult& result, std::span<const double> q);

} // namespace armscope::detail
