#pragma once

#include "core/frames/mechanism.h"

namespace armscope::detail {

/// A table whose frames stand at the axes' own points, so that its links run through them. The textbook's
/// choices would move them along parallel axes.
Chain chainThroughPoints(const Mechanism& mechanism);

} // namespace armscope::detail
