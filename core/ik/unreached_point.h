#pragma once

#include "core/model/chain.h"

namespace armscope::detail {

/// Returns one or two sentences that say why no pose within the limits puts the tool at the point.
std::string whyUnreached(const Chain& chain, std::span<const double> q, const Vector3& point, Units units);

} // namespace armscope::detail
