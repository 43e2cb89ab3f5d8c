#pragma once

#include "core/spatial/transform.h"

namespace armscope {

// Screws and twists, in the notation of Lynch and Park, Modern Robotics, chapter 3.

/// A twist (ω, v). As a joint's screw it has |ω| = 1 and v = −ω × point, or ω = 0 and |v| = 1 if it is prismatic.
struct Screw {
    Vector3 w = Vector3::Zero();
    Vector3 v = Vector3::Zero();
};

/// [ω], for which [ω]x = ω × x.
Eigen::Matrix3d crossMatrix(const Vector3& w);

/// I, sin θ [ω] and (1 − cos θ)[ω]², whose sum is the rotation by θ about the axis (Rodrigues' formula). A zero axis
/// gives I.
std::array<Eigen::Matrix3d, 3> rodriguesTerms(const Vector3& axis, double angle);

/// exp([S]θ), with θ the amount. For |ω| = 1, R is Rodrigues' and p = (Iθ + (1 − cos θ)[ω] + (θ − sin θ)[ω]²) v.
/// For ω = 0, R = I and p = vθ.
Transform exponential(const Screw& screw, double amount = 1);

/// The twist whose exponential is the pose, with |ω| from 0 to π. Its ω is the rotation's exponential coordinates.
/// They come from the quaternion, which stays accurate at 0 and at π, where the formula with arccos does not.
Screw logarithm(const Transform& pose);

/// Ad(T_a_b) S = (Rω, p × Rω + Rv): a screw that is given in frame b, expressed in frame a.
Screw adjoint(const Transform& T_a_b, const Screw& screw);
/// The same as `adjoint`.
Screw inFrame(const Transform& T_a_b, const Screw& screw);

/// Every rigid move is a rotation about a line and a translation along it (Chasles' theorem).
struct ScrewMotion {
    /// The point of the line nearest to the origin. Without a rotation, the origin.
    Vector3 point = Vector3::Zero();
    Vector3 direction = Vector3::UnitZ();
    double angle = 0;
    double travel = 0;

    /// Travel per radian. Infinite for a pure translation, and not a number for no move.
    double pitch() const { return travel / angle; }
};

ScrewMotion screwMotionOf(const Transform& pose);

} // namespace armscope
