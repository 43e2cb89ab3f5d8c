#pragma once

#include "core/io/table/layout.h"

namespace armscope::detail {

/// Gives the robot a row for each of the layout's, and a base and a tool if it has lines for them. Cells stay without
/// the units of their columns. `values` are the symbols known to be constants, and gain those that a cell defines.
/// Throws InputError.
void readRows(const Source& source, const TableLayout& layout, std::vector<Parameter>& values, Robot& robot,
              Warnings& warnings);

/// In the type column, it marks a line that holds the base's or the tool's six numbers.
inline constexpr std::string_view mountMarker = "xyz rpy";

} // namespace armscope::detail
