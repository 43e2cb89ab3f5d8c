#include "core/spatial/orientation.h"

#include "core/base/tolerances.h"

#include <cmath>
#include <numbers>

namespace armscope {
namespace {

using tolerances::roundingNoise;

/// atan2, except that noise around a half turn never gives −π.
double steadyAngle(double sine, double cosine) {
    const double angle = std::atan2(sine, cosine);
    return angle < -std::numbers::pi + roundingNoise ? std::numbers::pi : angle;
}

} // namespace

Rotation rotationOf(const RollPitchYaw& angles) {
    return (turn(Axis::Z, angles.yaw) * turn(Axis::Y, angles.pitch) * turn(Axis::X, angles.roll)).linear();
}

// Both Euler forms take the first angle from what is left after undoing the last. Near gimbal lock the last angle is
// mostly noise, and this way the first one makes up for it.
RollPitchYaw rollPitchYawOf(const Rotation& rotation) {
    RollPitchYaw angles;
    const double cosPitch = std::hypot(rotation(2, 1), rotation(2, 2));
    angles.gimbalLock = cosPitch < roundingNoise;
    angles.pitch = std::atan2(-rotation(2, 0), cosPitch);
    angles.roll = angles.gimbalLock ? 0 : steadyAngle(rotation(2, 1), rotation(2, 2));
    const Rotation rest = rotation * turn(Axis::X, -angles.roll).linear();
    angles.yaw = steadyAngle(-rest(0, 1), rest(1, 1));
    return angles;
}

EulerZyz eulerZyzOf(const Rotation& rotation) {
    EulerZyz angles;
    const double sinTheta = std::hypot(rotation(2, 0), rotation(2, 1));
    angles.gimbalLock = sinTheta < roundingNoise;
    angles.theta = std::atan2(sinTheta, rotation(2, 2));
    angles.psi = angles.gimbalLock ? 0 : steadyAngle(rotation(2, 1), -rotation(2, 0));
    const Rotation rest = rotation * turn(Axis::Z, -angles.psi).linear();
    angles.phi = steadyAngle(-rest(0, 1), rest(1, 1));
    return angles;
}

Eigen::Quaterniond quaternionOf(const Rotation& rotation) {
    Eigen::Quaterniond quaternion = Eigen::Quaterniond(rotation).normalized();
    for (const double part : {quaternion.w(), quaternion.x(), quaternion.y(), quaternion.z()}) {
        if (std::abs(part) > roundingNoise) {
            quaternion.coeffs() *= std::copysign(1.0, part);
            break;
        }
    }
    return quaternion;
}

AxisAngle axisAngleOf(const Rotation& rotation) {
    const Eigen::Quaterniond quaternion = quaternionOf(rotation);
    const double halfSine = quaternion.vec().norm();
    if (halfSine < roundingNoise) return {};
    return {quaternion.vec() / halfSine, 2 * std::atan2(halfSine, std::abs(quaternion.w()))};
}

} // namespace armscope
