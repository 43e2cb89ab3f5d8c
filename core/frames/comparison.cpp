#include "core/frames/comparison.h"

#include "core/base/tolerances.h"

namespace armscope::detail {
namespace {

Rotation triadOf(const Vector3& first, const Vector3& second) {
    const Vector3 across = first.cross(second).norm() > tolerances::roundingNoise ? first.cross(second).normalized()
                                                                                  : first.unitOrthogonal();
    Rotation triad;
    triad << first, across, first.cross(across);
    return triad;
}

} // namespace

Comparison::Comparison(const Chain& reference, bool freeFrames)
    : m_reference(mechanismOf(reference)), m_size(reference.size()), m_freeFrames(freeFrames) {}

Transform Comparison::alignmentOf(const Mechanism& answer, std::size_t count) const {
    count = std::min({count, m_reference.axes.size(), answer.axes.size()});
    if (!m_freeFrames || count == 0) return Transform::Identity();
    const std::vector<JointAxis>& want = m_reference.axes;
    const std::vector<JointAxis>& have = answer.axes;
    // The rotation about the first axis is fixed by the clearest of the other directions, or of the gaps between
    // parallel axes.
    std::pair<Vector3, Vector3> second{want[0].direction, have[0].direction};
    const auto consider = [&](const Vector3& wanted, const Vector3& had) {
        if (wanted.cross(want[0].direction).norm() > second.first.cross(want[0].direction).norm())
            second = {wanted, had};
    };
    std::optional<std::size_t> pivot;
    for (std::size_t joint = 0; joint < count; ++joint) {
        consider(want[joint].direction, have[joint].direction);
        if (want[joint].type != JointType::Revolute ||
            want[joint].direction.cross(want[0].direction).norm() > tolerance)
            continue;
        if (!pivot) pivot = joint;
        consider((want[joint].point - want[*pivot].point) / m_size, (have[joint].point - have[*pivot].point) / m_size);
    }
    Transform move(
        Rotation(triadOf(want[0].direction, second.first) * triadOf(have[0].direction, second.second).transpose()));

    // Least squares over the revolute axes. The faint pull decides only what they leave open.
    constexpr double pull = 1e-10;
    Eigen::Matrix3d normal = pull * Eigen::Matrix3d::Identity();
    Vector3 sum = pull * (want[0].point - move * have[0].point);
    for (std::size_t joint = 0; joint < count; ++joint) {
        if (want[joint].type != JointType::Revolute) continue;
        const Eigen::Matrix3d across =
            Eigen::Matrix3d::Identity() - want[joint].direction * want[joint].direction.transpose();
        normal += across;
        sum += across * (want[joint].point - move * have[joint].point);
    }
    move.translation() = normal.ldlt().solve(sum);
    return move;
}

Eigen::VectorXd Comparison::misfitOf(const Mechanism& answer, std::size_t count) const {
    const Transform move = alignmentOf(answer, count);
    Eigen::VectorXd misfit = Eigen::VectorXd::Zero(Eigen::Index(6 * count + 3));
    for (std::size_t joint = 0; joint < std::min(count, m_reference.axes.size()); ++joint) {
        const JointAxis& want = m_reference.axes[joint];
        const Vector3 direction = move.linear() * answer.axes[joint].direction;
        misfit.segment<3>(Eigen::Index(6 * joint)) = direction - want.direction;
        if (want.type == JointType::Revolute)
            misfit.segment<3>(Eigen::Index(6 * joint + 3)) =
                direction.cross(move * answer.axes[joint].point - want.point) / m_size;
    }
    if (count == parts() && !m_freeFrames) {
        const Eigen::Matrix4d gap = answer.tool.matrix() - m_reference.tool.matrix();
        misfit.tail<9>() << gap.col(0).head<3>(), gap.col(2).head<3>(), gap.col(3).head<3>() / m_size;
    }
    return misfit;
}

std::size_t Comparison::progressOf(const Chain& answer) const {
    const Mechanism mechanism = mechanismOf(answer);
    for (std::size_t part = 0; part < parts(); ++part) {
        const bool isThere = part + 1 == parts() ? mechanism.axes.size() == part
                                                 : part < mechanism.axes.size() &&
                                                       mechanism.axes[part].type == m_reference.axes[part].type;
        if (!isThere || !(misfitOf(mechanism, part + 1).cwiseAbs().maxCoeff() < tolerance)) return part;
    }
    return parts();
}

} // namespace armscope::detail
