#pragma once

#include <string>

namespace armscope::detail {

/// A caption as HTML. Line breaks are kept, and mathematics between dollar signs is typeset from the LaTeX of a
/// textbook's running text. All else is escaped. A dollar sign that has a space after it, or no partner, is just that,
/// and a command that is not known stays as it was typed.
std::string captionHtml(std::string_view text);

} // namespace armscope::detail
