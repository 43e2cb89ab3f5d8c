#pragma once

#include "ui/document/lesson_deck.h"
#include "ui/teaching/scene_player.h"

#include <QList>

class QAction;
class QMenu;
class QWidget;

namespace armscope::ui {

class Document;
class FileActions;

/// Opening a lesson, stepping through it, and making one.
class LessonActions : public QObject {
    Q_OBJECT

public:
    LessonActions(Document& document, FileActions& files, SceneStage& stage, QWidget* window);

    LessonDeck& deck() { return m_deck; }
    ScenePlayer& player() { return m_player; }
    /// False once another robot has been opened over the scene.
    bool isSceneShown() const;
    void fillMenu(QMenu& menu);
    /// It shows only while a lesson is open.
    QAction* saveAsAction() const { return m_saveAs; }
    /// Back, on, reset and close.
    QList<QAction*> barActions() const { return {m_back, m_next, m_reset, m_close}; }

    /// A file or a bundled lesson's name. One that cannot be read gets a message.
    void open(const QString& fileOrName);
    /// Without asking. The scene counts from 0.
    void show(const Lesson& lesson, std::size_t scene = 0, const FileOnDisk& file = {});
    /// To the scene's next step or the next scene, or back. A lesson has to be open.
    void step(int by);
    /// Offers to save a changed lesson. False if the user would rather keep working.
    bool mayClose();
    /// Whether Ctrl+S means the lesson.
    bool takesSave() const;
    /// To its file, if it has one. False if it was not saved.
    bool save();

    /// Whether the lesson's edit is the next in turn, and not one of the robot's.
    bool takesUndo() const;
    bool takesRedo() const;
    void undo() { changeDeck(&LessonDeck::undo); }
    void redo() { changeDeck(&LessonDeck::redo); }

signals:
    void changed();
    void warned(const QStringList& warnings);

private:
    void fillMakingMenu(QMenu& menu);
    /// Scenes keep their edits, so only another robot's are asked about.
    bool mayLeaveRobot();

    void goTo(std::size_t scene);
    void fillScenesMenu(QMenu& menu);
    void showScene();
    void capture(bool isNew);
    void moveScene(std::size_t index);
    void removeScene();
    /// Then shows the scene that the deck has gone to.
    void changeDeck(void (LessonDeck::*change)());
    void followDeck();
    void noteEditedRobot();
    bool saveAs();
    bool saveTo(const QString& path);

    Document& m_document;
    FileActions& m_files;
    SceneStage& m_stage;
    QWidget* m_window;
    LessonDeck m_deck;
    ScenePlayer m_player{m_document, m_stage};
    QAction* m_back;
    QAction* m_next;
    QAction* m_reset;
    QAction* m_close;
    QAction* m_saveAs;
    /// The scene's edited robot when the scene came up, or was last saved.
    std::optional<Robot> m_editedBefore;
    /// The document's count of openings when the scene came up.
    int m_opening = -1;
    /// How long the robot's history was at the lesson's last edit.
    int m_robotStepsBeforeEdit = 0;
};

} // namespace armscope::ui
