#pragma once

#include "core/model/robot.h"

// Scripts for the Robotics Toolbox, in metres and radians. It has no fixed rows, so an arm with one between two joints
// gets another table with the same motion. Each throws InputError for a bad robot.
namespace armscope::detail {

std::string robotToMatlab(const Robot& robot);
std::string robotToPython(const Robot& robot);

} // namespace armscope::detail
