#pragma once

#include "core/base/effort.h"

#include <functional>

namespace armscope::detail {

/// Calls work(index) for every index below the count, in any order, on the effort's threads. The work must not throw.
/// Threads take `grain` indices at a time. Throws Cancelled.
void parallelFor(std::size_t count, std::size_t grain, const Effort& effort,
                 const std::function<void(std::size_t)>& work);

} // namespace armscope::detail
