#pragma once

#include "core/collision/collision_model.h"
#include "core/ik/path.h"

namespace armscope::detail {

/// Cuts the path off where it first touches something, and returns what hit what.
std::optional<BodyPair> stopAtContact(PlannedPath& path, const CollisionModel& model);

/// Moves the solutions that collide to the end. Both groups keep their order.
void rankCollidingLast(IkResult& result, const CollisionModel& model);

} // namespace armscope::detail
