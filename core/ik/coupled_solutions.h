#pragma once

#include "core/ik/prepared.h"

namespace armscope::detail {

/// Every solution is also one of the uncoupled arm. Where that arm has an exact method, those of its solutions that
/// keep the couplings are all that there are. Otherwise they come from a search, and the list is not complete.
IkResult solveCoupled(const PreparedIk& ik, const Transform& target, std::span<const double> nearPose);

} // namespace armscope::detail
