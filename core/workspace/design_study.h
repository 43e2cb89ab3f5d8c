#pragma once

#include "core/kinematics/task.h"
#include "core/model/field.h"
#include "core/workspace/survey.h"

// The figures by which two designs of an arm are compared.
namespace armscope::detail {

struct DesignFigures {
    WorkspaceSize size;
    /// Over joint space, within the limits.
    double meanManipulability = 0;
};

/// Throws Cancelled.
DesignFigures designFiguresOf(const ArmTask& arm, LengthUnit unit, const Effort& effort);

/// The parameters that cells use, and then each DH value that is not just a parameter.
std::vector<Field> sweepableFields(const Robot& robot);

/// In the robot's units.
double valueAt(const Robot& robot, Field field);

/// A range around the present value, in the robot's units, for an arm of this size in metres.
Range usualSweep(const Robot& robot, double size, Field field, std::optional<Field> balancing);
/// With the field at this value in the robot's units. A balancing field gives way, so that their sum stays.
Robot withValueAt(Robot robot, Field field, double value, std::optional<Field> balancing);

} // namespace armscope::detail
