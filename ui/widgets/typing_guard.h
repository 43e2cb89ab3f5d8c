#pragma once

#include <QObject>

class QWidget;

namespace armscope::ui {

/// Sees that a window's keys and clicks end what was going on first. A click elsewhere or a shortcut uses what is being
/// typed in a cell or a field, which Qt does not do for buttons and menus, since they take no focus. Escape closes an
/// open list, and does nothing else.
class TypingGuard : public QObject {
    Q_OBJECT

public:
    explicit TypingGuard(QWidget& window);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void finishTyping(const QWidget* pressed) const;

    QWidget& m_window;
};

} // namespace armscope::ui
