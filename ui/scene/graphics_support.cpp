#include "ui/scene/graphics_support.h"

#include <QGuiApplication>
#include <QOffscreenSurface>
#include <QOpenGLContext>
#include <QOpenGLFunctions>
#include <QRegularExpression>

namespace armscope::ui {

GraphicsSupport probeGraphics() {
    GraphicsSupport support;
    support.format.setVersion(3, 2);
    support.format.setProfile(QSurfaceFormat::CoreProfile);
    support.format.setDepthBufferSize(24);

    const QString platform = QGuiApplication::platformName();
    if (platform == "offscreen" || platform == "minimal") {
        support.problem = QObject::tr("Qt's \"%1\" platform has no OpenGL windows.").arg(platform);
        return support;
    }
    QOpenGLContext context;
    context.setFormat(support.format);
    QOffscreenSurface surface;
    if (context.create()) {
        surface.setFormat(context.format());
        surface.create();
    }
    if (!context.isValid() || !context.makeCurrent(&surface) || context.isOpenGLES() ||
        context.format().version() < qMakePair(3, 2)) {
        support.problem = QObject::tr("This display offers no OpenGL 3.2. Install or update the graphics driver; on "
                                      "Debian, the package libgl1-mesa-dri draws in software.");
        return support;
    }
    const QString renderer(reinterpret_cast<const char*>(context.functions()->glGetString(GL_RENDERER)));
    support.isSoftware = renderer.contains(
        QRegularExpression("llvmpipe|softpipe|swrast|software|swiftshader", QRegularExpression::CaseInsensitiveOption));
    // In software, multisampling halves the frame rate. The outlines of the solids hide the jagged edges.
    support.format.setSamples(support.isSoftware ? 0 : 8);
    context.doneCurrent();
    return support;
}

const GraphicsSupport& graphicsSupport() {
    static const GraphicsSupport support = probeGraphics();
    return support;
}

} // namespace armscope::ui
