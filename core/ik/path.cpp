#include "core/ik/path.h"

#include "core/base/tolerances.h"
#include "core/collision/collision_model.h"
#include "core/ik/descent.h"
#include "core/ik/tool_way.h"
#include "core/kinematics/forward.h"

namespace armscope {
namespace {

/// A share of the first leg: enough to leave a singularity, and too little to change branch.
constexpr double justAhead = 1e-4;
/// In radians. Starts that are nearer to each other give the same path.
constexpr double sameStart = 1e-2;
/// A share of the path, by which another branch has to get further to be worth the change.
constexpr double clearlyFurther = 1e-3;

JointValues jointValuesFrom(const Eigen::VectorXd& values) { return {values.begin(), values.end()}; }

/// Evenly along each leg, and those that are asked for.
std::vector<double> sampleTimes(std::size_t legs, double legSeconds, std::span<const double> wanted) {
    const std::size_t steps = std::clamp<std::size_t>(2400 / std::max<std::size_t>(legs, 1), 10, 120);
    std::vector<double> times(wanted.begin(), wanted.end());
    for (std::size_t index = 0; index <= legs * steps; ++index) {
        const double time = legSeconds * double(index) / double(steps);
        const auto next = std::ranges::lower_bound(wanted, time - tolerances::sameGeometry * legSeconds);
        if (next == wanted.end() || *next > time + tolerances::sameGeometry * legSeconds) times.push_back(time);
    }
    std::ranges::sort(times);
    return times;
}

/// Moves q from one time to the next.
using Advance = std::function<std::optional<Obstacle>(double from, double to, JointValues& q)>;

PlannedPath runThrough(JointValues q, std::span<const double> times, const Effort& effort, const Advance& advance) {
    PlannedPath path{.samples = {{0, q}}, .seconds = times.back()};
    for (std::size_t index = 1; index < times.size() && !path.obstacle; ++index) {
        if (effort.stop.stop_requested()) throw Cancelled();
        path.obstacle = advance(times[index - 1], times[index], q);
        const double time = std::lerp(times[index - 1], times[index], path.obstacle ? path.obstacle->share : 1);
        if (path.obstacle) path.obstacle->share = time / path.seconds;
        if (time > path.samples.back().time) path.samples.push_back({time, q});
    }
    return path;
}

PlannedPath inJointSpace(const Chain& chain, const detail::Trajectory& trajectory, std::span<const double> times,
                         const Effort& effort) {
    PlannedPath path =
        runThrough(jointValuesFrom(trajectory.at(0)), times, effort, [&](double, double to, JointValues& q) {
            const JointValues next = jointValuesFrom(trajectory.at(to));
            const JointValues allowed = withinLimits(chain, next);
            std::optional<Obstacle> obstacle;
            for (std::size_t joint = 0; joint < q.size(); ++joint) {
                if (allows(chain, joint, next[joint])) continue;
                const double share = allows(chain, joint, q[joint])
                                         ? std::max(0.0, (allowed[joint] - q[joint]) / (next[joint] - q[joint]))
                                         : 0;
                if (!obstacle || share < obstacle->share) obstacle = {ObstacleKind::Limit, joint, share};
            }
            q = detail::posePartWay(q, next, obstacle ? obstacle->share : 1);
            return obstacle;
        });
    for (PathSample& sample : path.samples) {
        sample.rates = jointValuesFrom(trajectory.at(sample.time, 1));
        sample.accelerations = jointValuesFrom(trajectory.at(sample.time, 2));
    }
    return path;
}

PlannedPath alongLines(const Chain& chain, const JointValues& first, const detail::ToolWay& way,
                       std::span<const double> times, double aheadTime, const Effort& effort) {
    const IkSolver solver(chain, defaultGoal(chain));
    const auto from = [&](const JointValues& start) {
        return runThrough(start, times, effort, [&](double earlier, double later, JointValues& q) {
            return followWay(
                solver, [&](double share) { return way.at(std::lerp(earlier, later, share)); }, q);
        });
    };
    PlannedPath best = from(first);
    if (!best.obstacle) return best;
    // At a singularity, the member of the family that suits the way ahead is the one nearest to a pose just along it.
    const Transform ahead = way.at(aheadTime);
    std::vector<JointValues> nears{first};
    for (const IkSolution& solution : solver.solve(ahead, first).solutions) nears.push_back(solution.q);
    std::vector<JointValues> tried{first};
    for (const JointValues& nearPose : nears) {
        for (const IkSolution& start : solver.solve(way.at(0), nearPose).solutions) {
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
    return next == samples.end() ? last.q
                                 : detail::posePartWay(last.q, next->q, (time - last.time) / (next->time - last.time));
}

PlannedPath detail::planTimedPath(const Chain& chain, std::span<const JointValues> poses, const NamedPath& path,
                                  const Effort& effort, std::span<const double> times) {
    if (poses.empty()) return {};
    const std::vector<double> all = sampleTimes(poses.size() - 1, path.seconds, times);
    const ArmTask arm(chain, defaultTask(chain));
    PlannedPath planned;
    if (path.motion == PathMotion::Joint) {
        planned = inJointSpace(chain, trajectoryOf(chain, poses, path), all, effort);
    } else {
        const ToolWay way(chain, poses, path);
        // From rest, the same share of the way takes far longer.
        const double ahead = path.timing.scaling == TimeScaling::Linear ? justAhead : 200 * justAhead;
        planned = alongLines(chain, poses[0], way, all, ahead * path.seconds, effort);
        for (PathSample& sample : planned.samples) way.differentiate(arm, sample);
    }
    for (PathSample& sample : planned.samples) {
        sample.tool = toolPose(chain, sample.q);
        sample.clearance = arm.clearance(sample.q);
    }
    return planned;
}

PlannedPath planPath(const Chain& chain, std::span<const JointValues> poses, PathMotion motion, double legSeconds,
                     const Effort& effort) {
    PlannedPath path = detail::planTimedPath(chain, poses, {.motion = motion, .seconds = legSeconds}, effort);
    for (std::size_t index = 0; index < path.samples.size(); ++index) {
        PathSample& sample = path.samples[index];
        sample.accelerations.clear();
        sample.rates.assign(sample.q.size(), 0);
        if (path.samples.size() < 2) break;
        const PathSample& later = path.samples[std::max<std::size_t>(index, 1)];
        const PathSample& earlier = path.samples[std::max<std::size_t>(index, 1) - 1];
        for (std::size_t joint = 0; joint < sample.q.size(); ++joint)
            sample.rates[joint] = (later.q[joint] - earlier.q[joint]) / (later.time - earlier.time);
    }
    return path;
}

} // namespace armscope
