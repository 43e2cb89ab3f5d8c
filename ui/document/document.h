#pragma once

#include "core/io/table/typed_cell.h"
#include "core/parallel/continuation.h"
#include "core/view/arm_state.h"
#include "core/view/homework_task.h"
#include "ui/document/collisions.h"
#include "ui/document/highlights.h"
#include "ui/document/messages.h"
#include "ui/document/robot_file.h"
#include "ui/document/scene_extras.h"
#include "ui/document/settings.h"

#include <QUndoStack>

#include <functional>

namespace armscope::ui {

using detail::ArmState;
using detail::EntryEffects;
using detail::OverParameter;

class Target;

/// Changes that carry the same gesture make one undo step: one drag, or the typing of one cell.
enum class Gesture : int { None = 0 };

/// Text that could not be used. Its cell is marked and keeps the last good value, and editing it brings the text back.
struct RejectedEntry {
    Field field;
    QString text;
    QString reason;

    bool operator==(const RejectedEntry&) const = default;
};

/// What undo restores.
struct Snapshot {
    Robot robot;
    std::vector<RejectedEntry> rejected;
    detail::TypingMemory typing;

    bool operator==(const Snapshot&) const = default;
};

/// The open arm and the history of its edits. Widgets change it through undo commands, and every view follows its
/// signals. It also leads to the rest of the window's state, each part of which has its own class and signals.
class Document : public QObject {
    Q_OBJECT

public:
    Document();
    ~Document() override;

    const ArmState& arm() const { return m_arm; }
    const Robot& robot() const { return m_arm.robot(); }
    const Chain& chain() const { return m_arm.chain(); }
    const JointValues& q() const { return m_arm.q(); }
    const std::vector<RejectedEntry>& rejectedEntries() const { return m_rejected; }
    const RejectedEntry* rejectedEntry(Field field) const;
    /// Whether the parameter was only named, and has not been given a value yet.
    bool isProvisional(const std::string& name) const { return detail::isProvisional(robot(), m_typing, name); }

    RobotFile& file() { return m_file; }
    const RobotFile& file() const { return m_file; }
    Highlights& highlights() { return m_highlights; }
    const Highlights& highlights() const { return m_highlights; }
    Settings& settings() { return m_settings; }
    Messages& messages() { return m_messages; }
    SceneExtras& sceneExtras() { return m_sceneExtras; }
    Collisions& collisions() { return m_collisions; }
    const Collisions& collisions() const { return m_collisions; }
    Target& target() const { return *m_target; }

    void open(const LoadedRobot& loaded);
    /// How many robots have been opened, to tell whether the one of a moment ago still is.
    int openings() const { return m_openings; }
    /// The joint values when the robot was opened.
    const JointValues& openingPose() const { return m_openingPose; }

    QUndoStack& undoStack() { return m_undoStack; }
    Gesture newGesture();
    /// Takes back everything that the gesture did.
    void cancel(Gesture gesture);

    /// Within a gesture, each change starts again from the state before it. A change that throws InputError or leaves a
    /// bad robot is not made; the reason is returned and announced.
    std::optional<QString> edit(const QString& name, const std::function<void(Robot&)>& change, Gesture gesture = {});
    std::optional<QString> editSnapshot(const QString& name, const std::function<void(Snapshot&)>& change,
                                        Gesture gesture = {});

    /// Puts typed text in a cell, or keeps it as a rejected entry. An empty limit removes both limits. Typing in the
    /// row after the last one adds that row.
    void enter(Field field, const QString& text, Gesture gesture = {}, OverParameter over = OverParameter::ChangesIt);
    /// For text that is still being typed. It is used only if it is good and changes nothing but values, since a
    /// half-typed word must not become a parameter. Returns whether it was.
    bool preview(Field field, const QString& text, Gesture gesture);

    /// A parallel mechanism stays in its assembly mode, and stops where that ends.
    void moveJoints(const JointValues& q, Gesture gesture = {});
    void moveJoint(std::size_t joint, double value, Gesture gesture = {});

    /// Of a parallel mechanism.
    void assemble(const detail::Posture& posture, Gesture gesture = {});
    /// In its working mode, as far as that goes.
    void movePlatform(const detail::PlatformPose& pose, Gesture gesture = {});
    /// For what needs a DH table. If a parallel mechanism is open, it tells the user so and returns false.
    bool requireSerial();

    /// The arm that the open one is compared with. It stays when another robot is opened.
    const std::optional<ArmState>& pinned() const { return m_pinned; }
    void pin(const Robot& robot);

    /// The arm that the table is an answer for, until another robot is opened.
    const std::optional<ArmState>& exercise() const { return m_exercise; }
    void setExercise(const std::optional<Robot>& arm);
    /// An exercise that a lecturer has set. Its table must not be shown or saved.
    const std::optional<detail::HomeworkTask>& homework() const { return m_homework; }
    void setHomework(const detail::HomeworkTask& task);

signals:
    /// Another robot, after its robotChanged and poseChanged.
    void opened();
    /// Anything of the robot but q.
    void robotChanged();
    /// The frames may stand elsewhere: after a move of the joints, and after every robotChanged.
    void poseChanged();
    /// The task, and with it the mobility and the singularities of the same pose.
    void taskChanged();
    void exerciseChanged();
    void pinChanged();
    /// After the robotChanged of an entry that was used. `before` is what the cell held.
    void entered(Field field, const Cell& before, const EntryEffects& effects);

private:
    class Command;

    Snapshot snapshot() const { return {robot(), m_rejected, m_typing}; }
    const Command* commandOf(Gesture gesture) const;
    Snapshot stateBefore(Gesture gesture) const;
    void push(const QString& name, Snapshot next, Gesture gesture);
    void restore(const Snapshot& state);
    void announceRobot();
    void followTask();
    void takeMove(const detail::LoopMove& move, detail::ShownModes shown, Gesture gesture);

    ArmState m_arm;
    std::vector<RejectedEntry> m_rejected;
    detail::TypingMemory m_typing;
    std::optional<ArmState> m_exercise;
    std::optional<ArmState> m_pinned;
    std::optional<detail::HomeworkTask> m_homework;
    JointValues m_openingPose;
    QUndoStack m_undoStack;
    int m_lastGesture = 0;
    int m_openings = 0;

    RobotFile m_file{m_arm.robot()};
    Highlights m_highlights{m_arm.robot()};
    Settings m_settings;
    Messages m_messages;
    SceneExtras m_sceneExtras;
    Collisions m_collisions{m_arm, m_messages};
    std::unique_ptr<Target> m_target;
};

} // namespace armscope::ui
