#include "core/io/xacro/python_value.h"

#include "core/base/text_tools.h"
#include "core/model/expression.h"
#include "core/model/input_error.h"
#include "core/model/limits.h"
#include "core/model/numbers.h"

#include <cmath>

namespace armscope::detail {
namespace {

using PythonKind = PythonValue::Kind;

constexpr std::size_t longestPythonText = 100000;
constexpr std::size_t heaviestPythonValue = 100000;

bool isAmong(const PythonValue& part, const PythonValue& whole) {
    if (whole.kind == PythonKind::Dictionary) return whole.find(part) != nullptr;
    if (whole.kind == PythonKind::List) return std::ranges::count(*whole.items, part) > 0;
    if (whole.kind != PythonKind::Text || part.kind != PythonKind::Text)
        throw InputError("\"in\" needs a list, a dictionary or two texts");
    return holds(whole.text, part.text);
}

PythonValue arithmetic(const std::string& sign, const PythonValue& left, const PythonValue& right) {
    const double one = numberOf(left);
    const double other = numberOf(right);
    if (isOneOf(sign, {"<", ">", "<=", ">="}))
        return pythonBool((sign[0] == '<' ? one < other : one > other) || (sign.size() == 2 && one == other));
    if (other == 0 && isOneOf(sign, {"/", "//", "%"})) throw InputError("it divides by zero");
    const bool isInteger = left.kind != PythonKind::Real && right.kind != PythonKind::Real;
    if (sign == "+" || sign == "-") return pythonNumber(sign == "+" ? one + other : one - other, isInteger);
    if (sign == "*") return pythonNumber(one * other, isInteger);
    if (sign == "/") return pythonNumber(one / other, false);
    if (sign == "//") return pythonNumber(std::floor(one / other), isInteger);
    if (sign == "%") return pythonNumber(one - other * std::floor(one / other), isInteger);
    if (sign == "^") return pythonNumber(std::pow(one, other), isInteger && other >= 0);
    throw InputError("the operator " + sign + " is not supported");
}

} // namespace

const PythonValue* PythonValue::find(const PythonValue& key) const {
    // The last one counts, as in a YAML mapping that overrides what it merges.
    for (std::size_t end = items->size(); end >= 2; end -= 2) {
        if ((*items)[end - 2] == key) return &(*items)[end - 1];
    }
    return nullptr;
}

bool PythonValue::operator==(const PythonValue& other) const {
    if (isNumber() && other.isNumber()) return number == other.number;
    return kind == other.kind && text == other.text && (items == other.items || *items == *other.items);
}

PythonValue pythonText(std::string text) {
    if (text.size() > longestPythonText) throw InputError("a text is past the limit of 100,000 characters");
    const std::size_t weight = 1 + text.size() / 50;
    return {.kind = PythonKind::Text, .text = std::move(text), .weight = weight};
}

PythonValue pythonItems(PythonValue::Items items, PythonKind kind) {
    PythonValue value{kind};
    for (const PythonValue& item : items) {
        value.weight += item.weight;
        value.depth = std::max(value.depth, item.depth + 1);
    }
    if (value.weight > heaviestPythonValue || value.depth > limits::nesting)
        throw InputError("a list or a dictionary is past the limit of 100,000 values or 64 levels");
    value.items = std::make_shared<PythonValue::Items>(std::move(items));
    return value;
}

PythonValue pythonLiteral(const std::string& text) {
    if (text.size() > 1 && text.starts_with('\'') && text.ends_with('\''))
        return pythonText(text.substr(1, text.size() - 2));
    if (isOneOf(text, {"true", "True", "false", "False"})) return pythonBool(text.size() == 4);
    const std::string bare = trimmed(text);
    const std::optional<double> number =
        bare.find_first_not_of("+-.0123456789eE") == std::string::npos ? parseNumber(bare) : std::nullopt;
    return number ? pythonNumber(*number, bare.find_first_of(".eE") == std::string::npos) : pythonText(text);
}

std::string textOf(const PythonValue& value) {
    if (value.kind == PythonKind::None) return "None";
    if (value.kind == PythonKind::Bool) return value.isTrue() ? "True" : "False";
    if (value.kind == PythonKind::Text) return value.text;
    if (value.isNumber()) {
        if (!std::isfinite(value.number)) return std::isnan(value.number) ? "nan" : value.number < 0 ? "-inf" : "inf";
        const std::string digits = exactText(value.number + 0.0);
        return value.kind == PythonKind::Real && digits.find_first_of(".e") == std::string::npos ? digits + ".0"
                                                                                                 : digits;
    }
    const bool isList = value.kind == PythonKind::List;
    std::string text;
    for (std::size_t index = 0; const PythonValue& item : *value.items) {
        text += index == 0 ? "" : isList || index % 2 == 0 ? ", " : ": ";
        text += item.kind == PythonKind::Text ? '\'' + item.text + '\'' : textOf(item);
        ++index;
    }
    return isList ? '[' + text + ']' : '{' + text + '}';
}

double numberOf(const PythonValue& value) {
    if (!value.isNumber()) throw InputError(inQuotes(textOf(value)) + " is no number");
    return value.number;
}

PythonValue operate(const std::string& sign, const PythonValue& left, const PythonValue& right) {
    if (isOneOf(sign, {"==", "!=", "is", "is not"})) return pythonBool((left == right) == isOneOf(sign, {"==", "is"}));
    if (sign == "in" || sign == "not in") return pythonBool(isAmong(left, right) == (sign == "in"));
    if (sign == "%" && left.kind == PythonKind::Text) throw InputError("formatting with % is not supported");
    if (sign != "+" || left.kind != right.kind || (left.kind != PythonKind::Text && left.kind != PythonKind::List))
        return arithmetic(sign, left, right);
    if (left.kind == PythonKind::Text) return pythonText(left.text + right.text);
    PythonValue::Items both = *left.items;
    both.insert(both.end(), right.items->begin(), right.items->end());
    return pythonItems(std::move(both));
}

} // namespace armscope::detail
