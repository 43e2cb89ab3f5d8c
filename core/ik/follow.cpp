#include "core/ik/follow.h"

#include "core/ik/prepared.h"

namespace armscope {
namespace {

/// A step that goes less far past a limit is rounding.
constexpr double pastLimit = 1e-11;

/// A larger step in joint space might have changed branch.
constexpr double longestStep = 0.1;

/// Steps to the target, or says what may be in the way. The last try asks for every solution, since a local step
/// cannot leave a singularity, nor tell one from the boundary.
std::optional<Obstacle> stepTo(const IkSolver& solver, const Transform& target, JointValues& q, bool isLastTry) {
    const Chain& chain = solver.chain();
    const detail::Aim aim(chain, detail::taskOf(solver.goal()), target);
    const auto isStep = [&](const JointValues& to) { return detail::jointChange(chain, q, to).norm() < longestStep; };
    JointValues next = q;
    // Spare joints can make up for one that is at its limit.
    if (solver.method() != IkMethod::Iteration || !aim.settle(next, {.steps = 20, .keepsLimits = true})) next = q;
    if (!aim.settle(next, {.steps = 20}) || !isStep(next)) {
        if (!isLastTry) return Obstacle{};
        const IkResult result = solver.solve(target, q);
        if (result.solutions.empty()) return Obstacle{ObstacleKind::Boundary};
        const IkSolution& nearest = result.solutions.front();
        if (!isStep(nearest.q)) return Obstacle{ObstacleKind::Singularity};
        next = detail::movedBy(chain, q, detail::jointChange(chain, q, nearest.q));
    }
    const JointValues allowed = withinLimits(chain, next);
    const JointValues allowedBefore = withinLimits(chain, q);
    for (std::size_t joint = 0; joint < q.size(); ++joint) {
        // A joint that is already outside may come back.
        if (std::abs(next[joint] - allowed[joint]) > std::abs(q[joint] - allowedBefore[joint]) + pastLimit)
            return Obstacle{ObstacleKind::Limit, joint};
    }
    q = next;
    return std::nullopt;
}

} // namespace

std::optional<Obstacle> followWay(const IkSolver& solver, const std::function<Transform(double)>& way, JointValues& q) {
    constexpr double shortest = 1.0 / 4096;
    double done = 0;
    for (double step = 1; done < 1;) {
        step = std::min(step, 1 - done);
        std::optional<Obstacle> obstacle = stepTo(solver, way(done + step), q, step <= shortest);
        if (obstacle && step <= shortest) {
            obstacle->share = done;
            return obstacle;
        }
        if (!obstacle) done += step;
        step *= obstacle ? 0.5 : 2;
    }
    return std::nullopt;
}

std::string textOf(const Obstacle& obstacle) {
    if (obstacle.kind == ObstacleKind::Limit)
        return "joint " + std::to_string(obstacle.joint + 1) + " reaches its limit";
    return obstacle.kind == ObstacleKind::Singularity ? "a singularity would make the joints jump"
                                                      : "the next point on the way is out of reach";
}

JointValues inJointRanges(const Chain& chain, JointValues q) {
    detail::fitLimits(chain, q, JointValues(q));
    return q;
}

} // namespace armscope
