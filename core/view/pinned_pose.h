#pragma once

#include "core/view/arm_state.h"
#include "core/view/page_settings.h"

namespace armscope::detail {

/// Where a pinned arm stands beside the open one. For a shared target, it takes the tool's orientation too if it can,
/// and otherwise comes as near as it can.
JointValues pinnedPose(const ArmState& pinned, const ArmState& open, Sharing sharing);

} // namespace armscope::detail
