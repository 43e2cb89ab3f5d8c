#pragma once

#include "core/io/table/layout.h"

// Reading a document in three steps: find its tables, interpret one, and account for the lines that were not used.
namespace armscope::detail {

/// What holds where a table does not say otherwise, as a homework's task gives it. What is not given here is guessed.
struct TableDefaults {
    std::optional<Units> units;
    std::optional<Convention> convention;
};

struct TableDocument {
    Source source;
    /// At least one. Those that name their columns come first, in the order of the source.
    std::vector<TableLayout> tables;
    TableDefaults defaults;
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
    /// The document or the caller says which convention the table has.
    bool statesConvention = false;
};

/// One table alone. Throws InputError, or MissingValues.
TableReading interpretTable(const TableDocument& document, TableLayout layout, const TableOptions& options,
                            const std::vector<Parameter>& values, Warnings& warnings);

/// The first table that can be read, or else the first.
std::size_t likeliestTable(const TableDocument& document, const TableOptions& options,
                           const std::vector<Parameter>& values);

/// With a warning for each other table and each doubtful line.
TableReading readTable(const TableDocument& document, std::size_t table, const TableOptions& options,
                       const std::vector<Parameter>& values, Warnings& warnings);

/// Reads the table that the options name, or else the likeliest one.
TableReading readChosenTable(const TableDocument& document, const TableOptions& options,
                             const std::vector<Parameter>& values, Warnings& warnings);

} // namespace armscope::detail
