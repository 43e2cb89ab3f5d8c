#pragma once

#include "core/ik/path.h"

namespace armscope {

/// A line for each sample: time, joint values, rates, the tool's position and roll, pitch, yaw, and the clearance.
std::string pathCsv(const Chain& chain, const PlannedPath& path, Units units);

} // namespace armscope
