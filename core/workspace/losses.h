#pragma once

#include "core/collision/collision_model.h"
#include "core/workspace/section_maps.h"
#include "core/workspace/survey.h"

// What the limits and the collisions take from a workspace. Functions that take an Effort throw Cancelled.
namespace armscope::detail {

/// Each holds the next.
template <class Part>
struct NestedWorkspaces {
    Part withoutLimits;
    Part withinLimits;
    Part clearOfItself;
    Part free;
};

/// Its revolute joints rotate fully.
Chain withoutAngleLimits(const Chain& chain);

NestedWorkspaces<Region> nestedSections(const CollisionModel& model, const Transform& plane, bool isRough,
                                        const Effort& effort);

/// The boundary of what is free, and that of what the limits allow but collisions take.
std::pair<WorkspaceSurface, WorkspaceSurface> freeAndLostSurfaces(const CollisionModel& model, int cells, bool isRough,
                                                                  const Effort& effort);

/// Their lengths, areas or volumes.
NestedWorkspaces<double> nestedMeasures(const CollisionModel& model, const Effort& effort);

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
