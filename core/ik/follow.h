#pragma once

#include "core/ik/solver.h"

#include <functional>

namespace armscope {

enum class ObstacleKind { Limit, Singularity, Boundary };

/// What stops the tool on its way.
struct Obstacle {
    ObstacleKind kind = ObstacleKind::Boundary;
    /// For a limit, from 0.
    std::size_t joint = 0;
    /// How much of the way was done, from 0 to 1.
    double share = 0;
};

/// Moves q without a jump while the tool goes from way(0), where it is, to way(1). Where that fails, q is left just
/// before the obstacle. Angles are not wrapped.
std::optional<Obstacle> followWay(const IkSolver& solver, const std::function<Transform(double)>& way, JointValues& q);

/// "joint 2 reaches its limit".
std::string textOf(const Obstacle& obstacle);

/// The same pose, with each angle moved by whole turns into its joint's range where it can be.
JointValues inJointRanges(const Chain& chain, JointValues q);

} // namespace armscope
