#include "ui/widgets/typing_guard.h"

#include "ui/widgets/number_field.h"

#include <QAbstractItemView>
#include <QApplication>
#include <QKeyEvent>

namespace armscope::ui {

TypingGuard::TypingGuard(QWidget& window) : QObject(&window), m_window(window) { qApp->installEventFilter(this); }

void TypingGuard::finishTyping(const QWidget* pressed) const {
    auto* editor = qobject_cast<QLineEdit*>(m_window.focusWidget());
    if (!editor || editor == pressed) return;
    if (auto* field = qobject_cast<NumberField*>(editor)) field->acceptTyping();
    // A cell's editor lies in the viewport of its table, and commits when it loses the focus.
    else if (auto* table = qobject_cast<QAbstractItemView*>(editor->parentWidget()->parentWidget())) {
        editor->clearFocus();
        table->setFocus();
    }
}

bool TypingGuard::eventFilter(QObject* watched, QEvent* event) {
    if (event->type() == QEvent::MouseButtonPress && event->spontaneous()) {
        const auto* pressed = qobject_cast<QWidget*>(watched);
        if (pressed && pressed->window() == &m_window) finishTyping(pressed);
    } else if (event->type() == QEvent::Shortcut && m_window.isActiveWindow()) {
        finishTyping(nullptr);
    } else if (event->type() == QEvent::ShortcutOverride && QApplication::activePopupWidget() &&
               static_cast<QKeyEvent*>(event)->key() == Qt::Key_Escape) {
        event->accept();
    }
    return false;
}

} // namespace armscope::ui
