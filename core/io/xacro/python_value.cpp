#include "core/io/xacro/python_value.h"

#include "core/base/text_tools.h"
#include "core/model/expression.h"
#include "core/model/input_error.h"
#include "core/model/limits.h"
#include "core/model/numbers.h"

#include <charconv>
#include <cmath>
#include <cstdint>
#include <limits>
#include <map>

namespace armscope::detail {
namespace {

using PythonKind = PythonValue::Kind;

constexpr std::size_t longestPythonText = 100000;
constexpr std::size_t heaviestPythonValue = 100000;

/// Python writes the shortest digits that give the number back, and an exponent only for very large or small numbers.
std::string realText(double value) {
    if (std::isnan(value)) return "nan";
    if (std::isinf(value)) return value < 0 ? "-inf" : "inf";
    const bool needsExponent = value != 0 && (std::abs(value) < 1e-4 || std::abs(value) >= 1e16);
    std::array<char, 64> digits{};
    const std::chars_format format = needsExponent ? std::chars_format::scientific : std::chars_format::fixed;
    const std::string text(digits.data(),
                           std::to_chars(digits.data(), digits.data() + digits.size(), value, format).ptr);
    return text.find_first_of(".e") == std::string::npos ? text + ".0" : text;
}

std::string collectionText(const PythonValue& value) {
    const PythonValue::Items& items = *value.items;
    std::string text;
    for (std::size_t index = 0; index < items.size(); ++index) {
        const bool isDictionaryValue = value.kind == PythonKind::Dictionary && index % 2 == 1;
        if (index > 0) text += isDictionaryValue ? ": " : ", ";
        text += reprOf(items[index]);
    }
    if (value.kind == PythonKind::Dictionary) return '{' + text + '}';
    if (value.kind == PythonKind::List) return '[' + text + ']';
    return '(' + text + (items.size() == 1 ? ",)" : ")");
}

} // namespace

const PythonValue* PythonValue::find(const PythonValue& key) const {
    for (std::size_t index = 0; index < items->size(); index += 2) {
        if ((*items)[index] == key) return &(*items)[index + 1];
    }
    return nullptr;
}

bool PythonValue::operator==(const PythonValue& other) const {
    if (isNumber() && other.isNumber()) return number == other.number;
    if (kind != other.kind || text != other.text) return false;
    if (items == other.items) return true;
    if (kind != Kind::Dictionary) return *items == *other.items;
    // The order of a dictionary's keys does not count.
    const auto byKey = [](const Items& keysAndValues) {
        std::map<std::string, PythonValue> sorted;
        for (std::size_t index = 0; index < keysAndValues.size(); index += 2)
            sorted.emplace(reprOf(keysAndValues[index]), keysAndValues[index + 1]);
        return sorted;
    };
    return byKey(*items) == byKey(*other.items);
}

PythonValue pythonInteger(double value) {
    // Up to here, a double holds every whole number exactly.
    if (!(std::abs(value) <= 9e15)) throw InputError("a whole number is past the limit of 9e15");
    return {PythonKind::Integer, value + 0.0};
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

PythonValue pythonDictionary(const PythonValue::Items& keysAndValues) {
    PythonValue::Items items;
    std::map<std::string, std::size_t> placeOfKey;
    for (std::size_t index = 0; index + 1 < keysAndValues.size(); index += 2) {
        const PythonValue& key = keysAndValues[index];
        const auto [place, isNew] =
            placeOfKey.emplace(key.isNumber() ? realText(key.number) : reprOf(key), items.size());
        if (isNew) items.insert(items.end(), {key, keysAndValues[index + 1]});
        else items[place->second + 1] = keysAndValues[index + 1];
    }
    return pythonItems(std::move(items), PythonKind::Dictionary);
}

PythonValue pythonLiteral(const std::string& text) {
    if (text.size() > 1 && text.starts_with('\'') && text.ends_with('\''))
        return pythonText(text.substr(1, text.size() - 2));
    if (isOneOf(text, {"true", "True", "false", "False"})) return pythonBool(text.size() == 4);
    const std::string bare = trimmed(text);
    if (isOneOf(bare, {"inf", "-inf"}))
        return pythonReal((bare == "inf" ? 1 : -1) * std::numeric_limits<double>::infinity());
    const std::optional<double> number =
        bare.find_first_not_of("+-.0123456789eE") == std::string::npos ? parseNumber(bare) : std::nullopt;
    // A serial number may have more digits than a double holds, and then has to stay as it was written.
    const bool isWhole = bare.find_first_of(".eE") == std::string::npos;
    if (!number || (isWhole && std::abs(*number) > 9e15)) return pythonText(text);
    return isWhole ? pythonInteger(*number) : pythonReal(*number);
}

std::string textOf(const PythonValue& value) {
    switch (value.kind) {
    case PythonKind::None: return "None";
    case PythonKind::Bool: return value.isTrue() ? "True" : "False";
    case PythonKind::Integer: return std::to_string(std::int64_t(value.number));
    case PythonKind::Real: return realText(value.number);
    case PythonKind::Text: return value.text;
    default: return collectionText(value);
    }
}

std::string reprOf(const PythonValue& value) { return value.isText() ? '\'' + value.text + '\'' : textOf(value); }

double numberOf(const PythonValue& value) {
    if (!value.isNumber()) throw InputError(inQuotes(textOf(value)) + " is no number");
    return value.number;
}

std::ptrdiff_t wholeNumberOf(const PythonValue& value) {
    if (!value.isWhole()) throw InputError(inQuotes(textOf(value)) + " is no whole number");
    return std::ptrdiff_t(value.number);
}

PythonValue::Items elementsOf(const PythonValue& value) {
    if (value.isListOrTuple()) return *value.items;
    PythonValue::Items elements;
    if (value.kind == PythonKind::Dictionary) {
        for (std::size_t index = 0; index < value.items->size(); index += 2) elements.push_back((*value.items)[index]);
        return elements;
    }
    if (!value.isText()) throw InputError(inQuotes(textOf(value)) + " has no items");
    for (const char byte : value.text) {
        if (continuesCharacter(byte) && !elements.empty()) elements.back().text += byte;
        else elements.push_back(pythonText({byte}));
    }
    return elements;
}

} // namespace armscope::detail
