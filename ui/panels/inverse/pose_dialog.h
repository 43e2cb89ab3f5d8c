#pragma once

#include "core/io/pose_text.h"

class QWidget;

namespace armscope::ui {

/// Shows the pose in any form, to be typed or pasted over. None if the user cancels.
std::optional<detail::PastedPose> askAboutPose(QWidget* parent, const Transform& pose, Units units, Warnings& warnings);

} // namespace armscope::ui
