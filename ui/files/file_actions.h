#pragma once

#include "core/io/robot_export.h"
#include "core/view/homework_task.h"
#include "ui/document/document.h"

class QAction;
class QMenu;

namespace armscope::ui {

class BackgroundExports;
class LessonDeck;
class Recovery;

/// New, open, import, save, export and the recent files, with their dialogs. Nothing here drops unsaved edits without
/// asking.
class FileActions : public QObject {
    Q_OBJECT

public:
    FileActions(Document& document, QWidget* window);

    ~FileActions() override;

    BackgroundExports& exports() { return *m_exports; }
    void fillMenu(QMenu& menu, QAction* saveLessonAs);
    /// Offers what an earlier run left unsaved, and keeps a copy of edits from now on.
    void startRecovery(LessonDeck& deck);
    /// A DH table, or a robot file's or a URDF's text.
    void paste();

    /// The student gets an empty table, unless their saved one for this task is open. The task's file is remembered.
    void openTask(const detail::HomeworkTask& task, const QString& path = {});
    /// A file that cannot be read gets a message, and the open robot stays.
    void openFile(const QString& path);
    void openBundled(const BundledRobot& robot);
    /// As a robot without a file. Returns whether it did.
    bool replaceWith(const Robot& robot);
    /// Without asking.
    void show(const LoadedRobot& loaded);
    /// Uses what is being typed in a cell or a field.
    void finishTyping();
    /// Offers to save unsaved edits. False if the user would rather keep working.
    bool mayDiscard();
    /// The robot. False if it was not saved.
    bool save();
    /// For file dialogs.
    QString startFolder() const;
    static void rememberFile(const QString& path);

signals:
    /// An empty table is open, to be typed in.
    void startedNew();
    void openedRobot();
    void openedHomework();
    /// After every opening, with none if there were none.
    void warned(const QStringList& warnings);
    /// The user asks to save, which may mean the lesson.
    void saveWanted();
    void lessonChosen(const QString& path);

private:
    /// For a saved answer, from the task that was last opened.
    void resumeHomework();
    void startNew();
    void chooseAndOpen();
    /// Through a preview. Throws InputError.
    void import(const std::string& text, SourceKind kind, const QString& path, const Warnings& readingWarnings);
    void exportStl();
    void exportAs(RobotFormat format);
    bool saveAs();
    bool saveTo(const QString& path);
    void editProperties();

    void fillRecentMenu(QMenu& menu);

    Document& m_document;
    QWidget* m_window;
    BackgroundExports* m_exports;
    std::unique_ptr<Recovery> m_recovery;
};

} // namespace armscope::ui
