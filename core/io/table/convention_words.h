#pragma once

#include "core/model/robot.h"

namespace armscope::detail {

struct ConventionWords {
    Convention convention = Convention::Standard;
    /// The words could also be the name of a person or of a robot, as in "DH table (Craig)".
    bool couldBeName = false;
};

/// Returns the convention that a line of prose, a comment or a variable's name speaks of. A word such as "modified" or
/// "Craig" counts only where it is joined to a word for DH, because people, robots and dates have those words too.
/// Directly beside the table (`isNear`), a title of the one word "Modified" or "Standard" counts as well.
std::optional<ConventionWords> conventionOnLine(const std::string& line, bool isNear);

} // namespace armscope::detail
