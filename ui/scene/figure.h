#pragma once

#include "ui/scene/sketch.h"

namespace armscope::ui {

/// A draft is quicker to draw: its solids have no outlines, and its backdrop and long curves are coarser.
enum class Finish { Draft, Full };

/// One picture of the 3D view, in layers from back to front.
struct Figure {
    Figure(const Camera& camera, GlyphAtlas& atlas, Finish wanted)
        : finish(wanted), ground(camera, atlas), solids(camera.target()), glass(camera.target()),
          overlay(camera, atlas) {}

    Finish finish;
    Sketch ground;
    Solids solids;
    /// Translucent solids.
    Solids glass;
    /// Translucent too, and sent to the GPU only when it is another mesh than in the last figure.
    std::shared_ptr<const Mesh> backdrop;
    /// One with fewer triangles, which stands in for it in a draft.
    std::shared_ptr<const Mesh> draftBackdrop;
    /// The backdrop is left out on the side that this plane's normal points to.
    std::optional<Eigen::Hyperplane<double, 3>> backdropCut;
    /// The translucent face that closes the cut, and its pose. It too is sent only when it is another mesh.
    std::shared_ptr<const Mesh> cutFace;
    Transform cutFacePose = Transform::Identity();
    Sketch overlay;
};

} // namespace armscope::ui
