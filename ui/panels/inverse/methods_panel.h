#pragma once

#include "core/ik/iteration.h"
#include "ui/panels/tab_panel.h"

class QComboBox;
class QLabel;
class QPainter;
class QSlider;

namespace armscope::ui {

using detail::MethodsSettings;

class Plot;
class RowList;
class TargetControls;

/// Formula, iteration and look-up side by side on one target, with the iterations' steps to watch.
class MethodsPanel : public TabPanel {
    Q_OBJECT

public:
    explicit MethodsPanel(Document& document);

    std::optional<Timeline> timeline() override;

private:
    void refresh() override;
    void chooseStart(detail::IterationStart start);
    JointValues chosenStart() const;
    void showStep();
    void draw(Figure& figure) const;
    /// The power of ten of what is left, in arm sizes and radians.
    double digitsOf(const IkStep& step) const;
    void paintErrors(QPainter& painter, const QTransform& toPixels) const;
    const IkIteration& shownRun() const { return m_runs[m_settings->method == detail::ShownMethod::Lookup ? 1 : 0]; }

    SettingsOf<MethodsSettings> m_settings;
    TargetControls* m_controls;
    QComboBox* m_start;
    RowList* m_list;
    QSlider* m_step;
    QLabel* m_stepText;
    Plot* m_plot;
    std::optional<std::pair<Chain, IkLookup>> m_lookup;
    /// From the chosen start, and from the looked-up one.
    std::array<IkIteration, 2> m_runs;
};

} // namespace armscope::ui
