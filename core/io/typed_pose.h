#pragma once

#include "core/model/input_error.h"
#include "core/spatial/transform.h"

#include <span>

namespace armscope {

/// From 12 or 16 numbers, row by row. A rotation that rounding has bent is replaced by the nearest true one, with a
/// warning. Throws InputError for a mirror image, or a matrix that is no pose.
Transform poseFromRows(std::span<const double> numbers, Warnings& warnings);

} // namespace armscope
