#pragma once

#include "ui/scene/sketch.h"

namespace armscope::ui {

/// One picture of the 3D view, in layers from back to front.
struct Figure {
    Figure(const Camera& camera, GlyphAtlas& atlas)
        : ground(camera, atlas), solids(camera.target()), glass(camera.target()), overlay(camera, atlas) {}

    Sketch ground;
    Mesh solids;
    /// Translucent solids.
    Mesh glass;
    Sketch overlay;
};

} // namespace armscope::ui
