#include "ui/scene/render_layer.h"

#include <QUrl>
#include <Qt3DCore/QAttribute>
#include <Qt3DCore/QBuffer>
#include <Qt3DCore/QEntity>
#include <Qt3DCore/QGeometry>
#include <Qt3DRender/QBlendEquation>
#include <Qt3DRender/QBlendEquationArguments>
#include <Qt3DRender/QClipPlane>
#include <Qt3DRender/QCullFace>
#include <Qt3DRender/QDepthTest>
#include <Qt3DRender/QEffect>
#include <Qt3DRender/QGeometryRenderer>
#include <Qt3DRender/QGraphicsApiFilter>
#include <Qt3DRender/QLayer>
#include <Qt3DRender/QLayerFilter>
#include <Qt3DRender/QMaterial>
#include <Qt3DRender/QNoDepthMask>
#include <Qt3DRender/QParameter>
#include <Qt3DRender/QRenderPass>
#include <Qt3DRender/QShaderProgram>
#include <Qt3DRender/QTechnique>

#include <utility>

namespace armscope::ui {
namespace {

Qt3DRender::QRenderPass* makePass(const LayerStyle& style) {
    using namespace Qt3DRender;
    const QString shader = "qrc" + style.shader();
    auto* program = new QShaderProgram;
    program->setVertexShaderCode(QShaderProgram::loadSource(QUrl(shader + ".vert")));
    program->setFragmentShaderCode(QShaderProgram::loadSource(QUrl(shader + ".frag")));
    auto* pass = new QRenderPass;
    pass->setShaderProgram(program);

    auto* depth = new QDepthTest;
    depth->setDepthFunction(style.testsDepth ? QDepthTest::Less : QDepthTest::Always);
    pass->addRenderState(depth);
    auto* culling = new QCullFace;
    culling->setMode(style.isOpaque || style.isOneSided ? QCullFace::Back : QCullFace::NoCulling);
    pass->addRenderState(culling);
    if (style.isCut) pass->addRenderState(new QClipPlane);
    if (!style.isOpaque) {
        auto* blending = new QBlendEquationArguments;
        blending->setSourceRgb(QBlendEquationArguments::SourceAlpha);
        blending->setDestinationRgb(QBlendEquationArguments::OneMinusSourceAlpha);
        blending->setSourceAlpha(QBlendEquationArguments::Zero);
        blending->setDestinationAlpha(QBlendEquationArguments::One);
        pass->addRenderState(blending);
        pass->addRenderState(new QBlendEquation);
        pass->addRenderState(new QNoDepthMask);
    }
    return pass;
}

Qt3DRender::QMaterial* makeMaterial(const LayerStyle& style, Qt3DCore::QNode* owner) {
    using namespace Qt3DRender;
    auto* technique = new QTechnique;
    technique->graphicsApiFilter()->setApi(QGraphicsApiFilter::OpenGL);
    technique->graphicsApiFilter()->setProfile(QGraphicsApiFilter::CoreProfile);
    technique->graphicsApiFilter()->setMajorVersion(3);
    technique->graphicsApiFilter()->setMinorVersion(3);
    technique->addRenderPass(makePass(style));
    auto* effect = new QEffect;
    effect->addTechnique(technique);
    auto* material = new QMaterial(owner);
    material->setEffect(effect);
    return material;
}

template <class Item>
QByteArray bytesOf(const std::vector<Item>& items) {
    return {reinterpret_cast<const char*>(items.data()), qsizetype(items.size() * sizeof(Item))};
}

/// With a divisor of 1, the buffer has an item for each instance, and with 0 for each vertex.
Qt3DCore::QBuffer* addInputs(Qt3DCore::QGeometry& geometry, std::span<const ShaderInput> inputs, uint stride,
                             uint divisor) {
    using Qt3DCore::QAttribute;
    auto* buffer = new Qt3DCore::QBuffer(&geometry);
    for (const ShaderInput& input : inputs) {
        auto* attribute =
            new QAttribute(buffer, input.name, input.isColor ? QAttribute::UnsignedByte : QAttribute::Float,
                           input.isColor ? 4 : 3, 0, uint(input.offset), stride);
        attribute->setDivisor(divisor);
        geometry.addAttribute(attribute);
    }
    return buffer;
}

} // namespace

RenderLayer::RenderLayer(const LayerStyle& style, Qt3DCore::QEntity* scene, Qt3DRender::QFrameGraphNode* frameGraph)
    : m_isLit(style.isLit), m_scene(scene), m_material(makeMaterial(style, scene)),
      m_tag(new Qt3DRender::QLayer(scene)) {
    (new Qt3DRender::QLayerFilter(frameGraph))->addLayer(m_tag);
}

RenderLayer::Buffers RenderLayer::makeBuffers() {
    using Qt3DCore::QAttribute;
    auto* geometry = new Qt3DCore::QGeometry;
    Buffers buffers{new Qt3DRender::QGeometryRenderer, addInputs(*geometry, vertexInputs, sizeof(Vertex), 0),
                    new Qt3DCore::QBuffer(geometry),
                    m_isLit ? addInputs(*geometry, instanceInputs, sizeof(Instance), 1) : nullptr};
    geometry->setBoundingVolumePositionAttribute(geometry->attributes().front());
    auto* indices = new QAttribute(buffers.indices, QAttribute::UnsignedInt, 1, 0);
    indices->setAttributeType(QAttribute::IndexAttribute);
    geometry->addAttribute(indices);
    buffers.renderer->setGeometry(geometry);
    // Nothing is culled or picked by its bounds. Giving some keeps Qt 3D from working them out for every frame.
    buffers.renderer->setMinPoint({-1, -1, -1});
    buffers.renderer->setMaxPoint({1, 1, 1});

    auto* entity = new Qt3DCore::QEntity;
    entity->addComponent(buffers.renderer);
    entity->addComponent(m_material);
    entity->addComponent(m_tag);
    entity->setParent(m_scene);
    return buffers;
}

bool RenderLayer::show(const Layer& layer) {
    for (auto uniform = layer.uniforms.begin(); uniform != layer.uniforms.end(); ++uniform)
        setUniform(uniform.key(), uniform.value());
    const std::size_t known = m_batches.size();
    for (auto spare = m_batches.lower_bound(layer.batches.size()); spare != m_batches.end(); ++spare)
        spare->second.renderer->setEnabled(false);
    for (std::size_t index = 0; index < layer.batches.size(); ++index) {
        const Batch& batch = layer.batches[index];
        const bool isEmpty = batch.triangles->indices.empty() || (m_isLit && batch.instances.empty());
        if (!m_batches.contains(index) && isEmpty) continue;
        if (!m_batches.contains(index)) m_batches.emplace(index, makeBuffers());
        Buffers& buffers = m_batches.at(index);
        buffers.renderer->setEnabled(!isEmpty);
        if (isEmpty) continue;
        if (std::exchange(buffers.triangles, batch.triangles) != batch.triangles) {
            buffers.vertices->setData(bytesOf(batch.triangles->vertices));
            buffers.indices->setData(bytesOf(batch.triangles->indices));
            buffers.renderer->setVertexCount(int(batch.triangles->indices.size()));
        }
        if (!m_isLit) continue;
        buffers.instances->setData(bytesOf(batch.instances));
        buffers.renderer->setInstanceCount(int(batch.instances.size()));
    }
    return m_batches.size() > known;
}

void RenderLayer::setUniform(const QString& name, const QVariant& value) {
    Qt3DRender::QParameter*& parameter = m_uniforms[name];
    if (parameter) {
        parameter->setValue(value);
    } else {
        parameter = new Qt3DRender::QParameter(name, value);
        m_material->addParameter(parameter);
    }
}

} // namespace armscope::ui
