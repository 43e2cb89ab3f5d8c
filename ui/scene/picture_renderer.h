#pragma once

#include "ui/scene/layers.h"

#include <QOffscreenSurface>
#include <QOpenGLContext>

class QOpenGLShaderProgram;

namespace armscope::ui {

/// Draws figures off screen, with 8 bits a channel whatever the display has. Qt 3D cannot: it reads a picture back in
/// the window's format, and shows a frame in the window for each. Only make one when graphicsSupport() has no problem.
class PictureRenderer {
public:
    PictureRenderer();
    ~PictureRenderer();

    /// The camera's viewport has to have the shape of the size, which is in pixels. Null if OpenGL fails.
    QImage picture(const Drawing& draw, const Camera& camera, const QFont& labelFont, const QSize& size);

private:
    /// Null if it does not compile.
    QOpenGLShaderProgram* programFor(const LayerStyle& style);
    bool drawLayer(const Layer& layer, const LayerStyle& style);

    QOffscreenSurface m_surface;
    QOpenGLContext m_context;
    std::map<QString, std::unique_ptr<QOpenGLShaderProgram>> m_programs;
    GlyphAtlas m_atlas;
};

} // namespace armscope::ui
