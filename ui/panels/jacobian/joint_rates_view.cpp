#include "ui/panels/jacobian/joint_rates_view.h"

#include "core/base/tolerances.h"
#include "core/ik/follow.h"
#include "core/kinematics/motion.h"
#include "core/model/compile.h"
#include "ui/scene/motion_drawing.h"
#include "ui/widgets/bar_chart.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/number_field.h"
#include "ui/widgets/plot.h"
#include "ui/widgets/theme.h"

#include <QComboBox>
#include <QLabel>
#include <QPainter>
#include <QToolButton>

namespace armscope::ui {
namespace {

using detail::RateMethod;

constexpr double secondsAhead = 5;

QColor rateRunColor(std::size_t run) { return run == 0 ? theme::emphasis : theme::accent; }

} // namespace

JointRatesView::JointRatesView(Document& document)
    : m_document(document), m_settings(document.settings(), &PageSettings::velocity),
      m_method(makeChoice("rateMethod", {tr("Inverse"), tr("Pseudoinverse"), tr("Damped")},
                          tr("Inverse: J⁻¹ẋ. Pseudoinverse: J⁺ẋ, the least rates that come nearest.\nDamped: Jᵀ(JJᵀ + "
                             "λ²I)⁻¹ẋ, which gives up accuracy to keep the rates small."),
                          m_settings.setter(&detail::VelocitySettings::method))),
      m_damping(makeFreeField(
          "damping", [] { return 0.01; },
          [this] { m_settings.set(&detail::VelocitySettings::damping, std::abs(m_damping->value())); })),
      m_move(makeButton("followRates", {}, tr("Move the arm with these rates"),
                        [this] { setMoving(!m_ticks.isActive()); })),
      m_bars(new BarChart("jointRates")), m_verdict(makeNote()),
      m_plot(new Plot(
          "ratesAhead", [this](QPainter& painter, const QTransform& toPixels) { paintRuns(painter, toPixels); },
          [](QPainter&, const QTransform&) {})) {
    m_damping->setPlain();
    m_damping->setAccessibleName(tr("Damping"));
    m_damping->setToolTip(tr("The damping λ, for J in m and rad"));
    m_damping->setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed);
    m_verdict->setObjectName("ratesVerdict");
    m_bars->setSigned();
    m_plot->setAlone();
    m_plot->setMinimumHeight(6 * fontMetrics().height());
    QVBoxLayout* column = makeColumn(this);
    column->setContentsMargins({});
    column->setSpacing(3);
    column->addWidget(asControls(makeFields()));
    column->addWidget(
        asControls(makeBar({m_method, new QLabel("λ"), m_damping, nullptr,
                            makeButton("reverseVelocity", tr("Reverse"), tr("Ask for the opposite velocity"),
                                       [this] { setWanted(-request().velocity); }),
                            m_move})));
    column->addWidget(m_bars, 2);
    column->addWidget(m_verdict);
    column->addWidget(m_plot, 3);
    setMoving(false);
    m_ticks.setInterval(16);
    connect(&m_ticks, &QTimer::timeout, this, &JointRatesView::advance);
    connect(&document, &Document::robotChanged, this, [this] { setMoving(false); });
}

QWidget* JointRatesView::makeFields() {
    for (int index = 0; index < 6; ++index) {
        const auto step = [this, index] {
            return roundStepFor(index < 3 ? Quantity::Length : Quantity::Angle, m_document.robot().units,
                                m_document.chain().size(), 2);
        };
        m_fields.at(index) = makeFreeField(QString("wanted%1").arg(index + 1), step, [this, index] {
            detail::Vector6 velocity = request().velocity;
            velocity[index] = m_fields.at(index)->value();
            setWanted(velocity);
        });
        m_fields.at(index)->setAccessibleName(QString(index < 3 ? "v" : "ω") + QChar('x' + index % 3));
    }
    m_rowLabels = {new QLabel, new QLabel};
    return makeTwoTriples(m_rowLabels, m_fields);
}

detail::RateRequest JointRatesView::request() const {
    const Chain& chain = m_document.chain();
    const Task task = m_document.arm().armTask().task();
    // Along the world's axis on which the opening pose is furthest out, so that it heads for the boundary.
    const Vector3 out =
        toolPose(chain,
                 m_document.openingPose().size() == m_document.q().size() ? m_document.openingPose() : m_document.q())
            .translation() -
        chain.base().translation();
    const int axis = std::abs(out.x()) >= std::abs(out.y()) ? 0 : 1;
    detail::Vector6 velocity = detail::Vector6::Zero();
    if (task == Task::Orientation)
        velocity[4] = roundStepFor(Quantity::Angle, m_document.robot().units, chain.size(), 20);
    else
        velocity[axis] =
            std::copysign(roundStepFor(Quantity::Length, m_document.robot().units, chain.size(), 20), out[axis]);
    for (int index = 0; index < 6; ++index) {
        const bool counts = task == Task::Pose || (task == Task::Position) == (index < 3);
        velocity[index] = counts ? m_settings->wanted.at(index).value_or(velocity[index]) : 0;
    }
    return {velocity, m_settings->method, m_settings->damping};
}

void JointRatesView::setWanted(const detail::Vector6& velocity) {
    m_settings.change(
        [&](detail::VelocitySettings& settings) { std::ranges::copy(velocity, settings.wanted.begin()); });
}

void JointRatesView::refresh() {
    const Units units = m_document.robot().units;
    const Task task = m_document.arm().armTask().task();
    for (int index = 0; index < 6; ++index) {
        m_fields.at(index)->setMeasure(index < 3 ? Quantity::Length : Quantity::Angle, units,
                                       m_document.chain().size());
        m_fields.at(index)->setValue(request().velocity[index]);
        m_fields.at(index)->setEnabled(task == Task::Pose || (task == Task::Position) == (index < 3));
    }
    m_rowLabels[0]->setText(QString("ṗ (%1/s)").arg(nameOf(units.length).c_str()));
    m_rowLabels[1]->setText(QString("ω (%1/s)").arg(nameOf(units.angle).c_str()));
    m_method->setCurrentIndex(static_cast<int>(m_settings->method));
    m_damping->setValue(m_settings->damping);
    showRates();
    showWayAhead();
}

void JointRatesView::showRates() {
    const Chain& chain = m_document.chain();
    const ArmTask& arm = m_document.arm().armTask();
    const std::optional<JointValues> found = detail::ratesFor(arm, m_document.q(), request());
    const JointValues rates = found.value_or(JointValues(m_document.q().size()));
    const std::vector<DriveLimits> drives = detail::driveLimitsOf(m_document.robot());
    std::vector<BarChart::Bar> bars;
    for (std::size_t joint = 0; joint < rates.size(); ++joint) {
        const Quantity quantity = quantityOf(chain.joints()[joint].type);
        const double top = quantity == Quantity::Angle ? 1.5 : 0.5 * chain.size();
        const std::optional<double> limit = drives[joint].rate;
        const double shown = std::abs(rates[joint]) < tolerances::sameGeometry
                                 ? 0
                                 : fromSi(rates[joint], quantity, m_document.robot().units);
        bars.push_back({jointSymbol(chain, joint), found ? roundedText(shown) : "–", rates[joint] / top,
                        std::abs(rates[joint]) > limit.value_or(3 * top) ? theme::error
                                                                         : theme::strong(theme::jointColor(joint), 112),
                        limit ? std::optional(*limit / top) : std::nullopt});
    }
    // A bar that was cut off at the top would look no taller than a slower one, so all of them shrink together.
    double tallest = 1;
    for (const BarChart::Bar& bar : bars) tallest = std::max(tallest, std::abs(bar.height));
    for (BarChart::Bar& bar : bars) {
        bar.height /= tallest;
        if (bar.limit) *bar.limit /= tallest;
    }
    const bool hasSlides = std::ranges::count(chain.joints(), JointType::Prismatic, &Joint::type) > 0;
    m_bars->setBars(bars, hasSlides ? tr("joint rates, per s")
                                    : tr("joint rates, %1/s").arg(nameOf(m_document.robot().units.angle).c_str()));
    m_bars->setToolTip(tr("A red rate is past its motor's limit or, without one, far more than most arms manage."));

    const ToolVelocity velocity = toolVelocity(chain, m_document.q(), rates);
    m_achieved << velocity.point, velocity.spatialAngular;
    if (arm.task() != Task::Pose) m_achieved.segment<3>(arm.task() == Task::Position ? 3 : 0).setZero();
    const double missed =
        (m_achieved - request().velocity).norm() / std::max(request().velocity.norm(), tolerances::neverZero);
    QString verdict = tr("These rates give the tool exactly that velocity.");
    if (!found)
        verdict = arm.usualRank() < std::ssize(rates)
                      ? tr("J has more columns than independent rows, so it has no inverse. Use the pseudoinverse.")
                      : tr("The arm is singular, so J has no inverse.");
    else if (missed > 5e-4 && m_settings->method == RateMethod::Damped)
        verdict =
            tr("Damping keeps the rates small, and misses the velocity by %1%.").arg(briefNumberText(100 * missed, 2));
    else if (missed > 5e-4)
        verdict = tr("The arm cannot give that velocity here. The nearest misses it by %1%.")
                      .arg(briefNumberText(100 * missed, 2));
    m_verdict->setText(verdict);
    setInk(*m_verdict, found ? theme::ink : theme::error);
}

void JointRatesView::showWayAhead() {
    const Units units = m_document.robot().units;
    for (std::size_t run = 0; run < 2; ++run)
        m_runs.at(run) = detail::followRates(
            m_document.arm().armTask(), m_document.q(),
            {request().velocity, run == 0 ? RateMethod::Pseudoinverse : RateMethod::Damped, m_settings->damping},
            secondsAhead);
    double top = 0.1;
    for (const detail::RateSample& sample : m_runs[1]) top = std::max(top, 3 * sample.fastest);
    if (!m_runs[0].empty()) top = std::max(top, std::min(1.3 * m_runs[0].front().fastest, 30 * top));
    top = fromSi(top, Quantity::Angle, units);
    m_plot->setLabels(tr("Fastest joint, if the tool goes on so"), tr("time (s)"),
                      QString::fromStdString(nameOf(units.angle)) + "/s");
    m_plot->setView(QRectF(0, 0, secondsAhead, top), Plot::Scales::Free);
    m_plot->refreshContent();
}

void JointRatesView::paintRuns(QPainter& painter, const QTransform& toPixels) const {
    for (std::size_t run = 0; run < 2; ++run) {
        QPolygonF line;
        for (const detail::RateSample& sample : m_runs.at(run))
            line << toPixels.map(
                QPointF(sample.time, fromSi(std::min(sample.fastest, 1e3), Quantity::Angle, m_document.robot().units)));
        painter.setPen(QPen(rateRunColor(run), (run == 1) == (m_settings->method == RateMethod::Damped) ? 3 : 1.5));
        painter.drawPolyline(line);
        painter.setFont(theme::scaled(font(), 0.9, true));
        painter.drawText(painter.clipBoundingRect().adjusted(0, double(run + 1) * fontMetrics().height(), -4, 0),
                         Qt::AlignRight, run == 0 ? tr("undamped") : tr("damped"));
    }
}

void JointRatesView::setMoving(bool isMoving) {
    m_move->setText(isMoving ? tr("❚❚ Stop") : tr("▶ Move"));
    m_ticks.stop();
    if (!isMoving) return;
    m_gesture = m_document.newGesture();
    m_sinceTick.start();
    m_ticks.start();
}

void JointRatesView::advance() {
    const double seconds = std::min(double(m_sinceTick.restart() + 1) / 1000, 0.1);
    const std::vector<detail::RateSample> run =
        detail::followRates(m_document.arm().armTask(), m_document.q(), request(), seconds);
    if (!run.empty()) m_document.moveJoints(inJointRanges(m_document.chain(), run.back().q), m_gesture);
    if (!run.empty() && run.back().time >= seconds * (1 - tolerances::invisible)) return;
    setMoving(false);
    const bool isAtSingularity = run.empty() || m_document.arm().armTask().clearance(m_document.q()) < 0.05;
    m_document.messages().announce(isAtSingularity ? tr("The arm has met a singularity, where the rates have no bound.")
                                                   : tr("A joint has reached its limit."));
}

void JointRatesView::hideEvent(QHideEvent* /*event*/) { setMoving(false); }

void JointRatesView::draw(Figure& figure) const {
    const Vector3 tool = m_document.arm().toolPose().translation();
    const detail::Vector6 wanted = request().velocity;
    const double size = m_document.chain().size();
    std::vector<NamedVector> arrows{{wanted.head<3>(), "ṗ", theme::emphasis}};
    if (!m_achieved.head<3>().isApprox(wanted.head<3>(), 0.03))
        arrows = {{wanted.head<3>(), tr("asked"), theme::faintInk}, {m_achieved.head<3>(), "ṗ", theme::emphasis}};
    drawVectors(figure.overlay, tool, arrows, 0.25 * size / std::max(wanted.head<3>().norm(), tolerances::neverZero));
    drawSpin(figure.overlay, tool, {m_achieved.tail<3>(), "ω", theme::accent}, 0.6 * size);
}

} // namespace armscope::ui
