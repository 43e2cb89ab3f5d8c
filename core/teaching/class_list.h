#pragma once

#include <string>
#include <vector>

namespace armscope::detail {

inline constexpr std::size_t mostStudents = 2000;

/// One name on each line. Under a line of headings, as a gradebook exports, the name is made of the columns whose
/// headings speak of a name. Throws InputError for an empty list, and for a name that stands twice.
std::vector<std::string> studentsIn(std::string_view text);

} // namespace armscope::detail
