#pragma once

#include "core/io/table/grid.h"
#include "core/io/table/table.h"

namespace armscope::detail {

struct Heading {
    std::string text;
    TableColumn column = TableColumn::Skip;
    std::optional<LengthUnit> length;
    std::optional<AngleUnit> angle;
    /// It has the subscript i−1.
    bool lags = false;
};

/// Which lines are the table's rows, and what each column holds as far as the headings say.
struct TableLayout {
    /// One for each column. Without a header they have no text.
    std::vector<Heading> headings;
    bool hasHeader = false;
    std::vector<GridLine> rows;
    /// What stands above the table, in lower case.
    std::string title;
    /// Why the headings alone are not enough.
    std::string doubt;
    Grid grid;
};

/// Throws InputError where there are no rows, or too many.
TableLayout layoutOf(std::string_view text, Warnings& warnings);

} // namespace armscope::detail
