#include "ui/document/document.h"

#include "core/io/robot_json.h"
#include "core/kinematics/planar.h"
#include "core/model/compile.h"
#include "core/model/limits.h"
#include "ui/document/entries.h"
#include "ui/document/target.h"

#include <QFileInfo>

namespace armscope::ui {

bool sameButForQ(Robot one, const Robot& other) {
    one.q = other.q;
    return one == other;
}

class Document::Command : public QUndoCommand {
public:
    Command(Document& document, const QString& name, Snapshot after, Gesture gesture)
        : QUndoCommand(name), m_document(document), m_before(document.m_state), m_after(std::move(after)),
          m_gesture(gesture) {}

    const Snapshot& before() const { return m_before; }
    void undo() override { m_document.restore(m_before); }
    void redo() override { m_document.restore(m_after); }
    int id() const override { return m_gesture == Gesture::None ? -1 : static_cast<int>(m_gesture); }

    bool mergeWith(const QUndoCommand* later) override {
        m_after = static_cast<const Command*>(later)->m_after;
        setObsolete(m_after == m_before);
        return true;
    }

private:
    Document& m_document;
    Snapshot m_before;
    Snapshot m_after;
    Gesture m_gesture;
};

Document::Document() : m_savedRobot(Robot()), m_target(std::make_unique<Target>(*this)) { restore({}, true); }

Document::~Document() = default;

const RejectedEntry* Document::rejectedEntry(Field field) const {
    const auto entry = std::ranges::find(m_state.rejected, field, &RejectedEntry::field);
    return entry == m_state.rejected.end() ? nullptr : &*entry;
}

void Document::open(const LoadedRobot& loaded) {
    m_undoStack.clear();
    m_savedRobot = loaded.robot;
    m_file = FileOnDisk::at(textOfPath(loaded.file));
    m_sourcePath = loaded.kind == SourceKind::Json ? QString() : std::exchange(m_file, {}).path;
    m_areEditsInLesson = false;
    m_selection = {};
    m_hoveredRow.reset();
    m_chosenTask.reset();
    m_exercise.reset();
    ++m_openings;
    m_state = {loaded.robot, {}};
    m_openingPose = currentPose(robot(), compile(robot()));
    announceOpening();
}

void Document::announceOpening() {
    restore(m_state, true);
    emit selectionChanged();
    emit fileChanged();
    emit opened();
}

void Document::openRecovered(const Robot& robot, const FileOnDisk& file) {
    open({robot});
    m_savedRobot.reset();
    m_file = file;
    emit fileChanged();
}

void Document::requireOtherThanSource(const QString& path) const {
    std::error_code missing;
    if (std::filesystem::equivalent(pathOf(path), pathOf(m_sourcePath), missing))
        throw InputError(fileNameOf(path), "the robot was imported from this file; choose another name");
}

void Document::save(const QString& path) {
    const QByteArray bytes = QByteArray::fromStdString(robotToJson(robot()));
    if (std::size_t(bytes.size()) > limits::fileBytes)
        throw InputError(fileNameOf(path), "the file would be larger than the limit of 16 MiB");
    requireOtherThanSource(path);
    saveBytes(path, bytes);
    m_savedRobot = robot();
    m_file = FileOnDisk::at(path);
    m_areEditsInLesson = false;
    emit fileChanged();
}

void Document::markSavedInLesson(const Robot& robot) {
    if (!filePath().isEmpty()) return;
    m_savedRobot = robot;
    emit fileChanged();
}

void Document::leaveEditsToLesson(bool doesLessonTakeThem) {
    const bool areInLesson = doesLessonTakeThem && filePath().isEmpty();
    if (std::exchange(m_areEditsInLesson, areInLesson) != areInLesson) emit fileChanged();
}

QString Document::title() const {
    if (!robot().name.empty()) return QString::fromStdString(robot().name).left(100).simplified();
    const QString file = filePath().isEmpty() ? m_sourcePath : filePath();
    return file.isEmpty() ? tr("Untitled") : QFileInfo(file).completeBaseName();
}

bool Document::isModified() const {
    return !m_areEditsInLesson && (!m_savedRobot || !sameButForQ(*m_savedRobot, robot()));
}

Gesture Document::newGesture() { return static_cast<Gesture>(++m_lastGesture); }

const Document::Command* Document::commandOf(Gesture gesture) const {
    const QUndoCommand* last = m_undoStack.command(m_undoStack.index() - 1);
    return last && last->id() == static_cast<int>(gesture) ? static_cast<const Command*>(last) : nullptr;
}

const Snapshot& Document::stateBefore(Gesture gesture) const {
    const Command* command = commandOf(gesture);
    return command ? command->before() : m_state;
}

void Document::cancel(Gesture gesture) { push({}, stateBefore(gesture), gesture); }

void Document::push(const QString& name, Snapshot next, Gesture gesture) {
    if (next != m_state) m_undoStack.push(new Command(*this, name, std::move(next), gesture));
}

std::optional<QString> Document::edit(const QString& name, const std::function<void(Robot&)>& change, Gesture gesture) {
    return editSnapshot(
        name, [&](Snapshot& state) { change(state.robot); }, gesture);
}

std::optional<QString> Document::editSnapshot(const QString& name, const std::function<void(Snapshot&)>& change,
                                              Gesture gesture) {
    Snapshot next = stateBefore(gesture);
    try {
        change(next);
        followLimits(next.robot, stateBefore(gesture).robot);
    } catch (const InputError& error) {
        const QString reason = tr("%1: not done, because %2").arg(name, error.what());
        emit refused(reason);
        return reason;
    }
    push(name, withEntriesRetried(std::move(next)), gesture);
    return std::nullopt;
}

void Document::enter(Field field, const QString& text, Gesture gesture, Typing typing) {
    Snapshot next = withEntriesRetried(withEntry(stateBefore(gesture), field, text));
    // Half-typed text is often bad. Jumping back to the old arm each time would make it flicker.
    if (typing == Typing::GoesOn && std::ranges::count(next.rejected, field, &RejectedEntry::field) > 0)
        next.robot = robot();
    push(tr("Change %1").arg(QString::fromStdString(placeOf(robot(), field))), std::move(next), gesture);
}

void Document::moveJoints(const JointValues& q, Gesture gesture) {
    if (q == m_q) return;
    Snapshot next = m_state;
    next.robot.q = cellsOf(m_chain, q, robot().units);
    // A joint that stays keeps its cell, which may be an expression.
    for (std::size_t joint = 0; joint < robot().q.size(); ++joint) {
        if (q[joint] == m_q[joint]) next.robot.q[joint] = robot().q[joint];
    }
    push(tr("Move the joints"), std::move(next), gesture);
}

void Document::moveJoint(std::size_t joint, double value, Gesture gesture) {
    JointValues q = m_q;
    q.at(joint) = value;
    moveJoints(q, gesture);
}

void Document::restore(const Snapshot& state, bool isNewRobot) {
    const bool tableChanged = isNewRobot || state.rejected != m_state.rejected || !sameButForQ(state.robot, robot());
    m_state = state;
    if (tableChanged) {
        m_chain = compile(robot());
        m_planeNormal = armscope::planeNormal(m_chain);
    }
    m_q = currentPose(robot(), m_chain);
    m_placements = rowPlacements(m_chain, m_q);
    m_frames = framePoses(m_chain, m_q);
    m_toolPose = armscope::toolPose(m_chain, m_q);
    analyse(tableChanged);

    const Selection oldSelection = m_selection;
    if (m_selection.row >= robot().rows.size()) m_selection = {};
    if (m_hoveredRow >= robot().rows.size()) m_hoveredRow.reset();
    if (tableChanged) emit robotChanged();
    emit poseChanged();
    if (m_selection != oldSelection) emit selectionChanged();
}

void Document::analyse(bool isNewTask) {
    if (isNewTask) {
        m_armTask = ArmTask(m_chain, m_chosenTask.value_or(defaultTask(m_chain)));
        m_missingFreedom = armscope::missingFreedom(m_chain);
    }
    m_mobility = m_armTask.mobility(m_q, robot().units.length);
    m_causes = armscope::singularityCauses(m_armTask, m_q);
}

void Document::chooseTask(std::optional<Task> task) {
    m_chosenTask = task;
    analyse(true);
    emit poseChanged();
}

void Document::setExercise(const std::optional<Robot>& arm) {
    m_exercise = arm ? std::optional(LoadedRobot{*arm, compile(*arm)}) : std::nullopt;
    emit poseChanged();
}

void Document::select(const Selection& selection) {
    const Selection valid = selection.row < robot().rows.size() ? selection : Selection{};
    if (std::exchange(m_selection, valid) != valid) emit selectionChanged();
}

void Document::hover(std::optional<std::size_t> row) {
    if (row >= robot().rows.size()) row.reset();
    if (std::exchange(m_hoveredRow, row) != row) emit selectionChanged();
}

void Document::coverTable(const TableCover& cover) {
    if (std::exchange(m_cover, cover) != cover) emit selectionChanged();
}

} // namespace armscope::ui
