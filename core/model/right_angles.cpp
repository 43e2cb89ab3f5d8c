#include "core/model/right_angles.h"

#include "core/base/tolerances.h"
#include "core/model/edits.h"
#include "core/model/numbers.h"
#include "core/model/unit_change.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace armscope::detail {

std::optional<int> rightAnglesIn(double number) {
    const double quarters = std::round(number / (std::numbers::pi / 2));
    const std::string text = exactText(number);
    const std::size_t decimals = text.size() - std::min(text.size(), text.find('.') + 1);
    if (quarters == 0 || std::abs(quarters) > 4 || text.find('.') == std::string::npos || decimals < 2)
        return std::nullopt;
    const double lastPlace = std::max(std::pow(10.0, -double(decimals)), tolerances::roundingNoise);
    const double shortfall = std::abs(quarters) * std::numbers::pi / 2 - std::abs(number);
    return shortfall >= -lastPlace / 2 && shortfall < lastPlace ? std::optional(int(quarters)) : std::nullopt;
}

namespace {

/// θ, α, the angles of the base and the tool, and the parameters that those use.
std::vector<Field> angleFields(const Robot& robot) {
    std::vector<Field> fields = fieldsOf(robot);
    std::erase_if(fields, [&](Field field) {
        return quantityOf(robot, field) != Quantity::Angle || field.kind == FieldKind::Min ||
               field.kind == FieldKind::Max;
    });
    for (std::size_t index = 0; index < robot.parameters.size(); ++index) {
        const std::vector<Field> users = fieldsUsing(robot, robot.parameters[index].name);
        if (std::ranges::find_first_of(fields, users) != fields.end()) fields.push_back({FieldKind::Parameter, index});
    }
    return fields;
}

} // namespace

std::vector<InexactAngle> inexactAngles(const Robot& robot) {
    const bool isInDegrees = robot.units.angle == AngleUnit::Degree;
    std::vector<InexactAngle> angles;
    for (const Field field : angleFields(robot)) {
        std::string text = textOf(cellAt(robot, field));
        const bool saysRadians = text.ends_with("rad");
        if (saysRadians) text = textOf(cellFrom(text.substr(0, text.size() - 3)));
        const double number = parseNumber(text).value_or(0);
        const std::optional<int> quarters = rightAnglesIn(number);
        if (!quarters) continue;
        const bool isExact = std::abs(number - *quarters * std::numbers::pi / 2) < tolerances::roundingNoise;
        if (isExact && (saysRadians || !isInDegrees)) continue;
        const std::string multiple =
            std::array{"pi/2", "pi", "3*pi/2", "2*pi"}.at(std::size_t(std::abs(*quarters) - 1));
        angles.push_back({field, isInDegrees ? Cell(90.0 * *quarters) : Cell((*quarters < 0 ? "-" : "") + multiple)});
    }
    return angles;
}

Robot withAnglesReadAsRadians(const Robot& robot) {
    Robot result = inUnits(robot, {robot.units.length, AngleUnit::Radian});
    for (const Field field : angleFields(robot)) cellAt(result, field) = cellAt(robot, field);
    return result;
}

std::optional<double> angleInOtherUnit(std::span<const Cell> angles, AngleUnit unit) {
    using std::numbers::pi;
    // This is how far 3.14 is from π.
    constexpr double twoDecimals = 0.0016;
    std::optional<double> pastFullTurn;
    std::optional<double> likeRightAngle;
    for (const Cell& angle : angles) {
        const double* number = std::get_if<double>(&angle);
        if (!number) continue;
        if (std::abs(*number) > 2 * pi + 0.01) pastFullTurn = *number;
        else if (std::abs(*number) > 1 && std::abs(std::remainder(*number, pi / 2)) < twoDecimals)
            likeRightAngle = *number;
    }
    if (unit == AngleUnit::Radian) return pastFullTurn;
    return pastFullTurn ? std::nullopt : likeRightAngle;
}

} // namespace armscope::detail
