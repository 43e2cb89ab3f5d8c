#include "ui/panels/joint_row.h"

#include "core/model/numbers.h"
#include "ui/document/joint_entries.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/joint_slider.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/number_field.h"
#include "ui/widgets/theme.h"

#include <QFocusEvent>
#include <QPainter>

#include <numbers>

namespace armscope::ui {

JointRow::JointRow(Document& document, std::size_t joint)
    : m_document(document), m_joint(joint), m_symbol(makeHeading({})), m_slider(new JointSlider),
      m_field(new NumberField),
      m_sweep(makeButton(QString("sweep%1").arg(joint + 1), {}, tr("Sweep this joint through its range"),
                         [this] { emit sweepClicked(); })) {
    m_slider->setObjectName(QString("slider%1").arg(joint + 1));
    m_field->setObjectName(QString("jointValue%1").arg(joint + 1));
    for (QWidget* control : std::initializer_list<QWidget*>{m_slider, m_field}) {
        control->setAccessibleName(tr("Joint %1").arg(joint + 1));
        control->installEventFilter(this);
    }
    m_sweep->setAccessibleName(tr("Sweep joint %1").arg(joint + 1));
    m_sweep->setAutoRaise(true);
    showSweeping(false);
    QHBoxLayout* row = makeBar({m_symbol, m_slider, m_field, m_sweep});
    row->setContentsMargins(6, 2, 2, 2);
    row->setSpacing(3);
    row->setStretchFactor(m_slider, 1);
    setLayout(row);

    connect(m_slider, &QSlider::sliderPressed, this, [this] { m_gesture = m_document.newGesture(); });
    // A parallel mechanism may have stopped short of the handle.
    connect(m_slider, &QSlider::sliderReleased, this, &JointRow::showPose);
    connect(m_slider, &QSlider::valueChanged, this, &JointRow::slide);
    connect(m_slider, &JointSlider::stepped, this, &JointRow::step);
    connect(m_field, &NumberField::stepped, this, &JointRow::step);
    connect(m_field, &NumberField::entered, this,
            [this](double value) { JointEntries(m_document).set(m_joint, value); });
    m_field->setReader([this](const QString& text) {
        JointEntries entries(m_document);
        const bool isList = entries.isList(text);
        if (isList) entries.enterList(text);
        return isList;
    });
    connect(m_field, &NumberField::rejected, this,
            [this](const QString& reason) { m_document.messages().refuse(m_symbol->text() + ": " + reason); });
    for (const auto signal : {&Highlights::selectionChanged, &Highlights::hoverChanged})
        connect(&document.highlights(), signal, this, qOverload<>(&QWidget::update));
}

std::array<QWidget*, 3> JointRow::controls() const { return {m_slider, m_field, m_sweep}; }

void JointRow::showTable() {
    m_symbol->setText(jointSymbol(m_document.chain(), m_joint));
    const Units units = m_document.robot().units;
    const Quantity quantity = quantityOf(joint().type);
    const Range range = joint().range;
    const auto limitText = [&](double value) {
        return briefNumberText(fromSi(value, quantity, units), 4) + (suffixOf(quantity, units) == "°" ? "°" : "");
    };
    QString name = QString::fromStdString(m_document.robot().rows[joint().row].name).left(100);
    if (m_document.settings().all().workspace.heldJoints.contains(m_joint))
        name = name.isEmpty() ? tr("held") : tr("%1, held").arg(name);
    m_slider->setLook({theme::jointColor(m_joint), limitText(range.min), name, limitText(range.max),
                       range.width() > 0 ? -range.min / range.width() : 0});
    m_slider->setToolTip(tr("From %1 to %2.").arg(limitText(range.min), limitText(range.max)) +
                         (m_document.robot().parallel
                              ? QString()
                              : tr(" The track is red where this joint brings the arm near a singularity, and a bar "
                                   "marks where it reaches one. It is hatched where the arm would collide.")));
    m_field->setMeasure(quantity, units, m_document.chain().size());
}

void JointRow::showPose() {
    const double value = m_document.q()[m_joint];
    const Range range = joint().range;
    const bool isAllowed = allows(m_document.chain(), m_joint, value);
    // A joint that turns freely may be at 270°, which its slider shows as −90°.
    const double shown = isAllowed && !range.contains(value) ? std::remainder(value, range.width()) : value;
    if (!m_slider->isSliderDown()) m_slider->setFraction(range.width() > 0 ? (shown - range.min) / range.width() : 0);
    m_field->setValue(value);
    m_field->setAlert(!isAllowed);
    m_field->setToolTip(isAllowed ? QString() : tr("Outside the joint's limits"));
}

void JointRow::showClearance(const ClearanceProfile& profile, bool isWayOut, const std::vector<Range>& blocked) {
    JointSlider::Danger danger{.isWayOut = isWayOut, .blocked = blocked};
    // Red shows what this joint does. One that is as near a singularity all along has no part in it.
    const double safe = profile.clearances.empty() ? 0 : std::min(0.45, 0.8 * std::ranges::max(profile.clearances));
    // In coarse steps, so that a track which looks the same is not painted again.
    for (const double clearance : profile.clearances)
        danger.levels.push_back(
            profile.isSingularThroughout ? 0 : std::round(24 * std::pow(std::max(0.0, 1 - clearance / safe), 2)) / 24);
    for (const double value : profile.singularAt)
        danger.marks.push_back(std::round(500 * (value - joint().range.min) / joint().range.width()) / 500);
    m_slider->setDanger(danger);
}

void JointRow::showSweeping(bool isSweeping) { m_sweep->setText(isSweeping ? "■" : "▶"); }

double JointRow::stepSize() const {
    const Units units = m_document.robot().units;
    if (joint().type == JointType::Revolute)
        return toSi(units.angle == AngleUnit::Degree ? 1 : 0.02, Quantity::Angle, units);
    const double travel = std::max(joint().range.width(), 0.01 * m_document.chain().size());
    return toSi(roundStepAbove(fromSi(travel, Quantity::Length, units) / 200), Quantity::Length, units);
}

void JointRow::slide() {
    const Range range = joint().range;
    double value = range.min + m_slider->fraction() * range.width();
    // Round values let a student land on exactly 0° or 90° with the mouse.
    const double pixel = range.width() / m_slider->width();
    const double grid = stepSize() * (pixel < 0.3 * stepSize() ? 0.1 : 1);
    if (m_slider->fraction() > 0 && m_slider->fraction() < 1) {
        const double rightAngle = std::round(value / (std::numbers::pi / 2)) * (std::numbers::pi / 2);
        const bool isAtRightAngle = joint().type == JointType::Revolute && std::abs(value - rightAngle) < 0.55 * pixel;
        value = isAtRightAngle ? rightAngle : std::round(value / grid) * grid;
    }
    moveWithinLimits(value, m_slider->isSliderDown() ? m_gesture : Gesture::None);
}

void JointRow::step(int steps) {
    if (steps == 0) return;
    // A run of key presses or wheel notches is one undo step.
    if (!m_sinceLastStep.isValid() || m_sinceLastStep.elapsed() > 700) m_gesture = m_document.newGesture();
    m_sinceLastStep.start();
    const double value = (std::round(m_document.q()[m_joint] / stepSize()) + steps) * stepSize();
    moveWithinLimits(value, m_gesture);
}

void JointRow::moveWithinLimits(double value, Gesture gesture) {
    const Range range = joint().range;
    m_document.moveJoint(
        m_joint, allows(m_document.chain(), m_joint, value) ? value : std::clamp(value, range.min, range.max), gesture);
}

bool JointRow::eventFilter(QObject* /*watched*/, QEvent* event) {
    const bool isUsed =
        event->type() == QEvent::MouseButtonPress ||
        (event->type() == QEvent::FocusIn && static_cast<QFocusEvent*>(event)->reason() <= Qt::BacktabFocusReason);
    // A selected cell of this row stays selected, so that one can watch its arc grow.
    if (isUsed && m_document.highlights().selection().row != joint().row)
        m_document.highlights().select({joint().row, std::nullopt});
    return false;
}

void JointRow::paintEvent(QPaintEvent* /*event*/) {
    const bool isSelected = m_document.highlights().selection().row == joint().row;
    if (isSelected || m_document.highlights().hoveredRow() == joint().row) {
        QPainter(this).fillRect(rect(), theme::mix(theme::jointColor(m_joint), theme::window, isSelected ? 0.22 : 0.1));
    }
}

void JointRow::enterEvent(QEnterEvent* /*event*/) { m_document.highlights().hover(joint().row); }

void JointRow::leaveEvent(QEvent* /*event*/) { m_document.highlights().hover(std::nullopt); }

} // namespace armscope::ui
