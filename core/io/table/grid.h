#pragma once

#include <string>
#include <vector>

namespace armscope::detail {

struct GridLine {
    /// In the text, from 1.
    std::size_t number = 0;
    /// Trimmed, and without empty ones at the end.
    std::vector<std::string> cells;
    bool isComment = false;
};

struct Grid {
    std::vector<GridLine> lines;
    /// Lines that are not rows of the table are prose around it, as in a README.
    bool isInProse = false;
    /// Cells are parted by spaces, so a missing one cannot be seen.
    bool isSpaced = false;
    /// Nothing but a comma parts cells, so a decimal comma would have cut one in two.
    bool isCommaSeparated = false;
};

/// Finds the notation and cuts the text into cells. Blank lines and rules are dropped. Throws InputError past a limit.
Grid gridOf(std::string_view text);

} // namespace armscope::detail
