#include "core/ik/tool_way.h"

#include "core/kinematics/forward.h"
#include "core/kinematics/rank.h"
#include "core/spatial/orientation.h"

namespace armscope::detail {

Trajectory trajectoryOf(const Chain& chain, std::span<const JointValues> poses, const NamedPath& path) {
    const bool isCurved = path.timing.passesThrough && path.timing.scaling != TimeScaling::Linear && poses.size() > 2;
    std::vector<Eigen::VectorXd> knots;
    for (const JointValues& q : poses) {
        Eigen::VectorXd knot = Eigen::VectorXd::Constant(1, double(knots.size()));
        if (path.motion == PathMotion::Joint) {
            knot = Eigen::VectorXd::Map(q.data(), Eigen::Index(q.size()));
        } else if (isCurved) {
            const Transform tool = toolPose(chain, q);
            const Eigen::Vector4d quaternion = Eigen::Quaterniond(tool.linear()).coeffs();
            const bool isFarSide = !knots.empty() && knots.back().tail<4>().dot(quaternion) < 0;
            knot.resize(7);
            knot << tool.translation(), (isFarSide ? -1 : 1) * quaternion;
        }
        knots.push_back(knot);
    }
    return {knots, path.timing, path.seconds};
}

ToolWay::ToolWay(const Chain& chain, std::span<const JointValues> poses, const NamedPath& path)
    : m_trajectory(trajectoryOf(chain, poses, path)) {
    for (const JointValues& q : poses) m_tools.push_back(toolPose(chain, q));
}

Transform ToolWay::on(const Trajectory::Piece& piece, double time) const {
    const Eigen::VectorXd place = Trajectory::valueOn(piece, time);
    if (place.size() > 1)
        return Eigen::Translation3d(place.head<3>()) *
               Eigen::Quaterniond(Eigen::Vector4d(place.tail<4>())).normalized();
    const Transform& from = m_tools[piece.leg];
    const Transform& to = m_tools[std::min(piece.leg + 1, m_tools.size() - 1)];
    const double share = place[0] - double(piece.leg);
    return Eigen::Translation3d(from.translation() + share * (to.translation() - from.translation())) *
           Eigen::Quaterniond(from.linear()).slerp(share, Eigen::Quaterniond(to.linear())).normalized();
}

void ToolWay::differentiate(const ArmTask& arm, PathSample& sample) const {
    const Chain& chain = arm.chain();
    const Trajectory::Piece& piece = m_trajectory.pieceAt(sample.time);
    sample.rates = sample.accelerations = JointValues(sample.q.size());
    if (sample.q.empty() || piece.seconds == 0) return;
    Eigen::CompleteOrthogonalDecomposition<Eigen::MatrixXd> jacobian;
    jacobian.setThreshold(lostBelow).compute(Eigen::MatrixXd(unitFreeJacobian(chain, sample.q, arm.task())));
    // What the way does that the rates found so far do not, a moment away. Central differences of it give ẋ first, and
    // then ẍ − J̇q̇, each to about eight digits.
    const auto lagAt = [&](double delay) {
        JointValues q = sample.q;
        for (std::size_t joint = 0; joint < q.size(); ++joint) q[joint] += delay * sample.rates[joint];
        const Transform tool = toolPose(chain, q);
        const Transform wanted = on(piece, sample.time + delay);
        const AxisAngle rotation = axisAngleOf(wanted.linear() * tool.linear().transpose());
        Vector6 lag;
        lag << (wanted.translation() - tool.translation()) / chain.size(), rotation.angle * rotation.axis;
        return lag;
    };
    const auto solve = [&](const Vector6& motion, JointValues& values) {
        const Eigen::VectorXd unitFree = jacobian.solve(motion);
        for (std::size_t joint = 0; joint < values.size(); ++joint)
            values[joint] = unitFree[Eigen::Index(joint)] * jointUnit(chain, joint);
    };
    const double step = 1e-4 * piece.seconds;
    solve((lagAt(step) - lagAt(-step)) / (2 * step), sample.rates);
    solve((lagAt(step) + lagAt(-step) - 2 * lagAt(0)) / (step * step), sample.accelerations);
}

} // namespace armscope::detail
