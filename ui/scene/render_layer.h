#pragma once

#include "ui/scene/layers.h"

#include <map>

namespace Qt3DCore {
class QBuffer;
class QEntity;
} // namespace Qt3DCore

namespace Qt3DRender {
class QFrameGraphNode;
class QGeometryRenderer;
class QLayer;
class QMaterial;
class QParameter;
} // namespace Qt3DRender

namespace armscope::ui {

/// One layer in Qt 3D, with an entity for each batch. Qt 3D spends long on each entity, so solids are instances and not
/// entities of their own. Layers are drawn in the order in which they were made.
class RenderLayer {
public:
    /// The scene and the frame graph own what is made here.
    RenderLayer(const LayerStyle& style, Qt3DCore::QEntity* scene, Qt3DRender::QFrameGraphNode* frameGraph);

    /// Returns whether a batch has just appeared. Qt 3D then needs more frames before it draws it.
    bool show(const Layer& layer);
    void setUniform(const QString& name, const QVariant& value);

private:
    /// A batch on the GPU.
    struct Buffers {
        Qt3DRender::QGeometryRenderer* renderer;
        Qt3DCore::QBuffer* vertices;
        Qt3DCore::QBuffer* indices;
        /// Null in a flat layer.
        Qt3DCore::QBuffer* instances;
        std::shared_ptr<const Triangles> triangles;
    };

    Buffers makeBuffers();

    bool m_isLit;
    Qt3DCore::QEntity* m_scene;
    Qt3DRender::QMaterial* m_material;
    Qt3DRender::QLayer* m_tag;
    /// By the batch's place in the layer, from when it is first drawn.
    std::map<std::size_t, Buffers> m_batches;
    QHash<QString, Qt3DRender::QParameter*> m_uniforms;
};

} // namespace armscope::ui
