#pragma once

#include "core/kinematics/motion.h"
#include "ui/panels/tab_panel.h"

class QComboBox;
class QGridLayout;
class QLabel;

namespace armscope::ui {

using detail::VelocitySettings;

class JointRatesView;
class LinkVelocityView;
class MatrixView;
class NumberField;

/// Joint rates and accelerations in; the tool's velocities and the terms of its acceleration out. It also holds the
/// views of the two other questions.
class VelocityPanel : public TabPanel {
    Q_OBJECT

public:
    explicit VelocityPanel(Document& document);

    std::optional<Timeline> timeline() override;

protected:
    void refresh() override;

private:
    struct JointInputs {
        QLabel* heading;
        NumberField* rate;
        NumberField* acceleration;
    };
    struct ResultRow {
        QString name;
        Vector3 value;
        bool isAngular;
    };

    void showInputs();
    NumberField* makeField(const QString& name, std::size_t joint, detail::ValuesByJoint VelocitySettings::*values);
    double stepOf(std::size_t joint) const;
    static JointValues withGiven(JointValues usual, const detail::ValuesByJoint& given);
    JointValues rates() const;
    JointValues accelerations() const;
    std::size_t linkFrame() const;
    ToolVelocity velocity() const;
    AccelerationTerms acceleration() const;
    void showRows(MatrixView& view, const std::vector<ResultRow>& rows) const;
    void draw(Figure& figure) const;

    SettingsOf<VelocitySettings> m_settings;
    QGridLayout* m_grid;
    QLabel* m_units;
    QComboBox* m_link;
    QComboBox* m_arrows;
    MatrixView* m_velocities;
    MatrixView* m_accelerations;
    QComboBox* m_question;
    QWidget* m_inputs;
    QWidget* m_results;
    LinkVelocityView* m_links;
    JointRatesView* m_rates;
    std::vector<JointInputs> m_joints;
};

} // namespace armscope::ui
