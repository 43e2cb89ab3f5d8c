#include "core/io/xacro/python_texts.h"

#include "core/base/text_tools.h"
#include "core/model/expression.h"
#include "core/model/input_error.h"

#include <charconv>
#include <cmath>
#include <functional>

namespace armscope::detail {
namespace {

constexpr std::string_view pythonSpaces = " \t\r\n";

/// Formats a value by what follows the % or the colon, such as "03d" or ".2f". Flags other than 0 are not supported.
std::string formattedValue(const PythonValue& value, const std::string& format) {
    if (format.empty() || format == "s") return textOf(value);
    const std::size_t point = std::min(format.find('.'), format.size() - 1);
    const std::string width = format.substr(0, point);
    const std::string decimals = point + 1 < format.size() ? format.substr(point + 1, format.size() - point - 2) : "6";
    const auto isSmallNumber = [](const std::string& digits) {
        return digits.size() <= 2 && std::ranges::all_of(digits, isAsciiDigit);
    };
    const char type = format.back();
    const bool isWhole = type == 'd' || type == 'i';
    if (!holds("difeg", std::string(1, type)) || !isSmallNumber(width) || !isSmallNumber(decimals) ||
        decimals.empty() || (isWhole && holds(format, ".")))
        throw InputError("the format " + inQuotes(format) + " is not supported");
    std::chars_format style = std::chars_format::fixed;
    if (type == 'e') style = std::chars_format::scientific;
    if (type == 'g') style = std::chars_format::general;
    const double number = isWhole ? std::trunc(numberOf(value)) + 0.0 : numberOf(value);
    std::array<char, 512> buffer{};
    const int precision = isWhole ? 0 : std::stoi(decimals);
    std::string text(buffer.data(),
                     std::to_chars(buffer.data(), buffer.data() + buffer.size(), number, style, precision).ptr);
    const auto wanted = std::size_t(width.empty() ? 0 : std::stoi(width));
    if (text.size() >= wanted) return text;
    if (!width.starts_with('0')) return std::string(wanted - text.size(), ' ') + text;
    return text.insert(text.starts_with('-') ? 1 : 0, wanted - text.size(), '0');
}

PythonValue formattedWithBraces(const std::string& pattern, std::span<const PythonValue> arguments) {
    PythonValue result = pythonText("");
    std::size_t nextArgument = 0;
    for (std::size_t at = 0; at < pattern.size(); ++at) {
        if (isOneOf(pattern.substr(at, 2), {"{{", "}}"})) ++at;
        else if (pattern[at] == '{') {
            const std::size_t end = std::min(pattern.find('}', at), pattern.size());
            const std::string field = pattern.substr(at + 1, end - at - 1);
            const std::size_t colon = std::min(field.find(':'), field.size());
            const std::string number = field.substr(0, colon);
            const bool isNumbered = number.size() == 1 && isAsciiDigit(number[0]);
            const std::size_t index = isNumbered ? std::size_t(number[0] - '0') : nextArgument++;
            if ((!isNumbered && !number.empty()) || index >= arguments.size())
                throw InputError("format has no value for " + inQuotes('{' + field + '}'));
            result = pythonText(std::move(result.text) +
                                formattedValue(arguments[index], field.substr(std::min(colon + 1, field.size()))));
            at = end;
            continue;
        }
        result.text += pattern[at];
    }
    return result;
}

/// A negative `mostCuts` stands for no limit.
PythonValue partsBetween(const std::string& text, const std::string& separator, std::ptrdiff_t mostCuts = -1) {
    if (separator.empty()) throw InputError("the separator is empty");
    PythonValue::Items parts;
    std::size_t start = 0;
    for (std::size_t end = text.find(separator); end != std::string::npos && std::ssize(parts) != mostCuts;
         end = text.find(separator, start)) {
        parts.push_back(pythonText(text.substr(start, end - start)));
        start = end + separator.size();
    }
    parts.push_back(pythonText(text.substr(start)));
    return pythonItems(std::move(parts));
}

PythonValue joinedBy(const std::string& between, const PythonValue& list) {
    PythonValue all = pythonText("");
    bool isFirst = true;
    for (const PythonValue& item : elementsOf(list)) {
        if (!item.isText()) throw InputError("join needs texts, but " + inQuotes(textOf(item)) + " is none");
        all = pythonText(std::move(all.text) + (isFirst ? "" : between) + item.text);
        isFirst = false;
    }
    return all;
}

PythonValue stripped(const std::string& text, const std::string& method, std::string_view junk) {
    const std::size_t first = method == "rstrip" ? 0 : std::min(text.find_first_not_of(junk), text.size());
    const std::size_t end = method == "lstrip" ? text.size() : text.find_last_not_of(junk) + 1;
    return pythonText(first < end ? text.substr(first, end - first) : "");
}

std::optional<PythonValue> textMethodAlone(const std::string& text, const std::string& name) {
    if (name == "split") return wordsBetween(text, pythonSpaces);
    if (isOneOf(name, {"strip", "lstrip", "rstrip"})) return stripped(text, name, pythonSpaces);
    // The other methods depend on what a letter is, which is known here only for ASCII.
    if (std::ranges::any_of(text, continuesCharacter)) return std::nullopt;
    if (name == "isdigit") return pythonBool(!text.empty() && std::ranges::all_of(text, isAsciiDigit));
    if (name == "isalpha") return pythonBool(!text.empty() && std::ranges::all_of(text, isAsciiLetter));
    std::string changed = lowered(text);
    if (name == "lower") return pythonText(changed);
    if (name != "upper" && name != "capitalize") return std::nullopt;
    for (char& letter : std::span(changed).first(name == "upper" || changed.empty() ? changed.size() : 1)) {
        if (isAsciiLetter(letter)) letter = char(letter - 'a' + 'A');
    }
    return pythonText(changed);
}

std::optional<PythonValue> textMethodWithText(const std::string& text, const std::string& name,
                                              const std::string& part) {
    if (name == "startswith") return pythonBool(text.starts_with(part));
    if (name == "endswith") return pythonBool(text.ends_with(part));
    if (isOneOf(name, {"strip", "lstrip", "rstrip"})) return stripped(text, name, part);
    if (name == "split") return partsBetween(text, part);
    if (name == "count") return pythonInteger(double(partsBetween(text, part).items->size() - 1));
    if (name == "removeprefix") return pythonText(text.substr(text.starts_with(part) ? part.size() : 0));
    if (name == "removesuffix")
        return pythonText(text.substr(0, text.size() - (text.ends_with(part) ? part.size() : 0)));
    if (!isOneOf(name, {"find", "rfind", "index", "rindex"})) return std::nullopt;
    const std::size_t byte = name.starts_with('r') ? text.rfind(part) : text.find(part);
    if (byte != std::string::npos)
        return pythonInteger(double(std::ranges::count_if(text.substr(0, byte), std::not_fn(continuesCharacter))));
    if (name.ends_with("index")) throw InputError(inQuotes(part) + " is not in " + inQuotes(text));
    return pythonInteger(-1);
}

} // namespace

std::optional<PythonValue> callTextMethod(const std::string& text, const std::string& name,
                                          std::span<const PythonValue> arguments) {
    if (name == "format") return formattedWithBraces(text, arguments);
    if (arguments.empty()) return textMethodAlone(text, name);
    const PythonValue& first = arguments[0];
    if (arguments.size() == 1 && name == "join") return joinedBy(text, first);
    if (arguments.size() == 1 && first.isText()) return textMethodWithText(text, name, first.text);
    if (arguments.size() == 1 && first.kind == PythonValue::Kind::Tuple && isOneOf(name, {"startswith", "endswith"}))
        return pythonBool(std::ranges::any_of(*first.items, [&](const PythonValue& part) {
            return textMethodWithText(text, name, textOf(part)) == pythonBool(true);
        }));
    if (arguments.size() != 2 || !first.isText()) return std::nullopt;
    if (name == "split") return partsBetween(text, first.text, wholeNumberOf(arguments[1]));
    if (name == "replace" && arguments[1].isText()) return joinedBy(arguments[1].text, partsBetween(text, first.text));
    return std::nullopt;
}

PythonValue formattedWithPercent(const std::string& pattern, const PythonValue& values) {
    const PythonValue::Items arguments =
        values.kind == PythonValue::Kind::Tuple ? *values.items : PythonValue::Items{values};
    PythonValue result = pythonText("");
    std::size_t used = 0;
    for (std::size_t at = 0; at < pattern.size(); ++at) {
        if (pattern.compare(at, 2, "%%") == 0) ++at;
        else if (pattern[at] == '%') {
            const std::size_t end = pattern.find_first_not_of("0123456789.", at + 1);
            if (end == std::string::npos || used == arguments.size())
                throw InputError("there are too few values for " + inQuotes(pattern));
            result = pythonText(std::move(result.text) +
                                formattedValue(arguments[used++], pattern.substr(at + 1, end - at)));
            at = end;
            continue;
        }
        result.text += pattern[at];
    }
    if (used < arguments.size()) throw InputError("there are too many values for " + inQuotes(pattern));
    return result;
}

PythonValue wordsBetween(const std::string& text, std::string_view separators) {
    PythonValue::Items words;
    for (std::size_t start = text.find_first_not_of(separators); start != std::string::npos;) {
        const std::size_t end = text.find_first_of(separators, start);
        words.push_back(pythonText(text.substr(start, end - start)));
        start = text.find_first_not_of(separators, end);
    }
    return pythonItems(std::move(words));
}

} // namespace armscope::detail
