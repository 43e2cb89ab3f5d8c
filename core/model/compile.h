#pragma once

#include "core/model/chain.h"
#include "core/model/input_error.h"

// From the robot as typed to numbers. Each of these throws InputError.
namespace armscope {

/// Checks every cell, parameter and pose, so that a robot that compiles can be saved and opened again. It refuses
/// a parallel mechanism, which has no chain from a base to a tool.
Chain compile(const Robot& robot);

/// A cell's value in the robot's units. A parameter's own cell has no quantity.
double evaluate(const Robot& robot, const Cell& cell, std::optional<Quantity> quantity);

/// One cell a joint, in the robot's units, as radians and metres.
JointValues jointValuesOf(const Robot& robot, const Chain& chain, std::span<const Cell> q);

/// The robot's own q, or else zeros moved into the limits.
JointValues currentPose(const Robot& robot, const Chain& chain);

/// In their order. The path has to be one of the robot's.
std::vector<JointValues> posesOnPath(const Robot& robot, const Chain& chain, const NamedPath& path);

/// The reverse of jointValuesOf.
std::vector<Cell> cellsOf(const Chain& chain, std::span<const double> q, Units units);

/// What compile assumed or found odd: a prismatic joint without limits, an arm without length.
Warnings assumptionsOf(const Robot& robot, const Chain& chain);

/// One for each value outside its joint's limits.
Warnings limitWarnings(const Chain& chain, std::span<const double> q, Units units);

namespace detail {
/// Does what compile does, but also takes a parallel mechanism. Its chain only lists the motors and their limits.
Chain compileJoints(const Robot& robot);

/// Refuses a parallel mechanism.
void requireSerial(const Robot& robot);

/// An expression without a length or an angle in it: seconds, newtons, a share.
double plainNumberOf(const std::string& text);

/// One for each joint, with rates and accelerations in radians or metres.
std::vector<DriveLimits> driveLimitsOf(const Robot& robot);
} // namespace detail

} // namespace armscope
