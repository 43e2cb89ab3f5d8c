#pragma once

#include "core/frames/check.h"

namespace armscope::detail {

/// As checkTable, where either arm is coupled. The rows are marked as if each had a joint, and then the couplings.
TableVerdict checkCoupledTable(const Chain& answer, const Chain& reference, bool freeFrames, Units units);

} // namespace armscope::detail
