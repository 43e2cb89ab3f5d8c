#pragma once

#include "core/model/robot.h"

namespace armscope {

enum class RobotFormat { Json, Urdf, Csv, Markdown, Latex };

inline constexpr std::array robotFormats{RobotFormat::Json, RobotFormat::Urdf, RobotFormat::Csv, RobotFormat::Markdown,
                                         RobotFormat::Latex};

/// As --to takes it.
std::string nameOf(RobotFormat format);

/// Throws InputError for a bad robot.
std::string robotText(const Robot& robot, RobotFormat format);

} // namespace armscope
