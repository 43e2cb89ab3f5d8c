#pragma once

#include "core/model/robot.h"

namespace armscope {

/// The same arm in other units. Parameters are converted according to the cells that use them, so an unused one stays
/// as it is, and expressions keep their form wherever that gives the right value. Throws InputError for a bad robot.
Robot inUnits(const Robot& robot, Units units);

} // namespace armscope
