#include "ui/scene/render_layer.h"

#include <QUrl>
#include <Qt3DCore/QAttribute>
#include <Qt3DCore/QBuffer>
#include <Qt3DCore/QEntity>
#include <Qt3DCore/QGeometry>
#include <Qt3DRender/QBlendEquation>
#include <Qt3DRender/QBlendEquationArguments>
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
    culling->setMode(style.isOpaque ? QCullFace::Back : QCullFace::NoCulling);
    pass->addRenderState(culling);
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

Qt3DRender::QMaterial* makeMaterial(const LayerStyle& style) {
    using namespace Qt3DRender;
    auto* technique = new QTechnique;
    technique->graphicsApiFilter()->setApi(QGraphicsApiFilter::OpenGL);
    technique->graphicsApiFilter()->setProfile(QGraphicsApiFilter::CoreProfile);
    technique->graphicsApiFilter()->setMajorVersion(3);
    technique->graphicsApiFilter()->setMinorVersion(2);
    technique->addRenderPass(makePass(style));
    auto* effect = new QEffect;
    effect->addTechnique(technique);
    auto* material = new QMaterial;
    material->setEffect(effect);
    return material;
}

template <class Item>
QByteArray bytesOf(const std::vector<Item>& items) {
    return {reinterpret_cast<const char*>(items.data()), qsizetype(items.size() * sizeof(Item))};
}

} // namespace

RenderLayer::RenderLayer(const LayerStyle& style, Qt3DCore::QEntity* scene, Qt3DRender::QFrameGraphNode* frameGraph)
    : m_material(makeMaterial(style)), m_renderer(new Qt3DRender::QGeometryRenderer), m_vertices(new Qt3DCore::QBuffer),
      m_indices(new Qt3DCore::QBuffer) {
    using Qt3DCore::QAttribute;
    auto* geometry = new Qt3DCore::QGeometry;
    const auto addAttribute = [&](const QString& name, QAttribute::VertexBaseType type, uint size, uint offset) {
        geometry->addAttribute(new QAttribute(m_vertices, name, type, size, 0, offset, sizeof(Vertex)));
    };
    addAttribute("position", QAttribute::Float, 3, offsetof(Vertex, position));
    geometry->setBoundingVolumePositionAttribute(geometry->attributes().front());
    addAttribute("detail", QAttribute::Float, 3, offsetof(Vertex, detail));
    addAttribute("color", QAttribute::UnsignedByte, 4, offsetof(Vertex, color));
    auto* indices = new QAttribute(m_indices, QAttribute::UnsignedInt, 1, 0);
    indices->setAttributeType(QAttribute::IndexAttribute);
    geometry->addAttribute(indices);
    m_renderer->setGeometry(geometry);
    // Nothing is culled or picked by its bounds. Giving some keeps Qt 3D from working them out for every frame.
    m_renderer->setMinPoint({-1, -1, -1});
    m_renderer->setMaxPoint({1, 1, 1});

    auto* entity = new Qt3DCore::QEntity(scene);
    auto* tag = new Qt3DRender::QLayer;
    entity->addComponent(m_renderer);
    entity->addComponent(m_material);
    entity->addComponent(tag);
    auto* filter = new Qt3DRender::QLayerFilter(frameGraph);
    filter->addLayer(tag);
    m_renderer->setEnabled(false);
}

bool RenderLayer::show(const Layer& layer) {
    for (auto uniform = layer.uniforms.begin(); uniform != layer.uniforms.end(); ++uniform)
        setUniform(uniform.key(), uniform.value());
    if (std::exchange(m_triangles, layer.triangles) == layer.triangles) return false;
    const Triangles& triangles = *m_triangles;
    const bool isEmpty = triangles.indices.empty();
    m_renderer->setEnabled(!isEmpty);
    if (isEmpty) return false;
    m_vertices->setData(bytesOf(triangles.vertices));
    m_indices->setData(bytesOf(triangles.indices));
    m_renderer->setVertexCount(int(triangles.indices.size()));
    return !std::exchange(m_hasDrawn, true);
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
