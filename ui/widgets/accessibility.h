#pragma once

class QWidget;

namespace armscope::ui {

/// Gives the controls that show no words of their own, such as ⇄ or a slider, their tooltip's start as the name that
/// a screen reader says.
void nameControls(QWidget& root);

} // namespace armscope::ui
