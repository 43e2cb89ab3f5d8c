#pragma once

#include "ui/scene/figure.h"

#include <QVariantMap>

#include <functional>

// A figure as the shaders take it. The window draws these layers through Qt 3D, and pictures draw them off screen.
namespace armscope::ui {

/// How a layer is drawn.
struct LayerStyle {
    /// Lit solids, or else flat strokes and letters from the glyph atlas.
    bool isLit = false;
    /// Whether solids in front hide it.
    bool testsDepth = false;
    /// An opaque layer hides what is behind it and shows only front faces. Any other is blended over the picture.
    bool isOpaque = false;

    /// The resource, without .vert or .frag.
    QString shader() const { return isLit ? ":/shaders/solid" : ":/shaders/flat"; }
};

/// From back to front: the ground, solids, their outlines, the backdrop, glass and the overlay.
inline constexpr std::array<LayerStyle, 6> layerStyles{{{},
                                                        {.isLit = true, .testsDepth = true, .isOpaque = true},
                                                        {.testsDepth = true},
                                                        {.isLit = true, .testsDepth = true},
                                                        {.isLit = true, .testsDepth = true},
                                                        {}}};

struct Layer {
    /// Never null. It is the same object from frame to frame only while its triangles stay the same.
    std::shared_ptr<const Triangles> triangles;
    /// Each a float, a QVector4D or a QMatrix4x4.
    QVariantMap uniforms;
};
using Layers = std::array<Layer, layerStyles.size()>;

using Drawing = std::function<void(Figure&)>;

/// The letters that the drawing needs are added to the atlas, which has to be configured.
Layers layersOf(const Drawing& draw, const Camera& camera, GlyphAtlas& atlas, bool hasOutlines);

} // namespace armscope::ui
