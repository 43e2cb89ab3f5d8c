#pragma once

#include "core/model/chain.h"
#include "core/model/limits.h"

namespace armscope {

enum class JacobianFrame {
    /// The tool point's velocity ṗ and ω, in the world's axes.
    Geometric,
    /// The twist in the world: ṗ − ω × p and ω.
    Space,
    /// The twist in the tool frame: Rᵀṗ and Ω = Rᵀω.
    Body
};

/// A column for each joint, in metres and per radian. In every frame the rows are vx, vy, vz, wx, wy, wz.
using Jacobian = Eigen::Matrix<double, 6, Eigen::Dynamic, Eigen::ColMajor, 6, limits::rows>;

struct PoseAndJacobian {
    Transform pose;
    Jacobian jacobian;
};

/// With z a joint's axis and o a point on it, a geometric column is (z × (p − o), z), or (z, 0) for a prismatic joint
/// (Siciliano et al., Robotics, chapter 3). For the other two, see Lynch and Park, Modern Robotics, chapter 5.
PoseAndJacobian poseAndJacobian(const Chain& chain, std::span<const double> q, JacobianFrame frame);

/// A geometric or space Jacobian as seen from a fixture instead of the world. Where the world has the pose (A, b) in
/// the fixture, a space twist becomes (Av + b × Aω, Aω) and a geometric one (Aṗ, Aω). A body Jacobian stays as it is.
Jacobian inFixture(const Jacobian& jacobian, JacobianFrame frame, const Transform& T_world_fixture);

/// With lengths, and the rates of prismatic joints, in the unit. Angles stay in radians.
Jacobian inLengthUnit(const Chain& chain, Jacobian jacobian, LengthUnit unit);

/// The order in which courses write the rows: (ṗ, ω) for the geometric Jacobian, and (ω, v) for twists.
std::array<int, 6> customaryRowOrder(JacobianFrame frame);

} // namespace armscope
