#pragma once

#include "ui/document/document.h"

class QWidget;

namespace armscope::ui {

/// A button that asks for each motor's greatest rate, acceleration and effort, and stores them in the robot.
QWidget* makeDriveLimitsButton(const QString& name, Document& document);

} // namespace armscope::ui
