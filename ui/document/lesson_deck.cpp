#include "ui/document/lesson_deck.h"

namespace armscope::ui {

void LessonDeck::open(Lesson lesson, bool isModified) {
    m_lesson = std::move(lesson);
    m_tried.assign(count(), std::nullopt);
    m_isModified = isModified;
    goTo(0);
}

void LessonDeck::goTo(std::size_t index) {
    m_index = isOpen() ? std::min(index, count() - 1) : 0;
    emit changed();
}

void LessonDeck::markSaved(const std::string& title) {
    m_lesson.title = title;
    m_isModified = false;
    emit changed();
}

void LessonDeck::insert(Scene scene) {
    if (isOpen()) ++m_index;
    m_lesson.scenes.insert(m_lesson.scenes.begin() + std::ptrdiff_t(m_index), std::move(scene));
    m_tried.emplace(m_tried.begin() + std::ptrdiff_t(m_index));
    noteEdit();
}

void LessonDeck::replace(Scene scene) {
    scene.unknownKeys = this->scene().unknownKeys;
    m_lesson.scenes.at(m_index) = std::move(scene);
    setTriedRobot(std::nullopt);
    noteEdit();
}

void LessonDeck::remove() {
    m_lesson.scenes.erase(m_lesson.scenes.begin() + std::ptrdiff_t(m_index));
    m_tried.erase(m_tried.begin() + std::ptrdiff_t(m_index));
    if (!isOpen()) m_lesson = {};
    noteEdit();
}

void LessonDeck::moveTo(std::size_t index) {
    std::swap(m_lesson.scenes.at(m_index), m_lesson.scenes.at(index));
    std::swap(m_tried.at(m_index), m_tried.at(index));
    m_index = index;
    noteEdit();
}

void LessonDeck::noteEdit() {
    m_isModified = true;
    goTo(m_index);
}

} // namespace armscope::ui
