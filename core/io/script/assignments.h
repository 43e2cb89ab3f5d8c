#pragma once

#include "core/io/script/syntax.h"
#include "core/io/script/toolbox.h"

namespace armscope::detail {

/// What a name held, from one assignment to the next.
struct Assignment {
    /// Empty for a matrix that stands alone.
    std::string name;
    ScriptValue value;
    /// With those of later changes to its entries.
    std::set<std::size_t> lines;
    /// Lines that change it in a way that only running the script would tell.
    std::set<std::size_t> unknownChanges;
    /// What the script calls a matrix's columns when it uses them.
    std::map<std::size_t, std::string> columnNames;
};

struct Assignments {
    std::vector<Assignment> all;
    Toolbox toolbox;
    /// Names that are given one number once, and so can stay in a table as its parameters.
    std::map<std::string, double> constants;
};

/// Follows the statements from top to bottom. Nothing is run: there are no loops, branches or calls of the script's own
/// functions, and whatever would depend on them is unknown. Throws InputError past a limit.
Assignments assignmentsIn(const std::vector<Statement>& statements, Dialect dialect);

} // namespace armscope::detail
