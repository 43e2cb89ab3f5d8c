#include "core/io/xacro/python_operators.h"

#include "core/base/text_tools.h"
#include "core/io/xacro/python_texts.h"
#include "core/model/expression.h"
#include "core/model/input_error.h"

#include <cmath>

namespace armscope::detail {
namespace {

/// The remainder has the sign of the divisor.
double pythonRemainder(double dividend, double divisor) {
    const double remainder = std::fmod(dividend, divisor);
    return remainder != 0 && (remainder < 0) != (divisor < 0) ? remainder + divisor : remainder;
}

PythonValue bitwise(const std::string& sign, const PythonValue& left, const PythonValue& right) {
    if (sign == "^" && !(left.isWhole() && right.isWhole()))
        throw InputError("in Python, ^ works on the bits of whole numbers; a power is written **");
    const std::ptrdiff_t one = wholeNumberOf(left);
    const std::ptrdiff_t other = wholeNumberOf(right);
    std::ptrdiff_t bits = one ^ other;
    if (sign == "&") bits = one & other;
    if (sign == "|") bits = one | other;
    const bool areTruthValues = left.kind == PythonValue::Kind::Bool && right.kind == PythonValue::Kind::Bool;
    return areTruthValues ? pythonBool(bits != 0) : pythonInteger(double(bits));
}

PythonValue arithmetic(const std::string& sign, const PythonValue& left, const PythonValue& right) {
    const double one = numberOf(left);
    const double other = numberOf(right);
    const auto numberLike = left.isWhole() && right.isWhole() ? pythonInteger : pythonReal;
    if (sign == "+") return numberLike(one + other);
    if (sign == "-") return numberLike(one - other);
    if (sign == "*") return numberLike(one * other);
    if (sign == "**") {
        const double power = std::pow(one, other);
        if (!std::isfinite(power)) throw InputError(textOf(left) + " ** " + textOf(right) + " is no real number");
        return other < 0 ? pythonReal(power) : numberLike(power);
    }
    if (other == 0) throw InputError("it divides by zero");
    if (sign == "/") return pythonReal(one / other);
    const double remainder = pythonRemainder(one, other);
    return numberLike(sign == "%" ? remainder : std::round((one - remainder) / other));
}

PythonValue concatenated(const PythonValue& left, const PythonValue& right) {
    if (left.isText()) return pythonText(left.text + right.text);
    PythonValue::Items both = *left.items;
    both.insert(both.end(), right.items->begin(), right.items->end());
    return pythonItems(std::move(both), left.kind);
}

PythonValue repeated(const PythonValue& sequence, std::ptrdiff_t times) {
    if (double(times) * double(sequence.weight) > 100000)
        throw InputError("a repetition is past the limit of 100,000 values");
    std::string text;
    PythonValue::Items items;
    for (std::ptrdiff_t copy = 0; copy < times; ++copy) {
        text += sequence.text;
        if (sequence.items) items.insert(items.end(), sequence.items->begin(), sequence.items->end());
    }
    return sequence.isText() ? pythonText(std::move(text)) : pythonItems(std::move(items), sequence.kind);
}

bool isAmong(const PythonValue& part, const PythonValue& whole) {
    if (whole.kind == PythonValue::Kind::Dictionary) return whole.find(part) != nullptr;
    if (whole.isListOrTuple()) return std::ranges::count(*whole.items, part) > 0;
    if (!whole.isText() || !part.isText()) throw InputError("\"in\" needs a list, a dictionary or two texts");
    return holds(whole.text, part.text);
}

bool isLess(const PythonValue& left, const PythonValue& right) {
    if (left.isText() && right.isText()) return left.text < right.text;
    if (left.isListOrTuple() && left.kind == right.kind) {
        const auto [one, other] = std::ranges::mismatch(*left.items, *right.items);
        if (other == right.items->end()) return false;
        return one == left.items->end() || isLess(*one, *other);
    }
    return numberOf(left) < numberOf(right);
}

/// Two lists are the same only if they share their items. Simple values are the same if they are equal and of one kind.
bool isSameObject(const PythonValue& left, const PythonValue& right) {
    return left.kind == right.kind && left.items == right.items && left == right;
}

} // namespace

PythonValue operate(const std::string& sign, const PythonValue& left, const PythonValue& right) {
    const auto isSequence = [](const PythonValue& value) { return value.isText() || value.isListOrTuple(); };
    if (isOneOf(sign, {"&", "|", "^"})) return bitwise(sign, left, right);
    if (sign == "%" && left.isText()) return formattedWithPercent(left.text, right);
    if (sign == "+" && isSequence(left) && left.kind == right.kind) return concatenated(left, right);
    if (sign == "*" && isSequence(left) && right.isWhole()) return repeated(left, wholeNumberOf(right));
    if (sign == "*" && isSequence(right) && left.isWhole()) return repeated(right, wholeNumberOf(left));
    return arithmetic(sign, left, right);
}

bool compare(const std::string& sign, const PythonValue& left, const PythonValue& right) {
    if (sign == "==" || sign == "!=") return (left == right) == (sign == "==");
    if (sign == "is" || sign == "is not") return isSameObject(left, right) == (sign == "is");
    if (sign == "in" || sign == "not in") return isAmong(left, right) == (sign == "in");
    const bool holdsStrictly = sign.starts_with('<') ? isLess(left, right) : isLess(right, left);
    return holdsStrictly || (sign.ends_with('=') && left == right);
}

PythonValue itemOf(const PythonValue& whole, const PythonValue& key) {
    if (whole.kind == PythonValue::Kind::Dictionary) {
        if (const PythonValue* value = whole.find(key)) return *value;
        throw InputError("there is no key " + inQuotes(textOf(key)));
    }
    const PythonValue::Items letters = whole.items ? PythonValue::Items() : elementsOf(whole);
    const PythonValue::Items& elements = whole.items ? *whole.items : letters;
    const std::ptrdiff_t given = wholeNumberOf(key);
    const std::ptrdiff_t index = given < 0 ? given + std::ssize(elements) : given;
    if (index < 0 || index >= std::ssize(elements)) throw InputError("the index " + textOf(key) + " is out of range");
    return elements[std::size_t(index)];
}

PythonValue sliceOf(const PythonValue& whole, const PythonValue& start, const PythonValue& stop,
                    const PythonValue& step) {
    if (whole.kind == PythonValue::Kind::Dictionary) throw InputError("a dictionary has no slices");
    const PythonValue::Items elements = elementsOf(whole);
    const std::ptrdiff_t stride = step.kind == PythonValue::Kind::None ? 1 : wholeNumberOf(step);
    if (stride == 0) throw InputError("the step of a slice cannot be zero");
    // Going backwards, the ends lie one place lower: from the last element to just before the first.
    const std::ptrdiff_t lowest = stride > 0 ? 0 : -1;
    const std::ptrdiff_t highest = lowest + std::ssize(elements);
    const auto placeOfEnd = [&](const PythonValue& end, std::ptrdiff_t usual) {
        if (end.kind == PythonValue::Kind::None) return usual;
        const std::ptrdiff_t given = wholeNumberOf(end);
        return std::clamp(given < 0 ? given + std::ssize(elements) : given, lowest, highest);
    };
    const std::ptrdiff_t first = placeOfEnd(start, stride > 0 ? lowest : highest);
    const std::ptrdiff_t last = placeOfEnd(stop, stride > 0 ? highest : lowest);
    PythonValue::Items chosen;
    for (std::ptrdiff_t index = first; stride > 0 ? index < last : index > last; index += stride)
        chosen.push_back(elements[std::size_t(index)]);
    if (!whole.isText()) return pythonItems(std::move(chosen), whole.kind);
    std::string text;
    for (const PythonValue& letter : chosen) text += letter.text;
    return pythonText(std::move(text));
}

} // namespace armscope::detail
