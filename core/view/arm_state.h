#pragma once

#include "core/kinematics/forward.h"
#include "core/kinematics/singularity.h"
#include "core/parallel/parallel_state.h"

namespace armscope::detail {

/// A parallel mechanism's assembly mode counts as a part of q.
bool sameButForQ(Robot one, const Robot& other);

/// One arm in one pose, with all that follows from them. It is a value: the window has one, and an exercise another.
class ArmState {
public:
    /// Without a task, it has the one that the arm is for. Throws InputError for a bad robot.
    explicit ArmState(Robot robot = {}, std::optional<Task> task = std::nullopt);

    /// Where only q differs, what depends on the table alone is kept. Throws InputError, and then nothing changes.
    void setRobot(const Robot& robot);
    void setTask(std::optional<Task> task);

    const Robot& robot() const { return m_robot; }
    const Chain& chain() const { return m_chain; }
    const JointValues& q() const { return m_q; }
    const std::vector<RowPlacement>& placements() const { return m_placements; }
    /// Frames 0 to n.
    const std::vector<Transform>& frames() const { return m_frames; }
    const Transform& toolPose() const { return m_toolPose; }
    const std::optional<Vector3>& planeNormal() const { return m_planeNormal; }
    /// Whether it moves in a level plane.
    bool isLevel() const;

    /// Of a parallel mechanism, whose tool pose is the platform's. Its chain only lists the motors, so nothing else
    /// that follows from that has a meaning.
    const std::optional<ParallelState>& parallel() const { return m_parallel; }

    std::optional<Task> chosenTask() const { return m_chosenTask; }
    const ArmTask& armTask() const { return m_armTask; }
    const Mobility& mobility() const { return m_mobility; }
    const std::vector<SingularityCause>& singularityCauses() const { return m_causes; }
    const std::optional<std::string>& missingFreedom() const { return m_missingFreedom; }

private:
    void followPose();

    Robot m_robot;
    Chain m_chain;
    std::optional<Vector3> m_planeNormal;
    std::optional<std::string> m_missingFreedom;
    std::optional<Task> m_chosenTask;
    ArmTask m_armTask;

    JointValues m_q;
    std::vector<RowPlacement> m_placements;
    std::vector<Transform> m_frames;
    Transform m_toolPose = Transform::Identity();
    Mobility m_mobility;
    std::vector<SingularityCause> m_causes;
    std::optional<ParallelState> m_parallel;
};

} // namespace armscope::detail
