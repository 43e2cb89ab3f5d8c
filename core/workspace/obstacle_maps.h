#pragma once

#include "core/base/effort.h"
#include "core/collision/collision_model.h"
#include "core/workspace/section_maps.h"

// Where the obstacles lie: in a section, in joint space, and along one joint.
namespace armscope::detail {

/// Where the obstacle cuts the plane, as far as the bounds go.
std::vector<Polyline> obstacleOutline(const CollisionSolid& obstacle, const Transform& plane,
                                      const Eigen::AlignedBox2d& bounds);

/// The obstacles in a slice of joint space: two joints over their ranges, and the others at q. A value is the number of
/// the obstacle that the pose hits, −1 where the arm hits itself, and NaN where it is free.
ScalarMap configurationObstacles(const CollisionModel& model, std::span<const double> q,
                                 std::array<std::size_t, 2> joints, int steps, const Effort& effort);

/// The parts of the joint's range where the arm collides, as shares of it, with the others at q.
std::vector<Range> blockedShares(const CollisionModel& model, JointValues q, std::size_t joint);

} // namespace armscope::detail
