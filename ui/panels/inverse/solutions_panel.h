#pragma once

#include "core/ik/self_motion.h"
#include "ui/panels/tab_panel.h"

class QLabel;
class QMenu;
class QSlider;
class QToolButton;

namespace armscope::ui {

using detail::InverseSettings;

class RowList;
class TargetControls;

/// Every way to reach the target, as a list and as ghost arms.
class SolutionsPanel : public TabPanel {
    Q_OBJECT

public:
    explicit SolutionsPanel(Document& document);

    std::optional<Timeline> timeline() override;

private:
    void refresh() override;
    void resizeEvent(QResizeEvent* event) override;
    void showList();
    void fillCopyMenu(QMenu& menu);
    /// One solution as a list, or else all as a table.
    void copy(std::optional<std::size_t> only);
    void showSelfMotion();
    void showInScene();
    void draw(Figure& figure) const;
    void choose(std::size_t row);
    void slideSelfMotion(int value);

    SettingsOf<InverseSettings> m_settings;
    TargetControls* m_controls;
    QLabel* m_summary;
    RowList* m_list;
    QLabel* m_otherTurns = nullptr;
    QToolButton* m_ghosts;
    QLabel* m_selfMotionLabel;
    QSlider* m_selfMotionSlider;
    /// For each row of the list, its solution.
    std::vector<std::size_t> m_order;
    std::optional<SelfMotion> m_selfMotion;
    Gesture m_slide = Gesture::None;
    bool m_isSliding = false;
};

} // namespace armscope::ui
