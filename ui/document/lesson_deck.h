#pragma once

#include "core/model/lesson.h"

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
    /// Whether scenes were added, changed, moved or removed since it was opened or saved.
    bool isModified() const { return m_isModified && isOpen(); }

    /// A lesson without scenes closes it.
    void open(Lesson lesson, bool isModified = false);
    void goTo(std::size_t index);
    void markSaved(const std::string& title);

    /// After the present scene.
    void insert(Scene scene);
    void replace(Scene scene);
    void remove();
    void moveTo(std::size_t index);

    /// The robot as it was edited in the present scene, which a step back to it shows again. It is never saved.
    const std::optional<Robot>& triedRobot() const { return m_tried.at(m_index); }
    void setTriedRobot(const std::optional<Robot>& robot) { m_tried.at(m_index) = robot; }

signals:
    void changed();

private:
    void noteEdit();

    Lesson m_lesson;
    std::vector<std::optional<Robot>> m_tried;
    std::size_t m_index = 0;
    bool m_isModified = false;
};

} // namespace armscope::ui
