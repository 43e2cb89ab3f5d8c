#pragma once

#include "ui/panels/tab_panel.h"

class QComboBox;
class QLabel;
class QToolButton;

namespace armscope::ui {

using detail::JacobianSettings;

class BarChart;
class MatrixView;
class NumberField;
class ValueStrip;

/// The Jacobian in a chosen frame, its singular values, and the ellipsoids.
class JacobianPanel : public TabPanel {
    Q_OBJECT

public:
    explicit JacobianPanel(Document& document);

protected:
    void refresh() override;

private:
    void chooseKind(int item);
    void showRepresentation();
    QWidget* makeFixtureFields();
    JacobianFrame frame() const { return m_settings->analytic ? JacobianFrame::Geometric : m_settings->frame; }
    /// One of x, y, z, roll, pitch and yaw.
    double fixtureValue(std::size_t index) const;
    /// Its pose in the world, while it is in use.
    std::optional<Transform> fixture() const;
    std::optional<std::size_t> selectedJoint() const;
    void showMatrix();
    void showSingularValues();
    void draw(Figure& figure) const;

    SettingsOf<JacobianSettings> m_settings;
    QComboBox* m_frame;
    QToolButton* m_useFixture;
    QToolButton* m_velocityEllipsoid;
    QToolButton* m_forceEllipsoid;
    QLabel* m_explanation;
    QLabel* m_representation;
    MatrixView* m_matrix;
    BarChart* m_bars;
    ValueStrip* m_figures;
    QWidget* m_fixturePane = nullptr;
    std::vector<NumberField*> m_fixtureFields;
};

} // namespace armscope::ui
