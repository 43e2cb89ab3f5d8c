#pragma once

#include "core/view/lesson.h"
#include "ui/document/file_on_disk.h"

#include <QObject>
#include <QUndoStack>

namespace armscope::ui {

using detail::Lesson;
using detail::Scene;

/// The open lesson, the place in it, and the history of its edits.
class LessonDeck : public QObject {
    Q_OBJECT

public:
    const Lesson& lesson() const { return m_lesson; }
    bool isOpen() const { return !m_lesson.scenes.empty(); }
    std::size_t index() const { return m_index; }
    std::size_t count() const { return m_lesson.scenes.size(); }
    /// The lesson has to be open.
    const Scene& scene() const { return m_lesson.scenes.at(m_index); }
    const FileOnDisk& file() const { return m_file; }
    /// Whether the lesson is the user's: from a file, or made or rearranged here. Edits to its tables are then edits to
    /// the lesson. In a bundled lesson they are only tries.
    bool isOwn() const { return isOpen() && (!m_history.isClean() || !m_file.path.isEmpty()); }
    /// Since it was opened or saved.
    bool isModified() const;
    /// With each scene's edited robot. This is what is saved.
    Lesson editedLesson() const;

    /// A lesson without scenes closes it.
    void open(Lesson lesson, const FileOnDisk& file = {});
    /// As unsaved edits to the file, if it has one.
    void openRecovered(Lesson lesson, const FileOnDisk& file, std::size_t index);
    void goTo(std::size_t index);
    /// The file now holds this, which is the edited lesson with a title.
    void markSaved(Lesson lesson, const FileOnDisk& file);

    // Each of these is one step of the history.
    /// After the present scene, or as the first of a new lesson.
    void insert(Scene scene);
    void replace(Scene scene);
    void remove();
    /// To a neighbour's place.
    void moveTo(std::size_t index);
    const QUndoStack& history() const { return m_history; }

    /// The robot as it was edited in the present scene, which a step back to it shows again.
    const std::optional<Robot>& editedRobot() const { return m_edited.at(m_index); }
    void setEditedRobot(const std::optional<Robot>& robot);

    /// These go to the scene that the step was about.
    void undo();
    void redo();

signals:
    void changed();
    /// The window has yet to show the scene.
    void recovered();

private:
    class Splice;
    class Swap;

    void push(QUndoCommand* command);

    Lesson m_lesson;
    FileOnDisk m_file;
    std::vector<std::optional<Robot>> m_edited;
    std::size_t m_index = 0;
    QUndoStack m_history;
};

} // namespace armscope::ui
