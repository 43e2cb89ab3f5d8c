#include "core/kinematics/task.h"

#include "core/base/tolerances.h"
#include "core/kinematics/axes.h"
#include "core/kinematics/rank.h"

#include <Eigen/Eigenvalues>

namespace armscope {
namespace {

Task ellipsoidPart(Task task) { return task == Task::Orientation ? task : Task::Position; }

} // namespace

std::string nameOf(Task task) {
    return std::array{"position", "orientation", "pose"}.at(static_cast<std::size_t>(task));
}

Task defaultTask(const Chain& chain) {
    const Chain& rows = chain.uncoupled();
    const std::size_t count = rows.joints().size();
    if (count >= 2 && detail::ArmAxes(rows, detail::genericPose(rows, 0)).commonPoint(0, count))
        return Task::Orientation;
    return ArmTask(chain, Task::Pose).usualRank() > ArmTask(chain, Task::Position).usualRank() ? Task::Pose
                                                                                               : Task::Position;
}

ArmTask::ArmTask(Chain chain, Task task) : m_chain(std::move(chain)), m_task(task) {
    detail::Vector6 best = detail::Vector6::Zero();
    for (int number = 0; number < 12; ++number) {
        best = best.cwiseMax(
            detail::roughSingularValues(detail::unitFreeJacobian(m_chain, detail::genericPose(m_chain, number), task)));
    }
    // A motion that barely exists at its best, as from a twist rounded in a file, would make most poses singular.
    m_usualRank = static_cast<int>((best.array() > 20 * detail::lostBelow).count());
    if (m_usualRank > 0) m_bestClearance = best[m_usualRank - 1];
}

Mobility ArmTask::mobility(std::span<const double> q, LengthUnit unit) const {
    Mobility result;
    result.rank = std::min(m_usualRank, detail::rankOf(detail::unitFreeJacobian(m_chain, q, m_task)));
    result.isSingular = result.rank < m_usualRank;
    const Jacobian jacobian =
        inLengthUnit(m_chain, poseAndJacobian(m_chain, q, JacobianFrame::Geometric).jacobian, unit);
    const detail::Vector6 values = detail::decompose(detail::taskRows(jacobian, m_task)).values;
    result.singularValues.assign(
        values.begin(), values.begin() + std::min<Eigen::Index>(jacobian.cols(), m_task == Task::Pose ? 6 : 3));
    if (m_usualRank == 0) return result;
    result.manipulability = values.head(m_usualRank).prod();
    result.condition =
        result.isSingular ? std::numeric_limits<double>::infinity() : values[0] / values[m_usualRank - 1];
    return result;
}

double ArmTask::clearance(std::span<const double> q) const {
    if (m_usualRank == 0) return 1;
    return detail::leastUsualValue(m_chain, q, m_task, m_usualRank) / m_bestClearance;
}

Ellipsoid ArmTask::velocityEllipsoid(std::span<const double> q) const {
    const Task part = ellipsoidPart(m_task);
    const auto gramAt = [&](std::span<const double> pose) -> Rotation {
        const Jacobian jacobian = detail::unitFreeJacobian(m_chain, pose, part);
        const auto rows = jacobian.middleRows<3>(part == Task::Position ? 0 : 3);
        return rows.lazyProduct(rows.transpose());
    };
    // A trace of another pose tells a direction that is lost here from one that the arm never has.
    const Eigen::SelfAdjointEigenSolver<Rotation> solver(gramAt(q) + tolerances::roundingNoise *
                                                                         gramAt(detail::genericPose(m_chain, 0)));
    Ellipsoid ellipsoid{solver.eigenvectors().rowwise().reverse(),
                        solver.eigenvalues().reverse().cwiseMax(0).cwiseSqrt()};
    ellipsoid.axes.col(2) = ellipsoid.axes.col(0).cross(ellipsoid.axes.col(1));
    ellipsoid.radii.tail(3 - detail::rankOf(detail::unitFreeJacobian(m_chain, q, part))).setZero();
    if (part == Task::Position) ellipsoid.radii *= m_chain.size();
    return ellipsoid;
}

Ellipsoid ArmTask::forceEllipsoid(std::span<const double> q) const {
    Ellipsoid ellipsoid = velocityEllipsoid(q);
    const int usual = detail::genericRank(m_chain, ellipsoidPart(m_task));
    ellipsoid.radii.head(usual) = ellipsoid.radii.head(usual).cwiseInverse();
    return ellipsoid;
}

} // namespace armscope
