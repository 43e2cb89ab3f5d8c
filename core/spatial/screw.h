#pragma once

#include "core/spatial/transform.h"

namespace armscope {

/// A twist (ω, v). As a joint's screw it has |ω| = 1 and v = −ω × point, or ω = 0 and |v| = 1 for a slide.
struct Screw {
    Vector3 w = Vector3::Zero();
    Vector3 v = Vector3::Zero();
};

/// [ω], for which [ω]x = ω × x.
Eigen::Matrix3d crossMatrix(const Vector3& w);

/// I, sin θ [ω] and (1 − cos θ)[ω]², whose sum turns by θ about the axis. A zero axis gives no turn.
std::array<Eigen::Matrix3d, 3> rodriguesTerms(const Vector3& axis, double angle);

/// exp([S] amount).
Transform exponential(const Screw& screw, double amount = 1);

/// The twist whose exponential is the pose, with |ω| from 0 to π. Its ω is the rotation's exponential coordinates.
Screw logarithm(const Transform& pose);

/// Ad(T_a_b) S: a screw given in frame b, in frame a.
Screw inFrame(const Transform& T_a_b, const Screw& screw);

/// Every rigid move is a turn about a line and a slide along it.
struct ScrewMotion {
    /// The point of the line nearest to the origin. For no turn, the origin.
    Vector3 point = Vector3::Zero();
    Vector3 direction = Vector3::UnitZ();
    double angle = 0;
    double travel = 0;

    /// Travel per radian. Infinite for a pure slide, and not a number for no move.
    double pitch() const { return travel / angle; }
};

ScrewMotion screwMotionOf(const Transform& pose);

} // namespace armscope
