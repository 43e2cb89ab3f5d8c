#pragma once

#include <memory>
#include <string>
#include <vector>

namespace armscope::detail {

/// What a xacro expression works on. As in Python, copies of a list or a dictionary share its items.
struct PythonValue {
    enum class Kind { None, Bool, Integer, Real, Text, List, Tuple, Dictionary };
    using Items = std::vector<PythonValue>;

    Kind kind = Kind::None;
    double number = 0;
    std::string text;
    /// A dictionary's are its keys and its values by turns, in their order.
    std::shared_ptr<Items> items;
    /// How many values it holds at any depth, and how deep. Both have a limit, which bounds all work on it.
    std::size_t weight = 1;
    std::size_t depth = 0;

    bool isWhole() const { return kind == Kind::Bool || kind == Kind::Integer; }
    bool isNumber() const { return isWhole() || kind == Kind::Real; }
    bool isText() const { return kind == Kind::Text; }
    bool isListOrTuple() const { return kind == Kind::List || kind == Kind::Tuple; }
    bool isTrue() const { return items ? !items->empty() : number != 0 || !text.empty(); }
    /// In a dictionary. Null if it has no such key.
    const PythonValue* find(const PythonValue& key) const;
    bool operator==(const PythonValue& other) const;
};

inline PythonValue pythonBool(bool value) { return {PythonValue::Kind::Bool, double(value)}; }
inline PythonValue pythonReal(double value) { return {PythonValue::Kind::Real, value}; }

// All the functions below throw InputError for a value of the wrong kind, and past a limit.

PythonValue pythonInteger(double value);
PythonValue pythonText(std::string text);
PythonValue pythonItems(PythonValue::Items items, PythonValue::Kind kind = PythonValue::Kind::List);
/// Takes keys and values by turns. Of two equal keys, the later value counts.
PythonValue pythonDictionary(const PythonValue::Items& keysAndValues);

/// A number or a truth value where the text spells one, and without its single quotes where it has them.
PythonValue pythonLiteral(const std::string& text);

/// As Python's str.
std::string textOf(const PythonValue& value);
/// As Python's repr, which puts a text in quotes.
std::string reprOf(const PythonValue& value);

double numberOf(const PythonValue& value);
std::ptrdiff_t wholeNumberOf(const PythonValue& value);
/// Returns what a loop over the value goes through: a list's items, a dictionary's keys or a text's letters.
PythonValue::Items elementsOf(const PythonValue& value);

/// With the tags that xacro adds for units, such as !degrees.
PythonValue valueOfYaml(const std::string& text);

} // namespace armscope::detail
