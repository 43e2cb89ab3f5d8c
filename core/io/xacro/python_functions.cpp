#include "core/base/text_tools.h"
#include "core/io/xacro/python.h"
#include "core/model/input_error.h"

#include <cmath>
#include <map>
#include <numbers>
#include <numeric>

namespace armscope::detail {
namespace {

using PythonArguments = std::span<const PythonValue>;

std::optional<PythonValue> ofOneNumber(const std::string& name, const PythonValue& value) {
    static const std::map<std::string, double (*)(double)> reals{
        {"sin", std::sin},
        {"cos", std::cos},
        {"tan", std::tan},
        {"asin", std::asin},
        {"acos", std::acos},
        {"atan", std::atan},
        {"sqrt", std::sqrt},
        {"exp", std::exp},
        {"log", std::log},
        {"log10", std::log10},
        {"fabs", std::fabs},
        {"sinh", std::sinh},
        {"cosh", std::cosh},
        {"tanh", std::tanh},
        {"radians", [](double degrees) { return degrees * (std::numbers::pi / 180); }},
        {"degrees", [](double radians) { return radians * (180 / std::numbers::pi); }},
        {"float", [](double same) { return same; }}};
    static const std::map<std::string, double (*)(double)> integers{
        {"int", std::trunc}, {"floor", std::floor}, {"ceil", std::ceil}, {"round", std::nearbyint}};
    const bool isInteger = integers.contains(name);
    if (name == "abs") return pythonNumber(std::abs(numberOf(value)), value.kind != PythonValue::Kind::Real);
    if (!isInteger && !reals.contains(name)) return std::nullopt;
    const bool readsText = value.kind == PythonValue::Kind::Text && (name == "int" || name == "float");
    const double result =
        (isInteger ? integers : reals).at(name)(numberOf(readsText ? pythonLiteral(value.text) : value));
    if (std::isnan(result)) throw InputError(name + " is not defined for " + textOf(value));
    return pythonNumber(result, isInteger);
}

std::optional<PythonValue> ofTwoNumbers(const std::string& name, PythonArguments arguments) {
    static const std::map<std::string, double (*)(double, double)> functions{
        {"atan2", std::atan2},
        {"pow", std::pow},
        {"hypot", std::hypot},
        {"fmod", std::fmod},
        {"copysign", std::copysign},
        {"round", [](double value, double digits) {
             return std::nearbyint(value * std::pow(10, digits)) / std::pow(10, digits);
         }}};
    if (!functions.contains(name)) return std::nullopt;
    return pythonNumber(functions.at(name)(numberOf(arguments[0]), numberOf(arguments[1])), false);
}

PythonValue rangeOf(PythonArguments ends) {
    const double first = ends.size() == 2 ? numberOf(ends[0]) : 0;
    const double count = numberOf(ends.back()) - first;
    if (!(count <= 10000)) throw InputError("a range is past the limit of 10,000 values");
    PythonValue::Items items;
    while (double(items.size()) < count) items.push_back(pythonNumber(first + double(items.size()), true));
    return pythonItems(std::move(items));
}

PythonValue splitOf(const std::string& text, const std::optional<std::string>& separator,
                    std::string_view spaces = " \t\n") {
    PythonValue::Items parts;
    for (std::size_t start = 0; start <= text.size();) {
        const std::size_t end =
            std::min(separator ? text.find(*separator, start) : text.find_first_of(spaces, start), text.size());
        if (separator || end > start) parts.push_back(pythonText(text.substr(start, end - start)));
        start = end + (separator ? separator->size() : 1);
    }
    return pythonItems(std::move(parts));
}

PythonValue everySecondOf(const PythonValue& dictionary, std::size_t first) {
    PythonValue::Items items;
    for (std::size_t index = first; index < dictionary.items->size(); index += 2)
        items.push_back((*dictionary.items)[index]);
    return pythonItems(std::move(items));
}

std::optional<PythonValue> ofText(const std::string& text, const std::string& name, PythonArguments arguments) {
    if (name == "format") {
        std::string result = text;
        std::size_t at = 0;
        for (const PythonValue& argument : arguments) {
            if ((at = result.find("{}", at)) == std::string::npos) return std::nullopt;
            result = pythonText(result.replace(at, 2, textOf(argument))).text;
        }
        return pythonText(result);
    }
    if (arguments.empty()) {
        std::string upper = text;
        for (char& letter : upper) letter = letter >= 'a' && letter <= 'z' ? char(letter - 'a' + 'A') : letter;
        if (name == "split") return splitOf(text, std::nullopt);
        return isOneOf(name, {"lower", "upper", "strip"}) ? std::optional(pythonText(name == "lower"   ? lowered(text)
                                                                                     : name == "upper" ? upper
                                                                                                       : trimmed(text)))
                                                          : std::nullopt;
    }
    const auto joinedBy = [](const std::string& between, const PythonValue& list) {
        PythonValue all = pythonText("");
        for (const PythonValue& item : *list.items)
            all = pythonText(std::move(all.text) + (&item == list.items->data() ? "" : between) + textOf(item));
        return all;
    };
    const std::string& part = arguments[0].text;
    if (name == "join" && arguments[0].kind == PythonValue::Kind::List) return joinedBy(text, arguments[0]);
    if (arguments[0].kind != PythonValue::Kind::Text) return std::nullopt;
    if (name == "startswith" || name == "endswith")
        return pythonBool(name[0] == 's' ? text.starts_with(part) : text.ends_with(part));
    if (name == "strip") return pythonText(trimmed(text, part));
    if (name == "split" && arguments.size() == 1 && !part.empty()) return splitOf(text, part);
    if (name == "replace" && arguments.size() == 2 && !part.empty())
        return joinedBy(textOf(arguments[1]), splitOf(text, part));
    return std::nullopt;
}

} // namespace

std::optional<PythonValue> callPythonFunction(const std::string& name, PythonArguments arguments) {
    if (arguments.empty()) return name == "list" ? std::optional(pythonItems({})) : std::nullopt;
    const PythonValue& first = arguments[0];
    const PythonArguments all =
        arguments.size() == 1 && first.kind == PythonValue::Kind::List ? PythonArguments(*first.items) : arguments;
    if ((name == "min" || name == "max") && !all.empty())
        return name == "min" ? std::ranges::min(all, {}, numberOf) : std::ranges::max(all, {}, numberOf);
    if (name == "sum")
        return std::accumulate(all.begin(), all.end(), pythonNumber(0, true),
                               [](const PythonValue& sum, const PythonValue& term) { return operate("+", sum, term); });
    if (name == "range" && arguments.size() <= 2) return rangeOf(arguments);
    if (arguments.size() != 1) return arguments.size() == 2 ? ofTwoNumbers(name, arguments) : std::nullopt;
    if (name == "str") return pythonText(textOf(first));
    if (name == "bool") return pythonBool(first.isTrue());
    if (name == "dotify") return first;
    if (name == "tokenize") return splitOf(textOf(first), std::nullopt, ",; \t\n");
    const bool isDictionary = first.kind == PythonValue::Kind::Dictionary;
    if (name == "list" && first.items) return isDictionary ? everySecondOf(first, 0) : pythonItems(*first.items);
    if (name == "len" && first.kind >= PythonValue::Kind::Text)
        return pythonNumber(double(first.items ? first.items->size() >> int(isDictionary) : first.text.size()), true);
    return ofOneNumber(name, first);
}

std::optional<PythonValue> callPythonMethod(const PythonValue& object, const std::string& name,
                                            PythonArguments arguments) {
    if (object.kind == PythonValue::Kind::Text) return ofText(object.text, name, arguments);
    if (object.kind == PythonValue::Kind::Dictionary) {
        if (name == "keys" || name == "values") return everySecondOf(object, name == "keys" ? 0 : 1);
        if (name != "get" || arguments.empty()) return std::nullopt;
        return object.find(arguments[0]) ? *object.find(arguments[0])
               : arguments.size() > 1    ? arguments[1]
                                         : PythonValue();
    }
    // Macros loop by taking a list apart.
    if (object.kind != PythonValue::Kind::List || name != "pop") return std::nullopt;
    const auto size = double(object.items->size());
    const double given = arguments.empty() ? -1 : numberOf(arguments[0]);
    const double index = given < 0 ? given + size : given;
    if (!(index >= 0 && index < size)) throw InputError("pop has no such item to take");
    const auto place = object.items->begin() + std::ptrdiff_t(index);
    const PythonValue taken = *place;
    object.items->erase(place);
    return taken;
}

} // namespace armscope::detail
