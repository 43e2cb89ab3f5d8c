#include "core/io/script/value.h"

#include "core/base/text_tools.h"
#include "core/base/tolerances.h"
#include "core/model/limits.h"
#include "core/model/numbers.h"
#include "core/spatial/orientation.h"

#include <numbers>

namespace armscope::detail {
namespace {

using ValueKind = ScriptValue::Kind;

constexpr double radiansInADegree = std::numbers::pi / 180;
/// Of a list that a function or a repetition makes.
constexpr double mostMadeEntries = 4096;
constexpr std::size_t mostSources = 16;

ScriptValue combineScalars(char sign, const ScriptValue& left, const ScriptValue& right) {
    const bool isSum = sign == '+' || sign == '-';
    const int piPower = isSum         ? (left.piPower != 0 ? left.piPower : right.piPower)
                        : sign == '^' ? 0
                                      : left.piPower + (sign == '*' ? right.piPower : -right.piPower);
    ScriptValue result{ValueKind::Scalar};
    if (left.number && right.number) {
        const double one = *left.number;
        const double other = *right.number;
        result = numberValue(sign == '+'   ? one + other
                             : sign == '-' ? one - other
                             : sign == '*' ? one * other
                             : sign == '/' ? one / other
                                           : std::pow(one, other),
                             piPower);
    }
    const auto isZero = [](const ScriptValue& value) { return value.number == 0 && !value.hasNames; };
    const auto operand = [&](const ScriptValue& value) {
        const bool isLoose = holdsAny(value.text, {" ", "/", "-"}) ||
                             (sign == '^' && holdsAny(value.text, {"*", "^"})) ||
                             (sign == '/' && &value == &right && holds(value.text, "*"));
        return isLoose ? '(' + value.text + ')' : value.text;
    };
    if (result.kind == ValueKind::Scalar && (left.hasNames || right.hasNames) && (isSum || !isZero(left))) {
        const std::string text = !isSum          ? operand(left) + sign + operand(right)
                                 : isZero(right) ? left.text
                                 : isZero(left)  ? (sign == '-' ? '-' + operand(right) : right.text)
                                                 : left.text + ' ' + sign + ' ' + operand(right);
        result.hasNames = text.size() < limits::expressionCharacters / 2;
        if (result.hasNames) result.text = text;
        else if (!result.number) return {};
    } else if (result.text.empty() && result.kind == ValueKind::Scalar) {
        result = numberValue(0);
    }
    if (left.variable.empty() && right.variable.empty()) return result;
    const bool isOnLeft = !left.variable.empty();
    const std::optional<double> by = (isOnLeft ? right : left).constant();
    if ((isOnLeft && !right.variable.empty()) || (!isSum && (!by || sign == '^' || (sign == '/' && !isOnLeft))))
        return {};
    result.variable = (isOnLeft ? left : right).variable;
    result.factor = (isOnLeft ? left : right).factor * (isSum         ? (sign == '-' && !isOnLeft ? -1 : 1)
                                                        : sign == '*' ? *by
                                                                      : 1 / *by);
    return result;
}

ScriptValue matrixValue(const Transform& pose) {
    std::vector<ScriptValue> rows(4, listValue({}));
    for (int entry = 0; entry < 16; ++entry) rows[entry / 4].items.push_back(numberValue(pose(entry / 4, entry % 4)));
    return listValue(rows);
}

/// The numbers among the arguments, with those in a list.
std::optional<std::vector<double>> numbersAmong(std::span<const ScriptValue> arguments) {
    std::vector<double> numbers;
    for (const ScriptValue& argument : arguments) {
        if (argument.kind == ValueKind::Text || argument.key == "dtype") continue;
        for (const ScriptValue& item : argument.isList() ? std::span(argument.items) : std::span(&argument, 1)) {
            const std::optional<double> number = item.constant();
            if (!number) return std::nullopt;
            numbers.push_back(*number);
        }
    }
    return numbers;
}

ScriptValue callTransformFunction(const std::string& name, std::span<const ScriptValue> arguments,
                                  const std::vector<double>& numbers) {
    const auto says = [&](const char* word) { return std::ranges::count(arguments, word, &ScriptValue::text) > 0; };
    const double unit = says("deg") ? radiansInADegree : 1;
    const auto axis = static_cast<Axis>(std::clamp(name.back() - 'x', 0, 2));
    if ((name == "SE3" && numbers.empty()) || (isOneOf(name, {"eye", "identity"}) && numbers == std::vector{4.0}))
        return matrixValue(Transform::Identity());
    if (numbers.size() == 3 && isOneOf(name, {"transl", "SE3", "Trans", "trvec2tform"}))
        return matrixValue(Transform(Eigen::Translation3d(Vector3(numbers.data()))));
    if (numbers.size() == 3 && isOneOf(name, {"RPY", "rpy2tr"}) && !says("xyz") && !says("yxz"))
        return matrixValue(Transform(rotationOf({unit * numbers[0], unit * numbers[1], unit * numbers[2]})));
    if (numbers.size() != 1) return {};
    if (isOneOf(name, {"Tx", "Ty", "Tz"})) return matrixValue(slide(axis, numbers[0]));
    // Past a whole rotation it was meant as degrees, which some versions of the Toolbox take and others do not.
    if (isOneOf(name, {"trotx", "troty", "trotz", "Rx", "Ry", "Rz"}) && std::abs(unit * numbers[0]) < 6.3)
        return matrixValue(turn(axis, unit * numbers[0]));
    return {};
}

ScriptValue withoutSequences(ScriptValue value) {
    value.isSequence = false;
    for (ScriptValue& item : value.items) item = withoutSequences(std::move(item));
    return value;
}

void addSources(ScriptValue& value, const ScriptValue& from) {
    if (value.sources.size() < mostSources) value.sources.insert(from.sources.begin(), from.sources.end());
}

} // namespace

std::size_t ScriptValue::size() const {
    std::size_t count = 1;
    for (const ScriptValue& item : items) count += item.size();
    return count;
}

std::string angleText(double angle, std::string_view afterRadians, std::string_view afterDegrees) {
    const double degrees = std::round(1e6 * angle / radiansInADegree) / 1e6;
    if (std::abs(degrees * radiansInADegree - angle) > tolerances::roundingNoise)
        return exactText(angle).append(afterRadians);
    const double quarters = degrees / 90;
    if (quarters != std::round(quarters) || std::abs(quarters) > 2) return exactText(degrees).append(afterDegrees);
    return std::array{"-pi", "-pi/2", "0", "pi/2", "pi"}.at(std::size_t(quarters + 2));
}

ScriptValue numberValue(double number, int piPower) {
    if (!std::isfinite(number)) return {};
    return {.kind = ValueKind::Scalar,
            .text = piPower == 1 ? angleText(number, " rad", "°") : exactText(withoutNoise(number) + 0.0),
            .number = number,
            .piPower = std::clamp(piPower, -9, 9)};
}

ScriptValue symbolValue(const std::string& name) { return {.kind = ValueKind::Scalar, .text = name, .hasNames = true}; }

ScriptValue variableValue(const std::string& name) {
    return {.kind = ValueKind::Scalar, .text = "0", .number = 0, .variable = name, .factor = 1};
}

ScriptValue listValue(std::vector<ScriptValue> items) { return {.kind = ValueKind::List, .items = std::move(items)}; }

ScriptValue operate(const std::string& sign, const ScriptValue& left, const ScriptValue& right) {
    ScriptValue result;
    const std::optional<Transform> first = transformIn(left);
    const std::optional<Transform> second = transformIn(right);
    if (first && second && (sign == "*" || sign == "@")) {
        result = matrixValue(*first * *second);
    } else if (!isOneOf(sign, {"+", "-", "*", "/", "^"})) {
        return {};
    } else if (left.kind == ValueKind::Scalar && right.kind == ValueKind::Scalar) {
        result = combineScalars(sign[0], left, right);
    } else if (left.isSequence && (sign == "+" ? right.isSequence : sign == "*" && right.constant())) {
        const double copies = sign == "+" ? 1 : right.constant().value_or(0);
        if (copies * double(left.size()) > mostMadeEntries || copies > mostMadeEntries) return {};
        result = {.kind = ValueKind::List, .isSequence = true};
        for (int copy = 0; copy < copies; ++copy)
            result.items.insert(result.items.end(), left.items.begin(), left.items.end());
        result.items.insert(result.items.end(), right.items.begin(), right.items.end());
    } else if ((left.isList() || right.isList()) &&
               (!left.isList() || !right.isList() ||
                (left.items.size() == right.items.size() && !(sign == "*" && (left.isMatrix() || right.isMatrix()))))) {
        const ScriptValue& list = left.isList() ? left : right;
        result = listValue({});
        for (std::size_t index = 0; index < list.items.size(); ++index) {
            result.items.push_back(
                operate(sign, left.isList() ? left.items[index] : left, right.isList() ? right.items[index] : right));
            result.items.back().line = list.items[index].line;
        }
    }
    result.slice = left.slice ? left.slice : right.slice;
    result.line = left.line;
    addSources(result, left);
    addSources(result, right);
    return result;
}

ScriptValue transposed(const ScriptValue& matrix) {
    if (!matrix.isMatrix()) return matrix;
    ScriptValue result = listValue(std::vector(matrix.items.front().items.size(), listValue({})));
    for (const ScriptValue& row : matrix.items) {
        if (row.items.size() != result.items.size()) return {};
        for (std::size_t column = 0; column < row.items.size(); ++column) {
            result.items[column].items.push_back(row.items[column]);
            result.items[column].line = matrix.items.front().line;
        }
    }
    return result;
}

ScriptValue callFunction(const std::string& name, std::span<const ScriptValue> arguments) {
    if (!arguments.empty()) {
        const ScriptValue& first = arguments.front();
        if (isOneOf(name, {"array", "asarray", "Matrix", "matrix", "mat", "tensor", "float", "double", "float32",
                           "float64", "sym", "vpa", "S", "list"}) &&
            first.kind != ValueKind::Text)
            return withoutSequences(first);
        if (isOneOf(lowered(name), {"deg2rad", "radians", "rad", "toradians", "degtorad", "deg_to_rad", "d2r"}))
            return operate("*", withoutSequences(first), numberValue(radiansInADegree, 1));
        if (isOneOf(name, {"rad2deg", "degrees"}))
            return operate("/", withoutSequences(first), numberValue(radiansInADegree, 1));
        if (name == "transpose") return transposed(first);
        if (name == "sqrt") return operate("^", first, numberValue(0.5));
    }
    const std::optional<std::vector<double>> numbers = numbersAmong(arguments);
    if (!numbers) return {};
    ScriptValue result = callTransformFunction(name, arguments, *numbers);
    const double first = numbers->empty() ? 0 : numbers->front();
    const double last = numbers->empty() ? 0 : numbers->back();
    if (isOneOf(name, {"zeros", "ones"}) && numbers->size() <= 2 && std::min(first, last) >= 1 &&
        first * last <= mostMadeEntries) {
        const bool isVector = numbers->size() == 1 || first == 1 || last == 1;
        result = listValue(
            std::vector(std::size_t(isVector ? std::max(first, last) : last), numberValue(name == "ones" ? 1 : 0)));
        if (!isVector) result = listValue(std::vector(std::size_t(first), result));
    } else if (numbers->size() == 2 && isOneOf(name, {"atan2", "arctan2", "hypot", "pow", "Rational"})) {
        result = name == "hypot"      ? numberValue(std::hypot(first, last))
                 : name == "pow"      ? numberValue(std::pow(first, last))
                 : name == "Rational" ? numberValue(first / last)
                                      : numberValue(std::atan2(first, last), 1);
    } else if (numbers->size() == 1 && isOneOf(name, {"atan", "arctan", "cos", "sin", "abs"})) {
        result = name.starts_with("a") && name != "abs" ? numberValue(std::atan(first), 1)
                                                        : numberValue(name == "abs"   ? std::abs(first)
                                                                      : name == "cos" ? std::cos(first)
                                                                                      : std::sin(first));
    }
    for (const ScriptValue& argument : arguments) addSources(result, argument);
    return result;
}

std::optional<Transform> transformIn(const ScriptValue& value) {
    if (!value.isMatrix() || value.items.size() != 4) return std::nullopt;
    Transform pose;
    for (int entry = 0; entry < 16; ++entry) {
        const std::vector<ScriptValue>& row = value.items[entry / 4].items;
        const std::optional<double> number = row.size() == 4 ? row[entry % 4].constant() : std::nullopt;
        if (!number) return std::nullopt;
        pose(entry / 4, entry % 4) = *number;
    }
    const bool isRigid = pose.matrix().row(3) == Eigen::RowVector4d(0, 0, 0, 1) && pose.linear().isUnitary(0.01) &&
                         pose.linear().determinant() > 0;
    return isRigid ? std::optional(pose) : std::nullopt;
}

std::optional<std::string> cellTextOf(const ScriptValue& value, bool isLength) {
    if (value.kind == ValueKind::Text) return value.text;
    if (value.kind != ValueKind::Scalar) return std::nullopt;
    const bool keepsText = !value.number || (isLength && value.hasNames && value.piPower == 0);
    const std::string rest = keepsText ? value.text : numberValue(*value.number, isLength ? 0 : value.piPower).text;
    if (value.variable.empty()) return rest;
    // The variable itself may be given in another unit.
    const auto isFactor = [&](double usual) {
        return std::abs(std::abs(value.factor) / usual - 1) < tolerances::sameGeometry;
    };
    if (std::ranges::none_of(std::array{1.0, radiansInADegree, 1 / radiansInADegree, 1e-3, 1e3}, isFactor))
        return std::nullopt;
    return (value.factor < 0 ? "-" : "") + value.variable + (rest == "0" ? "" : " + " + rest);
}

} // namespace armscope::detail
