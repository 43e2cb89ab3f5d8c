#pragma once

#include "core/workspace/helix.h"
#include "core/workspace/region.h"
#include "ui/scene/figure.h"

namespace armscope::ui {

/// These are in the colours of the present theme.
std::shared_ptr<const Mesh> workspaceMesh(const WorkspaceSurface& surface, const WorkspaceSurface& lost);
std::shared_ptr<const Mesh> helixMesh(const HelicalWorkspace& helix);
/// In the coordinates of its plane. Each of `wider` holds the next, and gets its theme::lossColor.
KeptMesh sectionMesh(const Region& region, std::span<const Region> wider);

/// Enough of the mesh's vertices to fit a view to.
std::vector<Vector3> extentOf(const Mesh& mesh);

/// Leaves out the backdrop on the viewer's side of the plane, and closes the cut with the face.
void cutBackdrop(Figure& figure, const Transform& plane, const KeptMesh& face);

/// Its outline.
void drawSection(Figure& figure, const Region& section, const Transform& plane);

/// The φ axis, the elbows' colours, and where the present pose lies on the helix.
void drawHelixMarks(Sketch& sketch, const HelicalWorkspace& helix, const Chain& chain, std::span<const double> q,
                    Units units);

} // namespace armscope::ui
