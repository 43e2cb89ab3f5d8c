#pragma once

#include <QString>

#include <functional>

class QMenu;
class QWidget;

namespace armscope::ui {

/// `openPage` gives the name of the tab in front, for the help on it.
void fillHelpMenu(QMenu& menu, QWidget* window, const std::function<QString()>& openPage);

} // namespace armscope::ui
