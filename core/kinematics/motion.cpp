#include "core/kinematics/motion.h"

#include "core/kinematics/forward.h"
#include "core/kinematics/jacobian.h"
#include "core/kinematics/walk.h"

namespace armscope {
namespace {

/// A rigid body's motion, given at one of its points.
struct BodyMotion {
    Vector3 point = Vector3::Zero();
    Vector3 velocity = Vector3::Zero();
    Vector3 acceleration = Vector3::Zero();
    Vector3 spin = Vector3::Zero();
    Vector3 spinRate = Vector3::Zero();

    void moveTo(const Vector3& other) {
        const Vector3 arm = other - point;
        velocity += spin.cross(arm);
        acceleration += spinRate.cross(arm) + spin.cross(spin.cross(arm));
        point = other;
    }

    /// Becomes the motion of the next link.
    void passJoint(JointType type, const Transform& frame, double rate, double jointAcceleration) {
        moveTo(frame.translation());
        const Vector3 axis = directionOf(frame, Axis::Z);
        if (type == JointType::Revolute) {
            spinRate += jointAcceleration * axis + rate * spin.cross(axis);
            spin += rate * axis;
        } else {
            acceleration += jointAcceleration * axis + 2 * rate * spin.cross(axis);
            velocity += rate * axis;
        }
    }
};

} // namespace

ToolVelocity toolVelocity(const Chain& chain, std::span<const double> q, std::span<const double> rates) {
    detail::requireOneValueAJoint(chain, rates);
    const auto [pose, jacobian] = poseAndJacobian(chain, q, JacobianFrame::Geometric);
    const Eigen::Matrix<double, 6, 1> twist =
        jacobian.lazyProduct(Eigen::Map<const Eigen::VectorXd>(rates.data(), std::ssize(rates)));
    const Vector3 point = twist.head<3>();
    const Vector3 spin = twist.tail<3>();
    return {point, spin, pose.linear().transpose() * spin, point - spin.cross(pose.translation()),
            pose.linear().transpose() * point};
}

AccelerationTerms toolAcceleration(const Chain& chain, std::span<const double> q, std::span<const double> rates,
                                   std::span<const double> accelerations, std::size_t frame) {
    if (chain.isCoupled())
        return toolAcceleration(chain.uncoupled(), chain.uncoupledValues(q), chain.uncoupledValues(rates),
                                chain.uncoupledValues(accelerations), frame);
    detail::requireOneValueAJoint(chain, rates);
    detail::requireOneValueAJoint(chain, accelerations);
    const std::vector<Transform> axes = jointFrames(chain, q);
    // The link moves with the joints before it. The tool moves in the link's frame as if those stood still.
    BodyMotion link;
    BodyMotion tool;
    for (std::size_t index = 0; index < axes.size(); ++index) {
        const Joint& joint = chain.joints()[index];
        (joint.row < frame ? link : tool).passJoint(joint.type, axes[index], rates[index], accelerations[index]);
    }
    link.moveTo(framePoses(chain, q).at(frame).translation());
    tool.moveTo(toolPose(chain, q).translation());
    const Vector3 arm = tool.point - link.point;
    return {tool.acceleration, 2 * link.spin.cross(tool.velocity), link.spin.cross(link.spin.cross(arm)),
            link.spinRate.cross(arm), link.acceleration};
}

} // namespace armscope
