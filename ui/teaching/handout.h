#pragma once

#include "ui/scene/scene_view.h"

namespace armscope::ui {

/// The robot's picture, DH table, matrices and workspace. A worksheet shows the bare arm at zero with its dimensions,
/// and leaves the table and each A blank. Empty if the user stops it.
QByteArray handoutPdf(const Document& document, SceneView& view, bool isWorksheet);

} // namespace armscope::ui
