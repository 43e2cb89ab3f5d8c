#include "ui/scene/render_window.h"

#include "ui/scene/graphics_support.h"
#include "ui/widgets/theme.h"

#include <QPainter>
#include <Qt3DCore/QAspectEngine>
#include <Qt3DCore/QCoreAspect>
#include <Qt3DCore/QEntity>
#include <Qt3DRender/QClearBuffers>
#include <Qt3DRender/QNoDraw>
#include <Qt3DRender/QPaintedTextureImage>
#include <Qt3DRender/QRenderAspect>
#include <Qt3DRender/QRenderSettings>
#include <Qt3DRender/QRenderSurfaceSelector>
#include <Qt3DRender/QTexture>
#include <Qt3DRender/QViewport>

namespace armscope::ui {

class AtlasImage : public Qt3DRender::QPaintedTextureImage {
public:
    /// Returns whether the image is a new one.
    bool follow(const QImage& image) {
        if (image.cacheKey() == m_image.cacheKey()) return false;
        m_image = image;
        setSize(image.size());
        update();
        return true;
    }

protected:
    void paint(QPainter* painter) override { painter->drawImage(0, 0, m_image); }

private:
    QImage m_image;
};

RenderWindow::RenderWindow(const Camera& camera, Drawing draw)
    : m_camera(camera), m_draw(std::move(draw)), m_engine(std::make_unique<Qt3DCore::QAspectEngine>()),
      m_scene(new Qt3DCore::QEntity), m_surface(new Qt3DRender::QRenderSurfaceSelector) {
    using namespace Qt3DRender;
    // Only this variable selects the renderer, and Qt 3D makes its context from the default format.
    qputenv("QT3D_RENDERER", "opengl");
    QSurfaceFormat::setDefaultFormat(graphicsSupport().format);
    setSurfaceType(QSurface::OpenGLSurface);
    setFormat(graphicsSupport().format);

    auto* viewport = new QViewport(m_surface);
    auto* clear = new QClearBuffers(viewport);
    clear->setBuffers(QClearBuffers::ColorDepthBuffer);
    clear->setClearColor(theme::paper);
    theme::onChange(this, [this, clear] {
        clear->setClearColor(theme::paper);
        redraw();
    });
    new QNoDraw(clear);

    auto* texture = new QTexture2D(m_scene);
    m_atlasImage = new AtlasImage;
    texture->addTextureImage(m_atlasImage);
    for (const LayerStyle& style : layerStyles) {
        RenderLayer& layer = m_layers.emplace_back(style, m_scene, viewport);
        if (!style.isLit) layer.setUniform("atlas", QVariant::fromValue(texture));
    }

    auto* settings = new QRenderSettings;
    settings->setActiveFrameGraph(m_surface);
    settings->setRenderPolicy(QRenderSettings::Always);
    m_scene->addComponent(settings);
    m_engine->setRunMode(Qt3DCore::QAspectEngine::Manual);
    m_engine->registerAspect(new Qt3DCore::QCoreAspect);
    m_engine->registerAspect(new QRenderAspect);

    m_frameTimer.setSingleShot(true);
    connect(&m_frameTimer, &QTimer::timeout, this, [this] { drawFrame(false); });
    m_restTimer.setSingleShot(true);
    m_restTimer.setInterval(250);
    connect(&m_restTimer, &QTimer::timeout, this, [this] { drawFrame(true); });
}

RenderWindow::~RenderWindow() {
    if (!m_engine->rootEntity()) delete m_scene;
    m_engine->setRootEntity({});
}

void RenderWindow::redraw() {
    if (!m_frameTimer.isActive()) m_frameTimer.start(0);
}

void RenderWindow::setLabelFont(const QFont& font) {
    m_labelFont = font;
    redraw();
}

void RenderWindow::exposeEvent(QExposeEvent* /*event*/) { redraw(); }

bool RenderWindow::event(QEvent* event) {
    if (event->type() == QEvent::Resize) redraw();
    return QWindow::event(event);
}

void RenderWindow::drawFrame(bool isAtRest) {
    m_frameTimer.stop();
    m_restTimer.stop();
    if (!isExposed()) return;
    const Finish finish = isAtRest || !graphicsSupport().isSoftware ? Finish::Full : Finish::Draft;
    m_atlas.configure(m_labelFont, devicePixelRatio());
    const Layers layers = layersOf(m_draw, m_camera, m_atlas, finish);
    bool isLoading = m_atlasImage->follow(m_atlas.image());
    for (std::size_t layer = 0; layer < layers.size(); ++layer) isLoading |= m_layers[layer].show(layers.at(layer));
    if (!m_engine->rootEntity()) {
        m_surface->setSurface(this);
        m_engine->setRootEntity(Qt3DCore::QEntityPtr(m_scene));
    }
    m_surface->setSurfacePixelRatio(float(devicePixelRatio()));
    // New shaders and textures are loaded in one frame and used from the next.
    for (int frame = 0; frame < (isLoading ? 3 : 1); ++frame) m_engine->processFrame();
    if (finish == Finish::Draft) m_restTimer.start();
    emit frameDrawn();
}

} // namespace armscope::ui
