#pragma once

#include <Eigen/Geometry>

namespace armscope {

using Vector2 = Eigen::Vector2d;
using Vector3 = Eigen::Vector3d;
using Rotation = Eigen::Matrix3d;
/// A homogeneous transform. T_a_b is the pose of frame b in frame a, so T_a_c = T_a_b * T_b_c.
using Transform = Eigen::Isometry3d;

enum class Axis { X, Y, Z };

Vector3 unitVector(Axis axis);

/// The elementary rotation Rot(axis, angle), in radians. Right angles give exact 0 and ±1.
Transform turn(Axis axis, double angle);

/// The elementary translation Trans(axis, distance).
Transform slide(Axis axis, double distance);

/// The direction of one of a frame's axes: its n, o or a column.
Vector3 directionOf(const Transform& frame, Axis axis);

/// A frame at the point with its z along the direction. Its x lies near the hint's x, or failing that its y.
Transform frameAlong(const Vector3& origin, const Vector3& direction, const Rotation& hint = Rotation::Identity());

} // namespace armscope
