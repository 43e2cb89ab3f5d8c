#pragma once

#include "ui/scene/figure.h"
#include "ui/scene/render_layer.h"

#include <QTimer>
#include <QWindow>

#include <QMatrix4x4>
#include <functional>

namespace Qt3DCore {
class QAspectEngine;
}

namespace Qt3DRender {
class QRenderCapture;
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
    RenderWindow(const Camera& camera, std::function<void(Figure&)> draw);
    ~RenderWindow() override;

    /// Any number of calls before the next frame make one frame.
    void redraw();
    void setLabelFont(const QFont& font);
    /// The present picture. Null if the window is not on screen.
    QImage capture();
    /// What another camera sees, at any size. Its viewport has to have that shape. Null like `capture`.
    QImage picture(const Camera& camera, const std::function<void(Figure&)>& draw, const QSize& size);

signals:
    void frameDrawn();

protected:
    void exposeEvent(QExposeEvent* event) override;
    bool event(QEvent* event) override;

private:
    void drawFrame(bool isAtRest);
    struct Shot {
        const Camera& camera;
        const std::function<void(Figure&)>& draw;
        /// Device pixels to one of the camera's.
        double pixelRatio;
        bool hasOutlines;
        /// From the whole picture's clip space to that of the part which the window shows.
        QMatrix4x4 crop;
    };
    void render(const Shot& shot);
    QImage readBack();
    /// Returns whether Qt 3D has new shaders or textures to load.
    bool upload(const Shot& shot);

    const Camera& m_camera;
    std::function<void(Figure&)> m_draw;
    QFont m_labelFont;
    GlyphAtlas m_atlas;
    QTimer m_frameTimer;
    /// In software, the solids get their outlines only once the picture is at rest.
    QTimer m_restTimer;

    std::unique_ptr<Qt3DCore::QAspectEngine> m_engine;
    Qt3DCore::QEntity* m_scene;
    Qt3DRender::QRenderSurfaceSelector* m_surface;
    Qt3DRender::QRenderCapture* m_capture = nullptr;
    AtlasImage* m_atlasImage = nullptr;
    std::vector<RenderLayer> m_layers;
    std::shared_ptr<const Mesh> m_backdrop;
};

} // namespace armscope::ui
