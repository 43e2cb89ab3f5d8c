#pragma once

#include "core/model/chain.h"

namespace armscope::detail {

/// A pose to show an arm in, in round angles: away from singularities, above its base, and where it has most solutions.
JointValues clearPose(const Chain& chain);

} // namespace armscope::detail
