#pragma once

#include "core/base/effort.h"
#include "core/ik/follow.h"

namespace armscope {

struct PathSample {
    /// In seconds.
    double time = 0;
    /// Without jumps, so a joint that has no limits may pass ±π.
    JointValues q;
    /// Per second, over the step that led here; the first sample has those of the second.
    JointValues rates;
    Transform tool = Transform::Identity();
    /// As ArmTask::clearance: 0 at a singularity.
    double clearance = 0;
    /// Empty from planPath, whose rates jump.
    JointValues accelerations;
};

struct PlannedPath {
    /// Up to the end, or the obstacle.
    std::vector<PathSample> samples;
    /// Its share is of the whole path.
    std::optional<Obstacle> obstacle;
    /// The whole path's, even where it stops early.
    double seconds = 0;
    /// The first pose was replaced by another solution for the same tool pose, which gets farther.
    bool changesBranch = false;

    /// Interpolated, and held at the ends. There has to be a sample.
    JointValues poseAt(double time) const;
};

/// At a steady speed from each pose to the next, in `legSeconds` each. For straight lines, the tool keeps to
/// defaultGoal, and every solution of the first pose is followed to find one that lasts. Throws Cancelled.
PlannedPath planPath(const Chain& chain, std::span<const JointValues> poses, PathMotion motion, double legSeconds,
                     const Effort& effort = {});

namespace detail {
/// The same with the path's own timing, and with exact rates and accelerations. Where those jump, a sample has the ones
/// from before. There are also samples at `times`, which have to be in order. To pass through its poses, a path of
/// lines becomes a curve.
PlannedPath planTimedPath(const Chain& chain, std::span<const JointValues> poses, const NamedPath& path,
                          const Effort& effort = {}, std::span<const double> times = {});
} // namespace detail

} // namespace armscope
