#pragma once

#include "core/ik/path.h"

namespace armscope::detail {

/// A stretch of time in which a joint asks more of its motor than that can give.
struct DriveExcess {
    std::size_t joint = 0;
    bool isAcceleration = false;
    double from = 0;
    double to = 0;
};

struct DriveCheck {
    /// The earliest first.
    std::vector<DriveExcess> excesses;
    /// For each leg, rounded up to a hundredth of a second. None where no limit bears on the path, or no time helps.
    std::optional<double> shortestSeconds;
    /// A joint with a limit on its acceleration has to change its rate in no time.
    bool hasJumps = false;
};

/// A path that takes k times as long has 1/k of the rates and 1/k² of the accelerations. `planned` has to come from
/// planTimedPath, and `drives` from driveLimitsOf.
DriveCheck checkDrives(const PlannedPath& planned, const NamedPath& path, std::span<const DriveLimits> drives);

/// The first excess, as a sentence. Empty if there is none.
std::string textOf(const DriveCheck& check);

} // namespace armscope::detail
