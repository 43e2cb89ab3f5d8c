#include "ui/scene/scene_view.h"

#include "ui/scene/collision_drawing.h"
#include "ui/scene/frame_drawing.h"
#include "ui/scene/ghost_drawing.h"
#include "ui/scene/graphics_support.h"
#include "ui/scene/mechanism_drawing.h"
#include "ui/scene/motion_drawing.h"
#include "ui/scene/picture_renderer.h"
#include "ui/scene/render_window.h"
#include "ui/scene/shape_store.h"
#include "ui/scene/textbook_figure.h"
#include "ui/scene/vector_painter.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/preferences.h"
#include "ui/widgets/theme.h"

#include <QApplication>
#include <QMouseEvent>
#include <QPainter>

#include <utility>

namespace armscope::ui {

SceneView::SceneView(Document& document)
    : m_document(document), m_shape(document.chain()), m_shapes(new ShapeStore(document, this)) {
    setObjectName("scene");
    setAccessibleName(tr("3D view"));
    setMinimumSize(200, 150);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
    auto* layout = new QVBoxLayout(this);
    if (const QString& problem = graphicsSupport().problem; !problem.isEmpty()) {
        QLabel* note =
            makeNote(tr("The 3D view cannot be shown. %1\n\nEverything else works without it.").arg(problem));
        note->setObjectName("noOpenGl");
        note->setAlignment(Qt::AlignCenter);
        layout->addWidget(note);
    } else {
        m_window = new RenderWindow(m_camera, [this](Figure& figure) { draw(figure); });
        setMagnification(1);
        m_window->installEventFilter(this);
        m_container = createWindowContainer(m_window, this);
        m_container->setFocusPolicy(Qt::NoFocus);
        // Keys come to this widget, so that the window's shortcuts keep working.
        m_window->setFlag(Qt::WindowDoesNotAcceptFocus);
        setFocusPolicy(Qt::StrongFocus);
        installEventFilter(this);
        layout->setContentsMargins({});
        layout->addWidget(m_container);
        connect(m_window, &RenderWindow::frameDrawn, this, &SceneView::frameDrawn);
    }
    connect(&document.collisions(), &Collisions::changed, this, &SceneView::redraw);
    connect(m_shapes, &ShapeStore::loaded, this, &SceneView::redraw);
    connect(&document, &Document::robotChanged, this, &SceneView::followTable);
    connect(&document, &Document::poseChanged, this, &SceneView::followPose);
    connect(&document, &Document::taskChanged, this, &SceneView::redraw);
    for (const auto signal : {&Highlights::selectionChanged, &Highlights::hoverChanged})
        connect(&document.highlights(), signal, this, &SceneView::redraw);
    connect(&document, &Document::opened, this, &SceneView::showOpenedRobot);
    connect(&preferences(), &Preferences::changed, this, &SceneView::redraw);
    connect(&document.sceneExtras(), &SceneExtras::changed, this, &SceneView::followExtras);
    m_glideClock.setStartValue(0.0);
    m_glideClock.setEndValue(1.0);
    m_glideClock.setDuration(650);
    m_glideClock.setEasingCurve(QEasingCurve::InOutSine);
    connect(&m_glideClock, &QVariantAnimation::valueChanged, this, [this](const QVariant& share) {
        if (m_glide) m_camera = m_glide->first.towards(m_glide->second, share.toDouble());
        redraw();
    });
    connect(&m_glideClock, &QAbstractAnimation::finished, this, [this] { m_glide.reset(); });
    connect(&document.sceneExtras(), &SceneExtras::wantsInView, this, &SceneView::includeExtras);
    connect(&document.sceneExtras(), &SceneExtras::wantsFit, this, &SceneView::fit);
    connect(&document.sceneExtras(), &SceneExtras::suggestsFit, this, [this] {
        if (m_keepsFit) fit();
    });
    connect(&document.sceneExtras(), &SceneExtras::wantsDepth, this, [this] { look(Camera::View::Oblique); });
    connect(this, &SceneView::cameraChanged, this, &SceneView::redraw);
}

SceneView::~SceneView() { delete m_container; }

QWindow* SceneView::surface() const { return m_window; }

QImage SceneView::drawOffScreen(const Drawing& draw, const Camera& camera, const QSize& size) {
    if (!m_window) return {};
    if (!m_pictures) m_pictures = std::make_unique<PictureRenderer>();
    return m_pictures->picture(draw, camera, m_window->labelFont(), size);
}

QImage SceneView::capture() {
    seekGlide(1);
    QImage image = drawOffScreen([this](Figure& figure) { draw(figure); }, m_camera, size() * devicePixelRatio());
    image.setDevicePixelRatio(devicePixelRatio());
    return image;
}

QImage SceneView::picture(const QSize& size) {
    const Vector2 pixels(size.width(), size.height());
    const double scale = pixels.cwiseQuotient(m_camera.viewport()).minCoeff();
    Camera camera = m_camera;
    camera.setViewport(pixels / scale);
    camera.frameAt(m_camera.target(), m_camera.pixelSize() * camera.viewport().y());
    const Drawing drawing = [this](Figure& figure) { draw(figure); };
    if (m_window || m_frames.style == ViewStyle::Solid) return drawOffScreen(drawing, camera, size);
    QImage image(size, QImage::Format_RGB32);
    image.fill(theme::paper);
    QPainter painter(&image);
    painter.scale(scale, scale);
    QFont type = font();
    type.setHintingPreference(QFont::PreferNoHinting);
    paintDrawing(painter, drawing, camera, type);
    return image;
}

void SceneView::seekGlide(double share) {
    m_glideClock.stop();
    if (m_glide) m_camera = m_glide->first.towards(m_glide->second, share);
    if (share >= 1) m_glide.reset();
    redraw();
}

void SceneView::followExtras() {
    const auto* shot = m_document.sceneExtras().find(&SceneExtras::Extra::shot);
    const std::optional<std::size_t> number = shot ? std::optional(shot->second) : std::nullopt;
    if (std::exchange(m_shotNumber, number) != number) {
        const Camera from = m_camera;
        m_glide.reset();
        if (shot) m_camera.lookFrom(shot->first.direction);
        else lookAsUsual();
        fit();
        if (!from.viewProjection().isApprox(m_camera.viewProjection())) {
            m_glide = {from, std::exchange(m_camera, from)};
            m_glideClock.start();
        }
    } else if (m_keepsFit && !m_glide && !isHeld()) {
        if (shot) frameArm();
        else includeExtras();
    }
    redraw();
}

detail::Viewpoint SceneView::viewpoint() const {
    const Camera& camera = m_glide ? m_glide->second : m_camera;
    const Vector3& centre = camera.target();
    const std::array framing{centre.x(), centre.y(), centre.z(), camera.pixelSize() * camera.viewport().y()};
    return {camera.angles().x(), camera.angles().y(), camera.isOrthographic(),
            m_keepsFit ? std::nullopt : std::optional(framing)};
}

void SceneView::holdStill(std::span<const JointValues> poses) {
    std::vector<Vector3> points = cornersWithStand();
    for (const JointValues& q : poses) addExtent(points, m_document.chain(), q);
    if (std::exchange(m_keepsFit, false)) m_camera.include(points, 2 * fontMetrics().height());
}

void SceneView::setViewpoint(const detail::Viewpoint& viewpoint) {
    seekGlide(1);
    m_camera.turnTo(viewpoint.azimuth, viewpoint.elevation);
    m_camera.setOrthographic(viewpoint.isOrthographic);
    fit();
    if (!viewpoint.framing) return;
    m_camera.frameAt(Vector3(viewpoint.framing->data()), viewpoint.framing->back());
    m_keepsFit = false;
}

void SceneView::redraw() {
    if (m_window) m_window->redraw();
}

void SceneView::includeExtras() {
    if (isHeld()) return;
    const SceneExtras& extras = m_document.sceneExtras();
    std::vector<Vector3> points = extras.extent();
    if (const PoseHandle* handle = extras.handle())
        std::ranges::move(roomAround(handle->pose.translation(), 0.05 * m_camera.span()), std::back_inserter(points));
    if (points.empty()) return;
    std::ranges::move(cornersWithStand(), std::back_inserter(points));
    m_camera.include(points, 0.5 * fontMetrics().height());
    redraw();
}

void SceneView::followTable() {
    m_shape = ArmShape(m_document.chain());
    // Its chain is out of date.
    m_armDrag.reset();
    if (isHeld() || m_document.sceneExtras().any(&SceneExtras::Extra::replacesArm)) return;
    // Each edit starts again from the last fit, so that a half-typed or undone value leaves no trace in the view. And a
    // modest one must not move the camera, or nobody would see the link grow.
    if (m_keepsFit) m_camera.frameLike(m_fitted);
    const double growth = m_document.chain().size() / m_fittedChain.size();
    if (growth > 4 || growth < 0.4) {
        frameArm();
        m_keepsFit = true;
    }
}

void SceneView::followPose() {
    if (m_keepsFit && !isHeld() && !m_shotNumber && !m_glide)
        m_camera.include(cornersWithStand(),
                         (m_document.sceneExtras().handle() ? 0.16 : 0.09) * m_camera.viewport().minCoeff() +
                             fontMetrics().height());
    if (m_keepsFit && m_document.chain() == m_fittedChain) m_fitted = m_camera;
    redraw();
}

std::vector<Vector3> SceneView::cornersWithStand() const {
    const SceneExtras& extras = m_document.sceneExtras();
    if (extras.any(&SceneExtras::Extra::replacesArm) && !extras.extent().empty()) return {extras.extent().front()};
    std::vector<Vector3> points = arm().corners();
    const Vector3 foot(points.front().x(), points.front().y(), m_shape.floorHeight);
    points.push_back(foot);
    if (const PoseHandle* handle = extras.handle()) points.emplace_back(handle->pose.translation());
    return points;
}

void SceneView::lookAsUsual() {
    if (const std::optional<Vector3>& normal = m_document.arm().planeNormal()) m_camera.lookFrom(*normal);
    else m_camera.look(Camera::View::Oblique);
}

void SceneView::showOpenedRobot() {
    seekGlide(1);
    m_frames.hidden.clear();
    // The letters of very many frames would bury the arm.
    const int last = int(m_document.arm().frames().size()) - 1;
    for (int frame = 1; last > 12 && frame < last; ++frame) m_frames.hidden.insert(frame);
    m_camera.setOrthographic(m_document.arm().planeNormal().has_value());
    if (const auto* shot = m_document.sceneExtras().find(&SceneExtras::Extra::shot))
        m_camera.lookFrom(shot->first.direction);
    else lookAsUsual();
    fit();
}

void SceneView::look(Camera::View view) {
    seekGlide(1);
    m_camera.look(view);
    fit();
}

void SceneView::frameArm() {
    const Chain& chain = m_document.chain();
    if (const auto* shot = m_document.sceneExtras().find(&SceneExtras::Extra::shot)) {
        const detail::Shot& wanted = shot->first;
        m_camera.fit(std::array{wanted.centre}, 0, std::clamp(chain.size(), wanted.span / 4, 40 * wanted.span));
        m_camera.frameAt(wanted.centre, wanted.span * m_camera.viewport().y() / m_camera.viewport().minCoeff());
        return;
    }
    std::vector<Vector3> points = cornersWithStand();
    // Some room on every side of the base, for the joints to move in.
    for (const Vector3& side : {Vector3(1, 0, 0), Vector3(-1, 0, 0), Vector3(0, 1, 0), Vector3(0, -1, 0)}) {
        if (points.size() > 1) points.emplace_back(points.front() + 0.22 * chain.size() * side);
    }
    if (points.size() > 1) std::ranges::move(obstacleExtent(m_document.robot()), std::back_inserter(points));
    const std::vector<Vector3> extent = m_document.sceneExtras().extent();
    points.insert(points.end(), extent.begin(), extent.end());
    m_camera.fit(points,
                 (m_document.sceneExtras().handle()    ? 0.1
                  : extent.size() > 8                  ? 0.02
                  : m_frames.style == ViewStyle::Solid ? 0.115
                                                       : 0.16) *
                         m_camera.viewport().minCoeff() +
                     fontMetrics().height(),
                 chain.size());
}

void SceneView::fit() {
    seekGlide(1);
    frameArm();
    if (const PoseHandle* handle = m_document.sceneExtras().handle())
        m_camera.include(std::array<Vector3, 1>{handle->pose.translation()},
                         0.17 * m_camera.viewport().minCoeff() + fontMetrics().height());
    m_keepsFit = true;
    m_fitted = m_camera;
    m_fittedChain = m_document.chain();
    emit cameraChanged();
}

void SceneView::setMagnification(double factor) {
    m_magnification = factor;
    if (m_window) m_window->setLabelFont(theme::scaled(font(), 1.08 * factor, true));
}

void SceneView::setOrthographic(bool on) {
    m_camera.setOrthographic(on);
    emit cameraChanged();
}

void SceneView::setFrameChoice(const FrameChoice& choice) {
    const bool hasOtherStyle = std::exchange(m_frames, choice).style != choice.style;
    if (hasOtherStyle && m_keepsFit) fit();
    emit frameChoiceChanged();
    redraw();
}

QPoint SceneView::jointPixel(std::size_t row) const {
    const Vector2 pixel = m_camera.project(bodyCentre(m_shape, m_document.arm().placements(), row));
    return QPointF(pixel.x(), pixel.y()).toPoint();
}

void SceneView::draw(Figure& figure) const {
    const Units units = m_document.robot().units;
    const Selection& selection = m_document.highlights().selection();
    const bool ownsArm = !m_document.sceneExtras().any(&SceneExtras::Extra::replacesArm);
    const bool ownsFrames = ownsArm && !m_document.sceneExtras().any(&SceneExtras::Extra::hidesFrames);
    figure.setStyle(m_frames.style);
    figure.shapes = m_shapes;
    const bool isFigure = m_frames.style != ViewStyle::Solid;
    const ArmShape shape = isFigure ? bareShapeOf(m_document.chain()) : m_shape;
    const PosedArm shown{m_document.chain(), shape, m_document.arm().placements()};
    if (ownsArm) drawCollisions(figure, m_document.arm(), m_document.collisions().model().get());
    if (ownsArm) drawArm(figure, shown, units);
    if (const QString complaint = m_shapes->complaint(); ownsArm && !isFigure && !complaint.isEmpty())
        figure.overlay.headline(complaint, theme::strong(theme::warning, 160));
    if (const auto row = m_document.highlights().hoveredRow(); row && row != selection.row && ownsArm)
        drawRowHighlight(figure, shown, *row, false);
    // A page that draws its own arm may show another arm, or the same one in another pose.
    if (selection.row && ownsArm) {
        if (selection.value) drawDhValue(figure.overlay, arm(), *selection.row, *selection.value, units);
        else drawRowHighlight(figure, shown, *selection.row, true);
    }
    // A table that is still being typed has no pose yet, and at zero most arms are singular.
    const bool isPosed =
        !m_document.robot().q.empty() || m_document.sceneExtras().any(&SceneExtras::Extra::mutesFrames);
    if (m_frames.showsSingularities && isPosed && !selection.value && ownsFrames)
        drawSingularities(figure.overlay, arm(), m_document.arm().singularityCauses());
    m_document.sceneExtras().draw(figure);
    const PoseHandle* handle = m_document.sceneExtras().handle();
    // The handle's arrows would be lost among the frames' own.
    if (handle) m_handle.draw(figure.overlay, *handle);
    if (m_armDrag && m_isDragging) m_armDrag->draw(figure.overlay);
    const Transform* shift = m_document.sceneExtras().find(&SceneExtras::Extra::framesAt);
    if ((ownsFrames && (!handle || selection.row)) || shift) drawLetteredFrames(figure.overlay, shift);
    // A page's own marks need the room.
    if (isFigure && ownsFrames && !selection.value && !m_document.sceneExtras().any(&SceneExtras::Extra::mutesFrames))
        drawAllDimensions(figure.overlay, shown, units);
    figure.overlay.footer(m_advice, theme::accent, 1);
}

void SceneView::drawLetteredFrames(Sketch& sketch, const Transform* shift) const {
    const Chain& chain = m_document.chain();
    const Selection& selection = m_document.highlights().selection();
    const bool hasBase = !chain.base().matrix().isIdentity(0);
    const bool hasTool = !chain.tool().matrix().isIdentity(0);
    const bool everyY = m_frames.showsEveryY || m_document.arm().frames().size() <= 4;
    const bool isFocused = selection.value || (m_armDrag && m_isDragging) ||
                           m_document.sceneExtras().any(&SceneExtras::Extra::mutesFrames);
    std::vector<LetteredFrame> frames;
    if (hasBase && !m_frames.hidden.contains(FrameChoice::world))
        frames.push_back({Transform::Identity(), "", isFocused});
    for (std::size_t index = 0; index < m_document.arm().frames().size(); ++index) {
        if (m_frames.hidden.contains(int(index))) continue;
        const bool isAtRow = selection.row && (selection.value || !isFocused) &&
                             (index == *selection.row || index == *selection.row + 1);
        const bool isAtEnd = index == 0 || (index + 1 == m_document.arm().frames().size() && !hasTool);
        frames.push_back({m_document.arm().frames()[index], subscripted("", index), isFocused && !isAtRow,
                          everyY || isAtEnd || (isAtRow && !isFocused)});
    }
    if (hasTool && !m_frames.hidden.contains(FrameChoice::tool))
        frames.push_back({m_document.arm().toolPose(), "ₜ", isFocused});
    for (LetteredFrame& frame : frames) frame.pose = shift ? *shift * frame.pose : frame.pose;
    drawFrames(sketch, frames);
}

void SceneView::resizeEvent(QResizeEvent* /*event*/) {
    seekGlide(1);
    m_camera.setViewport({width(), height()});
    if (m_keepsFit) fit();
}

void SceneView::changeEvent(QEvent* event) {
    if (event->type() == QEvent::FontChange) setMagnification(m_magnification);
    QWidget::changeEvent(event);
}

} // namespace armscope::ui
