#pragma once

#include "ui/panels/tab_panel.h"

class QComboBox;

namespace armscope::ui {

class FiguresTable;
class OverlayPlot;
class SweepView;
class TaskView;

/// The open arm against a pinned one. It pins the open arm when it first comes up.
class ComparePanel : public TabPanel {
    Q_OBJECT

public:
    explicit ComparePanel(Document& document);

private:
    void refresh() override;
    void showKey(const ArmState& pinned);
    void showInScene(const ArmState& pinned, const JointValues& q);

    SettingsOf<detail::CompareSettings> m_settings;
    QComboBox* m_view;
    QComboBox* m_sharing;
    QComboBox* m_plane;
    QWidget* m_pin;
    QLabel* m_key;
    OverlayPlot* m_overlay;
    FiguresTable* m_table;
    SweepView* m_sweep;
    TaskView* m_task;
    Gesture m_drag = Gesture::None;
    /// A pin that nobody asked for is outdated by a robot that is opened on another page.
    enum class Pin { Chosen, Automatic, Outdated };
    Pin m_pinKind = Pin::Chosen;
};

} // namespace armscope::ui
