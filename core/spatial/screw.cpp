#include "core/spatial/screw.h"

#include "core/base/tolerances.h"
#include "core/spatial/orientation.h"

namespace armscope {
namespace {

/// At a smaller angle, two terms of a Taylor series are exact, and the closed forms lose digits.
constexpr double seriesBelow = 1e-3;

/// What takes a twist's v to its exponential's p: I + (1 − cos θ)/θ² [ω] + (θ − sin θ)/θ³ [ω]².
Eigen::Matrix3d travelMatrix(const Vector3& w) {
    const double angle = w.norm();
    const bool isSmall = angle < seriesBelow;
    const double first = isSmall ? 0.5 - angle * angle / 24 : 2 * std::pow(std::sin(angle / 2) / angle, 2);
    const double second = isSmall ? 1.0 / 6 - angle * angle / 120 : (angle - std::sin(angle)) / std::pow(angle, 3);
    return Eigen::Matrix3d::Identity() + first * crossMatrix(w) + second * crossMatrix(w) * crossMatrix(w);
}

} // namespace

Eigen::Matrix3d crossMatrix(const Vector3& w) {
    Eigen::Matrix3d matrix;
    matrix << 0, -w.z(), w.y(), w.z(), 0, -w.x(), -w.y(), w.x(), 0;
    return matrix;
}

std::array<Eigen::Matrix3d, 3> rodriguesTerms(const Vector3& axis, double angle) {
    const Eigen::Matrix3d cross = crossMatrix(axis.stableNormalized());
    return {Eigen::Matrix3d::Identity(), std::sin(angle) * cross, 2 * std::pow(std::sin(angle / 2), 2) * cross * cross};
}

Transform exponential(const Screw& screw, double amount) {
    const auto [first, second, third] = rodriguesTerms(screw.w, screw.w.norm() * amount);
    Transform pose(Rotation(first + second + third));
    pose.translation() = travelMatrix(amount * screw.w) * (amount * screw.v);
    return pose;
}

Screw logarithm(const Transform& pose) {
    const AxisAngle turn = axisAngleOf(pose.linear());
    const Vector3 w = turn.angle * turn.axis;
    return {w, travelMatrix(w).inverse() * pose.translation()};
}

Screw inFrame(const Transform& T_a_b, const Screw& screw) { return adjoint(T_a_b, screw); }

Screw adjoint(const Transform& T_a_b, const Screw& screw) {
    const Vector3 w = T_a_b.linear() * screw.w;
    return {w, T_a_b.translation().cross(w) + T_a_b.linear() * screw.v};
}

ScrewMotion screwMotionOf(const Transform& pose) {
    const auto [w, v] = logarithm(pose);
    if (w.norm() < tolerances::sameGeometry)
        return {Vector3::Zero(), v.isZero(0) ? Vector3::UnitZ() : v.normalized(), 0, v.norm()};
    return {w.cross(v) / w.squaredNorm(), w.normalized(), w.norm(), w.normalized().dot(v)};
}

} // namespace armscope
