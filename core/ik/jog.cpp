#include "core/ik/jog.h"

#include "core/kinematics/axes.h"
#include "core/kinematics/rank.h"

namespace armscope {

Rotation jogAxes(const Transform& tool, JogFrame frame) {
    if (frame == JogFrame::Tool) return tool.linear();
    return turn(Axis::Z, frame == JogFrame::World ? 0 : jogPosition(tool, frame).y()).linear();
}

Transform jogged(const Transform& tool, JogFrame frame, int coordinate, double amount) {
    if (frame == JogFrame::Cylindrical && coordinate == 1) return turn(Axis::Z, amount) * tool;
    const Vector3 axis = jogAxes(tool, frame).col(coordinate % 3);
    Transform moved = tool;
    if (coordinate < 3) moved.translation() += amount * axis;
    else moved.linear() = Eigen::AngleAxisd(amount, axis) * tool.linear();
    return moved;
}

Vector3 jogPosition(const Transform& tool, JogFrame frame) {
    const Vector3 p = tool.translation();
    if (frame == JogFrame::Cylindrical) return {p.head<2>().norm(), std::atan2(p.y(), p.x()), p.z()};
    return frame == JogFrame::World ? p : Vector3::Zero();
}

std::array<bool, 6> possibleMoves(const Chain& chain, const Rotation& axes) {
    std::array<bool, 6> moves{};
    for (int trial = 0; trial < 2; ++trial) {
        const Jacobian jacobian = detail::unitFreeJacobian(chain, detail::genericPose(chain, trial), Task::Pose);
        for (int index = 0; index < 6; ++index) {
            const double rate = (axes.col(index % 3).transpose() * jacobian.middleRows<3>(index / 3 * 3)).norm();
            moves[index] = moves[index] || rate > detail::lostBelow;
        }
    }
    return moves;
}

} // namespace armscope
