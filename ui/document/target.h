#pragma once

#include "core/ik/target_follower.h"
#include "core/ik/target_solver.h"
#include "ui/document/document.h"

namespace armscope::ui {

/// Where the tool is asked to be, and every way to get it there. Moving the joints by other means takes the target
/// along, while editing the table leaves it in place. Like the selection, it is not saved.
class Target : public QObject {
    Q_OBJECT

public:
    explicit Target(Document& document);

    const Transform& pose() const { return m_pose; }
    IkGoal goal() { return solver().goal(); }
    detail::Pointing pointing() { return goal() == IkGoal::Pose ? m_settings->pointing : detail::Pointing::Whole; }
    // Both are computed when first asked for.
    const IkSolver& solver();
    const detail::TargetResult& result();
    /// The solution that the arm stands at.
    std::optional<std::size_t> presentSolution();

    void chooseGoal(IkGoal goal, detail::Pointing pointing = detail::Pointing::Whole);
    /// The arm follows on its branch, as far as its limits and its reach allow.
    void moveTo(const Transform& pose, Gesture gesture = {});
    /// The arm goes to the nearest solution within its limits, with another orientation if it has to. Returns whether
    /// there was one.
    bool sendTool(const Vector3& point, Gesture gesture = {});
    /// Moves the target and leaves the arm.
    void place(const Transform& pose);
    /// Moves the arm and leaves the target.
    void takePose(const JointValues& q, Gesture gesture = {});

signals:
    void changed();

private:
    void followDocument();
    void moveArm(const JointValues& q, Gesture gesture);

    Document& m_document;
    SettingsOf<detail::InverseSettings> m_settings;
    Transform m_pose = Transform::Identity();
    std::optional<IkSolver> m_solver;
    /// It is made anew with the solver.
    std::optional<detail::TargetSolver> m_targetSolver;
    std::optional<detail::TargetResult> m_result;
    /// As last seen, to tell a move of the joints from an edit.
    Chain m_chain;
    JointValues m_q;
    std::optional<detail::Branch> m_branch;
    bool m_isMovingArm = false;
};

} // namespace armscope::ui
