#pragma once

#include "core/view/lesson.h"
#include "ui/document/document.h"
#include "ui/scene/arm_drag.h"
#include "ui/scene/arm_drawing.h"
#include "ui/scene/handle_control.h"

#include <QVariantAnimation>
#include <QWidget>

class QMouseEvent;

namespace armscope::ui {

class PictureRenderer;
class RenderWindow;
class ShapeStore;
using detail::FrameChoice;

/// The 3D view of the document, with its mouse and keys. Without OpenGL it shows the reason instead.
class SceneView : public QWidget {
    Q_OBJECT

public:
    explicit SceneView(Document& document);
    ~SceneView() override;

    const Camera& camera() const { return m_camera; }
    void look(Camera::View view);
    void fit();
    void setOrthographic(bool on);
    /// Of the letters and the lines.
    void setMagnification(double factor);
    detail::Viewpoint viewpoint() const;
    /// Widens the view for all these poses, and keeps it there until it is fitted again.
    void holdStill(std::span<const JointValues> poses);
    void setViewpoint(const detail::Viewpoint& viewpoint);

    /// Stops the camera at this share of its way to a step's shot. At 1 it has arrived.
    void seekGlide(double share);
    bool isGliding() const { return m_glide.has_value(); }
    /// A line at the foot of the view, until the mouse moves over it.
    void showAdvice(const QString& advice);

    const FrameChoice& frameChoice() const { return m_frames; }
    void setFrameChoice(const FrameChoice& choice);

    const HandleControl& handleControl() const { return m_handle; }
    /// Where a row's joint is seen, in this widget's pixels.
    QPoint jointPixel(std::size_t row) const;
    /// Null without OpenGL.
    QWindow* surface() const;
    /// What the view shows at rest. Null without OpenGL.
    QImage capture();
    /// All that the view shows, drawn sharp at another size. Null without OpenGL, unless the style is a figure's.
    QImage picture(const QSize& size);

signals:
    void frameDrawn();
    void cameraChanged();
    void frameChoiceChanged();
    /// A right click, at this place on the screen.
    void menuWanted(const ArmPart& part, const QPoint& place);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void changeEvent(QEvent* event) override;

private:
    PosedArm arm() const { return {m_document.chain(), m_shape, m_document.arm().placements()}; }
    void redraw();
    QImage drawOffScreen(const std::function<void(Figure&)>& draw, const Camera& camera, const QSize& size);
    void draw(Figure& figure) const;
    void drawLetteredFrames(Sketch& sketch, const Transform* shift) const;
    void lookAsUsual();
    void showOpenedRobot();
    void followTable();
    void followPose();
    std::vector<Vector3> cornersWithStand() const;
    void frameArm();
    /// Whether the mouse holds a handle or the arm. The camera then stands still, or it would pull that away.
    bool isHeld() const { return m_handle.isGrabbed() || m_armDrag; }
    void followExtras();
    void includeExtras();
    /// Of the arm that is drawn, which in an exercise is not the document's.
    ArmPart partAt(const Vector2& pixel) const;
    void mousePressed(const QMouseEvent& event);
    void mouseReleased(const QMouseEvent& event);
    void mouseMoved(const QMouseEvent& event);
    void hover(const Vector2& pixel);
    void dragArm(const Vector2& pixel);
    bool keyPressed(const QKeyEvent& event);

    Document& m_document;
    ArmShape m_shape;
    ShapeStore* m_shapes;
    Camera m_camera;
    HandleControl m_handle{m_camera};
    FrameChoice m_frames;
    RenderWindow* m_window = nullptr;
    std::unique_ptr<PictureRenderer> m_pictures;
    QWidget* m_container = nullptr;
    /// Until the user pans or zooms, the view keeps the arm in sight by itself.
    bool m_keepsFit = true;
    double m_magnification = 1;
    /// From where to where, while the camera is on its way.
    std::optional<std::pair<Camera, Camera>> m_glide;
    QVariantAnimation m_glideClock;
    std::optional<std::size_t> m_shotNumber;
    Camera m_fitted;
    Chain m_fittedChain;
    Vector2 m_pressPixel = Vector2::Zero();
    Vector2 m_lastPixel = Vector2::Zero();
    bool m_isDragging = false;
    std::optional<ArmDrag> m_armDrag;
    Gesture m_gesture = Gesture::None;
    /// What a drag would do to the part under the mouse.
    QString m_advice;
};

} // namespace armscope::ui
