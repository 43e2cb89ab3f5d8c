#include "ui/scene/picture_renderer.h"

#include "ui/scene/graphics_support.h"
#include "ui/widgets/theme.h"

#include <QOpenGLBuffer>
#include <QOpenGLExtraFunctions>
#include <QOpenGLFramebufferObject>
#include <QOpenGLShaderProgram>
#include <QOpenGLTexture>
#include <QOpenGLVertexArrayObject>
#include <QPainter>

namespace armscope::ui {
namespace {

/// A large picture is drawn in tiles. Multisampled in one piece, it would take a gigabyte of graphics memory.
constexpr int tileSide = 1024;

void setUniforms(QOpenGLShaderProgram& program, const QVariantMap& uniforms) {
    for (auto uniform = uniforms.begin(); uniform != uniforms.end(); ++uniform) {
        const int place = program.uniformLocation(uniform.key());
        switch (uniform->typeId()) {
        case QMetaType::QMatrix4x4: program.setUniformValue(place, uniform->value<QMatrix4x4>()); break;
        case QMetaType::QVector4D: program.setUniformValue(place, uniform->value<QVector4D>()); break;
        default: program.setUniformValue(place, uniform->toFloat());
        }
    }
}

void setStyle(QOpenGLFunctions& gl, const LayerStyle& style) {
    const auto set = [&gl](GLenum feature, bool isOn) { isOn ? gl.glEnable(feature) : gl.glDisable(feature); };
    set(GL_DEPTH_TEST, style.testsDepth);
    set(GL_CULL_FACE, style.isOpaque || style.isOneSided);
    set(GL_CLIP_DISTANCE0, style.isCut);
    set(GL_BLEND, !style.isOpaque);
    gl.glDepthMask(style.isOpaque ? GL_TRUE : GL_FALSE);
    gl.glBlendFuncSeparate(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_ZERO, GL_ONE);
}

template <class Item>
bool upload(QOpenGLBuffer& buffer, const std::vector<Item>& items) {
    if (!buffer.create() || !buffer.bind()) return false;
    buffer.allocate(items.data(), int(items.size() * sizeof(Item)));
    return true;
}

/// From the buffer that is bound.
void addInputs(QOpenGLExtraFunctions& gl, QOpenGLShaderProgram& program, std::span<const ShaderInput> inputs,
               int stride, GLuint divisor) {
    for (const ShaderInput& input : inputs) {
        const int place = program.attributeLocation(input.name);
        program.enableAttributeArray(place);
        program.setAttributeBuffer(place, input.isColor ? GL_UNSIGNED_BYTE : GL_FLOAT, int(input.offset),
                                   input.isColor ? 4 : 3, stride);
        gl.glVertexAttribDivisor(GLuint(place), divisor);
    }
}

bool drawBatch(QOpenGLExtraFunctions& gl, QOpenGLShaderProgram& program, const Batch& batch, bool isLit) {
    const Triangles& triangles = *batch.triangles;
    const int copies = isLit ? int(batch.instances.size()) : 1;
    if (triangles.indices.empty() || copies == 0) return true;
    QOpenGLVertexArrayObject arrays;
    const QOpenGLVertexArrayObject::Binder binder(&arrays);
    QOpenGLBuffer vertices(QOpenGLBuffer::VertexBuffer);
    QOpenGLBuffer instances(QOpenGLBuffer::VertexBuffer);
    QOpenGLBuffer indices(QOpenGLBuffer::IndexBuffer);
    if (!upload(vertices, triangles.vertices) || !upload(indices, triangles.indices)) return false;
    addInputs(gl, program, vertexInputs, sizeof(Vertex), 0);
    if (isLit) {
        if (!upload(instances, batch.instances)) return false;
        addInputs(gl, program, instanceInputs, sizeof(Instance), 1);
    }
    gl.glDrawElementsInstanced(GL_TRIANGLES, int(triangles.indices.size()), GL_UNSIGNED_INT, nullptr, copies);
    return true;
}

} // namespace

PictureRenderer::PictureRenderer() {
    m_context.setFormat(graphicsSupport().format);
    if (!m_context.create()) return;
    m_surface.setFormat(m_context.format());
    m_surface.create();
}

PictureRenderer::~PictureRenderer() = default;

QOpenGLShaderProgram* PictureRenderer::programFor(const LayerStyle& style) {
    std::unique_ptr<QOpenGLShaderProgram>& program = m_programs[style.shader()];
    if (!program) {
        program = std::make_unique<QOpenGLShaderProgram>();
        program->addShaderFromSourceFile(QOpenGLShader::Vertex, style.shader() + ".vert");
        program->addShaderFromSourceFile(QOpenGLShader::Fragment, style.shader() + ".frag");
        program->link();
    }
    return program->isLinked() ? program.get() : nullptr;
}

bool PictureRenderer::drawLayer(const Layer& layer, const LayerStyle& style) {
    QOpenGLShaderProgram* program = programFor(style);
    if (!program || !program->bind()) return false;
    QOpenGLExtraFunctions& gl = *m_context.extraFunctions();
    setUniforms(*program, layer.uniforms);
    setStyle(gl, style);
    return std::ranges::all_of(layer.batches,
                               [&](const Batch& batch) { return drawBatch(gl, *program, batch, style.isLit); });
}

QImage PictureRenderer::picture(const Drawing& draw, const Camera& camera, const QFont& labelFont, const QSize& size) {
    if (size.isEmpty() || !m_context.isValid() || !m_context.makeCurrent(&m_surface)) return {};
    m_atlas.configure(labelFont, size.height() / camera.viewport().y());
    const Layers layers = layersOf(draw, camera, m_atlas, Finish::Full);
    QOpenGLTexture atlas(m_atlas.image(), QOpenGLTexture::DontGenerateMipMaps);
    atlas.setMinMagFilters(QOpenGLTexture::Nearest, QOpenGLTexture::Nearest);

    QOpenGLFramebufferObjectFormat format;
    format.setAttachment(QOpenGLFramebufferObject::Depth);
    format.setInternalTextureFormat(GL_RGBA8);
    format.setSamples(graphicsSupport().format.samples());
    QOpenGLFramebufferObject tile(size.boundedTo({tileSide, tileSide}), format);
    QImage whole(size, QImage::Format_RGB32);
    QPainter painter(&whole);
    QOpenGLFunctions& gl = *m_context.functions();
    for (int top = 0; top < size.height(); top += tile.height()) {
        for (int left = 0; left < size.width(); left += tile.width()) {
            if (!tile.bind()) return {};
            atlas.bind();
            // OpenGL counts rows from the bottom.
            gl.glViewport(-left, top + tile.height() - size.height(), size.width(), size.height());
            gl.glClearColor(theme::paper.redF(), theme::paper.greenF(), theme::paper.blueF(), 1);
            gl.glDepthMask(GL_TRUE);
            gl.glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
            for (std::size_t layer = 0; layer < layers.size(); ++layer) {
                if (!drawLayer(layers.at(layer), layerStyles.at(layer))) return {};
            }
            painter.drawImage(left, top, tile.toImage());
        }
    }
    painter.end();
    return whole;
}

} // namespace armscope::ui
