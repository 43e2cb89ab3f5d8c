#pragma once

#include "core/model/lesson.h"
#include "ui/document/file_on_disk.h"

#include <QObject>

namespace armscope::ui {

using detail::Lesson;
using detail::Scene;

/// The open lesson, and the place in it.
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
    bool isOwn() const { return isOpen() && (m_isRearranged || !m_file.path.isEmpty()); }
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

    /// After the present scene.
    void insert(Scene scene);
    void replace(Scene scene);
    void remove();
    void moveTo(std::size_t index);

    /// The robot as it was edited in the present scene, which a step back to it shows again.
    const std::optional<Robot>& editedRobot() const { return m_edited.at(m_index); }
    void setEditedRobot(const std::optional<Robot>& robot);

signals:
    void changed();
    /// The window has yet to show the scene.
    void recovered();

private:
    void noteEdit();

    Lesson m_lesson;
    FileOnDisk m_file;
    std::vector<std::optional<Robot>> m_edited;
    std::size_t m_index = 0;
    /// Whether scenes were added, replaced, moved or removed.
    bool m_isRearranged = false;
};

} // namespace armscope::ui
