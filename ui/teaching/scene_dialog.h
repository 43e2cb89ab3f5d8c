#pragma once

#include "core/view/lesson.h"

class QString;
class QWidget;

namespace armscope::ui {

/// Asks for what a scene says and asks, and for what Page Down does in it. False if the user cancels.
bool askAboutScene(QWidget* parent, const QString& title, detail::Scene& scene);

} // namespace armscope::ui
