#include "ui/scene/render_window.h"

#include "ui/scene/graphics_support.h"
#include "ui/widgets/theme.h"

#include <QMatrix4x4>
#include <QPainter>
#include <Qt3DCore/QAspectEngine>
#include <Qt3DCore/QCoreAspect>
#include <Qt3DCore/QEntity>
#include <Qt3DRender/QClearBuffers>
#include <Qt3DRender/QNoDraw>
#include <Qt3DRender/QPaintedTextureImage>
#include <Qt3DRender/QRenderAspect>
#include <Qt3DRender/QRenderCapture>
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

namespace {

enum LayerIndex { GroundLayer, SolidLayer, OutlineLayer, BackdropLayer, GlassLayer, OverlayLayer };

QMatrix4x4 toQtMatrix(const Eigen::Matrix4d& matrix) {
    const Eigen::Matrix<float, 4, 4, Eigen::RowMajor> rows = matrix.cast<float>();
    return QMatrix4x4(rows.data());
}

} // namespace

RenderWindow::RenderWindow(const Camera& camera, std::function<void(Figure&)> draw)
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
    new QNoDraw(clear);
    using enum RenderLayer::Kind;
    for (const RenderLayer::Kind kind : {Flat, Solid, FlatAmongSolids, Translucent, Translucent, Flat})
        m_layers.emplace_back(kind, m_scene, viewport);
    m_capture = new QRenderCapture(viewport);
    new QNoDraw(m_capture);

    auto* texture = new QTexture2D(m_scene);
    m_atlasImage = new AtlasImage;
    texture->addTextureImage(m_atlasImage);
    for (const LayerIndex layer : {GroundLayer, OutlineLayer, OverlayLayer})
        m_layers[layer].setUniform("atlas", QVariant::fromValue(texture));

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

bool RenderWindow::upload(const Shot& shot) {
    const Camera& camera = shot.camera;
    m_atlas.configure(m_labelFont, shot.pixelRatio);
    Figure figure(camera, m_atlas);
    if (shot.hasOutlines) figure.solids.outlineFor(camera.eye());
    shot.draw(figure);
    Sketch outlines(camera, m_atlas);
    for (const Mesh::Edge& edge : figure.solids.edges()) outlines.edge(edge);

    bool isLoading = false;
    QMatrix4x4 fromPixels = shot.crop;
    fromPixels.ortho(0, float(camera.viewport().x()), float(camera.viewport().y()), 0, 1, -1);
    for (const auto& [layer, sketch] : {std::pair(GroundLayer, &figure.ground), std::pair(OutlineLayer, &outlines),
                                        std::pair(OverlayLayer, &figure.overlay)}) {
        isLoading |= m_layers[layer].setTriangles(sketch->finish());
        m_layers[layer].setUniform("toClip", fromPixels);
        m_layers[layer].setUniform("pixelRatio", float(shot.pixelRatio));
    }
    const auto place = [&](LayerIndex layer, const Mesh& mesh, const std::optional<Eigen::Hyperplane<double, 3>>& cut) {
        m_layers[layer].setUniform(
            "toClip",
            shot.crop * toQtMatrix(camera.viewProjection() * Transform(Eigen::Translation3d(mesh.origin())).matrix()));
        m_layers[layer].setUniform("toViewer", toQtMatrix(Transform(camera.orientation().transpose()).matrix()));
        const Eigen::Vector3f normal = cut ? Eigen::Vector3f(cut->normal().cast<float>()) : Eigen::Vector3f::Zero();
        m_layers[layer].setUniform(
            "cut", QVector4D(normal.x(), normal.y(), normal.z(), cut ? float(cut->signedDistance(mesh.origin())) : -1));
    };
    for (const auto& [layer, mesh] : {std::pair(SolidLayer, &figure.solids), std::pair(GlassLayer, &figure.glass)}) {
        isLoading |= m_layers[layer].setTriangles(mesh->triangles());
        place(layer, *mesh, std::nullopt);
    }
    if (std::exchange(m_backdrop, figure.backdrop) != figure.backdrop)
        isLoading |= m_layers[BackdropLayer].setTriangles(m_backdrop ? m_backdrop->triangles() : Triangles());
    if (m_backdrop) place(BackdropLayer, *m_backdrop, figure.backdropCut);
    return m_atlasImage->follow(m_atlas.image()) || isLoading;
}

void RenderWindow::render(const Shot& shot) {
    const bool isLoading = upload(shot);
    if (!m_engine->rootEntity()) {
        m_surface->setSurface(this);
        m_engine->setRootEntity(Qt3DCore::QEntityPtr(m_scene));
    }
    m_surface->setSurfacePixelRatio(float(devicePixelRatio()));
    // New shaders and textures are loaded in one frame and used from the next.
    for (int frame = 0; frame < (isLoading ? 3 : 1); ++frame) m_engine->processFrame();
}

void RenderWindow::drawFrame(bool isAtRest) {
    m_frameTimer.stop();
    m_restTimer.stop();
    if (!isExposed()) return;
    const bool hasOutlines = isAtRest || !graphicsSupport().isSoftware;
    render({m_camera, m_draw, devicePixelRatio(), hasOutlines, QMatrix4x4()});
    if (!hasOutlines) m_restTimer.start();
    emit frameDrawn();
}

QImage RenderWindow::readBack() {
    const std::unique_ptr<Qt3DRender::QRenderCaptureReply> reply(m_capture->requestCapture());
    for (int frame = 0; frame < 10 && !reply->isComplete(); ++frame) m_engine->processFrame();
    return reply->image().convertToFormat(QImage::Format_RGB32);
}

QImage RenderWindow::capture() {
    if (!isExposed()) return {};
    drawFrame(true);
    QImage image = readBack();
    image.setDevicePixelRatio(devicePixelRatio());
    return image;
}

/// In tiles of the window's size, which asks nothing of the graphics driver that the window does not.
QImage RenderWindow::picture(const Camera& camera, const std::function<void(Figure&)>& draw, const QSize& size) {
    const QSize tile = capture().size();
    if (tile.isEmpty()) return {};
    QImage whole(size, QImage::Format_RGB32);
    QPainter painter(&whole);
    for (int top = 0; top < size.height(); top += tile.height()) {
        for (int left = 0; left < size.width(); left += tile.width()) {
            QMatrix4x4 crop;
            crop.translate(float(size.width() - 2 * left) / float(tile.width()) - 1,
                           1 - float(size.height() - 2 * top) / float(tile.height()));
            crop.scale(float(size.width()) / float(tile.width()), float(size.height()) / float(tile.height()));
            render({camera, draw, size.height() / camera.viewport().y(), true, crop});
            painter.drawImage(left, top, readBack());
        }
    }
    drawFrame(true);
    return whole;
}

} // namespace armscope::ui
