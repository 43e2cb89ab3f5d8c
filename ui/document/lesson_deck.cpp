#include "ui/document/lesson_deck.h"

#include <algorithm>
#include <utility>

namespace armscope::ui {

/// Puts a scene in, takes one out, or both. Doing it a second time undoes it.
class LessonDeck::Splice : public QUndoCommand {
public:
    Splice(LessonDeck& deck, const QString& name, std::size_t place, bool takesOne, std::optional<Scene> scene)
        : QUndoCommand(name), m_deck(deck), m_place(place), m_isInsertion(!takesOne), m_takesOne(takesOne),
          m_scene(std::move(scene)) {}

    void undo() override { exchange(); }
    void redo() override { exchange(); }

private:
    void exchange() {
        std::vector<Scene>& scenes = m_deck.m_lesson.scenes;
        const auto offset = std::ptrdiff_t(m_place);
        const std::optional<Scene> given = std::exchange(m_scene, std::nullopt);
        const std::optional<Robot> givenEdit = std::exchange(m_edited, std::nullopt);
        if (m_takesOne) {
            m_scene = scenes.at(m_place);
            m_edited = m_deck.m_edited.at(m_place);
            scenes.erase(scenes.begin() + offset);
            m_deck.m_edited.erase(m_deck.m_edited.begin() + offset);
        }
        if (given) {
            scenes.insert(scenes.begin() + offset, *given);
            m_deck.m_edited.insert(m_deck.m_edited.begin() + offset, givenEdit);
        }
        m_takesOne = given.has_value();
        m_deck.m_index = !given && m_isInsertion && m_place > 0 ? m_place - 1 : m_place;
    }

    LessonDeck& m_deck;
    std::size_t m_place;
    bool m_isInsertion;
    bool m_takesOne;
    /// What is out of the lesson at present.
    std::optional<Scene> m_scene;
    std::optional<Robot> m_edited;
};

class LessonDeck::Swap : public QUndoCommand {
public:
    Swap(LessonDeck& deck, std::size_t to)
        : QUndoCommand(LessonDeck::tr("Move a scene")), m_deck(deck), m_from(deck.index()), m_to(to) {}

    void undo() override { swapAndGoTo(m_from); }
    void redo() override { swapAndGoTo(m_to); }

private:
    void swapAndGoTo(std::size_t index) {
        std::swap(m_deck.m_lesson.scenes.at(m_from), m_deck.m_lesson.scenes.at(m_to));
        std::swap(m_deck.m_edited.at(m_from), m_deck.m_edited.at(m_to));
        m_deck.m_index = index;
    }

    LessonDeck& m_deck;
    std::size_t m_from;
    std::size_t m_to;
};

bool LessonDeck::isModified() const {
    return isOwn() &&
           (!m_history.isClean() || std::ranges::any_of(m_edited, [](const auto& robot) { return robot.has_value(); }));
}

Lesson LessonDeck::editedLesson() const {
    Lesson lesson = m_lesson;
    for (std::size_t index = 0; index < count(); ++index) {
        const std::optional<Robot>& edited = m_edited[index];
        if (!edited) continue;
        Scene& scene = lesson.scenes[index];
        if (!detail::posesCarryOver(scene.robot, *edited)) scene.poses.clear();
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
    m_history.clear();
    markSaved(std::move(lesson), file);
}

void LessonDeck::openRecovered(Lesson lesson, const FileOnDisk& file, std::size_t index) {
    open(std::move(lesson), file);
    m_history.resetClean();
    goTo(index);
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
    m_history.setClean();
    emit changed();
}

void LessonDeck::setEditedRobot(const std::optional<Robot>& robot) {
    if (std::exchange(m_edited.at(m_index), robot).has_value() != robot.has_value()) emit changed();
}

void LessonDeck::insert(Scene scene) {
    if (!isOpen()) open({});
    push(new Splice(*this, tr("Add a scene"), isOpen() ? m_index + 1 : 0, false, std::move(scene)));
}

void LessonDeck::replace(Scene scene) {
    scene.unknownKeys = this->scene().unknownKeys;
    scene.unknownControls = this->scene().unknownControls;
    push(new Splice(*this, tr("Update a scene"), m_index, true, std::move(scene)));
}

void LessonDeck::remove() { push(new Splice(*this, tr("Remove a scene"), m_index, true, std::nullopt)); }

void LessonDeck::moveTo(std::size_t index) { push(new Swap(*this, index)); }

void LessonDeck::push(QUndoCommand* command) {
    m_history.push(command);
    goTo(m_index);
}

void LessonDeck::undo() {
    m_history.undo();
    goTo(m_index);
}

void LessonDeck::redo() {
    m_history.redo();
    goTo(m_index);
}

} // namespace armscope::ui
