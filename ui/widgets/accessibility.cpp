#include "ui/widgets/accessibility.h"

#include <QAbstractButton>

namespace armscope::ui {

void nameControls(QWidget& root) {
    for (QWidget* control : root.findChildren<QWidget*>()) {
        const auto* button = qobject_cast<QAbstractButton*>(control);
        const bool hasWords =
            button && std::ranges::count_if(button->text(), [](QChar one) { return one.isLetter(); }) > 1;
        if ((control->focusPolicy() & Qt::TabFocus) != 0 && !hasWords && control->accessibleName().isEmpty())
            control->setAccessibleName(control->toolTip().section('\n', 0, 0).section(". ", 0, 0));
    }
}

} // namespace armscope::ui
