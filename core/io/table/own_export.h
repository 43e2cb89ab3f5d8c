#pragma once

#include "core/io/table/layout.h"

// Reading back the tables that this program has exported.
namespace armscope::detail {

/// Whether the table is one of those. Its numbers are then as exact as the robot's were.
bool isOwnExport(const Source& source, const TableLayout& layout);

/// Takes the parameters, the base and the tool from the sentence under an exported Markdown or LaTeX table:
/// "With l1 = 0.3; tool at (0, 0, 50) with roll, pitch, yaw (0, 90, 0)."
void takeOwnSentence(const Source& source, TableLayout& layout);

} // namespace armscope::detail
