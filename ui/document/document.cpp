#include "ui/document/document.h"

#include "core/frames/exercise.h"
#include "core/model/compile.h"
#include "core/model/edits.h"
#include "core/model/limits.h"
#include "ui/document/entries.h"
#include "ui/document/target.h"

namespace armscope::ui {

class Document::Command : public QUndoCommand {
public:
    Command(Document& document, const QString& name, Snapshot after, Gesture gesture)
        : QUndoCommand(name), m_document(document), m_before(document.snapshot()), m_after(std::move(after)),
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

Document::Document() : m_target(std::make_unique<Target>(*this)) {
    connect(&m_settings, &Settings::changed, this, &Document::followTask);
}

Document::~Document() = default;

const RejectedEntry* Document::rejectedEntry(Field field) const {
    const auto entry = std::ranges::find(m_rejected, field, &RejectedEntry::field);
    return entry == m_rejected.end() ? nullptr : &*entry;
}

void Document::open(const LoadedRobot& loaded) {
    m_arm = ArmState(loaded.robot);
    m_rejected.clear();
    m_typing = {};
    m_undoStack.clear();
    m_exercise.reset();
    m_homework.reset();
    m_openingPose = q();
    ++m_openings;
    m_settings.setAll(forAnotherRobot(m_settings.all()), [&] {
        announceRobot();
        m_highlights.select({});
        m_highlights.hover(std::nullopt);
        m_file.noteOpening(loaded);
        emit opened();
    });
}

Gesture Document::newGesture() { return static_cast<Gesture>(++m_lastGesture); }

const Document::Command* Document::commandOf(Gesture gesture) const {
    const QUndoCommand* last = m_undoStack.command(m_undoStack.index() - 1);
    return last && last->id() == static_cast<int>(gesture) ? static_cast<const Command*>(last) : nullptr;
}

Snapshot Document::stateBefore(Gesture gesture) const {
    const Command* command = commandOf(gesture);
    return command ? command->before() : snapshot();
}

void Document::cancel(Gesture gesture) { push({}, stateBefore(gesture), gesture); }

void Document::push(const QString& name, Snapshot next, Gesture gesture) {
    if (next != snapshot()) m_undoStack.push(new Command(*this, name, std::move(next), gesture));
}

std::optional<QString> Document::edit(const QString& name, const std::function<void(Robot&)>& change, Gesture gesture) {
    return editSnapshot(
        name, [&](Snapshot& state) { change(state.robot); }, gesture);
}

std::optional<QString> Document::editSnapshot(const QString& name, const std::function<void(Snapshot&)>& change,
                                              Gesture gesture) {
    Snapshot next = stateBefore(gesture);
    bool keepsMotors = true;
    try {
        change(next);
        detail::followLimits(next.robot, stateBefore(gesture).robot);
        keepsMotors = !next.robot.parallel || detail::closeLoop(next.robot);
    } catch (const InputError& error) {
        const QString reason = tr("%1: not done, because %2").arg(name, error.what());
        m_messages.refuse(reason);
        return reason;
    }
    push(name, withEntriesRetried(std::move(next)), gesture);
    if (!keepsMotors)
        m_messages.announce(tr("The motors have moved, because the loop could not close where they were."));
    return std::nullopt;
}

void Document::enter(Field field, const QString& text, Gesture gesture, OverParameter over) {
    Snapshot next = stateBefore(gesture);
    const std::size_t rows = next.robot.rows.size();
    if (field.isInRow() && field.index == rows) {
        if (text.trimmed().isEmpty() || rows == limits::rows) return;
        insertRow(next.robot, rows, {});
        next.typing.openRow = {rows};
    }
    const Cell before = field.kind <= FieldKind::Alpha ? cellAt(next.robot, field) : Cell();
    const QString name = tr("Change %1").arg(QString::fromStdString(placeOf(next.robot, field)));
    const std::optional<EntryEffects> effects = addEntry(next, field, text, over);
    if (effects && effects->changesType && m_exercise)
        detail::matchTravel(next.robot, field.index, m_exercise->chain());
    push(name, withEntriesRetried(std::move(next)), gesture);
    if (effects) emit entered(field, before, *effects);
}

bool Document::preview(Field field, const QString& text, Gesture gesture) {
    Snapshot next = stateBefore(gesture);
    const std::optional<EntryEffects> effects = addEntry(next, field, text, OverParameter::ChangesIt);
    if (!effects || effects->changesType || effects->addsParameter) return false;
    push(tr("Change %1").arg(QString::fromStdString(placeOf(robot(), field))), withEntriesRetried(std::move(next)),
         gesture);
    return true;
}

void Document::moveJoints(const JointValues& q, Gesture gesture) {
    if (q == m_arm.q()) return;
    if (const std::optional<detail::ParallelState>& loop = m_arm.parallel()) {
        const detail::LoopMove move = detail::driveMotors(loop->mechanism, loop->posture, q);
        // Values that are typed need no way that leads to them.
        const std::optional<detail::Posture> there =
            gesture == Gesture::None && !move.stop.empty()
                ? detail::nearestAssembly(loop->mechanism, q, loop->posture.pose)
                : std::nullopt;
        takeMove(there ? detail::LoopMove{*there, {}} : move, detail::ShownModes::Assembly, gesture);
        return;
    }
    Snapshot next = snapshot();
    next.robot.q = cellsOf(chain(), q, robot().units);
    // A joint that stays keeps its cell, which may be an expression.
    for (std::size_t joint = 0; joint < robot().q.size(); ++joint) {
        if (q[joint] == m_arm.q()[joint]) next.robot.q[joint] = robot().q[joint];
    }
    push(tr("Move the joints"), std::move(next), gesture);
}

void Document::moveJoint(std::size_t joint, double value, Gesture gesture) {
    JointValues q = m_arm.q();
    q.at(joint) = value;
    moveJoints(q, gesture);
}

void Document::assemble(const detail::Posture& posture, Gesture gesture) {
    Snapshot next = snapshot();
    detail::setPosture(next.robot, posture);
    push(tr("Move the mechanism"), std::move(next), gesture);
}

void Document::movePlatform(const detail::PlatformPose& pose, Gesture gesture) {
    if (const std::optional<detail::ParallelState>& loop = m_arm.parallel())
        takeMove(detail::drivePlatform(loop->mechanism, loop->posture, pose), detail::ShownModes::Working, gesture);
}

void Document::takeMove(const detail::LoopMove& move, detail::ShownModes shown, Gesture gesture) {
    SettingsOf(m_settings, &PageSettings::parallel).set(&detail::ParallelSettings::modes, shown);
    assemble(move.posture, gesture);
    m_messages.announce(move.stop.empty() ? QString() : tr("Stopped: %1.").arg(QString::fromStdString(move.stop)));
}

bool Document::requireSerial() {
    if (robot().parallel) m_messages.refuse(tr("That needs a DH table, which a parallel mechanism does not have."));
    return !robot().parallel;
}

void Document::pin(const Robot& robot) {
    m_pinned = ArmState(robot);
    emit pinChanged();
}

void Document::restore(const Snapshot& state) {
    const bool hasSameMarks = state.rejected == m_rejected && state.typing.provisional == m_typing.provisional;
    m_typing = state.typing;
    if (hasSameMarks && detail::sameButForQ(state.robot, robot())) {
        m_arm.setRobot(state.robot);
        emit poseChanged();
        return;
    }
    const PageSettings settings = afterEdit(m_settings.all(), robot(), state.robot);
    m_arm.setRobot(state.robot);
    m_rejected = state.rejected;
    m_settings.setAll(settings, [this] { announceRobot(); });
}

void Document::announceRobot() {
    m_collisions.followRobot();
    emit robotChanged();
    emit poseChanged();
    m_highlights.forgetMissingRows();
}

void Document::followTask() {
    const std::optional<Task> task = m_settings.all().jacobian.task;
    if (task == m_arm.chosenTask()) return;
    m_arm.setTask(task);
    emit taskChanged();
}

void Document::setHomework(const detail::HomeworkTask& task) {
    m_exercise = ArmState(task.arm);
    m_homework = task;
    emit exerciseChanged();
}

void Document::setExercise(const std::optional<Robot>& arm) {
    m_homework.reset();
    m_exercise = arm ? std::optional(ArmState(*arm)) : std::nullopt;
    emit exerciseChanged();
}

} // namespace armscope::ui
