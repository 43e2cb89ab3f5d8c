#pragma once

#include "core/ik/maps.h"
#include "ui/panels/tab_panel.h"

class QComboBox;
class QLabel;
class QPainter;

namespace armscope::ui {

using detail::ModelErrorSettings;
using detail::ShownBranches;

class Job;
class NumberField;
class Plot;

/// What a wrong DH value does: the table is what the controller assumes, and the true arm differs from it.
class ModelErrorPanel : public TabPanel {
    Q_OBJECT

public:
    explicit ModelErrorPanel(Document& document);

    const std::vector<BranchErrors>& branches() const { return m_section.branches; }

private:
    struct Request {
        Chain assumed;
        Chain actual;
        Transform plane;
        Rotation orientation;
    };
    struct Section {
        Region region;
        double spacing = 1;
        std::vector<BranchErrors> branches;
    };

    void refresh() override;
    void listValues();
    Field chosenField() const;
    Quantity chosenQuantity() const;
    void chooseValue(int item);
    void chooseBranches(int item);
    ShownBranches shownBranches() const;
    double lengthScale() const { return fromSi(1, Quantity::Length, document().robot().units); }
    void computeSection();
    void showSection();
    bool isShown(std::size_t branch) const;
    void paintArrows(QPainter& painter, const QTransform& toPixels) const;
    void draw(Figure& figure) const;

    SettingsOf<ModelErrorSettings> m_settings;
    QComboBox* m_value;
    NumberField* m_amount;
    QLabel* m_unit;
    QLabel* m_here;
    QComboBox* m_branch;
    QLabel* m_legend;
    Plot* m_plot;
    Job* m_job;
    Chain m_actual;
    Transform m_plane = Transform::Identity();
    std::optional<Request> m_request;
    Section m_section;
    std::vector<std::size_t> m_shown;
    double m_magnification = 1;
    Gesture m_drag = Gesture::None;
};

} // namespace armscope::ui
