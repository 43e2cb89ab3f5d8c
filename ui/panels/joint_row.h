#pragma once

#include "core/kinematics/singular_search.h"
#include "ui/document/document.h"

#include <QElapsedTimer>
#include <QWidget>

class QLabel;
class QToolButton;

namespace armscope::ui {

class JointSlider;
class NumberField;

/// One joint's symbol, slider, number field and sweep button.
class JointRow : public QWidget {
    Q_OBJECT

public:
    JointRow(Document& document, std::size_t joint);

    void showTable();
    void showPose();
    /// `isWayOut`: the arm is singular, and this joint gets it out.
    void showClearance(const ClearanceProfile& profile, bool isWayOut, const std::vector<Range>& blocked = {});
    void showSweeping(bool isSweeping);

    /// The slider, the field and the sweep button.
    std::array<QWidget*, 3> controls() const;

signals:
    void sweepClicked();

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void enterEvent(QEnterEvent* event) override;
    void leaveEvent(QEvent* event) override;

private:
    const Joint& joint() const { return m_document.chain().joints()[m_joint]; }
    /// What one key press moves: a degree, or a round hundredth of the travel.
    double stepSize() const;
    void slide();
    void step(int steps);
    void moveWithinLimits(double value, Gesture gesture);

    Document& m_document;
    std::size_t m_joint;
    QLabel* m_symbol;
    JointSlider* m_slider;
    NumberField* m_field;
    QToolButton* m_sweep;
    Gesture m_gesture = Gesture::None;
    QElapsedTimer m_sinceLastStep;
};

} // namespace armscope::ui
