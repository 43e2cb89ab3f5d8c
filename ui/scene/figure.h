#pragma once

#include "core/view/lesson.h"
#include "ui/scene/sketch.h"

namespace armscope::ui {

using detail::ViewStyle;

/// A draft is quicker to draw: its solids have no outlines, and its backdrop and long curves are coarser.
enum class Finish { Draft, Full };

/// A mesh that is sent to the GPU only when it is another one than in the last figure. Either may be null.
struct KeptMesh {
    std::shared_ptr<const Mesh> full;
    /// It has fewer triangles, and stands in for the full one in a draft.
    std::shared_ptr<const Mesh> draft;
};

struct PlacedMesh {
    KeptMesh mesh;
    Transform pose = Transform::Identity();
    /// Its alpha says whether it is drawn solid or see-through.
    QColor tint = Qt::white;
};

class ShapeStore;

/// One picture of the 3D view, in layers from back to front.
struct Figure {
    Figure(const Camera& camera, GlyphAtlas& atlas, Finish wanted)
        : finish(wanted), ground(camera, atlas), solids(camera.target()), glass(camera.target()),
          overlay(camera, atlas) {}

    void setStyle(ViewStyle wanted) {
        style = wanted;
        if (style != ViewStyle::BlackFigure) return;
        ground.useInkOnly();
        overlay.useInkOnly();
    }

    Finish finish;
    ViewStyle style = ViewStyle::Solid;
    Sketch ground;
    Solids solids;
    /// Translucent solids.
    Solids glass;
    /// A robot's own shapes, and where the arm's drawing finds them. That may be null.
    std::vector<PlacedMesh> meshes;
    const ShapeStore* shapes = nullptr;
    /// Their real shapes are drawn in red.
    std::set<std::size_t> collidingLinks;
    /// Where the user has put a floor, the grid lies on it.
    std::optional<double> floorHeight;
    KeptMesh backdrop;
    /// The backdrop is left out on the side that this plane's normal points to.
    std::optional<Eigen::Hyperplane<double, 3>> backdropCut;
    /// The face that closes the cut, and its pose.
    KeptMesh cutFace;
    Transform cutFacePose = Transform::Identity();
    Sketch overlay;
};

} // namespace armscope::ui
