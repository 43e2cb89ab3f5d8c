#pragma once

#include "core/model/robot.h"

#include <compare>

namespace armscope {

enum class FieldKind { Theta, D, A, Alpha, Min, Max, Base, Tool, Parameter };

/// The address of one cell of a robot.
struct Field {
    FieldKind kind = FieldKind::Theta;
    /// The row or the parameter, from 0. For the base and the tool, 0 to 5: x, y, z, roll, pitch, yaw.
    std::size_t index = 0;

    bool operator==(const Field&) const = default;
    bool isInRow() const { return kind <= FieldKind::Max; }
};

/// Every field that holds a value: the rows, their limits where they have any, base, tool and parameters.
std::vector<Field> fieldsOf(const Robot& robot);

/// Throws for a field that fieldsOf does not list.
const Cell& cellAt(const Robot& robot, Field field);
Cell& cellAt(Robot& robot, Field field);

/// None for a parameter, which takes the meaning of the cell that uses it.
std::optional<Quantity> quantityOf(const Robot& robot, Field field);

/// For messages: "row 2, alpha", "tool, z", "parameter l1".
std::string placeOf(const Robot& robot, Field field);

} // namespace armscope
