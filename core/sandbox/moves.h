#pragma once

#include "core/model/sandbox.h"
#include "core/spatial/transform.h"

#include <span>

namespace armscope {

/// The frame after this many moves; at 1.5 the second is half done. A move about the reference frame multiplies from
/// the left, and one about the current frame from the right.
Transform frameAfter(std::span<const SandboxMove> moves, double progress);

/// The moves' indices as their factors stand in the product, from left to right.
std::vector<std::size_t> factorOrder(std::span<const SandboxMove> moves);

} // namespace armscope
