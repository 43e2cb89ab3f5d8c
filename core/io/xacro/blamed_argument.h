#pragma once

#include "core/io/xacro/xacro.h"

namespace armscope::detail {

/// Vendors give an argument a default that cannot work, to make the user choose. Where the expansion has failed for a
/// missing file, this returns a clause that names the argument which is to blame, and the values that would fit.
/// Otherwise it returns nothing.
std::string clauseOnBlamedArgument(const XmlFile& file, const std::map<std::string, std::string>& arguments,
                                   PackageFinder& packages, const DescriptionNeeds& needs);

} // namespace armscope::detail
