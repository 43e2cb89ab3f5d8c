#pragma once

#include "core/io/table/layout.h"

// Reading a document in three steps: find its tables, interpret one, and account for the lines that were not used.
namespace armscope::detail {

struct TableDocument {
    Source source;
    /// At least one. Those that name their columns come first, in the order of the source.
    std::vector<TableLayout> tables;
};

/// Throws InputError if there is no table, or past a limit.
TableDocument tableDocumentOf(std::string_view text);

/// "the matrix DH at line 12".
std::string titleOfTable(const TableDocument& document, std::size_t table);

struct TableReading {
    Robot robot;
    /// Indices into the source.
    std::set<std::size_t> usedLines;
    std::set<std::size_t> doubtfulLines;
    /// It was taken as standard DH only because nothing says otherwise, and has the shape of a modified table.
    bool looksModified = false;
};

/// One table alone. Throws InputError, or MissingValues.
TableReading interpretTable(const Source& source, TableLayout layout, const TableOptions& options,
                            const std::vector<Parameter>& values, Warnings& warnings);

/// The first table that can be read, or else the first.
std::size_t likeliestTable(const TableDocument& document, const TableOptions& options,
                           const std::vector<Parameter>& values);

/// With a warning for each other table and each doubtful line.
TableReading readTable(const TableDocument& document, std::size_t table, const TableOptions& options,
                       const std::vector<Parameter>& values, Warnings& warnings);

} // namespace armscope::detail
