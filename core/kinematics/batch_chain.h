#pragma once

#include "core/model/chain.h"
#include "core/simd/kernels.h"

#include <numbers>

// A chain as the kernels take it.
namespace armscope::detail {

inline constexpr double turnsPerRadian = 0.5 / std::numbers::pi;

/// The point of the world that the kernels' positions are measured from.
Vector3 batchOriginOf(const Chain& chain);

/// With lengths multiplied by the scale.
BatchChain batchChainOf(const Chain& chain, double scale);

/// Writes the joint values of one sample, which lie within the limits.
void sampleConfiguration(const Chain& chain, std::uint32_t index, std::span<double> q);

} // namespace armscope::detail
