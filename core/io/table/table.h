#pragma once

#include "core/model/input_error.h"
#include "core/model/robot.h"

// DH tables as people keep them: in CSV, aligned text, Markdown, LaTeX, HTML, reStructuredText, and in MATLAB, Python
// or C scripts, which are never run.
namespace armscope {

enum class TableColumn { Skip, Theta, D, A, Alpha, Type, Min, Max, Range, Offset, Flip, Name };

/// As --columns takes it: "theta", "skip".
std::string nameOf(TableColumn column);
std::optional<TableColumn> tableColumnNamed(std::string_view name);

/// Whatever is given here is not guessed.
struct TableOptions {
    std::optional<LengthUnit> length;
    std::optional<AngleUnit> angle;
    std::optional<Convention> convention;
    std::vector<TableColumn> columns;
    /// Which of the text's tables to read, from 1.
    std::optional<std::size_t> number;
    /// Keeps an angle such as 1.57, which is otherwise taken as π/2.
    bool exact = false;
};

/// Thrown for a table with symbols that have no value yet.
class MissingValues : public InputError {
public:
    MissingValues(const std::string& cause, std::vector<std::string> names)
        : InputError(cause), m_names(std::move(names)) {}
    /// The symbols without a value, and those that the caller gave one.
    const std::vector<std::string>& names() const { return m_names; }

private:
    std::vector<std::string> m_names;
};

/// `values` are for the table's symbols. All that had to be assumed is added to the warnings. Throws InputError for
/// what is ambiguous, naming the flag that settles it.
Robot robotFromTable(std::string_view text, const TableOptions& options, const std::vector<Parameter>& values,
                     Warnings& warnings);

} // namespace armscope
