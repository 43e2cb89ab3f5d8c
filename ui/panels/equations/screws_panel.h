#pragma once

#include "core/frames/screws.h"
#include "ui/panels/tab_panel.h"

class QComboBox;
class QLabel;
class QSlider;

namespace armscope::ui {

using detail::ScrewForm;
using detail::ScrewSettings;

class MatrixView;
class RowList;

/// The product of exponentials, applied from the last joint to the first.
class ScrewsPanel : public TabPanel {
    Q_OBJECT

public:
    explicit ScrewsPanel(Document& document);

    std::optional<Timeline> timeline() override;

private:
    void refresh() override;
    /// With the joints that have not had their turn still at zero.
    JointValues partialPose() const;
    /// The joint whose exponential is being, or was last, applied.
    std::optional<std::size_t> presentJoint() const;
    void showProduct();
    void askForScrews();
    void draw(Figure& figure) const;

    SettingsOf<ScrewSettings> m_settings;
    QComboBox* m_form;
    RowList* m_list;
    QSlider* m_slider;
    QLabel* m_product;
    MatrixView* m_matrix;
    QLabel* m_note;
    ScrewModel m_model;
};

} // namespace armscope::ui
