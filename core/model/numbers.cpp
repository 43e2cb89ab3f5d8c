#include "core/model/numbers.h"

#include "core/base/tolerances.h"

#include <fast_float/fast_float.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

namespace armscope {
namespace {

/// Smaller numbers, and those with more digits than a double holds, are easier to read with an exponent.
constexpr double leastWithoutExponent = 1e-6;
constexpr double mostWithoutExponent = 1e15;
/// The relative error of a few operations on doubles.
constexpr double lastBits = 1e-15;

template <class... Format>
std::string charsOf(double value, Format... format) {
    std::array<char, 400> buffer{}; // Holds the largest double in fixed notation.
    const auto result = std::to_chars(buffer.data(), buffer.data() + buffer.size(), value, format...);
    return {buffer.data(), result.ptr};
}

} // namespace

std::optional<double> parseNumber(std::string_view text) {
    if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
    double value = 0;
    // Apple's standard library has no std::from_chars for doubles.
    const auto [end, error] = fast_float::from_chars(text.data(), text.data() + text.size(), value);
    if (error != std::errc() || end != text.data() + text.size() || !std::isfinite(value)) return std::nullopt;
    // Older versions of fast_float round what is too small for a double to zero, without an error.
    if (value == 0 && text.find_first_of("123456789") < text.find_first_of("eE")) return std::nullopt;
    return value;
}

std::string exactText(double value) {
    const bool readable =
        value == 0 || (std::abs(value) >= leastWithoutExponent && std::abs(value) < mostWithoutExponent);
    return readable ? charsOf(value, std::chars_format::fixed) : charsOf(value);
}

std::string fixedText(double value, int decimals) {
    std::string text = charsOf(value, std::chars_format::fixed, std::clamp(decimals, 0, 20));
    if (text.starts_with('-') && text.find_first_not_of("-0.") == std::string::npos) text.erase(0, 1);
    return text;
}

std::string briefText(double value, int digits) {
    return exactText(parseNumber(charsOf(value, std::chars_format::general, digits)).value_or(value) + 0.0);
}

double withoutNoise(double value) {
    const double rounded = parseNumber(briefText(value, 12)).value_or(value);
    return std::abs(rounded - value) <= lastBits * std::abs(value) ? rounded : value;
}

double roundStepAbove(double value) {
    const double decade = std::pow(10.0, std::floor(std::log10(value)));
    for (const double multiple : {1.0, 2.0, 5.0}) {
        if (multiple * decade >= value * (1 - tolerances::sameGeometry)) return withoutNoise(multiple * decade);
    }
    return withoutNoise(10 * decade);
}

} // namespace armscope
