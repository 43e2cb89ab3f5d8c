#pragma once

#include "core/model/field.h"

// Symbols and values in sentences, as UTF-8.
namespace armscope::detail {

/// "q" and 12 give "q₁₂".
std::string subscript(const std::string& symbol, std::size_t index);

/// θ₂, d₂, a₂ or α₂ for the second row; a₁ and α₁ there in modified DH.
std::string dhSymbolText(FieldKind kind, std::size_t row, Convention convention);

/// Metres or radians in the units, with a real minus sign: "−90°", "432 mm", "0".
std::string measureWords(double si, Quantity quantity, Units units);

} // namespace armscope::detail
