#pragma once

#include "core/model/dh_row.h"
#include "ui/panels/tab_panel.h"

#include <QVariantAnimation>

class QComboBox;
class QLabel;
class QSlider;
class QToolButton;

namespace armscope::ui {

using detail::RowSettings;

class MatrixView;

/// A frame that travels through the four moves of one row, with the product so far.
class RowPanel : public TabPanel {
    Q_OBJECT

public:
    explicit RowPanel(Document& document);

    std::optional<Timeline> timeline() override;

private:
    void refresh() override;
    void hideEvent(QHideEvent* event) override;
    std::size_t row() const;
    /// From 0 to 4.
    double progress() const;
    std::array<RowMove, 4> moves() const;
    void togglePlay();
    void draw(Figure& figure) const;

    SettingsOf<RowSettings> m_settings;
    QComboBox* m_row;
    QToolButton* m_play;
    QSlider* m_slider;
    QLabel* m_product;
    QLabel* m_meaning;
    MatrixView* m_matrix;
    QVariantAnimation m_animation;
};

} // namespace armscope::ui
