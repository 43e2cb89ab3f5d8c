#pragma once

#include "core/io/urdf/urdf_model.h"

namespace armscope::detail {

/// The likeliest end of each of the longest arms below the link: past the last joint that is no finger's.
std::vector<std::string> likelyTips(const urdf::Link& root);

/// Parents before their children.
std::vector<const urdf::Link*> linksBelow(const urdf::Link& root);

} // namespace armscope::detail
