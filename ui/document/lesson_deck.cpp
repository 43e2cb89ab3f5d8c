#include "ui/document/lesson_deck.h"

#include <algorithm>
#include <utility>

namespace armscope::ui {

bool LessonDeck::isModified() const {
    return isOwn() &&
           (m_isRearranged || std::ranges::any_of(m_edited, [](const auto& robot) { return robot.has_value(); }));
}

Lesson LessonDeck::editedLesson() const {
    Lesson lesson = m_lesson;
    for (std::size_t index = 0; index < count(); ++index) {
        const std::optional<Robot>& edited = m_edited[index];
        if (!edited) continue;
        Scene& scene = lesson.scenes[index];
        scene.robot = *edited;
        // The edit may have removed the row that the scene selects.
        if (scene.row < scene.robot.rows.size()) continue;
        scene.row.reset();
        scene.value.reset();
    }
    return lesson;
}

void LessonDeck::open(Lesson lesson, const FileOnDisk& file) {
    m_index = 0;
    markSaved(std::move(lesson), file);
}

void LessonDeck::openRecovered(Lesson lesson, const FileOnDisk& file, std::size_t index) {
    open(std::move(lesson), file);
    m_index = index;
    noteEdit();
    emit recovered();
}

void LessonDeck::goTo(std::size_t index) {
    m_index = isOpen() ? std::min(index, count() - 1) : 0;
    emit changed();
}

void LessonDeck::markSaved(Lesson lesson, const FileOnDisk& file) {
    m_lesson = std::move(lesson);
    m_file = file;
    m_edited.assign(count(), std::nullopt);
    m_isRearranged = false;
    emit changed();
}

void LessonDeck::setEditedRobot(const std::optional<Robot>& robot) {
    if (std::exchange(m_edited.at(m_index), robot).has_value() != robot.has_value()) emit changed();
}

void LessonDeck::insert(Scene scene) {
    if (isOpen()) ++m_index;
    m_lesson.scenes.insert(m_lesson.scenes.begin() + std::ptrdiff_t(m_index), std::move(scene));
    m_edited.emplace(m_edited.begin() + std::ptrdiff_t(m_index));
    noteEdit();
}

void LessonDeck::replace(Scene scene) {
    scene.unknownKeys = this->scene().unknownKeys;
    m_lesson.scenes.at(m_index) = std::move(scene);
    setEditedRobot(std::nullopt);
    noteEdit();
}

void LessonDeck::remove() {
    m_lesson.scenes.erase(m_lesson.scenes.begin() + std::ptrdiff_t(m_index));
    m_edited.erase(m_edited.begin() + std::ptrdiff_t(m_index));
    if (isOpen()) noteEdit();
    else open({});
}

void LessonDeck::moveTo(std::size_t index) {
    std::swap(m_lesson.scenes.at(m_index), m_lesson.scenes.at(index));
    std::swap(m_edited.at(m_index), m_edited.at(index));
    m_index = index;
    noteEdit();
}

void LessonDeck::noteEdit() {
    m_isRearranged = true;
    goTo(m_index);
}

} // namespace armscope::ui
