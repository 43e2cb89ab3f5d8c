#pragma once

#include "ui/scene/layers.h"

class QPainter;

namespace armscope::ui {

/// Paints a drawing's lines, fills and text as such, in the camera's pixels. It needs no OpenGL. Solids are left out,
/// so the drawing should be in a figure's style.
void paintDrawing(QPainter& painter, const Drawing& draw, const Camera& camera, const QFont& font);

} // namespace armscope::ui
