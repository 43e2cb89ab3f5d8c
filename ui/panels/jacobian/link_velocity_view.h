#pragma once

#include "core/kinematics/rates.h"
#include "ui/document/document.h"

#include <QWidget>

class QSlider;

namespace armscope::ui {

class CaptionLabel;
class MatrixView;

/// How the velocity passes from one link to the next, one link a click.
class LinkVelocityView : public QWidget {
    Q_OBJECT

public:
    explicit LinkVelocityView(Document& document);

    void showFor(const JointValues& rates);
    void draw(Figure& figure) const;
    QSlider& slider() const { return *m_slider; }

private:
    /// From 1. After frame n comes the tool, if it stands elsewhere.
    std::size_t link() const;
    QString indexOf(std::size_t frame) const;

    Document& m_document;
    SettingsOf<detail::VelocitySettings> m_settings;
    QSlider* m_slider;
    CaptionLabel* m_formula;
    MatrixView* m_table;
    std::vector<detail::LinkVelocity> m_links;
};

} // namespace armscope::ui
