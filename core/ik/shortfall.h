#pragma once

#include "core/ik/prepared.h"
#include "core/ik/solver.h"

namespace armscope::detail {

/// Descends from `nearPose`, then from other starts until one solves. The result is the pose that misses least.
JointValues bestDescent(const Aim& aim, std::span<const double> nearPose, int starts, bool keepsLimits,
                        int steps = 100);
/// From many starts within the limits and, if none of those reaches the target, without the limits.
JointValues descentPreferringLimits(const Aim& aim, std::span<const double> nearPose);

/// For a target that the pose `nearest` comes closest to.
Shortfall shortfallOf(const Aim& aim, const JointValues& nearest, std::span<const double> nearPose);

} // namespace armscope::detail
