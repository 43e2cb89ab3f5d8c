#pragma once

#include "core/kinematics/statics.h"
#include "ui/panels/tab_panel.h"

class QComboBox;
class QLabel;

namespace armscope::ui {

class BarChart;
class MatrixView;
class NumberField;

/// A load at the tool in, and the joints' efforts τ = Jᵀw out.
class ForcesPanel : public TabPanel {
    Q_OBJECT

public:
    explicit ForcesPanel(Document& document);

private:
    void refresh() override;
    QWidget* makeWrenchFields();
    bool isPayload() const { return m_settings->kind == detail::LoadKind::Payload; }
    detail::Wrench wrench() const;
    /// With its unit.
    QString effortText(std::size_t joint) const;
    void showProduct();
    void showBars();
    void showVerdict();
    PoseHandle handle();
    void draw(Figure& figure) const;
    void drawEffort(Figure& figure, std::size_t joint, double share) const;

    SettingsOf<detail::ForceSettings> m_settings;
    QComboBox* m_kind;
    std::array<NumberField*, 6> m_fields{};
    NumberField* m_mass;
    QWidget* m_wrenchPane = nullptr;
    QWidget* m_massPane = nullptr;
    QLabel* m_sign;
    MatrixView* m_product;
    BarChart* m_bars;
    QLabel* m_verdict;
    JointValues m_efforts;
    /// The length of the force's arrow for each newton. It holds during a drag.
    double m_arrowScale = 0;
    bool m_isDragging = false;
};

} // namespace armscope::ui
