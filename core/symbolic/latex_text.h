#pragma once

#include <string>

namespace armscope::detail {

/// Returns LaTeX that prints the text, in running text and with pdfLaTeX's default fonts. A letter that those fonts
/// lack loses its accent, and a character from another script becomes a question mark.
std::string latexText(std::string_view text);

} // namespace armscope::detail
