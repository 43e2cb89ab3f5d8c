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
    /// Whether it is left out beyond the plane in the uniform "cut".
    bool isCut = false;
    /// For a blended layer that shows only front faces.
    bool isOneSided = false;

    /// The resource, without .vert or .frag.
    QString shader() const { return isLit ? ":/shaders/solid" : ":/shaders/flat"; }
};

/// From back to front: the ground, solids, their outlines, see-through shapes, the backdrop, glass and the overlay.
inline constexpr std::array<LayerStyle, 7> layerStyles{{{},
                                                        {.isLit = true, .testsDepth = true, .isOpaque = true},
                                                        {.testsDepth = true},
                                                        {.isLit = true, .testsDepth = true, .isOneSided = true},
                                                        {.isLit = true, .testsDepth = true, .isCut = true},
                                                        {.isLit = true, .testsDepth = true},
                                                        {}}};

/// One draw call.
struct Batch {
    /// Never null. It is the same object from frame to frame only while its triangles stay the same.
    std::shared_ptr<const Triangles> triangles;
    /// In a lit layer, the copies to draw. A flat layer's triangles are drawn once, as they are.
    std::vector<Instance> instances;
};

/// Where a shader finds one of its inputs.
struct ShaderInput {
    const char* name;
    std::size_t offset;
    /// Four bytes, or else three floats.
    bool isColor = false;
};
inline constexpr std::array<ShaderInput, 3> vertexInputs{{{"position", offsetof(Vertex, position)},
                                                          {"detail", offsetof(Vertex, detail)},
                                                          {"color", offsetof(Vertex, color), true}}};
inline constexpr std::array<ShaderInput, 5> instanceInputs{{{"axisX", offsetof(Instance, x)},
                                                            {"axisY", offsetof(Instance, y)},
                                                            {"axisZ", offsetof(Instance, z)},
                                                            {"origin", offsetof(Instance, origin)},
                                                            {"tint", offsetof(Instance, tint), true}}};

struct Layer {
    /// Each keeps its place from frame to frame, so that its triangles stay on the GPU.
    std::vector<Batch> batches;
    /// Each a float, a QVector4D or a QMatrix4x4.
    QVariantMap uniforms;
};
using Layers = std::array<Layer, layerStyles.size()>;

using Drawing = std::function<void(Figure&)>;

/// The letters that the drawing needs are added to the atlas, which has to be configured.
Layers layersOf(const Drawing& draw, const Camera& camera, GlyphAtlas& atlas, Finish finish);

} // namespace armscope::ui
