#include "ui/window/undo_actions.h"

#include "ui/document/document.h"
#include "ui/teaching/lesson_actions.h"

#include <QAction>

namespace armscope::ui {

UndoActions::UndoActions(Document& document, LessonActions& lessons, QObject* parent)
    : QObject(parent), m_document(document), m_lessons(lessons), m_undo(new QAction(this)), m_redo(new QAction(this)) {
    m_undo->setShortcuts(QKeySequence::Undo);
    m_redo->setShortcuts({Qt::CTRL | Qt::SHIFT | Qt::Key_Z, Qt::CTRL | Qt::Key_Y});
    connect(m_undo, &QAction::triggered, this, [this] {
        if (m_lessons.takesUndo()) m_lessons.undo();
        else m_document.undoStack().undo();
    });
    connect(m_redo, &QAction::triggered, this, [this] {
        if (m_lessons.takesRedo()) m_lessons.redo();
        else m_document.undoStack().redo();
    });
    for (const QUndoStack* history : {&std::as_const(document.undoStack()), &lessons.deck().history()})
        connect(history, &QUndoStack::indexChanged, this, &UndoActions::follow);
    connect(&lessons, &LessonActions::changed, this, &UndoActions::follow);
    follow();
}

void UndoActions::follow() {
    const QUndoStack& toUndo = m_lessons.takesUndo() ? m_lessons.deck().history() : m_document.undoStack();
    const QUndoStack& toRedo = m_lessons.takesRedo() ? m_lessons.deck().history() : m_document.undoStack();
    m_undo->setEnabled(toUndo.canUndo());
    m_redo->setEnabled(toRedo.canRedo());
    m_undo->setText(toUndo.canUndo() ? tr("&Undo: %1").arg(toUndo.undoText()) : tr("&Undo"));
    m_redo->setText(toRedo.canRedo() ? tr("&Redo: %1").arg(toRedo.redoText()) : tr("&Redo"));
}

} // namespace armscope::ui
