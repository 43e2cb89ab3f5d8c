#pragma once

#include "ui/scene/layers.h"

namespace Qt3DCore {
class QBuffer;
class QEntity;
} // namespace Qt3DCore

namespace Qt3DRender {
class QFrameGraphNode;
class QGeometryRenderer;
class QMaterial;
class QParameter;
} // namespace Qt3DRender

namespace armscope::ui {

/// One draw call: an entity whose triangles are replaced as a whole. Qt 3D spends far longer on many entities than
/// the processor does on building their triangles. Layers are drawn in the order in which they were made.
class RenderLayer {
public:
    /// The scene and the frame graph own what is made here.
    RenderLayer(const LayerStyle& style, Qt3DCore::QEntity* scene, Qt3DRender::QFrameGraphNode* frameGraph);

    /// Returns whether the layer has just appeared. Qt 3D then needs more frames before it draws it.
    bool show(const Layer& layer);
    void setUniform(const QString& name, const QVariant& value);

private:
    Qt3DRender::QMaterial* m_material;
    Qt3DRender::QGeometryRenderer* m_renderer;
    Qt3DCore::QBuffer* m_vertices;
    Qt3DCore::QBuffer* m_indices;
    QHash<QString, Qt3DRender::QParameter*> m_uniforms;
    std::shared_ptr<const Triangles> m_triangles;
    bool m_hasDrawn = false;
};

} // namespace armscope::ui
