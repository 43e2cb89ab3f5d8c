// The mouse and the keys of SceneView.

#include "ui/scene/mechanism_drawing.h"
#include "ui/scene/render_window.h"
#include "ui/scene/scene_view.h"

#include <QApplication>
#include <QMouseEvent>
#include <QPainter>
#include <QPainterPath>

namespace armscope::ui {
namespace {

Vector2 pixelOf(const QSinglePointEvent& event) { return {event.position().x(), event.position().y()}; }

std::optional<std::size_t> bodyUnder(const SceneExtras& extras, const Camera& camera, const Vector2& pixel) {
    const DraggableBodies* bodies = extras.find(&SceneExtras::Extra::bodies);
    return bodies ? bodies->under(camera.ray(pixel)) : std::nullopt;
}

/// An arrow that circles a dot. No system has a cursor for this.
QCursor orbitCursor() {
    QPixmap picture(28, 28);
    picture.fill(Qt::transparent);
    const QRectF ring(3, 8, 22, 12);
    QPainterPath path;
    path.arcMoveTo(ring, 115);
    path.arcTo(ring, 115, 300);
    const QPointF tip = path.currentPosition();
    path.moveTo(tip + QPointF(2, 4.5));
    path.lineTo(tip);
    path.lineTo(tip + QPointF(4.5, -2.5));
    path.addEllipse(ring.center(), 1, 1);
    QPainter painter(&picture);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.strokePath(path, QPen(Qt::white, 4.2, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    painter.strokePath(path, QPen(Qt::black, 1.8, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    return QCursor(picture, 14, 14);
}

} // namespace

ArmPart SceneView::partAt(const Vector2& pixel) const {
    const SceneExtras& extras = m_document.sceneExtras();
    if (extras.any(&SceneExtras::Extra::hidesArm)) return {};
    const auto* other = extras.find(&SceneExtras::Extra::otherArm);
    if (!other) return pickPart(arm(), m_camera, pixel);
    const auto& [chain, q] = *other;
    ArmPart part = pickPart({chain, bareShapeOf(chain), rowPlacements(chain, q)}, m_camera, pixel);
    // That arm's rows are not the table's, but its joints are.
    const std::vector<Joint>& own = m_document.chain().joints();
    if (part.joint >= own.size()) part.joint.reset();
    part.row = part.joint ? std::optional(own[*part.joint].row) : std::nullopt;
    return part;
}

bool SceneView::eventFilter(QObject* watched, QEvent* event) {
    if (event->type() == QEvent::KeyPress) return keyPressed(*static_cast<QKeyEvent*>(event));
    if (watched != m_window) return false;
    switch (event->type()) {
    case QEvent::MouseButtonPress: mousePressed(*static_cast<QMouseEvent*>(event)); return true;
    case QEvent::MouseMove: mouseMoved(*static_cast<QMouseEvent*>(event)); return true;
    case QEvent::MouseButtonRelease: mouseReleased(*static_cast<QMouseEvent*>(event)); return true;
    case QEvent::MouseButtonDblClick:
        // A quick second drag on the arm is not a wish for another view.
        if (!isHeld()) fit();
        return true;
    case QEvent::Wheel: {
        const auto& wheel = *static_cast<QWheelEvent*>(event);
        m_camera.zoom(std::pow(1.15, wheel.angleDelta().y() / 120.0), pixelOf(wheel));
        m_keepsFit = false;
        emit cameraChanged();
        return true;
    }
    case QEvent::Leave:
        m_document.highlights().hover(std::nullopt);
        showAdvice({});
        return false;
    case QEvent::DragEnter:
    case QEvent::DragMove:
    case QEvent::Drop: return QApplication::sendEvent(window()->windowHandle(), event);
    default: return false;
    }
}

void SceneView::mousePressed(const QMouseEvent& event) {
    setFocus(Qt::MouseFocusReason);
    seekGlide(1);
    m_pressPixel = m_lastPixel = pixelOf(event);
    m_isDragging = false;
    m_armDrag.reset();
    if (event.button() != Qt::LeftButton || m_handle.grab(m_document.sceneExtras().handle(), m_pressPixel)) return;
    const ArmPart part = partAt(m_pressPixel);
    if (event.modifiers().testFlag(Qt::ShiftModifier)) return;
    if (!part.joint && part.kind != ArmPart::Kind::Gripper) {
        const std::optional<std::size_t> body = bodyUnder(m_document.sceneExtras(), m_camera, m_pressPixel);
        if (!body) return;
        // A copy, since the panel replaces its extra.
        const auto select = m_document.sceneExtras().find(&SceneExtras::Extra::bodies)->select;
        if (const std::optional<PoseHandle> handle = select(*body)) m_handle.grabKnob(*handle, m_pressPixel);
        return;
    }
    const auto* other = m_document.sceneExtras().find(&SceneExtras::Extra::otherArm);
    m_armDrag.emplace(m_camera, other ? other->first : m_document.chain(), other ? other->second : m_document.q(),
                      m_document.robot().units, part, m_pressPixel);
    m_gesture = m_document.newGesture();
    if (part.joint) m_window->setCursor(Qt::ClosedHandCursor);
    if (m_document.highlights().selection().row != part.row) m_document.highlights().select({});
}

void SceneView::mouseReleased(const QMouseEvent& event) {
    const bool isClick = !m_isDragging && !m_handle.isGrabbed();
    const bool wasHeld = isHeld();
    m_handle.release();
    m_armDrag.reset();
    if (wasHeld) followPose();
    if (wasHeld && m_keepsFit) includeExtras();
    if (!isClick || event.button() == Qt::MiddleButton) return;
    const ArmPart part = partAt(m_pressPixel);
    if (event.button() == Qt::LeftButton || part.row) m_document.highlights().select({part.row, std::nullopt});
    if (event.button() == Qt::RightButton) emit menuWanted(part, event.globalPosition().toPoint());
}

void SceneView::showAdvice(const QString& advice) {
    if (std::exchange(m_advice, advice) != advice) redraw();
}

void SceneView::hover(const Vector2& pixel) {
    m_handle.release();
    m_armDrag.reset();
    const std::optional<int> before = m_handle.activePart();
    const bool isOnHandle = m_handle.hover(m_document.sceneExtras().handle(), pixel);
    if (m_handle.activePart() != before) redraw();
    const ArmPart part = isOnHandle ? ArmPart() : partAt(pixel);
    m_document.highlights().hover(part.row);
    const bool movesFreely =
        part.kind == ArmPart::Kind::Gripper || bodyUnder(m_document.sceneExtras(), m_camera, pixel);
    const Qt::CursorShape shape = isOnHandle || part.joint ? Qt::OpenHandCursor
                                  : movesFreely            ? Qt::SizeAllCursor
                                                           : Qt::BitmapCursor;
    if (m_window->cursor().shape() != shape)
        m_window->setCursor(shape == Qt::BitmapCursor ? orbitCursor() : QCursor(shape));
    if (part.joint) showAdvice(tr("Drag to move joint %1").arg(*part.joint + 1));
    else showAdvice(part.kind == ArmPart::Kind::Gripper ? tr("Drag to move the tool") : QString());
}

void SceneView::dragArm(const Vector2& pixel) {
    ArmDrag& drag = m_armDrag.value();
    const JointValues& dragged = drag.dragTo(pixel);
    // In an exercise, the table may have other joints than the arm that is dragged.
    JointValues q = m_document.q();
    for (std::size_t joint = 0; joint < std::min(q.size(), dragged.size()); ++joint) {
        if (drag.chain().joints()[joint].type == m_document.chain().joints()[joint].type) q[joint] = dragged[joint];
    }
    m_document.moveJoints(q, m_gesture);
    redraw();
}

void SceneView::mouseMoved(const QMouseEvent& event) {
    const Vector2 pixel = pixelOf(event);
    if (event.buttons() == Qt::NoButton) {
        hover(pixel);
        return;
    }
    if (const PoseHandle* handle = m_document.sceneExtras().handle(); handle && m_handle.isGrabbed()) {
        // A copy, since the panel replaces its handle as it moves.
        const auto moved = handle->moved;
        moved(m_handle.dragTo(pixel), !std::exchange(m_isDragging, true));
        return;
    }
    m_isDragging = m_isDragging || (pixel - m_pressPixel).norm() > 3;
    if (!m_isDragging) return;
    showAdvice({});
    const Vector2 motion = pixel - std::exchange(m_lastPixel, pixel);
    if (m_armDrag) {
        dragArm(pixel);
        return;
    }
    if (event.buttons() == Qt::LeftButton && !event.modifiers().testFlag(Qt::ShiftModifier)) {
        m_camera.orbit(motion);
    } else {
        m_camera.pan(motion);
        m_keepsFit = false;
    }
    emit cameraChanged();
}

bool SceneView::keyPressed(const QKeyEvent& event) {
    const int key = event.key();
    const Vector2 motion = 15 * Vector2(int(key == Qt::Key_Right) - int(key == Qt::Key_Left),
                                        int(key == Qt::Key_Down) - int(key == Qt::Key_Up));
    if (key == Qt::Key_Escape && m_armDrag) {
        m_armDrag.reset();
        m_document.cancel(m_gesture);
    } else if (key == Qt::Key_Escape && m_document.highlights().selection().row) {
        m_document.highlights().select({});
    } else if (key == Qt::Key_Plus || key == Qt::Key_Equal || key == Qt::Key_Minus) {
        m_camera.zoom(key == Qt::Key_Minus ? 1 / 1.15 : 1.15, m_camera.viewport() / 2);
        m_keepsFit = false;
    } else if (motion.isZero()) {
        return false;
    } else if (event.modifiers().testFlag(Qt::ShiftModifier)) {
        m_camera.pan(motion);
        m_keepsFit = false;
    } else {
        m_camera.orbit(motion);
    }
    emit cameraChanged();
    return true;
}

} // namespace armscope::ui
