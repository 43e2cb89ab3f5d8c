// Python's built-in functions, those of its module math, and the methods of lists and dictionaries.

#include "core/base/text_tools.h"
#include "core/io/xacro/python.h"
#include "core/io/xacro/python_operators.h"
#include "core/io/xacro/python_texts.h"
#include "core/model/expression.h"
#include "core/model/input_error.h"

#include <cmath>
#include <map>
#include <numbers>

namespace armscope::detail {
namespace {

using PythonArguments = std::span<const PythonValue>;

PythonValue definedResult(const std::string& function, double result, const PythonValue& argument) {
    const bool isUndefined = std::isnan(result) || (std::isinf(result) && !std::isinf(argument.number));
    if (isUndefined) throw InputError(function + " is not defined for " + textOf(argument));
    return pythonReal(result);
}

/// Works out int(value) or float(value).
PythonValue convertedNumber(const std::string& type, const PythonValue& value) {
    const PythonValue number = value.isText() ? pythonLiteral(value.text) : value;
    const bool isSpelledRight =
        number.kind == PythonValue::Kind::Integer || (type == "float" && number.kind == PythonValue::Kind::Real);
    if (value.isText() && !isSpelledRight) throw InputError(type + " cannot read " + inQuotes(value.text));
    return type == "int" ? pythonInteger(std::trunc(numberOf(number))) : pythonReal(numberOf(number));
}

std::optional<PythonValue> ofOneNumber(const std::string& name, const PythonValue& value) {
    static const std::map<std::string, double (*)(double)> reals{
        {"sin", std::sin},     {"cos", std::cos},   {"tan", std::tan},   {"asin", std::asin}, {"acos", std::acos},
        {"atan", std::atan},   {"sqrt", std::sqrt}, {"exp", std::exp},   {"log", std::log},   {"log2", std::log2},
        {"log10", std::log10}, {"fabs", std::fabs}, {"sinh", std::sinh}, {"cosh", std::cosh}, {"tanh", std::tanh}};
    static const std::map<std::string, double (*)(double)> integers{
        {"trunc", std::trunc}, {"floor", std::floor}, {"ceil", std::ceil}, {"round", std::nearbyint}};
    if (reals.contains(name)) return definedResult(name, reals.at(name)(numberOf(value)), value);
    if (integers.contains(name)) return pythonInteger(integers.at(name)(numberOf(value)));
    if (name == "int" || name == "float") return convertedNumber(name, value);
    if (name == "radians") return pythonReal(numberOf(value) * (std::numbers::pi / 180));
    if (name == "degrees") return pythonReal(numberOf(value) * (180 / std::numbers::pi));
    if (name == "isinf") return pythonBool(std::isinf(numberOf(value)));
    if (name == "isnan") return pythonBool(std::isnan(numberOf(value)));
    if (name != "abs") return std::nullopt;
    return value.isWhole() ? pythonInteger(std::abs(value.number)) : pythonReal(std::abs(numberOf(value)));
}

/// Rounding the decimal digits, as Python does, differs from rounding the number times a power of ten.
PythonValue roundedTo(const PythonValue& value, std::ptrdiff_t decimals) {
    if (decimals < 0 || decimals > 99) throw InputError("round is supported for 0 to 99 decimals");
    if (value.isWhole()) return value;
    const PythonValue digits = formattedWithPercent("%." + std::to_string(decimals) + 'f', value);
    return convertedNumber("float", digits);
}

std::optional<PythonValue> ofTwoNumbers(const std::string& name, const PythonValue& first, const PythonValue& second) {
    static const std::map<std::string, double (*)(double, double)> functions{{"atan2", std::atan2},
                                                                             {"pow", std::pow},
                                                                             {"hypot", std::hypot},
                                                                             {"fmod", std::fmod},
                                                                             {"copysign", std::copysign}};
    if (functions.contains(name))
        return definedResult(name, functions.at(name)(numberOf(first), numberOf(second)), first);
    if (name == "log") return definedResult(name, std::log(numberOf(first)) / std::log(numberOf(second)), first);
    if (name == "round") return roundedTo(first, wholeNumberOf(second));
    if (name != "divmod") return std::nullopt;
    return pythonItems({operate("//", first, second), operate("%", first, second)}, PythonValue::Kind::Tuple);
}

PythonValue rangeOf(PythonArguments arguments) {
    const std::ptrdiff_t start = arguments.size() > 1 ? wholeNumberOf(arguments[0]) : 0;
    const std::ptrdiff_t stop = wholeNumberOf(arguments[arguments.size() > 1 ? 1 : 0]);
    const std::ptrdiff_t step = arguments.size() > 2 ? wholeNumberOf(arguments[2]) : 1;
    if (step == 0) throw InputError("the step of a range cannot be zero");
    if ((stop - start) / step > 10000) throw InputError("a range is past the limit of 10,000 values");
    PythonValue::Items items;
    for (std::ptrdiff_t value = start; step > 0 ? value < stop : value > stop; value += step)
        items.push_back(pythonInteger(double(value)));
    return pythonItems(std::move(items));
}

PythonValue zipped(PythonArguments sequences) {
    std::vector<PythonValue::Items> columns;
    for (const PythonValue& sequence : sequences) columns.push_back(elementsOf(sequence));
    const std::size_t shortest = std::ranges::min(columns, {}, &PythonValue::Items::size).size();
    PythonValue::Items rows;
    for (std::size_t index = 0; index < shortest; ++index) {
        PythonValue::Items row;
        for (const PythonValue::Items& column : columns) row.push_back(column[index]);
        rows.push_back(pythonItems(std::move(row), PythonValue::Kind::Tuple));
    }
    return pythonItems(std::move(rows));
}

bool comesBefore(const PythonValue& one, const PythonValue& other) { return compare("<", one, other); }

std::optional<PythonValue> ofOneSequence(const std::string& name, const PythonValue& sequence) {
    if (!isOneOf(name, {"len", "list", "tuple", "any", "all", "sum", "fsum", "sorted", "reversed", "enumerate"}))
        return std::nullopt;
    PythonValue::Items elements = elementsOf(sequence);
    const PythonValue length = pythonInteger(double(elements.size()));
    if (name == "len") return length;
    if (name == "any") return pythonBool(std::ranges::any_of(elements, &PythonValue::isTrue));
    if (name == "all") return pythonBool(std::ranges::all_of(elements, &PythonValue::isTrue));
    if (name == "enumerate") return zipped(std::array{rangeOf(std::span(&length, 1)), sequence});
    if (name == "sum" || name == "fsum") {
        PythonValue total = name == "sum" ? pythonInteger(0) : pythonReal(0);
        for (const PythonValue& term : elements) total = operate("+", total, term);
        return total;
    }
    if (name == "sorted") std::ranges::stable_sort(elements, comesBefore);
    if (name == "reversed") std::ranges::reverse(elements);
    return pythonItems(std::move(elements), name == "tuple" ? PythonValue::Kind::Tuple : PythonValue::Kind::List);
}

std::optional<PythonValue> dictionaryMethod(const PythonValue& dictionary, const std::string& name,
                                            PythonArguments arguments) {
    if (name == "get" && (arguments.size() == 1 || arguments.size() == 2)) {
        if (const PythonValue* value = dictionary.find(arguments[0])) return *value;
        return arguments.size() == 2 ? arguments[1] : PythonValue();
    }
    if (!arguments.empty()) return std::nullopt;
    PythonValue::Items values;
    for (std::size_t index = 1; index < dictionary.items->size(); index += 2)
        values.push_back((*dictionary.items)[index]);
    if (name == "keys") return pythonItems(elementsOf(dictionary));
    if (name == "values") return pythonItems(std::move(values));
    if (name == "items") return zipped(std::array{dictionary, pythonItems(std::move(values))});
    if (name == "copy") return pythonDictionary(*dictionary.items);
    return std::nullopt;
}

std::optional<PythonValue> listMethod(const PythonValue& list, const std::string& name, PythonArguments arguments) {
    PythonValue::Items& items = *list.items;
    if (name == "count" && arguments.size() == 1) return pythonInteger(double(std::ranges::count(items, arguments[0])));
    if (name == "index" && arguments.size() == 1) {
        const auto found = std::ranges::find(items, arguments[0]);
        if (found == items.end()) throw InputError(inQuotes(textOf(arguments[0])) + " is not in the list");
        return pythonInteger(double(found - items.begin()));
    }
    if (list.kind != PythonValue::Kind::List || arguments.size() > 1) return std::nullopt;
    if (name == "copy" && arguments.empty()) return pythonItems(items);
    // Macros loop by taking a list apart.
    if (name != "pop") return std::nullopt;
    const std::ptrdiff_t given = arguments.empty() ? -1 : wholeNumberOf(arguments[0]);
    PythonValue taken = itemOf(list, pythonInteger(double(given)));
    items.erase(given < 0 ? items.end() + given : items.begin() + given);
    return taken;
}

} // namespace

std::optional<PythonValue> callPythonFunction(const std::string& name, PythonArguments arguments) {
    if (arguments.empty()) return name == "list" ? std::optional(pythonItems({})) : std::nullopt;
    const PythonValue& first = arguments[0];
    if (name == "min" || name == "max") {
        const PythonValue::Items all =
            arguments.size() == 1 ? elementsOf(first) : PythonValue::Items(arguments.begin(), arguments.end());
        if (all.empty()) throw InputError(name + " needs at least one value");
        return name == "min" ? *std::ranges::min_element(all, comesBefore)
                             : *std::ranges::max_element(all, comesBefore);
    }
    if (name == "range" && arguments.size() <= 3) return rangeOf(arguments);
    if (name == "zip") return zipped(arguments);
    if (name == "tokenize" && arguments.size() <= 2)
        return wordsBetween(textOf(first), arguments.size() == 2 ? textOf(arguments[1]) : ",; ");
    if (arguments.size() == 2) return ofTwoNumbers(name, first, arguments[1]);
    if (arguments.size() > 2) return std::nullopt;
    if (name == "str") return pythonText(textOf(first));
    if (name == "repr") return pythonText(reprOf(first));
    if (name == "bool") return pythonBool(first.isTrue());
    if (name == "dotify") return first;
    if (std::optional<PythonValue> result = ofOneSequence(name, first)) return result;
    return ofOneNumber(name, first);
}

std::optional<PythonValue> callPythonMethod(const PythonValue& object, const std::string& name,
                                            PythonArguments arguments) {
    if (object.isText()) return callTextMethod(object.text, name, arguments);
    if (object.kind == PythonValue::Kind::Dictionary) return dictionaryMethod(object, name, arguments);
    if (object.isListOrTuple()) return listMethod(object, name, arguments);
    return std::nullopt;
}

} // namespace armscope::detail
