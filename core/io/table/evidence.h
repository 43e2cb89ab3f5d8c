#pragma once

#include "core/io/table/layout.h"

// What a table does not say outright, read from its numbers. Each function throws InputError where that is ambiguous.
namespace armscope::detail {

/// Writes decimal commas in these plain cells as points, and drops marks of thousands.
void settleDecimalMarks(std::vector<std::string*>& cells);

/// From the cells that measure lengths, with the robot's parameters.
LengthUnit guessLengthUnit(const Robot& robot, const std::vector<Cell>& cells, Warnings& warnings);
AngleUnit guessAngleUnit(const Robot& robot, const std::vector<Cell>& cells, Warnings& warnings);

/// Returns the units that the cells first name, as "40 cm" does, and the `usual` ones where no cell names any.
Units unitsWrittenIn(const Robot& robot, const std::vector<Cell>& cells, Units usual);

} // namespace armscope::detail
