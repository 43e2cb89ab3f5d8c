#pragma once

#include "core/model/chain.h"
#include "core/simd/candidates.h"

namespace armscope::detail {

JointLimits limitsOf(const Chain& chain, std::size_t joint);

/// Moves each angle by whole turns: into its limits and nearest to `nearPose` if it can, and otherwise next to them.
/// A joint without limits gets (−π, π]. Returns whether all are then within their limits.
bool fitLimits(const Chain& chain, JointValues& q, std::span<const double> nearPose);

} // namespace armscope::detail
