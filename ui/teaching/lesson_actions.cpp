#include "ui/teaching/lesson_actions.h"

#include "core/io/lesson_json.h"
#include "core/io/mesh/mesh_paths.h"
#include "core/model/limits.h"
#include "core/teaching/caption.h"
#include "ui/files/file_actions.h"
#include "ui/panels/pages.h"
#include "ui/teaching/bundled_lessons.h"
#include "ui/teaching/scene_dialog.h"
#include "ui/teaching/scene_stage.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/preferences.h"
#include "ui/widgets/saving.h"

#include <QDir>
#include <QFormLayout>
#include <QTextDocumentFragment>

namespace armscope::ui {

LessonActions::LessonActions(Document& document, FileActions& files, SceneStage& stage, QWidget* window)
    : QObject(window), m_document(document), m_files(files), m_stage(stage), m_window(window) {
    const auto make = [this](const QString& name, const QString& symbol, const QString& text, const QKeySequence& keys,
                             const std::function<void()>& act) {
        auto* action = new QAction(text, this);
        action->setObjectName(name);
        action->setIconText(symbol);
        action->setShortcut(keys);
        action->setToolTip(QString(text).remove('&') + " (" + keys.toString(QKeySequence::NativeText) + ')');
        connect(action, &QAction::triggered, this, act);
        return action;
    };
    m_back = make("previousScene", "◀", tr("&Previous scene"), Qt::Key_PageUp, [this] { step(-1); });
    m_next = make("nextScene", "▶", tr("&Next step or scene"), Qt::Key_PageDown, [this] { step(1); });
    m_reset = make("resetScene", "↺", tr("&Reset the scene"), Qt::CTRL | Qt::Key_0, [this] {
        if (!mayLeaveRobot()) return;
        m_deck.setEditedRobot(std::nullopt);
        showScene();
    });
    m_close = make("closeLesson", "✕", tr("&Close the lesson"), Qt::CTRL | Qt::Key_W, [this] {
        if (mayClose()) m_deck.open({});
    });
    m_saveAs = new QAction(tr("Save the &lesson as…"), this);
    m_saveAs->setObjectName("saveLesson");
    m_saveAs->setVisible(false);
    connect(m_saveAs, &QAction::triggered, this, &LessonActions::saveAs);
    connect(&m_deck, &LessonDeck::changed, this, &LessonActions::followDeck);
    connect(&m_deck, &LessonDeck::recovered, this, &LessonActions::showScene);
    connect(&document, &Document::robotChanged, this, &LessonActions::noteEditedRobot);
    connect(&document, &Document::opened, this, [this] {
        m_robotStepsBeforeEdit = 0;
        emit changed();
    });
    for (QAction* action : barActions()) action->setEnabled(false);
}

void LessonActions::followDeck() {
    // Also at the ends, or the clicker's key would fall through to a slider.
    for (QAction* action : barActions()) action->setEnabled(m_deck.isOpen());
    m_saveAs->setVisible(m_deck.isOpen());
    if (!m_deck.isOpen()) {
        m_player.stop();
        m_stage.showUsualPanels();
    }
    m_document.file().leaveEditsToLesson(isSceneShown() && m_deck.isOwn());
    emit changed();
}

void LessonActions::noteEditedRobot() {
    if (!isSceneShown()) return;
    const Robot& robot = m_document.robot();
    m_deck.setEditedRobot(detail::sameButForQ(robot, m_deck.scene().robot) ? std::nullopt : std::optional(robot));
}

bool LessonActions::isSceneShown() const { return m_deck.isOpen() && m_opening == m_document.openings(); }

void LessonActions::fillMenu(QMenu& menu) {
    // The titles are in the files, which are read only when they are wanted.
    QList<QAction*> entries;
    for (const QString& name : bundledLessonNames()) {
        entries << menu.addAction(name, this, [this, name] {
            if (mayClose() && mayLeaveRobot()) show(loadBundledLesson(name));
        });
        entries.back()->setObjectName("lesson " + name);
    }
    connect(
        &menu, &QMenu::aboutToShow, this,
        [entries] {
            for (int number = 1; QAction * entry : entries)
                entry->setText(QString("%1. %2").arg(number++).arg(loadBundledLesson(entry->text()).title.c_str()));
        },
        Qt::SingleShotConnection);
    menu.addSeparator();
    menu.addActions({m_next, m_back});
    QMenu* scenes = menu.addMenu(tr("&Go to scene"));
    connect(scenes, &QMenu::aboutToShow, this, [this, scenes] { fillScenesMenu(*scenes); });
    connect(&menu, &QMenu::aboutToShow, this, [this, scenes] { scenes->setEnabled(m_deck.isOpen()); });
    menu.addActions({m_reset, m_close});
    menu.addSeparator();
    fillMakingMenu(*menu.addMenu(tr("&Make a lesson")));
}

void LessonActions::fillScenesMenu(QMenu& menu) {
    menu.clear();
    for (std::size_t scene = 0; scene < m_deck.count(); ++scene) {
        const QString caption = QTextDocumentFragment::fromHtml(
                                    QString::fromStdString(detail::captionHtml(m_deck.lesson().scenes[scene].caption)))
                                    .toPlainText()
                                    .simplified();
        const QString start =
            caption.size() > 70 ? QString(caption.left(caption.lastIndexOf(' ', 70)) + " …") : caption;
        const QString text = QString("%1. %2").arg(scene + 1).arg(menuText(start.toStdString()));
        QAction* entry = menu.addAction(text, this, [this, scene] { goTo(scene); });
        entry->setCheckable(true);
        entry->setChecked(scene == m_deck.index());
    }
}

void LessonActions::fillMakingMenu(QMenu& menu) {
    QAction* add =
        menu.addAction(tr("&Add this view as a scene…"), Qt::CTRL | Qt::Key_K, this, [this] { capture(true); });
    add->setObjectName("addScene");
    // A presentation has no menu bar.
    m_window->addAction(add);
    QAction* update = menu.addAction(tr("&Update the scene to this view…"), this, [this] { capture(false); });
    QAction* earlier = menu.addAction(tr("Move the scene &earlier"), this, [this] { moveScene(m_deck.index() - 1); });
    QAction* later = menu.addAction(tr("Move the scene &later"), this, [this] { moveScene(m_deck.index() + 1); });
    QAction* remove = menu.addAction(tr("&Remove the scene"), this, &LessonActions::removeScene);
    remove->setObjectName("removeScene");
    menu.addAction(m_saveAs);
    connect(&menu, &QMenu::aboutToShow, this, [=, this] {
        for (QAction* action : {update, remove}) action->setEnabled(m_deck.isOpen());
        earlier->setEnabled(m_deck.index() > 0);
        later->setEnabled(m_deck.index() + 1 < m_deck.count());
    });
}

void LessonActions::open(const QString& fileOrName) {
    try {
        // As for a robot: read before asking, and again after an answer that may have saved to this file.
        Warnings warnings;
        loadLesson(fileOrName, warnings);
        if (!mayClose() || !mayLeaveRobot()) return;
        warnings.clear();
        show(loadLesson(fileOrName, warnings), 0, FileOnDisk::at(fileOrName));
        QStringList lines;
        for (const std::string& warning : warnings) lines << QString::fromStdString(warning);
        if (!lines.empty()) emit warned(lines);
    } catch (const InputError& error) {
        showFailure(m_window, tr("The lesson could not be opened. Nothing has changed."), error);
    }
}

void LessonActions::show(const Lesson& lesson, std::size_t scene, const FileOnDisk& file) {
    m_deck.open(lesson, file);
    m_deck.goTo(scene);
    showScene();
}

bool LessonActions::mayLeaveRobot() {
    const bool hasOwnFile = !m_document.file().path().isEmpty();
    if ((!isSceneShown() || hasOwnFile) && !m_files.mayDiscard()) return false;
    noteEditedRobot();
    return true;
}

void LessonActions::step(int by) {
    if (by > 0 && m_player.advance()) return;
    if (by < 0 && m_player.hasAdvanced()) {
        goTo(m_deck.index());
        return;
    }
    if (m_deck.index() + by >= m_deck.count()) {
        m_document.messages().announce(by > 0 ? tr("This is the last scene.") : tr("This is the first scene."));
        return;
    }
    goTo(m_deck.index() + by);
}

void LessonActions::goTo(std::size_t scene) {
    if (!mayLeaveRobot()) return;
    m_deck.goTo(scene);
    showScene();
}

void LessonActions::showScene() {
    const Scene& scene = m_deck.scene();
    m_opening = m_document.openings() + 1;
    m_editedBefore = m_deck.editedRobot();
    m_document.open({m_editedBefore.value_or(scene.robot)});
    m_document.file().markSavedInLesson(scene.robot);
    m_document.file().leaveEditsToLesson(m_deck.isOwn());
    m_stage.showScene(scene);
    m_player.begin(scene);
    QStringList warnings;
    if (!pageNamed(scene.tab.c_str())) warnings << tr("This scene's tab “%1” is unknown.").arg(scene.tab.c_str());
    emit warned(warnings);
}

void LessonActions::capture(bool isNew) {
    if (isNew && m_deck.count() >= detail::mostScenes) {
        m_document.messages().refuse(tr("A lesson has a limit of %1 scenes.").arg(detail::mostScenes));
        return;
    }
    Scene scene = m_stage.presentScene();
    SceneSelection selection = SceneSelection::Incidental;
    if (!isNew) {
        const Scene& old = m_deck.scene();
        std::tie(scene.caption, scene.task, scene.question, scene.steps) =
            std::tie(old.caption, old.task, old.question, old.steps);
        if (detail::posesCarryOver(old.robot, scene.robot)) scene.poses = old.poses;
        if (scene.row == old.row && scene.value == old.value) selection = SceneSelection::Intended;
    }
    if (!askAboutScene(m_window, isNew ? tr("Add a scene") : tr("Update the scene"), scene, selection)) return;
    m_document.highlights().select({scene.row, scene.value});
    // What was edited since the scene came up was on the way to the new one.
    if (isNew && isSceneShown()) m_deck.setEditedRobot(m_editedBefore);
    m_editedBefore.reset();
    m_opening = m_document.openings();
    m_robotStepsBeforeEdit = m_document.undoStack().index();
    if (isNew) m_deck.insert(scene);
    else m_deck.replace(scene);
    m_player.begin(scene);
}

void LessonActions::moveScene(std::size_t index) {
    m_robotStepsBeforeEdit = m_document.undoStack().index();
    m_deck.moveTo(index);
}

void LessonActions::removeScene() {
    changeDeck(&LessonDeck::remove);
    if (takesUndo()) m_document.messages().announce(tr("Edit ▸ Undo brings a removed scene back."));
}

void LessonActions::changeDeck(void (LessonDeck::*change)()) {
    if (!mayLeaveRobot()) return;
    m_robotStepsBeforeEdit = m_document.undoStack().index();
    (m_deck.*change)();
    if (m_deck.isOpen()) showScene();
}

bool LessonActions::takesUndo() const {
    return m_deck.history().canUndo() && m_document.undoStack().index() <= m_robotStepsBeforeEdit;
}

bool LessonActions::takesRedo() const { return m_deck.history().canRedo() && !m_document.undoStack().canRedo(); }

bool LessonActions::mayClose() {
    const std::string& title = m_deck.lesson().title;
    return !m_deck.isModified() ||
           offerToSave(m_window, title.empty() ? tr("the new lesson") : title.c_str(), [this] { return save(); });
}

bool LessonActions::takesSave() const {
    return m_deck.isModified() || (m_deck.isOwn() && isSceneShown() && m_document.file().path().isEmpty());
}

bool LessonActions::save() {
    // Saving would still spell out the robots that a lesson typed by hand only names.
    if (const FileOnDisk& file = m_deck.file(); !m_deck.isModified() && file.exists() && !file.hasChanged()) {
        m_document.messages().announce(
            tr("%1 has no unsaved edits. To keep this pose and view, use Lessons ▸ Make a lesson ▸ Update the scene.")
                .arg(QFileInfo(file.path).fileName()));
        return true;
    }
    return saveBack(
        m_window, m_deck.file(), [this](const QString& path) { return saveTo(path); }, [this] { return saveAs(); });
}

bool LessonActions::saveAs() {
    const std::string& title = m_deck.lesson().title;
    const QString usual =
        QDir(m_files.startFolder()).filePath((title.empty() ? "lesson" : fileNameFrom(title.c_str())) + ".json");
    const QString path = askForFileToSave(m_window, tr("Save the lesson"),
                                          m_deck.file().path.isEmpty() ? usual : m_deck.file().path, {"json"});
    return !path.isEmpty() && saveTo(path);
}

bool LessonActions::saveTo(const QString& path) {
    noteEditedRobot();
    Lesson lesson = m_deck.editedLesson();
    if (lesson.title.empty()) lesson.title = QFileInfo(path).completeBaseName().toStdString();
    try {
        Lesson saved = lesson;
        for (Scene& scene : saved.scenes) {
            forEachRobot(scene, [&](Robot& robot) { detail::nameMeshesFrom(robot, pathOf(path)); });
            // The captions were written beside θ₁ and d₃, so the lesson has to show those on any machine.
            if (preferences().notation() == JointNotation::ThetaAndD) scene.robot.writesThetaAndD = true;
        }
        const std::string text = detail::lessonToJson(saved);
        if (text.size() > limits::fileBytes) throw InputError("the file would be larger than the limit of 16 MiB");
        // Inside a lesson, a robot at the limit of nesting is past it.
        Warnings ignored;
        detail::lessonFromJson(text, ignored);
        m_document.file().requireOtherThanSource(path);
        saveBytes(path, QByteArray::fromStdString(text));
    } catch (const InputError& error) {
        return offerAnotherName(m_window, tr("The lesson could not be saved. Any older file is unchanged."), error) &&
               saveAs();
    }
    m_deck.markSaved(std::move(lesson), FileOnDisk::at(path));
    m_editedBefore.reset();
    if (isSceneShown()) m_document.file().markSavedInLesson(m_deck.scene().robot);
    FileActions::rememberFile(m_deck.file().path);
    m_document.messages().announce(tr("Saved %1").arg(QDir::toNativeSeparators(path)));
    return true;
}

} // namespace armscope::ui
