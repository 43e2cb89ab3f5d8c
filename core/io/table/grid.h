#pragma once

#include "core/io/source/source.h"

// Cutting lines into cells.
namespace armscope::detail {

using Cells = std::vector<std::string>;

struct GridLine {
    /// An index into the source.
    std::size_t line = 0;
    /// Trimmed, and without empty ones at the end.
    Cells cells;
    bool isComment = false;
    bool followsBlank = false;
};

/// In the order in which they are preferred. Between spaces, a missing cell cannot be seen.
enum class Separator { Ampersand, Bar, Tab, Semicolon, Comma, Spaces, Space };

/// Blank lines and rules are dropped. Empty if the source does not have that separator.
std::vector<GridLine> gridOf(const Source& source, Separator separator);

/// Separators inside quotes or round brackets do not count.
Cells cutAt(const std::string& line, char separator);
/// "q2 - pi/2", "90 deg", "a (mm)" and "Joint 1" stay whole, while "0 -90" is two cells.
Cells cutAtSpaces(const std::string& line, std::size_t leastGap);

} // namespace armscope::detail
