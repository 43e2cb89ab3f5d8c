#pragma once

#include "ui/scene/arm_drawing.h"

namespace armscope::ui {

/// The arm as a textbook draws it: links as lines, revolute joints as cylinders, prismatic ones as boxes, and hatching
/// for the ground. It is all flat strokes, painted from back to front, so it can be saved as a vector picture.
void drawLineArm(Figure& figure, const PosedArm& arm, std::optional<ArmFocus> focus);

/// Where it stands on the ground.
Vector3 footOfLineArm(const Chain& chain, const ArmShape& shape);

} // namespace armscope::ui
