#pragma once

#include "ui/document/document.h"

class QMenu;

namespace armscope::ui {

/// Adds the ways of showing the robot's shapes, and of attaching and removing them. `parent` owns its dialogs.
void addShapeActions(QMenu& menu, Document& document, QWidget* parent);

} // namespace armscope::ui
