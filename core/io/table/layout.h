#pragma once

#include "core/io/table/heading.h"

#include <algorithm>
#include <set>

namespace armscope::detail {

/// One table that a document holds, as cells of text. Every kind of source is brought to this form.
struct TableLayout {
    /// For the user to tell it from others: "the matrix DH".
    std::string name = "a table";
    /// One for each column. Without a header they have no text.
    std::vector<Heading> headings;
    std::vector<GridLine> rows;
    /// Indices into the source, of all that the table is made from.
    std::set<std::size_t> lines;
    /// Why the headings alone are not enough.
    std::string doubt;
    /// Why it cannot be read at all.
    std::string refusal;
    /// What was assumed in finding it.
    Warnings notes;
    std::optional<Separator> separator;
    /// The cells that stand to the right of a spreadsheet's table, on the lines of its headings and rows.
    std::vector<GridLine> notesBeside;

    // What a script says outside the cells.
    bool isFromScript = false;
    std::string robotName;
    std::optional<Convention> convention;
    std::vector<Parameter> constants;
    std::optional<Mount> base;
    std::optional<Mount> tool;

    /// Whether it names its columns.
    bool isSure() const { return doubt.empty() && refusal.empty(); }
    bool has(TableColumn column) const { return std::ranges::count(headings, column, &Heading::column) > 0; }
};

/// Tables under a line of headings, in any notation.
std::vector<TableLayout> headedTablesIn(const Source& source);
/// The likeliest rows of a text without headings. Throws InputError if there are none.
TableLayout bareTableIn(const Source& source);
/// The Toolbox's links, matrices, one vector a column, and dictionaries.
std::vector<TableLayout> scriptTablesIn(const Source& source);

/// For rows that each start with the name of a DH value. None for any others.
std::optional<TableLayout> transposedTable(std::span<const GridLine> lines);

} // namespace armscope::detail
