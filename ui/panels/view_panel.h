#pragma once

#include "ui/scene/scene_view.h"

class QMenu;

namespace armscope::ui {

/// The 3D view with its buttons.
class ViewPanel : public QWidget {
    Q_OBJECT

public:
    explicit ViewPanel(Document& document);

    SceneView& scene() { return *m_scene; }
    void setButtonsShown(bool shown) { m_buttons->setVisible(shown); }
    /// Fit, the standard views and the projection, for the menu bar.
    const QList<QAction*>& cameraActions() const { return m_cameraActions; }

    /// Solid, and the textbook's figure in colour and in black.
    const QList<QAction*>& styleActions() const { return m_styleActions; }

private:
    void addStyleActions();
    void fillFramesMenu(QMenu& menu);

    Document& m_document;
    SceneView* m_scene;
    QWidget* m_buttons;
    QList<QAction*> m_cameraActions;
    QList<QAction*> m_styleActions;
};

} // namespace armscope::ui
