#pragma once

#include <QWidget>

#include <map>

// The settings of panels that a scene keeps: a list's item from 0, a switch as 0 or 1, a slider's step, or a field's
// value in metres or radians.
namespace armscope::ui {

using ControlValues = std::map<std::string, double>;

/// Those in this panel.
ControlValues controlsOf(const QWidget& panel);

/// As if a user had set them. What is not given returns to `usual`, unless it follows the robot by itself.
void setControls(QWidget& panel, const ControlValues& values, const ControlValues& usual);

bool isSceneControl(const std::string& name);

} // namespace armscope::ui
