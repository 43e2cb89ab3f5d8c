#pragma once

#include "ui/document/document.h"

#include <QWidget>

namespace armscope::ui {

class JointSlider;

/// Three sliders that turn, tilt and shift a plane about the middle of the arm.
class PlaneControls : public QWidget {
    Q_OBJECT

public:
    explicit PlaneControls(Document& document);

    /// x is level. Untilted, y points up.
    Transform plane() const;
    /// Upright or level, as near to this plane as the sliders go.
    void startFrom(const Transform& plane);

signals:
    void moved();

private:
    double valueOf(int slider) const;
    double halfRangeOf(int slider) const;
    void showValues();

    Document& m_document;
    std::array<JointSlider*, 3> m_sliders{};
};

} // namespace armscope::ui
