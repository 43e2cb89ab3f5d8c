#include "core/workspace/design_study.h"

#include "core/model/compile.h"
#include "core/model/edits.h"
#include "core/workspace/sampling.h"

namespace armscope::detail {
namespace {

std::optional<Field> firstUseOf(const Robot& robot, const std::string& name) {
    for (const Field field : fieldsOf(robot)) {
        if (field.kind != FieldKind::Parameter && std::ranges::count(namesIn(cellAt(robot, field)), name) > 0)
            return field;
    }
    return std::nullopt;
}

} // namespace

DesignFigures designFiguresOf(const ArmTask& arm, LengthUnit unit, const Effort& effort) {
    const std::size_t count = arm.chain().joints().empty() ? 0 : 16384;
    DesignFigures figures{workspaceSize(arm.chain(), effort)};
    BatchEvaluator batch(arm, unit);
    batch.sample(0, count);
    for (std::size_t index = 0; index < count; ++index)
        figures.meanManipulability += batch.manipulability(index) / double(count);
    return figures;
}

std::vector<Field> sweepableFields(const Robot& robot) {
    std::vector<Field> fields;
    for (std::size_t index = 0; index < robot.parameters.size(); ++index) {
        if (firstUseOf(robot, robot.parameters[index].name)) fields.push_back({FieldKind::Parameter, index});
    }
    for (const Field field : fieldsOf(robot)) {
        if (field.kind <= FieldKind::Alpha &&
            std::ranges::count(robot.parameters, textOf(cellAt(robot, field)), &Parameter::name) == 0)
            fields.push_back(field);
    }
    return fields;
}

Quantity sweptQuantity(const Robot& robot, Field field) {
    const Field use = field.kind == FieldKind::Parameter
                          ? firstUseOf(robot, robot.parameters.at(field.index).name).value_or(field)
                          : field;
    return quantityOf(robot, use).value_or(Quantity::Length);
}

double valueAt(const Robot& robot, Field field) {
    return evaluate(robot, cellAt(robot, field), quantityOf(robot, field));
}

Robot withValueAt(Robot robot, Field field, double value, std::optional<Field> balancing) {
    const double before = valueAt(robot, field);
    if (balancing) cellAt(robot, *balancing) = valueAt(robot, *balancing) + before - value;
    cellAt(robot, field) = value;
    return robot;
}

} // namespace armscope::detail
