#include "core/model/evaluator.h"

#include "core/model/input_error.h"
#include "core/model/limits.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace armscope::detail {
namespace {

/// Operations inside one another, counted through parameters. It bounds the stack.
constexpr std::size_t deepestEvaluation = 1000;

bool looksLikeJointVariable(std::string_view name) {
    const std::string_view stem = name.substr(0, name.find_first_of("_0123456789"));
    return stem == "q" || stem == "θ" || stem == "theta";
}

} // namespace

double Evaluator::valueOf(const Cell& cell, std::optional<Quantity> quantity) {
    m_pending.clear();
    m_depth = 0;
    try {
        const PiMeaning pi = quantity == Quantity::Angle ? PiMeaning::Radians : PiMeaning::Number;
        const Value value = withPiAsRadians(cellValue(cell, pi), pi);
        if (quantity && value.hasUnit()) {
            const bool isLength = quantity == Quantity::Length;
            if (value.lengthPower != (isLength ? 1 : 0) || value.anglePower != (isLength ? 0 : 1)) {
                throw InputError(isLength ? "its unit is not a length" : "its unit is not an angle");
            }
        }
        const double si = quantity ? toSi(value.number, *quantity, m_robot.units) : 0;
        if (!std::isfinite(value.number) || std::abs(si) > limits::magnitude)
            throw InputError("the value is past the limit of 1e9 m or rad");
        return value.number;
    } catch (const InputError& error) {
        const std::string text = inQuotes(textOf(cell));
        throw InputError(error.cause().starts_with(text) || text == "\"\"" ? error.cause()
                                                                           : "in " + text + ", " + error.cause());
    }
}

Evaluator::Value Evaluator::cellValue(const Cell& cell, PiMeaning pi) {
    if (const double* number = std::get_if<double>(&cell)) return {.number = *number};
    const Expression nodes = parseExpression(std::get<std::string>(cell));
    return nodeValue(nodes, nodes.size() - 1, pi);
}

Evaluator::Value Evaluator::nodeValue(const Expression& nodes, std::size_t index, PiMeaning pi) {
    using enum ExpressionNode::Kind;
    if (++m_depth > deepestEvaluation)
        throw InputError("the parameters are defined through one another past the limit of 1,000 operations");
    const ExpressionNode& node = nodes[index];
    const auto left = [&] { return nodeValue(nodes, node.left, pi); };
    const auto right = [&] { return nodeValue(nodes, node.right, pi); };
    const Value minusOne{.number = -1};
    Value value;
    switch (node.kind) {
    case Number: value.number = node.number; break;
    case Pi: value = {.number = std::numbers::pi, .piPower = 1}; break;
    case Name: value = parameterValue(node.name, pi); break;
    case Negate: value = productOf(left(), minusOne); break;
    case Sqrt: value = powerOf(left(), {.number = 0.5}); break;
    case WithUnit: value = withUnit(nodeValue(nodes, node.left, PiMeaning::Number), node.name); break;
    case Add: value = sumOf(left(), right(), pi); break;
    case Subtract: value = sumOf(left(), productOf(right(), minusOne), pi); break;
    case Multiply: value = productOf(left(), right()); break;
    case Power: value = powerOf(left(), right()); break;
    case Divide: {
        const Value dividend = left();
        const Value divisor = right();
        value = productOf(dividend, powerOf(divisor, minusOne));
        value.number = dividend.number / divisor.number; // Rounded once, not twice.
        break;
    }
    }
    if (!std::isfinite(value.number)) throw InputError("the value overflows");
    --m_depth;
    return value;
}

Evaluator::Value Evaluator::parameterValue(const std::string& name, PiMeaning pi) {
    if (const auto known = m_known.find({name, pi}); known != m_known.end()) return known->second;
    const auto parameter = std::ranges::find(m_robot.parameters, name, &Parameter::name);
    if (parameter == m_robot.parameters.end()) {
        throw InputError(
            inQuotes(name) + " is not a parameter" +
            (looksLikeJointVariable(name) ? "; the joint variable is added for you, so give only the offset" : ""));
    }
    if (std::ranges::find(m_pending, name) != m_pending.end())
        throw InputError("the parameter " + name + " is defined through itself");
    m_pending.push_back(name);
    Value value = cellValue(parameter->value, pi);
    m_pending.pop_back();
    value.isLiteral = false;
    m_known[{name, pi}] = value;
    return value;
}

Evaluator::Value Evaluator::withUnit(Value value, const std::string& unit) const {
    if (value.hasUnit())
        throw InputError(
            "a value has two units; a unit holds for the whole product before it, so put each value in brackets");
    Units written = m_robot.units;
    written.length = lengthUnitNamed(unit).value_or(written.length);
    written.angle = angleUnitNamed(unit).value_or(written.angle);
    const Quantity quantity = lengthUnitNamed(unit) ? Quantity::Length : Quantity::Angle;
    (quantity == Quantity::Length ? value.lengthPower : value.anglePower) = 1;
    value.piPower = 0;
    value.isLiteral = false;
    value.isForeign = written != m_robot.units;
    if (value.isForeign) value.number = fromSi(toSi(value.number, quantity, written), quantity, m_robot.units);
    return value;
}

Evaluator::Value Evaluator::withPiAsRadians(Value value, PiMeaning pi) const {
    return pi == PiMeaning::Radians && value.piPower == 1 && !value.hasUnit() ? withUnit(value, "rad") : value;
}

Evaluator::Value Evaluator::sumOf(Value left, Value right, PiMeaning pi) const {
    if (left.isLiteral && left.number == 0) return right;
    if (right.isLiteral && right.number == 0) return left;
    if (left.piPower != right.piPower || left.hasUnit() != right.hasUnit()) {
        left = withPiAsRadians(left, pi);
        right = withPiAsRadians(right, pi);
    }
    if ((left.isLiteral && right.isForeign) || (right.isLiteral && left.isForeign)) {
        throw InputError(
            "a bare number is added to a value in another unit (a multiple of pi is in rad); give the number its unit");
    }
    if (left.hasUnit() && right.hasUnit() &&
        (left.lengthPower != right.lengthPower || left.anglePower != right.anglePower)) {
        throw InputError("the terms' units do not match");
    }
    Value sum = left.hasUnit() ? left : right;
    sum.number = left.number + right.number;
    sum.piPower = left.piPower == right.piPower ? left.piPower : 0;
    sum.isLiteral = left.isLiteral && right.isLiteral;
    sum.isForeign = left.isForeign || right.isForeign;
    return sum;
}

Evaluator::Value Evaluator::productOf(Value left, const Value& right) {
    left.number *= right.number;
    left.lengthPower += right.lengthPower;
    left.anglePower += right.anglePower;
    left.piPower += right.piPower;
    left.isLiteral = left.isLiteral && right.isLiteral;
    left.isForeign = left.isForeign || right.isForeign;
    return left;
}

Evaluator::Value Evaluator::powerOf(Value base, const Value& exponent) {
    if (exponent.hasUnit()) throw InputError("an exponent has a unit");
    if (base.number == 0 && exponent.number < 0) throw InputError("there is a division by zero");
    if (base.number < 0 && exponent.number != std::round(exponent.number))
        throw InputError("a negative number has no real root");
    base.number = std::pow(base.number, exponent.number);
    base.lengthPower *= exponent.number;
    base.anglePower *= exponent.number;
    base.piPower *= exponent.number;
    return base;
}

} // namespace armscope::detail
