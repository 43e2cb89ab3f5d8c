#pragma once

#include "core/frames/walkthrough.h"
#include "core/model/symbols.h"

namespace armscope::detail {

/// As the public one, which writes q.
std::vector<WalkStep> walkthroughOf(const Chain& chain, Units units, JointNotation notation);

} // namespace armscope::detail
