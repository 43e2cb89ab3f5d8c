#pragma once

#include "ui/document/document.h"

#include <QWidget>

namespace armscope::ui {

class JointSlider;

/// Three sliders that turn, tilt and shift a plane.
class PlaneControls : public QWidget {
    Q_OBJECT

public:
    explicit PlaneControls(Document& document);

    /// x is level. Untilted, y points up.
    Transform plane() const;
    /// Parallel to this plane, and through the tool's present position, about which it then turns.
    void startFrom(const Transform& plane);

signals:
    void moved();

private:
    double valueOf(int slider) const;
    double halfRangeOf(int slider) const;
    void showValues();

    Document& m_document;
    Vector3 m_pivot = Vector3::Zero();
    std::array<JointSlider*, 3> m_sliders{};
};

} // namespace armscope::ui
