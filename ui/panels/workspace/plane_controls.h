#pragma once

#include "ui/document/document.h"

#include <QWidget>

namespace armscope::ui {

class JointSlider;

/// Three sliders that rotate, tilt and shift a plane.
class PlaneControls : public QWidget {
    Q_OBJECT

public:
    explicit PlaneControls(const Document& document);

    void showPlane(const detail::FreePlane& plane);

signals:
    void moved(const detail::FreePlane& plane);

private:
    double halfRangeOf(std::size_t slider) const;

    const Document& m_document;
    detail::FreePlane m_plane;
    std::array<JointSlider*, 3> m_sliders{};
};

} // namespace armscope::ui
