#pragma once

#include "core/base/effort.h"
#include "core/collision/collision_model.h"

namespace armscope::detail {

enum class PointVerdict { Reached, TooFar, InHole, OffSurface, Limits, Itself, Obstacle };

/// Whether the tool can be at each point with any orientation, and the first thing that keeps it away. `collisions` may
/// be null. Throws Cancelled.
std::vector<PointVerdict> verdictsOn(const Chain& chain, const CollisionModel* collisions,
                                     std::span<const Vector3> points, const Effort& effort);

/// The middles of 6 × 6 × 6 cells of the box. For a planar arm, of 15 × 15 cells where its plane cuts the box.
std::vector<Vector3> pointsInBox(const Eigen::AlignedBox3d& box, const Chain& chain);

} // namespace armscope::detail
