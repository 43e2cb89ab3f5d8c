#include "core/view/arm_state.h"

#include "core/base/tolerances.h"
#include "core/kinematics/planar.h"
#include "core/model/compile.h"

namespace armscope::detail {

bool sameButForQ(Robot one, const Robot& other) {
    one.q = other.q;
    if (one.parallel && other.parallel) one.parallel->pose = other.parallel->pose;
    return one == other;
}

ArmState::ArmState(Robot robot, std::optional<Task> task)
    : m_robot(std::move(robot)), m_chain(compileJoints(m_robot)), m_planeNormal(armscope::planeNormal(m_chain)),
      m_missingFreedom(armscope::missingFreedom(m_chain)), m_chosenTask(task),
      m_armTask(m_chain, task.value_or(defaultTask(m_chain))), m_q(currentPose(m_robot, m_chain)) {
    followPose();
}

void ArmState::setRobot(const Robot& robot) {
    if (!sameButForQ(robot, m_robot)) {
        *this = ArmState(robot, m_chosenTask);
        return;
    }
    m_q = currentPose(robot, m_chain);
    m_robot.q = robot.q;
    m_robot.parallel = robot.parallel;
    followPose();
}

void ArmState::setTask(std::optional<Task> task) { *this = ArmState(m_robot, task); }

bool ArmState::isLevel() const { return m_planeNormal && std::abs(m_planeNormal->z()) > 1 - tolerances::sameGeometry; }

void ArmState::followPose() {
    m_placements = rowPlacements(m_chain, m_q);
    m_frames = framePoses(m_chain, m_q);
    if (m_robot.parallel) {
        const ParallelState& state = m_parallel.emplace(parallelStateOf(m_robot, m_q));
        m_toolPose = platformFrame(state.posture.pose);
        m_planeNormal = state.mechanism.isPlanar() ? std::optional<Vector3>(Vector3::UnitZ()) : std::nullopt;
        return;
    }
    m_toolPose = armscope::toolPose(m_chain, m_q);
    m_mobility = m_armTask.mobility(m_q, m_robot.units.length);
    m_causes = armscope::singularityCauses(m_armTask, m_q);
}

} // namespace armscope::detail
