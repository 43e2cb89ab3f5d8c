#pragma once

#include <string>

namespace armscope::detail {

/// A cell or heading without its LaTeX, HTML, Markdown or program spelling, in the syntax of expressions:
/// "$\theta_{2}^* - \frac{\pi}{2}$" gives "θ2* - pi/2".
std::string plainCell(std::string text);

} // namespace armscope::detail
