#pragma once

#include "core/model/robot.h"

namespace armscope {

enum class RobotFormat { Json, Urdf, Csv, Markdown, Latex, Matlab, Python };

inline constexpr std::array robotFormats{RobotFormat::Json,     RobotFormat::Urdf,  RobotFormat::Csv,
                                         RobotFormat::Markdown, RobotFormat::Latex, RobotFormat::Matlab,
                                         RobotFormat::Python};

/// As --to takes it.
std::string nameOf(RobotFormat format);

/// Throws InputError for a bad robot.
std::string robotText(const Robot& robot, RobotFormat format);

} // namespace armscope
