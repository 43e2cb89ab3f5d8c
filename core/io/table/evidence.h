#pragma once

#include "core/io/table/layout.h"

// What a table does not say outright, read from its numbers. Each function throws InputError where that is ambiguous.
namespace armscope::detail {

/// Writes decimal commas in these plain cells as points, and drops marks of thousands.
void settleDecimalMarks(std::vector<std::string*>& cells);

/// From the cells that measure lengths, with the robot's parameters.
LengthUnit guessLengthUnit(const Robot& robot, const std::vector<Cell>& cells, Warnings& warnings);
AngleUnit guessAngleUnit(const Robot& robot, const std::vector<Cell>& cells, Warnings& warnings);

} // namespace armscope::detail
