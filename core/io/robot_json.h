#pragma once

#include "core/model/input_error.h"
#include "core/model/robot.h"

namespace armscope {

/// Reads the structure of a robot file; compile() checks its values. Throws InputError.
Robot robotFromJson(std::string_view text, Warnings& warnings);

/// Expressions as typed, numbers to the last bit, and unknown keys as they came.
std::string robotToJson(const Robot& robot);

namespace detail {
inline constexpr std::string_view robotFormatName = "armscope-robot";
inline constexpr int robotFormatVersion = 3;
/// The lowest that holds it, which is the one that it is written with.
int robotVersionFor(const Robot& robot);
/// Version 1 kept these as unknown keys, so there they may mean anything.
inline constexpr std::array<std::string_view, 14> keysOfVersion2{
    "coupling",   "passive", "shapes", "base_shapes", "tool_shapes", "max_rate",  "max_acceleration",
    "max_effort", "timing",  "blend",  "through",     "link_radius", "obstacles", "parallel"};
/// Versions 1 and 2 kept these as unknown keys, of the robot and of an obstacle.
inline constexpr std::array<std::string_view, 2> keysOfVersion3{"notation", "name"};
} // namespace detail

} // namespace armscope
