#pragma once

#include "core/symbolic/formula_text.h"

namespace armscope::detail {

/// A parameter's name, which may hold Greek letters or be a keyword, as the notation can take it. In code, different
/// names stay different.
std::string nameText(const std::string& name, Notation notation);

/// For showing only: each joint becomes a constant with its name here. A constant that had that name, such as the
/// offset d3 of the joint d3, gets the subscript "3off". Without names, the formula stays as it is.
Formula withJointNames(Formula formula, std::span<const std::string> names);

/// "alpha" for "α". Empty for anything else.
std::string greekName(std::string_view letter);
/// The other way round.
std::string greekLetter(std::string_view name);

} // namespace armscope::detail
