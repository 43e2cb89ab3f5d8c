#pragma once

#include "core/model/units.h"

#include <string>
#include <vector>

namespace armscope::detail {

struct ExpressionNode {
    enum class Kind { Number, Pi, Name, Negate, Sqrt, WithUnit, Add, Subtract, Multiply, Divide, Power };

    Kind kind = Kind::Number;
    /// Operands, as indices of earlier nodes. One operand is `left`.
    std::size_t left = 0;
    std::size_t right = 0;
    double number = 0;
    /// A parameter's name, or a unit's name as in a robot file.
    std::string name;
    /// The bytes of a Number or a Name in the text.
    std::size_t begin = 0;
    std::size_t end = 0;
};

/// Operands come before what uses them, so the last node is the whole expression.
using Expression = std::vector<ExpressionNode>;

/// Throws InputError. A unit applies to the product before it: "1/2 in" is half an inch.
Expression parseExpression(std::string_view text);

/// Letters (Greek too), digits and underscores, not starting with a digit, and neither pi nor sqrt.
bool isParameterName(std::string_view name);

/// The terms of a sum as they are written, each with its sign if it has one. A star after a name is no operator.
std::vector<std::string> termsOf(const std::string& text);

/// Some of those terms joined again, as a cell: no plus sign in front, no space after a minus sign, and "0" for none.
std::string withoutPlusSign(const std::string& terms);

/// The text in quotes for a message, cut short if it is long.
std::string inQuotes(std::string_view text);

} // namespace armscope::detail
