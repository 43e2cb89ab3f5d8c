#pragma once

#include <QList>
#include <QObject>

class QAction;
class QMenu;

namespace armscope::ui {

class MainWindow;

/// The menu bar's menus.
class MainMenus : public QObject {
    Q_OBJECT

public:
    explicit MainMenus(MainWindow& window);
    ~MainMenus() override;

    /// Follows the window into and out of presenting.
    void showMode();

private:
    QMenu& addMenu(const QString& title);
    void fillEditMenu(QMenu& menu);
    void fillViewMenu(QMenu& menu);
    void fillPanelsMenu(QMenu& menu);

    MainWindow& m_window;
    QList<QMenu*> m_menus;
    QList<QMenu*> m_hiddenWhilePresenting;
    QAction* m_present = nullptr;
    QAction* m_controls = nullptr;
    QAction* m_leave;
};

} // namespace armscope::ui
