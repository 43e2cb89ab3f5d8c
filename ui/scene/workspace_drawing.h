#pragma once

#include "core/workspace/helix.h"
#include "core/workspace/region.h"
#include "ui/scene/figure.h"

namespace armscope::ui {

/// These two are in the colours of the present theme.
std::shared_ptr<const Mesh> workspaceMesh(const WorkspaceSurface& surface);
std::shared_ptr<const Mesh> helixMesh(const HelicalWorkspace& helix);

/// Enough of the mesh's vertices to fit a view to.
std::vector<Vector3> extentOf(const Mesh& mesh);

/// The section as a face in its plane. With `cutsAway`, the backdrop on the viewer's side of it is left out.
void drawSection(Figure& figure, const Region& section, const Transform& plane, bool cutsAway);

/// The φ axis, the elbows' colours, and where the present pose lies on the helix.
void drawHelixMarks(Sketch& sketch, const HelicalWorkspace& helix, const Chain& chain, std::span<const double> q,
                    Units units);

} // namespace armscope::ui
