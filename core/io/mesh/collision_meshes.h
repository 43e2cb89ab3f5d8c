#pragma once

#include "core/collision/collision_model.h"

namespace armscope::detail {

/// The robot's model, with the meshes of its collision shapes. Those that the last model had are not read again, so an
/// edit costs little. Threads may call it.
CollisionModel collisionModelOf(const Robot& robot, const Chain& chain, Warnings& warnings);

} // namespace armscope::detail
