#include "core/ik/path.h"

#include "core/ik/descent.h"
#include "core/kinematics/forward.h"

namespace armscope {
namespace {

/// A share of the first leg: enough to leave a singularity, and too little to change branch.
constexpr double justAhead = 1e-4;
/// In radians. Starts that are nearer to each other give the same path.
constexpr double sameStart = 1e-2;
/// A share of the path, by which another branch has to get further to be worth the change.
constexpr double clearlyFurther = 1e-3;

JointValues blend(const JointValues& from, const JointValues& to, double share) {
    JointValues q = from;
    for (std::size_t joint = 0; joint < q.size(); ++joint) q[joint] = std::lerp(from[joint], to[joint], share);
    return q;
}

Transform blend(const Transform& from, const Transform& to, double share) {
    return Eigen::Translation3d(from.translation() + share * (to.translation() - from.translation())) *
           Eigen::Quaterniond(from.linear()).slerp(share, Eigen::Quaterniond(to.linear())).normalized();
}

/// Moves q from one share of a leg to the next.
using Advance = std::function<std::optional<Obstacle>(std::size_t leg, double from, double to, JointValues& q)>;

PlannedPath runLegs(JointValues q, std::size_t legs, double legSeconds, const Effort& effort, const Advance& advance) {
    const std::size_t steps = std::clamp<std::size_t>(2400 / std::max<std::size_t>(legs, 1), 10, 120);
    PlannedPath path{.samples = {{0, q}}, .seconds = legSeconds * double(legs)};
    for (std::size_t index = 0; index < legs * steps && !path.obstacle; ++index) {
        if (effort.stop.stop_requested()) throw Cancelled();
        const auto step = double(index % steps);
        path.obstacle = advance(index / steps, step / double(steps), (step + 1) / double(steps), q);
        const double share = (double(index) + (path.obstacle ? path.obstacle->share : 1)) / double(legs * steps);
        if (path.obstacle) path.obstacle->share = share;
        if (share * path.seconds > path.samples.back().time) path.samples.push_back({share * path.seconds, q});
    }
    return path;
}

PlannedPath inJointSpace(const Chain& chain, std::span<const JointValues> poses, double legSeconds,
                         const Effort& effort) {
    return runLegs(
        poses[0], poses.size() - 1, legSeconds, effort, [&](std::size_t leg, double, double to, JointValues& q) {
            const JointValues next = blend(poses[leg], poses[leg + 1], to);
            const JointValues allowed = withinLimits(chain, next);
            std::optional<Obstacle> obstacle;
            for (std::size_t joint = 0; joint < q.size(); ++joint) {
                if (allows(chain, joint, next[joint])) continue;
                const double share = allows(chain, joint, q[joint])
                                         ? std::max(0.0, (allowed[joint] - q[joint]) / (next[joint] - q[joint]))
                                         : 0;
                if (!obstacle || share < obstacle->share) obstacle = {ObstacleKind::Limit, joint, share};
            }
            q = blend(q, next, obstacle ? obstacle->share : 1);
            return obstacle;
        });
}

PlannedPath alongLines(const Chain& chain, std::span<const JointValues> poses, double legSeconds,
                       const Effort& effort) {
    const IkSolver solver(chain, defaultGoal(chain));
    std::vector<Transform> tools;
    for (const JointValues& q : poses) tools.push_back(toolPose(chain, q));
    const auto from = [&](const JointValues& start) {
        return runLegs(
            start, poses.size() - 1, legSeconds, effort,
            [&](std::size_t leg, double first, double last, JointValues& q) {
                return followWay(
                    solver,
                    [&](double share) { return blend(tools[leg], tools[leg + 1], std::lerp(first, last, share)); }, q);
            });
    };
    PlannedPath best = from(poses[0]);
    if (!best.obstacle) return best;
    // At a singularity, the member of the family that suits the way ahead is the one nearest to a pose just along it.
    const Transform ahead = blend(tools[0], tools[1], justAhead);
    std::vector<JointValues> nears{poses[0]};
    for (const IkSolution& solution : solver.solve(ahead, poses[0]).solutions) nears.push_back(solution.q);
    std::vector<JointValues> tried{poses[0]};
    for (const JointValues& nearPose : nears) {
        for (const IkSolution& start : solver.solve(tools[0], nearPose).solutions) {
            const auto isStart = [&](const JointValues& q) {
                return detail::jointChange(chain, q, start.q).norm() < sameStart;
            };
            if (!start.isWithinLimits || tried.size() > 24 || std::ranges::any_of(tried, isStart)) continue;
            tried.push_back(start.q);
            PlannedPath other = from(start.q);
            other.changesBranch = true;
            if (!other.obstacle) return other;
            if (other.obstacle->share > best.obstacle->share + clearlyFurther) best = std::move(other);
        }
    }
    return best;
}

} // namespace

JointValues PlannedPath::poseAt(double time) const {
    const auto next = std::ranges::upper_bound(samples, time, {}, &PathSample::time);
    if (next == samples.begin()) return samples.front().q;
    const PathSample& last = *std::prev(next);
    return next == samples.end() ? last.q : blend(last.q, next->q, (time - last.time) / (next->time - last.time));
}

PlannedPath planPath(const Chain& chain, std::span<const JointValues> poses, PathMotion motion, double legSeconds,
                     const Effort& effort) {
    if (poses.empty()) return {};
    PlannedPath path = (motion == PathMotion::Joint ? inJointSpace : alongLines)(chain, poses, legSeconds, effort);
    const ArmTask arm(chain, defaultTask(chain));
    for (std::size_t index = 0; index < path.samples.size(); ++index) {
        PathSample& sample = path.samples[index];
        sample.tool = toolPose(chain, sample.q);
        sample.clearance = arm.clearance(sample.q);
        sample.rates.resize(sample.q.size());
        if (path.samples.size() < 2) break;
        const PathSample& later = path.samples[std::max<std::size_t>(index, 1)];
        const PathSample& earlier = path.samples[std::max<std::size_t>(index, 1) - 1];
        for (std::size_t joint = 0; joint < sample.q.size(); ++joint)
            sample.rates[joint] = (later.q[joint] - earlier.q[joint]) / (later.time - earlier.time);
    }
    return path;
}

} // namespace armscope
