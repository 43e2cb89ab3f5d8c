#pragma once

#include "core/workspace/reach_grid.h"
#include "core/workspace/region.h"
#include "core/workspace/survey.h"

// As workspaceSection, workspaceSurface and workspacePoses, for the points that a filter lets through. An empty one
// lets all through.
namespace armscope::detail {

Region sectionWhere(const Chain& chain, const Transform& plane, int cells, const PointFilter& filter,
                    const Effort& effort);
WorkspaceSurface surfaceWhere(const Chain& chain, int cells, const PointFilter& filter, const Effort& effort);
std::vector<JointValues> posesWhere(const Chain& chain, int cells, const PointFilter& filter, const Effort& effort);

} // namespace armscope::detail
