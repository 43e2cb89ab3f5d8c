#include "core/model/symbols.h"

#include "core/base/tolerances.h"
#include "core/model/numbers.h"

#include <cmath>

namespace armscope::detail {

std::string subscript(const std::string& symbol, std::size_t index) {
    constexpr std::array digits{"₀", "₁", "₂", "₃", "₄", "₅", "₆", "₇", "₈", "₉"};
    std::string text = symbol;
    for (const char digit : std::to_string(index)) text += digits.at(std::size_t(digit - '0'));
    return text;
}

std::string dhSymbolText(FieldKind kind, std::size_t row, Convention convention) {
    const bool lags = convention == Convention::Modified && kind >= FieldKind::A;
    return subscript(std::array{"θ", "d", "a", "α"}.at(static_cast<std::size_t>(kind)), lags ? row : row + 1);
}

std::string measureWords(double si, Quantity quantity, Units units) {
    if (std::abs(si) < tolerances::roundingNoise) return "0";
    return (si < 0 ? "−" : "") + briefText(fromSi(std::abs(si), quantity, units), 5) + unitSuffix(quantity, units);
}

} // namespace armscope::detail
