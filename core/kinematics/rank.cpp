#include "core/kinematics/rank.h"

#include "core/kinematics/axes.h"

#include <Eigen/Eigenvalues>
#include <Eigen/SVD>

namespace armscope::detail {

Jacobian taskRows(Jacobian jacobian, Task task) {
    if (task == Task::Position) jacobian.bottomRows<3>().setZero();
    if (task == Task::Orientation) jacobian.topRows<3>().setZero();
    return jacobian;
}

Jacobian unitFreeJacobian(const Chain& chain, std::span<const double> q, Task task) {
    Jacobian jacobian = poseAndJacobian(chain, q, JacobianFrame::Geometric).jacobian;
    for (Eigen::Index joint = 0; joint < jacobian.cols(); ++joint) {
        if (chain.joints()[joint].type == JointType::Revolute) jacobian.col(joint).head<3>() /= chain.size();
    }
    return taskRows(jacobian, task);
}

Vector6 roughSingularValues(const Jacobian& jacobian) {
    const Matrix6 gram = jacobian.lazyProduct(jacobian.transpose());
    return Eigen::SelfAdjointEigenSolver<Matrix6>(gram, Eigen::EigenvaluesOnly)
        .eigenvalues()
        .reverse()
        .cwiseMax(0)
        .cwiseSqrt();
}

int rankOf(const Jacobian& unitFree) {
    return static_cast<int>((roughSingularValues(unitFree).array() > lostBelow).count());
}

// Plane rotations first fold the columns into six, which keeps the left vectors and the values, and spares the build
// the QR templates that Eigen uses for a wide matrix.
Decomposition decompose(const Jacobian& jacobian) {
    Eigen::Matrix<double, 6, 7> folded = Eigen::Matrix<double, 6, 7>::Zero();
    for (Eigen::Index joint = 0; joint < jacobian.cols(); ++joint) {
        folded.col(6) = jacobian.col(joint);
        for (int row = 0; row < 6; ++row) {
            Eigen::JacobiRotation<double> rotation;
            rotation.makeGivens(folded(row, row), folded(row, 6));
            folded.applyOnTheRight(row, 6, rotation);
        }
    }
    const Eigen::JacobiSVD<Matrix6, Eigen::NoQRPreconditioner> svd(folded.leftCols<6>(), Eigen::ComputeFullU);
    return {svd.singularValues(), svd.matrixU()};
}

int genericRank(const Chain& chain, Task task) { return rankOf(unitFreeJacobian(chain, genericPose(chain, 0), task)); }

double leastUsualValue(const Chain& chain, std::span<const double> q, Task task, int rank) {
    return roughSingularValues(unitFreeJacobian(chain, q, task))[rank - 1];
}

double unitFreeCondition(const ArmTask& arm, std::span<const double> q) {
    if (arm.usualRank() == 0) return 1;
    const Vector6 values = roughSingularValues(unitFreeJacobian(arm.chain(), q, arm.task()));
    const double least = values[arm.usualRank() - 1];
    return least < lostBelow ? std::numeric_limits<double>::infinity() : values[0] / least;
}

} // namespace armscope::detail
