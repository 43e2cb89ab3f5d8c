#pragma once

#include <QString>

class QWidget;

namespace armscope::ui {

/// Shows a page of docs/, which is compiled into the program. A heading may follow, as in "frames.md#exercises".
void showManual(QWidget* parent, const QString& page);

} // namespace armscope::ui
