#pragma once

#include "core/io/source/xml_file.h"
#include "core/io/xacro/description_needs.h"
#include "core/io/xacro/packages.h"

namespace armscope::detail {

/// The plain XML that a xacro file stands for. Elements that only simulators and controllers read are left empty.
/// Throws InputError, with the file and the line.
std::string expandXacro(const XmlFile& file, const std::map<std::string, std::string>& arguments,
                        PackageFinder& packages, DescriptionNeeds& needs, Warnings& warnings);

} // namespace armscope::detail
