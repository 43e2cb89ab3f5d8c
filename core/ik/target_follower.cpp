#include "core/ik/target_follower.h"

#include "core/collision/collision_model.h"
#include "core/ik/iteration.h"
#include "core/ik/prepared.h"
#include "core/kinematics/forward.h"

namespace armscope::detail {
namespace {

/// Another branch is only reached by passing straight through a singularity, which is a step shorter than this.
constexpr double longestCrossing = 0.5;
/// So that where both branches are near, the arm stays on its own.
constexpr double costOfCrossing = 0.75;
/// The nearest pose to a target out of reach is taken only if it is no further, and else approached.
constexpr double longestReach = 2.5;
/// An arm that is pulled by hand gives up its orientation before it jumps further than this.
constexpr double longestPull = 1.2;
/// Joint values that were shown and typed in again still count as the solution.
constexpr double atSolution = 1e-4;

} // namespace

Branch branchOf(const IkSolver& solver, std::span<const double> q) {
    return solver.prepared().branches.branchOf(solver.chain(), q);
}

const IkSolution* continuationOn(const IkSolver& solver, const IkResult& result, std::span<const double> q,
                                 std::optional<Branch> branch) {
    // A redundant arm has no fixed branches.
    const bool staysOnBranch = solver.method() != IkMethod::Iteration && !(branch && branch->isBetweenBranches());
    const IkSolution* best = nullptr;
    double least = std::numeric_limits<double>::infinity();
    for (const IkSolution& solution : result.solutions) {
        const double distance = jointChange(solver.chain(), q, solution.q).norm();
        const bool isOther = staysOnBranch && branchOf(solver, solution.q) != branch;
        if (isOther && distance > longestCrossing) continue;
        if (const double cost = distance + (isOther ? costOfCrossing : 0); cost < least) {
            least = cost;
            best = &solution;
        }
    }
    return best;
}

FollowingStep followTarget(const IkSolver& solver, const Transform& target, const IkResult& result,
                           std::span<const double> q, Branch branch) {
    const Chain& chain = solver.chain();
    if (const IkSolution* next = continuationOn(solver, result, q, branch)) {
        if (!next->isWithinLimits) return {withinLimits(chain, next->q), branch};
        return {next->q, next->isSingular ? branch : branchOf(solver, next->q)};
    }
    if (result.shortfall) {
        const JointValues& nearest = result.shortfall->nearest;
        if (withinLimits(chain, nearest) == nearest && jointDistance(chain, q, nearest) < longestReach)
            return {nearest, branch};
    }
    return {dampedLeastSquares(chain, solver.goal(), target, q).steps.back().q, branch};
}

JointValues pullTool(const IkSolver& solver, const Transform& pose, std::span<const double> q) {
    const Chain& chain = solver.chain();
    if (solver.goal() != IkGoal::Orientation) {
        const IkResult result = solver.solve(pose, q);
        const IkSolution* next = continuationOn(solver, result, q, branchOf(solver, q));
        if (next && next->isWithinLimits && jointDistance(chain, q, next->q) < longestPull) return next->q;
    }
    return dampedLeastSquares(chain, IkGoal::Position, pose, q).steps.back().q;
}

std::optional<JointValues> poseReaching(const Chain& chain, std::span<const double> q, const Vector3& point,
                                        const CollisionModel* collisions) {
    std::optional<JointValues> colliding;
    Transform pose = toolPose(chain, q);
    pose.translation() = point;
    for (const IkGoal goal : {IkGoal::Pose, IkGoal::Position}) {
        if (goal == IkGoal::Pose && defaultGoal(chain) != IkGoal::Pose) continue;
        for (const IkSolution& solution : IkSolver(chain, goal).solve(pose, q).solutions) {
            if (!solution.isWithinLimits) continue;
            if (!collisions || !collisions->firstContact(solution.q)) return solution.q;
            if (!colliding) colliding = solution.q;
        }
    }
    return colliding;
}

std::optional<std::size_t> solutionAt(const Chain& chain, const IkResult& result, std::span<const double> q) {
    for (std::size_t index = 0; index < result.solutions.size(); ++index) {
        if (jointDistance(chain, result.solutions[index].q, q) < atSolution) return index;
    }
    return std::nullopt;
}

} // namespace armscope::detail
