#pragma once

#include "core/symbolic/formula_text.h"

namespace armscope::detail {

/// A parameter's name, which may hold Greek letters or be a keyword, as the notation can take it. In code, different
/// names stay different.
std::string nameText(const std::string& name, Notation notation);

/// "alpha" for "α". Empty for anything else.
std::string greekName(std::string_view letter);

} // namespace armscope::detail
