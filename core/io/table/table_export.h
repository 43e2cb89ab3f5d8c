#pragma once

#include "core/model/robot.h"

// Each throws InputError for a bad robot.
namespace armscope {

/// Numbers only, at full precision, with a line each for a base and a tool. robotFromTable reads it back.
std::string robotToCsv(const Robot& robot);

/// These two keep cells as typed, with the parameters, the base and the tool below the table.
std::string robotToMarkdown(const Robot& robot);
std::string robotToLatex(const Robot& robot);

} // namespace armscope
