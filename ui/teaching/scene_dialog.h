#pragma once

#include "core/view/lesson.h"

class QString;
class QWidget;

namespace armscope::ui {

/// Every click on a slider or a cell selects something, so a selection goes into a scene only if the user asks for
/// that.
enum class SceneSelection { Incidental, Intended };

/// Asks for what a scene says and asks, and for what Page Down does in it. False if the user cancels.
bool askAboutScene(QWidget* parent, const QString& title, detail::Scene& scene, SceneSelection selection);

} // namespace armscope::ui
