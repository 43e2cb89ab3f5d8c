#include "core/kinematics/jacobian.h"

#include "core/kinematics/walk.h"

namespace armscope {

PoseAndJacobian poseAndJacobian(const Chain& chain, std::span<const double> q, JacobianFrame frame) {
    if (chain.isCoupled()) [[unlikely]] {
        const PoseAndJacobian rows = poseAndJacobian(chain.uncoupled(), chain.uncoupledValues(q), frame);
        return {rows.pose, rows.jacobian.lazyProduct(chain.couplingMatrix())};
    }
    PoseAndJacobian result;
    Jacobian& columns = result.jacobian;
    columns.resize(6, std::ssize(chain.joints()));
    result.pose = detail::walk(chain, q, [&](std::size_t joint, const detail::Columns& axes) {
                      columns.col(joint).head<3>() = axes.p.head<3>();
                      columns.col(joint).tail<3>() = axes.z.head<3>();
                  }).pose();
    const Vector3 point = frame == JacobianFrame::Space ? Vector3::Zero() : Vector3(result.pose.translation());
    for (std::size_t joint = 0; joint < q.size(); ++joint) {
        auto linear = columns.col(joint).head<3>();
        auto angular = columns.col(joint).tail<3>();
        if (chain.joints()[joint].type == JointType::Revolute) {
            linear = angular.cross(point - linear);
        } else {
            linear = angular;
            angular.setZero();
        }
        if (frame == JacobianFrame::Body) {
            linear = result.pose.linear().transpose() * linear;
            angular = result.pose.linear().transpose() * angular;
        }
    }
    return result;
}

Jacobian inFixture(const Jacobian& jacobian, JacobianFrame frame, const Transform& T_world_fixture) {
    if (frame == JacobianFrame::Body) return jacobian;
    const Transform T_fixture_world = T_world_fixture.inverse();
    Jacobian moved = jacobian;
    for (Eigen::Index joint = 0; joint < moved.cols(); ++joint) {
        const Vector3 angular = T_fixture_world.linear() * jacobian.col(joint).tail<3>();
        Vector3 linear = T_fixture_world.linear() * jacobian.col(joint).head<3>();
        if (frame == JacobianFrame::Space) linear += T_fixture_world.translation().cross(angular);
        moved.col(joint) << linear, angular;
    }
    return moved;
}

Jacobian inLengthUnit(const Chain& chain, Jacobian jacobian, LengthUnit unit) {
    for (Eigen::Index joint = 0; joint < jacobian.cols(); ++joint) {
        if (chain.joints().at(joint).type == JointType::Revolute)
            jacobian.col(joint).head<3>() *= fromSi(1, Quantity::Length, {unit});
    }
    return jacobian;
}

std::array<int, 6> customaryRowOrder(JacobianFrame frame) {
    return frame == JacobianFrame::Geometric ? std::array{0, 1, 2, 3, 4, 5} : std::array{3, 4, 5, 0, 1, 2};
}

} // namespace armscope
