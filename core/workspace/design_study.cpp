#include "core/workspace/design_study.h"

#include "core/model/compile.h"
#include "core/model/edits.h"
#include "core/model/input_error.h"
#include "core/workspace/sampling.h"

#include <numbers>

namespace armscope::detail {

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
        if (!fieldsUsing(robot, robot.parameters[index].name).empty()) fields.push_back({FieldKind::Parameter, index});
    }
    for (const Field field : fieldsOf(robot)) {
        if (field.kind <= FieldKind::Alpha &&
            std::ranges::count(robot.parameters, textOf(cellAt(robot, field)), &Parameter::name) == 0)
            fields.push_back(field);
    }
    return fields;
}

double valueAt(const Robot& robot, Field field) {
    try {
        return evaluate(robot, cellAt(robot, field), quantityInUse(robot, field));
    } catch (const InputError&) {
        // A parameter may be only a part of its cell, as a length in a ratio is.
        return evaluate(robot, cellAt(robot, field), std::nullopt);
    }
}

Range usualSweep(const Robot& robot, double size, Field field, std::optional<Field> balancing) {
    const double value = valueAt(robot, field);
    const double sum = balancing ? value + valueAt(robot, *balancing) : 0;
    const double quarter = fromSi(std::numbers::pi / 2, Quantity::Angle, robot.units);
    if (quantityInUse(robot, field) == Quantity::Angle) return {value - quarter, value + quarter};
    if (sum != 0) return {0.1 * sum, 0.9 * sum};
    return value != 0 ? Range{0.2 * value, 1.8 * value} : Range{0, fromSi(size / 2, Quantity::Length, robot.units)};
}

Robot withValueAt(Robot robot, Field field, double value, std::optional<Field> balancing) {
    const double before = valueAt(robot, field);
    if (balancing) cellAt(robot, *balancing) = valueAt(robot, *balancing) + before - value;
    cellAt(robot, field) = value;
    return robot;
}

} // namespace armscope::detail
