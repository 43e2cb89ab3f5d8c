#pragma once

#include "core/model/chain.h"

namespace armscope::detail {

/// Reach as data sheets give it, which leaves out the height of the base.
struct AxisReach {
    /// The first revolute joint.
    std::size_t joint = 0;
    /// The least and the greatest distance of the tool from that joint's axis.
    Range reach;
};

/// `held` is as for withJointsHeld, and may be empty. None for an arm without a revolute joint.
std::optional<AxisReach> reachFromFirstAxis(const Chain& chain, std::vector<std::optional<double>> held = {});

} // namespace armscope::detail
