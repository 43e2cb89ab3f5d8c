#pragma once

#include "ui/scene/render_layer.h"

#include <QTimer>
#include <QWindow>

namespace Qt3DCore {
class QAspectEngine;
}

namespace Qt3DRender {
class QRenderSurfaceSelector;
} // namespace Qt3DRender

namespace armscope::ui {

class AtlasImage;

/// Shows figures through Qt 3D. It steps the engine itself, one frame for each change, so an idle window costs nothing.
/// Only make one when graphicsSupport() has no problem.
class RenderWindow : public QWindow {
    Q_OBJECT

public:
    /// `draw` fills a fresh figure just before each frame. The camera has to outlive the window.
    RenderWindow(const Camera& camera, Drawing draw);
    ~RenderWindow() override;

    /// Any number of calls before the next frame make one frame.
    void redraw();
    void setLabelFont(const QFont& font);
    const QFont& labelFont() const { return m_labelFont; }

signals:
    void frameDrawn();

protected:
    void exposeEvent(QExposeEvent* event) override;
    bool event(QEvent* event) override;

private:
    void drawFrame(bool isAtRest);

    const Camera& m_camera;
    Drawing m_draw;
    QFont m_labelFont;
    GlyphAtlas m_atlas;
    QTimer m_frameTimer;
    /// In software, frames are drafts until the picture is at rest.
    QTimer m_restTimer;

    std::unique_ptr<Qt3DCore::QAspectEngine> m_engine;
    Qt3DCore::QEntity* m_scene;
    Qt3DRender::QRenderSurfaceSelector* m_surface;
    AtlasImage* m_atlasImage = nullptr;
    std::vector<RenderLayer> m_layers;
};

} // namespace armscope::ui
