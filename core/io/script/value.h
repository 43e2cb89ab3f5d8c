#pragma once

#include "core/spatial/transform.h"

#include <optional>
#include <set>
#include <span>
#include <string>
#include <vector>

// What an expression in a script stands for, as far as that follows from the text without running it.
namespace armscope::detail {

/// A row of a matrix whose number is not known, as in DH(i, :), or an entry of such a row.
struct MatrixSlice {
    /// The assignment that made the matrix.
    std::size_t matrix = 0;
    std::optional<std::size_t> column;
};

struct ScriptValue {
    enum class Kind { Unknown, Scalar, Text, List, Dictionary, Link, Arm };

    Kind kind = Kind::Unknown;
    /// A scalar is `factor` times its joint variable, plus a rest. This is the rest as a cell's expression.
    std::string text;
    /// The rest, unless it holds a symbol without a value.
    std::optional<double> number;
    /// Whether the text names constants or symbols.
    bool hasNames = false;
    /// With one factor of π, an angle is surely in radians.
    int piPower = 0;
    std::string variable;
    double factor = 0;
    /// A matrix is a list of its rows.
    std::vector<ScriptValue> items;
    /// A Python list, which * repeats and + joins.
    bool isSequence = false;
    /// Of a keyword argument or a dictionary's entry.
    std::string key;
    /// Of a link or an arm, among those that the script makes.
    std::size_t index = 0;
    std::optional<MatrixSlice> slice;
    /// Where it is written, and where the constants in it are.
    std::size_t line = 0;
    std::set<std::size_t> sources;

    bool isList() const { return kind == Kind::List; }
    bool isMatrix() const { return isList() && !items.empty() && items.front().isList(); }
    /// Only for a scalar without a joint variable.
    std::optional<double> constant() const { return kind == Kind::Scalar && variable.empty() ? number : std::nullopt; }
    /// With all that it holds.
    std::size_t size() const;
};

/// "pi/2" for a right angle, else in degrees if those are round, and else in radians.
std::string angleText(double angle, std::string_view afterRadians, std::string_view afterDegrees);

ScriptValue numberValue(double number, int piPower = 0);
ScriptValue symbolValue(const std::string& name);
ScriptValue variableValue(const std::string& name);
ScriptValue listValue(std::vector<ScriptValue> items);

/// +, -, *, /, ^ and @, entry by entry on lists. Homogeneous transforms multiply as matrices.
ScriptValue operate(const std::string& sign, const ScriptValue& left, const ScriptValue& right);
ScriptValue transposed(const ScriptValue& matrix);

/// The arithmetic, array and transform functions that scripts use around a table. Unknown for any other.
ScriptValue callFunction(const std::string& name, std::span<const ScriptValue> arguments);

/// Of a 4×4 matrix of numbers whose last row is 0 0 0 1.
std::optional<Transform> transformIn(const ScriptValue& value);

/// As a table's cell. A length keeps the names of its constants. None for what is no scalar.
std::optional<std::string> cellTextOf(const ScriptValue& value, bool isLength);

} // namespace armscope::detail
