#pragma once

#include "core/model/chain.h"

#include <cstdint>

// Joint space is sampled by number, so that a sample needs no storage and does not depend on who asks for it.
namespace armscope::detail {

/// A well-mixed number in [0, 1) for each pair of arguments.
double scatter(std::uint32_t index, std::uint32_t stream);

/// Writes the joint values of one sample, which lie within the limits.
void sampleConfiguration(const Chain& chain, std::uint32_t index, std::span<double> q);

/// The tool's position in samples 0 to count − 1.
std::vector<Vector3> samplePositions(const Chain& chain, std::size_t count);

} // namespace armscope::detail
