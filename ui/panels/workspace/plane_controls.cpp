#include "ui/panels/workspace/plane_controls.h"

#include "ui/widgets/controls.h"
#include "ui/widgets/joint_slider.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/theme.h"

#include <numbers>

namespace armscope::ui {
namespace {

enum PlaneSlider { PlaneTurn, PlaneTilt, PlaneShift };

/// Even, so that the middle is a step, and a divisor of the turn in degrees.
constexpr int planeSteps = 180;

} // namespace

PlaneControls::PlaneControls(Document& document) : m_document(document) {
    QHBoxLayout* row = makeBar({});
    row->setContentsMargins({});
    setLayout(row);
    for (int index = 0; index < 3; ++index) {
        auto* slider = m_sliders.at(index) = new JointSlider;
        slider->setObjectName(std::array{"planeTurn", "planeTilt", "planeShift"}.at(index));
        slider->setRange(0, planeSteps);
        row->addWidget(slider, 1);
        connect(slider, &JointSlider::stepped, slider,
                [slider](int steps) { slider->setValue(slider->value() + steps); });
        connect(slider, &QSlider::valueChanged, this, [this] {
            showValues();
            emit moved();
        });
    }
    connect(&document, &Document::robotChanged, this, &PlaneControls::showValues);
}

double PlaneControls::halfRangeOf(int slider) const {
    return std::array{std::numbers::pi, std::numbers::pi / 2, 1.5 * m_document.chain().size()}.at(slider);
}

double PlaneControls::valueOf(int slider) const {
    return (2 * m_sliders.at(slider)->fraction() - 1) * halfRangeOf(slider);
}

Transform PlaneControls::plane() const {
    Transform plane = turn(Axis::Z, valueOf(PlaneTurn)) * turn(Axis::X, std::numbers::pi / 2 - valueOf(PlaneTilt));
    const Vector3 normal = directionOf(plane, Axis::Z);
    // The origin is the plane's point nearest the world's, so that its coordinates match the world's where they can.
    plane.translation() = (valueOf(PlaneShift) + normal.dot(m_pivot)) * normal;
    return plane;
}

void PlaneControls::startFrom(const Transform& plane) {
    m_pivot = m_document.toolPose().translation();
    const std::array values{std::atan2(plane(1, 0), plane(0, 0)), std::asin(std::clamp(plane(2, 2), -1.0, 1.0)), 0.0};
    for (int slider = 0; slider < 3; ++slider)
        m_sliders.at(slider)->setFraction((values.at(slider) / halfRangeOf(slider) + 1) / 2);
    showValues();
}

void PlaneControls::showValues() {
    const QStringList names{tr("turn"), tr("tilt"), tr("shift")};
    for (int slider = 0; slider < 3; ++slider) {
        const QString value = measureText(valueOf(slider), slider == PlaneShift ? Quantity::Length : Quantity::Angle,
                                          m_document.robot().units, m_document.chain().size());
        m_sliders.at(slider)->setLook({theme::tint(theme::accent, 0.7), "", names[slider] + ' ' + value, "", 0.5});
        m_sliders.at(slider)->setAccessibleName(names[slider]);
    }
}

} // namespace armscope::ui
