#pragma once

#include "ui/panels/tab_panel.h"

class QComboBox;
class QToolButton;

namespace armscope::ui {

class ConfigurationMap;
class JointPairChoice;
class LossLegend;
class ObstacleEditor;
class PlotPair;
class RegionView;

/// The obstacles, and what they take from joint space and from the workspace.
class ObstaclesPanel : public TabPanel {
    Q_OBJECT

public:
    explicit ObstaclesPanel(Document& document);

private:
    void refresh() override;
    void hideEvent(QHideEvent* event) override;
    void showNote();
    void showSection();

    SettingsOf<detail::ObstacleSettings> m_settings;
    SettingsOf<detail::WorkspaceSettings> m_workspace;
    ObstacleEditor* m_editor;
    QLabel* m_note;
    ConfigurationMap* m_map;
    RegionView* m_section;
    PlotPair* m_plots;
    LossLegend* m_legend;
    JointPairChoice* m_joints;
    QComboBox* m_plane;
    QToolButton* m_surface;
    QToolButton* m_cutAway;
};

} // namespace armscope::ui
