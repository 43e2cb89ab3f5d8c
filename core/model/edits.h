#pragma once

#include "core/model/field.h"

// Edits that touch several parts of a robot at once. Those of rows keep q and the named poses in step.
namespace armscope {

/// Its joint starts at zero in every pose.
void insertRow(Robot& robot, std::size_t index, const Row& row);
void removeRow(Robot& robot, std::size_t index);
/// Afterwards the row has the index `to`.
void moveRow(Robot& robot, std::size_t from, std::size_t to);
/// A new type drops the row's limits and joint values, which were in another unit.
void setRowType(Robot& robot, std::size_t index, JointType type);

/// Also from every path through it.
void removePose(Robot& robot, const std::string& name);

/// Also in every expression that uses it.
void renameParameter(Robot& robot, std::size_t index, const std::string& name);

/// The names in a cell, in order. None if it is a number or does not parse.
std::vector<std::string> namesIn(const Cell& cell);

/// Adds an amount in the robot's units. A cell that is just a parameter passes it on to that parameter, and any other
/// expression gets or changes a last term.
void nudge(Robot& robot, Field field, double amount);

namespace detail {
/// Throws InputError if the robot has none of that name.
void setParameter(Robot& robot, const Parameter& given);
/// The first in the cell or in its parameters, where pi counts as "rad". Empty for none.
std::string unitWrittenIn(const Robot& robot, const Cell& cell);
/// The cells that name it, in the order of fieldsOf.
std::vector<Field> fieldsUsing(const Robot& robot, const std::string& name);
/// A parameter's is that of the first cell that uses it, and otherwise a length.
Quantity quantityInUse(const Robot& robot, Field field);
/// Brings q into limits that have changed since the earlier robot. Throws InputError for a bad robot.
void followLimits(Robot& robot, const Robot& earlier);
/// A round length that looks right on this arm, in its units.
double typicalLength(const Robot& robot);
/// Sets one joint, in radians or metres. A prismatic joint without limits gets some if its assumed range is too short.
void setJointValue(Robot& robot, std::size_t joint, double value);
} // namespace detail

} // namespace armscope
