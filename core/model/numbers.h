#pragma once

#include <optional>
#include <string>
#include <string_view>

// Numbers as text. None of this depends on the locale.
namespace armscope {

/// The finite number that makes up the whole text, if there is one.
std::optional<double> parseNumber(std::string_view text);

/// The shortest text that reads back to the same bits.
std::string exactText(double value);

/// With this many decimals, and never "-0.000".
std::string fixedText(double value, int decimals);

/// To this many significant digits, without trailing zeros.
std::string briefText(double value, int digits = 6);

/// Removes the noise that arithmetic leaves in the last bits: 162.50000000000003 gives 162.5. Other values stay.
double withoutNoise(double value);

/// The least of 1, 2, 5, 10, 20 … (and 0.5, 0.2 …) that is not below the positive value.
double roundStepAbove(double value);

} // namespace armscope
