#pragma once

#include <memory>
#include <string>
#include <vector>

namespace armscope::detail {

/// What a xacro expression works on. As in Python, copies of a list or a dictionary share its items.
struct PythonValue {
    enum class Kind { None, Bool, Integer, Real, Text, List, Dictionary };
    using Items = std::vector<PythonValue>;

    Kind kind = Kind::None;
    double number = 0;
    std::string text;
    /// A dictionary's are its keys and its values by turns, in their order.
    std::shared_ptr<Items> items;
    /// How many values it holds at any depth, and how deep. Both have a limit, which bounds all work on it.
    std::size_t weight = 1;
    std::size_t depth = 0;

    bool isNumber() const { return kind >= Kind::Bool && kind <= Kind::Real; }
    bool isTrue() const { return items ? !items->empty() : number != 0 || !text.empty(); }
    /// In a dictionary. Null if it has no such key.
    const PythonValue* find(const PythonValue& key) const;
    bool operator==(const PythonValue& other) const;
};

inline PythonValue pythonBool(bool value) { return {PythonValue::Kind::Bool, double(value)}; }
inline PythonValue pythonNumber(double value, bool isInteger) {
    return {isInteger ? PythonValue::Kind::Integer : PythonValue::Kind::Real, value};
}
/// These two throw InputError past a limit.
PythonValue pythonText(std::string text);
PythonValue pythonItems(PythonValue::Items items, PythonValue::Kind kind = PythonValue::Kind::List);

/// A number or a truth value where the text spells one, and without its single quotes where it has them.
PythonValue pythonLiteral(const std::string& text);

/// As Python's str.
std::string textOf(const PythonValue& value);

/// Throws InputError for anything else.
double numberOf(const PythonValue& value);

/// Arithmetic and comparisons, by the signs of Syntax. Throws InputError.
PythonValue operate(const std::string& sign, const PythonValue& left, const PythonValue& right);

/// With the tags that xacro adds for units, such as !degrees. Throws InputError.
PythonValue valueOfYaml(const std::string& text);

} // namespace armscope::detail
