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
inline constexpr int robotFormatVersion = 1;
} // namespace detail

} // namespace armscope
