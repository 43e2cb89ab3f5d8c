#pragma once

class QMenu;
class QWidget;

namespace armscope::ui {

void fillHelpMenu(QMenu& menu, QWidget* window);

} // namespace armscope::ui
