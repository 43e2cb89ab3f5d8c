#pragma once

#include "core/model/chain.h"

#include <QSlider>

namespace armscope::ui {

/// A slider in a joint's colour, with its limits and its name under the track. The handle follows the mouse from
/// wherever the track is pressed. Keys and the wheel ask for steps, whose size is the owner's to choose.
class JointSlider : public QSlider {
    Q_OBJECT

public:
    JointSlider();

    struct Look {
        QColor color;
        QString minText;
        QString caption;
        QString maxText;
        /// Where zero lies on the track, from 0 to 1.
        double zero = 0;

        bool operator==(const Look&) const = default;
    };
    void setLook(const Look& look);

    /// The text under the track. To keep the name whole, it shrinks a little and then leaves out the limits.
    struct Legend {
        QFont font;
        QString caption;
        QRect captionRect;
        bool hasLimits = true;
    };
    Legend legend() const;

    /// Along the track, from 0 to 1.
    struct Danger {
        /// At even steps: 0 is safe and 1 the worst.
        std::vector<double> levels;
        std::vector<double> marks;
        /// The arm is singular, and moving this joint gets it out.
        bool isWayOut = false;
        /// Where the arm collides.
        std::vector<Range> blocked;

        bool operator==(const Danger&) const = default;
    };
    void setDanger(const Danger& danger);
    const Danger& danger() const { return m_danger; }

    /// The handle's place, from 0 to 1. Setting it sends no signal.
    double fraction() const { return double(value()) / maximum(); }
    void setFraction(double fraction);

    QSize sizeHint() const override;
    QSize minimumSizeHint() const override { return sizeHint(); }

signals:
    void stepped(int steps);

protected:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;

private:
    double handleRadius() const;
    double xOf(double fraction) const;
    QRect legendRect() const;

    Look m_look;
    Danger m_danger;
    /// From the mouse to the handle's centre, so that taking hold of the handle does not move it.
    double m_grip = 0;
    int m_wheelRemainder = 0;
};

} // namespace armscope::ui
