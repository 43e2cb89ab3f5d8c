#pragma once

#include "core/model/input_error.h"

namespace armscope::detail {

inline constexpr std::size_t mostStudents = 2000;

struct ClassList {
    std::vector<std::string> students;
    /// Each names a line that was left out or looks doubtful, and says why.
    Warnings notes;
};

/// Reads a list with one name on each line, or a gradebook's table. Titles, totals and a gradebook's own rows are left
/// out, each with a note. Throws InputError for an empty list, for a line that could be misread, and for a name that
/// stands twice without an ID to tell the two apart.
ClassList classListIn(std::string_view text);

} // namespace armscope::detail
