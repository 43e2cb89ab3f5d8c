#pragma once

#include "core/parallel/parallel_mechanism.h"

// Moving a parallel mechanism without taking it apart.
namespace armscope::detail {

struct LoopMove {
    Posture posture;
    /// Why it stopped short, as a clause. Empty if it arrived.
    std::string stop;
};

/// Along the straight line to these motor values, in its assembly mode.
LoopMove driveMotors(const ParallelMechanism& mechanism, const Posture& from, std::span<const double> q);

/// To the pose in its working mode, or as far towards it as that mode reaches.
LoopMove drivePlatform(const ParallelMechanism& mechanism, const Posture& from, const PlatformPose& pose);

/// The assembly mode for q that is nearest to the pose.
std::optional<Posture> nearestAssembly(const ParallelMechanism& mechanism, std::span<const double> q,
                                       const PlatformPose& pose);

enum class LoopSingularity { Serial, Parallel };

/// The nearest that a straight move of the platform finds, in the same working mode and within the limits.
std::optional<Posture> nearestSingularPosture(const ParallelMechanism& mechanism, const Posture& from,
                                              LoopSingularity kind);

} // namespace armscope::detail
