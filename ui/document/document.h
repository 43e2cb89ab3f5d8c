#pragma once

#include "core/io/load.h"
#include "core/kinematics/forward.h"
#include "core/kinematics/singularity.h"
#include "core/model/field.h"
#include "ui/document/file_on_disk.h"
#include "ui/document/scene_extras.h"

#include <QObject>
#include <QUndoStack>

#include <functional>

namespace armscope::ui {

class Target;

/// Changes that carry the same gesture make one undo step: one drag, or the typing of one cell.
enum class Gesture : int { None = 0 };

/// Text that could not be used. It stays in its cell, marked, while the robot keeps the last good value.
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

    bool operator==(const Snapshot&) const = default;
};

struct Selection {
    std::optional<std::size_t> row;
    /// One of θ, d, a and α of that row.
    std::optional<FieldKind> value;

    bool operator==(const Selection&) const = default;
};

/// Cells of the table that a panel keeps back for now, and those that it points out.
struct TableCover {
    std::vector<Field> hidden;
    std::vector<Field> lit;

    bool operator==(const TableCover&) const = default;
};

bool sameButForQ(Robot one, const Robot& other);

/// The one state of the window. Widgets change it through undo commands, and every view follows its signals.
class Document : public QObject {
    Q_OBJECT

public:
    Document();
    ~Document() override;

    const Robot& robot() const { return m_state.robot; }
    const Chain& chain() const { return m_chain; }
    const JointValues& q() const { return m_q; }
    const std::vector<RowPlacement>& placements() const { return m_placements; }
    /// Frames 0 to n.
    const std::vector<Transform>& frames() const { return m_frames; }
    const Transform& toolPose() const { return m_toolPose; }
    const std::optional<Vector3>& planeNormal() const { return m_planeNormal; }
    const ArmTask& armTask() const { return m_armTask; }
    const Mobility& mobility() const { return m_mobility; }
    const std::vector<SingularityCause>& singularityCauses() const { return m_causes; }
    const std::optional<std::string>& missingFreedom() const { return m_missingFreedom; }
    const std::vector<RejectedEntry>& rejectedEntries() const { return m_state.rejected; }
    const RejectedEntry* rejectedEntry(Field field) const;

    void open(const LoadedRobot& loaded);
    /// How many robots have been opened, to tell whether the one of a moment ago still is.
    int openings() const { return m_openings; }
    /// Tells panels that were made after the opening what there is to show.
    void announceOpening();
    /// As unsaved edits to the file, which is given as it was when they were made.
    void openRecovered(const Robot& robot, const FileOnDisk& file);
    /// Leaves the file whole if it throws InputError.
    void save(const QString& path);
    /// For a robot without a file, of which a lesson holds this version. It then counts as saved.
    void markSavedInLesson(const Robot& robot);
    /// While a lesson takes the edits to a robot without a file, they are the lesson's to save and to ask about.
    void leaveEditsToLesson(bool doesLessonTakeThem);
    /// The joint values when the robot was opened.
    const JointValues& openingPose() const { return m_openingPose; }
    /// Empty until the robot has a file.
    const QString& filePath() const { return m_file.path; }
    const FileOnDisk& file() const { return m_file; }
    /// The URDF or table that the robot came from, which must never be saved over.
    const QString& sourcePath() const { return m_sourcePath; }
    /// Throws InputError for that file.
    void requireOtherThanSource(const QString& path) const;
    /// The robot's name, or else its file's.
    QString title() const;
    /// Moving the joints does not count: nobody should be asked to save after just looking at an arm.
    bool isModified() const;

    QUndoStack& undoStack() { return m_undoStack; }
    Gesture newGesture();
    /// Takes back everything that the gesture did.
    void cancel(Gesture gesture);

    /// Within a gesture, each change starts again from the state before it. A change that throws InputError or leaves a
    /// bad robot is not made; the reason is returned and announced.
    std::optional<QString> edit(const QString& name, const std::function<void(Robot&)>& change, Gesture gesture = {});
    std::optional<QString> editSnapshot(const QString& name, const std::function<void(Snapshot&)>& change,
                                        Gesture gesture = {});

    enum class Typing { GoesOn, Finished };
    /// Puts typed text in a cell, or keeps it as a rejected entry. An empty limit removes both limits.
    void enter(Field field, const QString& text, Gesture gesture = {}, Typing typing = Typing::Finished);

    void moveJoints(const JointValues& q, Gesture gesture = {});
    void moveJoint(std::size_t joint, double value, Gesture gesture = {});

    /// None follows what the arm is for. Like the selection, it is not saved and not undone.
    void chooseTask(std::optional<Task> task);
    std::optional<Task> chosenTask() const { return m_chosenTask; }
    /// The arm that the table is an answer for, until another robot is opened.
    const std::optional<LoadedRobot>& exercise() const { return m_exercise; }
    void setExercise(const std::optional<Robot>& arm);
    SceneExtras& sceneExtras() { return m_sceneExtras; }
    Target& target() const { return *m_target; }

    const Selection& selection() const { return m_selection; }
    void select(const Selection& selection);
    std::optional<std::size_t> hoveredRow() const { return m_hoveredRow; }
    void hover(std::optional<std::size_t> row);
    const TableCover& tableCover() const { return m_cover; }
    void coverTable(const TableCover& cover);

signals:
    /// Another robot, after its robotChanged and poseChanged.
    void opened();
    /// Anything but q.
    void robotChanged();
    /// Follows every robotChanged too, and a change of the task or the exercise.
    void poseChanged();
    /// The selection, the hovered row or the table's cover.
    void selectionChanged();
    void fileChanged();
    /// Something to tell the user in passing.
    void announced(const QString& message);
    /// Something that the user asked for could not be done.
    void refused(const QString& reason);

private:
    class Command;

    const Command* commandOf(Gesture gesture) const;
    const Snapshot& stateBefore(Gesture gesture) const;
    void push(const QString& name, Snapshot next, Gesture gesture);
    void restore(const Snapshot& state, bool isNewRobot = false);
    void analyse(bool isNewTask);

    Snapshot m_state;
    /// None while nothing on disk holds the robot.
    std::optional<Robot> m_savedRobot;
    JointValues m_openingPose;
    FileOnDisk m_file;
    QString m_sourcePath;
    bool m_areEditsInLesson = false;
    QUndoStack m_undoStack;
    int m_lastGesture = 0;
    int m_openings = 0;
    std::optional<LoadedRobot> m_exercise;
    Selection m_selection;
    TableCover m_cover;
    std::optional<std::size_t> m_hoveredRow;

    Chain m_chain;
    JointValues m_q;
    std::vector<RowPlacement> m_placements;
    std::vector<Transform> m_frames;
    Transform m_toolPose = Transform::Identity();
    std::optional<Vector3> m_planeNormal;
    std::optional<Task> m_chosenTask;
    ArmTask m_armTask{{}, Task::Position};
    Mobility m_mobility;
    std::vector<SingularityCause> m_causes;
    std::optional<std::string> m_missingFreedom;
    SceneExtras m_sceneExtras;
    std::unique_ptr<Target> m_target;
};

} // namespace armscope::ui
