#include "core/model/field.h"

namespace armscope {
namespace {

template <class AnyRobot>
auto& findCell(AnyRobot& robot, Field field) {
    switch (field.kind) {
    case FieldKind::Theta: return robot.rows.at(field.index).theta;
    case FieldKind::D: return robot.rows.at(field.index).d;
    case FieldKind::A: return robot.rows.at(field.index).a;
    case FieldKind::Alpha: return robot.rows.at(field.index).alpha;
    case FieldKind::Min: return robot.rows.at(field.index).limits.value()[0];
    case FieldKind::Max: return robot.rows.at(field.index).limits.value()[1];
    case FieldKind::Parameter: return robot.parameters.at(field.index).value;
    case FieldKind::Base:
    case FieldKind::Tool: break;
    }
    auto& mount = field.kind == FieldKind::Base ? robot.base : robot.tool;
    return field.index < 3 ? mount.xyz.at(field.index) : mount.rpy.at(field.index - 3);
}

} // namespace

std::vector<Field> fieldsOf(const Robot& robot) {
    std::vector<Field> fields;
    for (std::size_t row = 0; row < robot.rows.size(); ++row) {
        for (const FieldKind kind : {FieldKind::Theta, FieldKind::D, FieldKind::A, FieldKind::Alpha})
            fields.push_back({kind, row});
        if (robot.rows[row].limits) fields.insert(fields.end(), {{FieldKind::Min, row}, {FieldKind::Max, row}});
    }
    for (const FieldKind kind : {FieldKind::Base, FieldKind::Tool}) {
        for (std::size_t index = 0; index < 6; ++index) fields.push_back({kind, index});
    }
    for (std::size_t index = 0; index < robot.parameters.size(); ++index)
        fields.push_back({FieldKind::Parameter, index});
    return fields;
}

const Cell& cellAt(const Robot& robot, Field field) { return findCell(robot, field); }

Cell& cellAt(Robot& robot, Field field) { return findCell(robot, field); }

std::optional<Quantity> quantityOf(const Robot& robot, Field field) {
    switch (field.kind) {
    case FieldKind::Theta:
    case FieldKind::Alpha: return Quantity::Angle;
    case FieldKind::D:
    case FieldKind::A: return Quantity::Length;
    case FieldKind::Min:
    case FieldKind::Max: return quantityOf(robot.rows.at(field.index).type);
    case FieldKind::Base:
    case FieldKind::Tool: return field.index < 3 ? Quantity::Length : Quantity::Angle;
    case FieldKind::Parameter: break;
    }
    return std::nullopt;
}

std::string placeOf(const Robot& robot, Field field) {
    if (field.isInRow()) {
        constexpr std::array names{"theta", "d", "a", "alpha", "lower limit", "upper limit"};
        return "row " + std::to_string(field.index + 1) + ", " + names.at(static_cast<std::size_t>(field.kind));
    }
    if (field.kind == FieldKind::Parameter) return "parameter " + robot.parameters.at(field.index).name;
    constexpr std::array names{"x", "y", "z", "roll", "pitch", "yaw"};
    return std::string(field.kind == FieldKind::Base ? "base, " : "tool, ") + names.at(field.index);
}

} // namespace armscope
