#pragma once

#include "core/base/effort.h"
#include "core/model/chain.h"

// The workspace as a whole: everywhere that the tool point can go within the joint limits. Each function that takes an
// Effort throws Cancelled.
namespace armscope {

struct WorkspaceSize {
    /// 0 for a point, 1 for a curve, 2 for a surface, flat or not, and 3 for a solid.
    int dimension = 0;
    /// The length, area or volume in metres, to within 1%. 0 for a point.
    double measure = 0;
    /// The least and the greatest distance of the tool from the origin of frame 0.
    Range reach;
};

/// The dimension is the usual rank of the position Jacobian. Around a first joint that rotates fully, the volume is
/// 2π ∫ r dA over half a section through its axis (Pappus's rule). docs/workspace-internals.md has the other cases.
WorkspaceSize workspaceSize(const Chain& chain, const Effort& effort = {});

struct WorkspaceSurface {
    std::vector<Vector3> vertices;
    /// Unit length, pointing out of the workspace.
    std::vector<Vector3> normals;
    /// Anticlockwise as seen from outside.
    std::vector<std::array<std::uint32_t, 3>> triangles;
};

/// The boundary, inner voids included. A workspace without volume gets a thin skin. `cells` is the resolution along
/// the longest side.
WorkspaceSurface workspaceSurface(const Chain& chain, int cells, const Effort& effort = {});

/// Poses whose tool positions cover the workspace evenly, about one for each cell.
std::vector<JointValues> workspacePoses(const Chain& chain, int cells, const Effort& effort = {});

} // namespace armscope
