#pragma once

#include "core/collision/collision_model.h"
#include "core/workspace/section_maps.h"
#include "core/workspace/survey.h"

// What the limits and the collisions take from a workspace. Functions that take an Effort throw Cancelled.
namespace armscope::detail {

/// Each workspace contains the one after it.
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

} // namespace armscope::detail
