#pragma once

#include <urdf_model/model.h>

#include <set>

namespace armscope::detail {

/// The likeliest end of each of the longest arms below the link: past the last joint that is no finger's.
std::vector<std::string> likelyTips(const urdf::Link& root, const std::set<std::string>& helperLinks);

/// Parents before their children.
std::vector<const urdf::Link*> linksBelow(const urdf::Link& root);

} // namespace armscope::detail
