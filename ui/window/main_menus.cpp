#include "ui/window/main_menus.h"

#include "ui/files/file_actions.h"
#include "ui/panels/table/table_panel.h"
#include "ui/panels/view_panel.h"
#include "ui/teaching/homework_actions.h"
#include "ui/teaching/lesson_actions.h"
#include "ui/teaching/paper_actions.h"
#include "ui/teaching/picture_actions.h"
#include "ui/window/help.h"
#include "ui/window/main_window.h"
#include "ui/window/stage.h"
#include "ui/window/topic_tabs.h"
#include "ui/window/undo_actions.h"

#include <QMenuBar>
#include <QSettings>
#include <QTimer>

namespace armscope::ui {

MainMenus::MainMenus(MainWindow& window) : m_window(window), m_leave(new QAction(tr("Leave (Esc)"), this)) {
    QMenu& file = addMenu(tr("&File"));
    window.files().fillMenu(file, window.lessons().saveAsAction());
    file.addSeparator();
    window.pictures().fillMenu(file);
    (new PaperActions(window.document(), window.stage().view().scene(), &window))->fillMenu(file);
    file.addSeparator();
    file.addAction(tr("&Quit"), Qt::CTRL | Qt::Key_Q, &window, &QWidget::close);
    QMenu& edit = addMenu(tr("&Edit"));
    fillEditMenu(edit);
    fillViewMenu(addMenu(tr("&View")));
    QMenu& lessons = addMenu(tr("&Lessons"));
    window.lessons().fillMenu(lessons);
    lessons.addAction(m_present);
    lessons.addSeparator();
    window.homework().fillMenu(lessons);
    QMenu& help = addMenu(tr("&Help"));
    fillHelpMenu(help, &window, [&window] { return window.stage().tabs().currentPageName(); });
    m_hiddenWhilePresenting = {&file, &edit, &help};
    m_leave->setShortcut(Qt::Key_Escape);
    window.menuBar()->addAction(m_leave);
    connect(m_leave, &QAction::triggered, this, [&window] { window.setPresenting(false); });
    // So that the keys of a hidden menu still work.
    for (const QMenu* menu : m_menus) window.addActions(menu->actions());
    window.addAction(m_leave);
    window.setContextMenuPolicy(Qt::NoContextMenu);
    showMode();
}

MainMenus::~MainMenus() { qDeleteAll(m_menus); }

QMenu& MainMenus::addMenu(const QString& title) { return *m_menus.emplace_back(m_window.menuBar()->addMenu(title)); }

void MainMenus::showMode() {
    for (const QMenu* menu : m_hiddenWhilePresenting) menu->menuAction()->setVisible(!m_window.isPresenting());
    m_leave->setVisible(m_window.isPresenting());
    m_controls->setEnabled(m_window.isPresenting());
    m_controls->setChecked(m_window.stage().areControlsShown());
    m_present->setChecked(m_window.isPresenting());
}

void MainMenus::fillEditMenu(QMenu& menu) {
    menu.addActions((new UndoActions(m_window.document(), m_window.lessons(), this))->actions());
    menu.addSeparator();
    menu.addAction(tr("&Paste a DH table…"), QKeySequence::Paste, &m_window.files(), &FileActions::paste)
        ->setObjectName("paste");
    menu.addSeparator();
    menu.addActions(m_window.stage().table().rowActions());
}

void MainMenus::fillViewMenu(QMenu& menu) {
    m_present = menu.addAction(tr("&Present"), this, [this](bool on) {
        m_window.setPresenting(on);
        SceneView& view = m_window.stage().view().scene();
        view.showAdvice(on ? tr("→ plays. Esc leaves. F4: controls. F6: sliders.") : QString());
        QTimer::singleShot(6000, &view, [&view] { view.showAdvice({}); });
    });
    m_present->setCheckable(true);
    // A clicker's start button sends F5 or Shift+F5.
    m_present->setShortcuts({Qt::Key_F5, Qt::SHIFT | Qt::Key_F5, Qt::Key_F11});
    m_controls = menu.addAction(tr("&Controls while presenting"), Qt::Key_F4, this,
                                [this](bool on) { m_window.stage().setControlsShown(on); });
    m_controls->setCheckable(true);
    QAction* dark = menu.addAction(tr("&Dark theme"));
    dark->setShortcut(Qt::CTRL | Qt::SHIFT | Qt::Key_D);
    dark->setCheckable(true);
    theme::follow(dark, [dark] { dark->setChecked(theme::look() == theme::Look::Dark); });
    connect(dark, &QAction::triggered, this, [](bool on) {
        QSettings().setValue("theme", on ? "dark" : "light");
        theme::apply(on ? theme::Look::Dark : theme::Look::Light);
    });
    menu.addSeparator();
    fillPanelsMenu(menu);
    menu.addSeparator();
    menu.addActions(m_window.stage().view().cameraActions());
    menu.addSeparator();
    menu.addActions(m_window.stage().view().styleActions());
    menu.addSeparator();
    menu.addAction(tr("&Larger text"), this, [this] { m_window.boostText(1); })
        ->setShortcuts({Qt::CTRL | Qt::Key_Plus, Qt::CTRL | Qt::Key_Equal});
    menu.addAction(tr("S&maller text"), QKeySequence::ZoomOut, this, [this] { m_window.boostText(-1); });
    menu.addAction(tr("&Reset the layout"), &m_window, &MainWindow::resetLayout);
}

void MainMenus::fillPanelsMenu(QMenu& menu) {
    Stage& stage = m_window.stage();
    const std::array names{tr("&Joints"), tr("&Side panel"), tr("DH &table"), tr("&H matrix")};
    for (const Panel panel : detail::allPanels) {
        const int index = static_cast<int>(panel);
        QAction* action = menu.addAction(names.at(index), QKeySequence(Qt::Key_F6 + index), &stage,
                                         [&stage, panel](bool on) { stage.choosePanel(panel, on); });
        action->setCheckable(true);
        const auto follow = [&stage, action, panel] { action->setChecked(stage.chosenPanels().contains(panel)); };
        connect(&stage, &Stage::arranged, action, follow);
        follow();
    }
}

} // namespace armscope::ui
