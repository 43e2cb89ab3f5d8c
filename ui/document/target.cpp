#include "ui/document/target.h"

#include "core/base/tolerances.h"

#include <QScopedValueRollback>

namespace armscope::ui {

Target::Target(Document& document) : m_document(document), m_settings(document.settings(), &PageSettings::inverse) {
    connect(&document, &Document::poseChanged, this, &Target::followDocument);
    connect(&document, &Document::opened, this, [this] {
        m_solver.reset();
        m_result.reset();
        m_branch.reset();
        m_pose = m_document.arm().toolPose();
        emit changed();
    });
    connect(&document.settings(), &Settings::changed, this, [this](const PageSettings& before) {
        if (before.inverse.goal == m_settings->goal && before.inverse.pointing == m_settings->pointing) return;
        m_solver.reset();
        m_result.reset();
        m_branch.reset();
        emit changed();
    });
}

void Target::followDocument() {
    if (m_isMovingArm) return;
    const bool isEdit = m_chain != m_document.chain();
    const JointValues& q = m_document.q();
    // A change of units moves the values in their last bits.
    const bool hasMoved = !std::ranges::equal(
        q, m_q, [](double one, double other) { return std::abs(one - other) < tolerances::roundingNoise; });
    if (isEdit) {
        m_chain = m_document.chain();
        m_solver.reset();
    }
    if (hasMoved) m_pose = m_document.arm().toolPose();
    if (isEdit || hasMoved) {
        m_result.reset();
        m_branch.reset();
    }
    m_q = q;
    emit changed();
}

const IkSolver& Target::solver() {
    if (m_solver) return *m_solver;
    m_solver.emplace(m_document.chain(), m_settings->goal.value_or(defaultGoal(m_document.chain())));
    m_targetSolver.emplace(*m_solver, m_settings->pointing);
    return *m_solver;
}

const detail::TargetResult& Target::result() {
    const detail::PoseGap tolerance = detail::usualTolerance(solver().chain());
    if (!m_result) m_result = m_targetSolver.value().solve(m_pose, m_document.q(), tolerance);
    return *m_result;
}

std::optional<std::size_t> Target::presentSolution() { return detail::solutionAt(m_chain, result(), m_document.q()); }

void Target::chooseGoal(IkGoal goal, detail::Pointing pointing) {
    m_settings.change([&](detail::InverseSettings& settings) {
        settings.goal = goal;
        settings.pointing = pointing;
    });
    moveTo(m_pose);
}

void Target::moveTo(const Transform& pose, Gesture gesture) {
    const JointValues q = m_document.q();
    m_pose = pose;
    m_result.reset();
    const detail::FollowingStep step =
        detail::followTarget(solver(), pose, result(), q, m_branch.value_or(detail::branchOf(solver(), q)));
    m_branch = step.branch;
    moveArm(step.q, gesture);
    // What the goal leaves free follows the tool.
    const bool isPointed = pointing() != detail::Pointing::Whole && presentSolution() && !result().approximation;
    if (goal() == IkGoal::Position || isPointed) m_pose.linear() = m_document.arm().toolPose().linear();
    if (goal() == IkGoal::Orientation) m_pose.translation() = m_document.arm().toolPose().translation();
    emit changed();
}

bool Target::sendTool(const Vector3& point, Gesture gesture) {
    const std::optional<JointValues> q =
        detail::poseReaching(m_chain, m_document.q(), point, m_document.collisions().model().get());
    if (q) m_document.moveJoints(*q, gesture);
    return q.has_value();
}

void Target::place(const Transform& pose) {
    m_pose = pose;
    m_result.reset();
    emit changed();
}

void Target::takePose(const JointValues& q, Gesture gesture) {
    // A copy, since q may be one of the solutions, which the move replaces.
    moveArm(JointValues(q), gesture);
    m_branch.reset();
    // A family is listed by its member nearest to the arm.
    m_result.reset();
    emit changed();
}

void Target::moveArm(const JointValues& q, Gesture gesture) {
    const QScopedValueRollback moving(m_isMovingArm, true);
    m_document.moveJoints(q, gesture);
    m_q = m_document.q();
}

} // namespace armscope::ui
