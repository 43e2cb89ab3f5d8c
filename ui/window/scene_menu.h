#pragma once

#include "ui/scene/arm_drawing.h"

class QMenu;

namespace armscope::ui {

class Document;
class Stage;

/// What a right click in the 3D view offers, for the link, the gripper or the background under it.
void fillSceneMenu(QMenu& menu, const ArmPart& part, Document& document, Stage& stage);

} // namespace armscope::ui
