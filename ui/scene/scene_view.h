#pragma once

#include "ui/document/document.h"
#include "ui/scene/arm_drawing.h"
#include "ui/scene/handle_control.h"

#include <QWidget>

#include <set>

class QMouseEvent;

namespace armscope::ui {

class RenderWindow;

/// Which frames the 3D view draws.
struct FrameChoice {
    /// Frames 0 to n go by their number.
    static constexpr int world = -1;
    static constexpr int tool = -2;

    std::set<int> hidden;
    /// Otherwise y is drawn only where it helps: at the ends of the arm, around the selected row, and for planar arms.
    bool showsEveryY = false;
    /// Many arms are singular at zero, where a lesson on frames does not want to hear of it.
    bool showsSingularities = true;
};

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

    const FrameChoice& frameChoice() const { return m_frames; }
    void setFrameChoice(const FrameChoice& choice);

    const HandleControl& handleControl() const { return m_handle; }
    /// Where a row's joint is seen, in this widget's pixels.
    QPoint jointPixel(std::size_t row) const;
    /// Null without OpenGL.
    QWindow* surface() const;
    /// Null without OpenGL, or while not on screen.
    QImage capture();

signals:
    void frameDrawn();
    void cameraChanged();

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void changeEvent(QEvent* event) override;

private:
    PosedArm arm() const { return {m_document.chain(), m_shape, m_document.placements()}; }
    void redraw();
    void draw(Figure& figure) const;
    void drawLetteredFrames(Sketch& sketch) const;
    void showOpenedRobot();
    void followTable();
    void followPose();
    std::vector<Vector3> cornersWithStand() const;
    void frameArm();
    void mouseMoved(const QMouseEvent& event);
    bool keyPressed(const QKeyEvent& event);

    Document& m_document;
    ArmShape m_shape;
    Camera m_camera;
    HandleControl m_handle{m_camera};
    FrameChoice m_frames;
    RenderWindow* m_window = nullptr;
    QWidget* m_container = nullptr;
    /// Until the user pans or zooms, the view keeps the arm in sight by itself.
    bool m_keepsFit = true;
    Camera m_fitted;
    Chain m_fittedChain;
    Vector2 m_pressPixel = Vector2::Zero();
    Vector2 m_lastPixel = Vector2::Zero();
    bool m_isDragging = false;
};

} // namespace armscope::ui
