#pragma once

#include "core/spatial/transform.h"

namespace armscope {

/// R = Rz(yaw) Ry(pitch) Rx(roll), in radians.
struct RollPitchYaw {
    double roll = 0;
    double pitch = 0;
    double yaw = 0;
    /// Pitch is ±90°, so only yaw ∓ roll is decided. Roll is then given as 0.
    bool gimbalLock = false;
};

/// R = Rz(phi) Ry(theta) Rz(psi), in radians.
struct EulerZyz {
    double phi = 0;
    double theta = 0;
    double psi = 0;
    /// Theta is 0 or 180°, so only phi ± psi is decided. Psi is then given as 0.
    bool gimbalLock = false;
};

struct AxisAngle {
    Vector3 axis = Vector3::UnitZ();
    double angle = 0;
};

Rotation rotationOf(const RollPitchYaw& angles);

/// With rᵢⱼ the entries of R, pitch = atan2(−r₃₁, √(r₁₁² + r₂₁²)), yaw = atan2(r₂₁, r₁₁) and roll = atan2(r₃₂, r₃₃)
/// (Siciliano et al., Robotics, chapter 2). Pitch lies in [−π/2, π/2], the others in (−π, π].
RollPitchYaw rollPitchYawOf(const Rotation& rotation);

/// θ = atan2(√(r₁₃² + r₂₃²), r₃₃), φ = atan2(r₂₃, r₁₃) and ψ = atan2(r₃₂, −r₃₁), from the same chapter.
/// Theta lies in [0, π], the others in (−π, π].
EulerZyz eulerZyzOf(const Rotation& rotation);

/// Of the two unit quaternions, the one whose first non-zero part among w, x, y, z is positive.
Eigen::Quaterniond quaternionOf(const Rotation& rotation);

/// From the quaternion (w, u), the angle is 2 atan2(|u|, w), in [0, π]. Without a rotation the axis is z; at π its sign
/// follows quaternionOf.
AxisAngle axisAngleOf(const Rotation& rotation);

namespace detail {
/// As URDF places a frame: the position, and roll, pitch and yaw in radians.
inline Transform poseFromXyzRpy(const Vector3& xyz, const Vector3& rpy) {
    return Eigen::Translation3d(xyz) * Transform(rotationOf({rpy.x(), rpy.y(), rpy.z()}));
}
/// Without its part along the unit axis.
inline Vector3 perpendicularPart(const Vector3& vector, const Vector3& axis) {
    return vector - vector.dot(axis) * axis;
}
/// The rotation about the unit axis that takes one direction to the other, both being perpendicular to it.
inline double angleAbout(const Vector3& axis, const Vector3& from, const Vector3& to) {
    return std::atan2(axis.dot(from.cross(to)), from.dot(to));
}
} // namespace detail

} // namespace armscope
