#pragma once

#include "core/frames/walkthrough.h"
#include "ui/panels/tab_panel.h"

class QLabel;
class QSlider;
class QToolButton;

namespace armscope::ui {

using detail::StepsSettings;

class Sketch;

/// Assigns the table's frames one step a click, while the table fills in.
class StepsPanel : public TabPanel {
    Q_OBJECT

public:
    explicit StepsPanel(Document& document);

    std::optional<Timeline> timeline() override;

private:
    void refresh() override;
    void hideEvent(QHideEvent* event) override;
    const WalkStep& step() const;
    void draw(Figure& figure) const;
    void drawOverview(Figure& figure) const;
    void drawPair(Sketch& sketch) const;
    void drawOwnFrame(Sketch& sketch) const;

    SettingsOf<StepsSettings> m_settings;
    QSlider* m_slider;
    QToolButton* m_back;
    QToolButton* m_next;
    QLabel* m_count;
    QLabel* m_title;
    QLabel* m_text;
    QLabel* m_rules;
    std::vector<WalkStep> m_steps;
    std::optional<detail::Shot> m_shot;
};

} // namespace armscope::ui
