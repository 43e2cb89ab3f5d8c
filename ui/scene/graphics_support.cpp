#include "ui/scene/graphics_support.h"

#include <QGuiApplication>
#include <QLibrary>
#include <QOffscreenSurface>
#include <QOpenGLContext>
#include <QOpenGLFunctions>
#include <QRegularExpression>

#include <cstdlib>

namespace armscope::ui {

namespace {

/// Where the X server offers GLX but this machine has no driver for it, Qt aborts when it is asked for a context.
bool lacksGlxDriver() {
#if QT_CONFIG(xcb)
    const auto* x11 = qGuiApp->nativeInterface<QNativeInterface::QX11Application>();
    if (!x11 || !x11->display() || qgetenv("QT_XCB_GL_INTEGRATION") == "xcb_egl") return false;
    QLibrary glx("GLX", 0);
    const auto hasExtension = reinterpret_cast<int (*)(Display*, int*, int*)>(glx.resolve("glXQueryExtension"));
    const auto configurations = reinterpret_cast<void* (*)(Display*, int, int*)>(glx.resolve("glXGetFBConfigs"));
    int count = 0;
    if (!hasExtension || !configurations || hasExtension(x11->display(), &count, &count) == 0) return false;
    // Xlib's XFree is free.
    void* list = configurations(x11->display(), 0, &count);
    const bool isEmpty = list == nullptr;
    std::free(list);
    return isEmpty;
#else
    return false;
#endif
}

} // namespace

GraphicsSupport probeGraphics() {
    GraphicsSupport support;
    support.format.setVersion(3, 3);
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
    if (!lacksGlxDriver() && context.create()) {
        surface.setFormat(context.format());
        surface.create();
    }
    if (!context.isValid() || !context.makeCurrent(&surface) || context.isOpenGLES() ||
        context.format().version() < qMakePair(3, 3)) {
        support.problem =
            QObject::tr("This display offers no OpenGL 3.3. Install or update the graphics driver; on "
                        "Debian and Ubuntu, the packages libgl1-mesa-dri and libglx-mesa0 draw in software.");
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
