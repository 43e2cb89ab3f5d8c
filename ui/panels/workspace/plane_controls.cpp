#include "ui/panels/workspace/plane_controls.h"

#include "ui/widgets/controls.h"
#include "ui/widgets/joint_slider.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/theme.h"

#include <numbers>

namespace armscope::ui {
namespace {

constexpr std::array planeValues{&detail::FreePlane::rotation, &detail::FreePlane::tilt, &detail::FreePlane::shift};
constexpr std::size_t shiftSlider = 2;

/// Even, so that the middle is a step, and a divisor of the turn in degrees.
constexpr int planeSteps = 180;

} // namespace

PlaneControls::PlaneControls(const Document& document) : m_document(document) {
    QHBoxLayout* row = makeBar({});
    row->setContentsMargins({});
    setLayout(row);
    for (std::size_t index = 0; index < 3; ++index) {
        auto* slider = m_sliders.at(index) = new JointSlider;
        slider->setObjectName(std::array{"planeTurn", "planeTilt", "planeShift"}.at(index));
        slider->setRange(0, planeSteps);
        row->addWidget(slider, 1);
        connect(slider, &JointSlider::stepped, slider,
                [slider](int steps) { slider->setValue(slider->value() + steps); });
        connect(slider, &QSlider::valueChanged, this, [this, slider, index] {
            detail::FreePlane plane = m_plane;
            plane.*planeValues.at(index) = (2 * slider->fraction() - 1) * halfRangeOf(index);
            emit moved(plane);
        });
    }
    theme::onChange(this, [this] { showPlane(m_plane); });
}

double PlaneControls::halfRangeOf(std::size_t slider) const {
    return std::array{std::numbers::pi, std::numbers::pi / 2, 1.5 * m_document.chain().size()}.at(slider);
}

void PlaneControls::showPlane(const detail::FreePlane& plane) {
    m_plane = plane;
    const std::array names{tr("rotate"), tr("tilt"), tr("shift")};
    for (std::size_t index = 0; index < 3; ++index) {
        JointSlider& slider = *m_sliders.at(index);
        const double value = m_plane.*planeValues.at(index);
        showSliderValue(slider, planeSteps, planeSteps * (value / halfRangeOf(index) + 1) / 2);
        const QString text = measureText(value, index == shiftSlider ? Quantity::Length : Quantity::Angle,
                                         m_document.robot().units, m_document.chain().size());
        slider.setLook({theme::tint(theme::accent, 0.7), "", names.at(index) + ' ' + text, "", 0.5});
        slider.setAccessibleName(names.at(index));
    }
}

} // namespace armscope::ui
