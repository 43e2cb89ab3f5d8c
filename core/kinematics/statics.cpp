#include "core/kinematics/statics.h"

#include "core/base/tolerances.h"
#include "core/kinematics/jacobian.h"

namespace armscope::detail {

JointValues jointEfforts(const Chain& chain, std::span<const double> q, const Wrench& wrench) {
    const Jacobian jacobian = poseAndJacobian(chain, q, JacobianFrame::Geometric).jacobian;
    JointValues efforts;
    for (const auto column : jacobian.colwise())
        efforts.push_back(column.head<3>().dot(wrench.force) + column.tail<3>().dot(wrench.moment));
    return efforts;
}

std::optional<std::array<Vector3, 2>> leverArm(const Transform& jointFrame, const Vector3& point,
                                               const Vector3& force) {
    const Vector3 place = jointFrame.inverse() * point;
    const Vector3 along = jointFrame.linear().transpose() * force;
    if (along.head<2>().norm() <= tolerances::shortestDirection * along.norm()) return std::nullopt;
    const Vector3 nearest = place - along * place.head<2>().dot(along.head<2>()) / along.head<2>().squaredNorm();
    return std::array<Vector3, 2>{jointFrame * Vector3(0, 0, nearest.z()), jointFrame * nearest};
}

std::optional<Payload> greatestPayload(const Chain& chain, std::span<const double> q,
                                       std::span<const DriveLimits> drives) {
    const JointValues perKilogram = jointEfforts(chain, q, wrenchHolding(1));
    std::optional<Payload> least;
    for (std::size_t joint = 0; joint < perKilogram.size(); ++joint) {
        const std::optional<double> limit = drives[joint].effort;
        if (!limit || std::abs(perKilogram[joint]) < tolerances::sameGeometry * chain.size()) continue;
        const double mass = *limit / std::abs(perKilogram[joint]);
        if (!least || mass < least->mass) least = {mass, joint};
    }
    return least;
}

} // namespace armscope::detail
