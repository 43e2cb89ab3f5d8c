#pragma once

#include <QObject>

class QAction;

namespace armscope::ui {

class Document;
class LessonActions;

/// One Undo and one Redo for the robot's edits and the lesson's, in the order in which they were made.
class UndoActions : public QObject {
    Q_OBJECT

public:
    UndoActions(Document& document, LessonActions& lessons, QObject* parent);

    QList<QAction*> actions() const { return {m_undo, m_redo}; }

private:
    void follow();

    Document& m_document;
    LessonActions& m_lessons;
    QAction* m_undo;
    QAction* m_redo;
};

} // namespace armscope::ui
