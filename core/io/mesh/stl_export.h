#pragma once

#include "core/model/chain.h"
#include "core/model/input_error.h"

namespace armscope::detail {

/// The posed arm as one binary STL, in the world and the robot's length unit. It is the robot's shapes alone if it has
/// any, and otherwise a rod for each link and a cylinder for each joint. A mesh that cannot be read gets a warning.
std::string posedStl(const Robot& robot, std::span<const double> q, Warnings& warnings);

} // namespace armscope::detail
