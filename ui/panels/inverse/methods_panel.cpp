#include "ui/panels/inverse/methods_panel.h"

#include "ui/panels/inverse/target_controls.h"
#include "ui/scene/ghost_drawing.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/fitted_label.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/plot.h"
#include "ui/widgets/plot_marks.h"
#include "ui/widgets/row_list.h"
#include "ui/widgets/theme.h"

#include <QRandomGenerator>
#include <QSlider>

namespace armscope::ui {
namespace {

constexpr std::size_t lookupSamples = 20000;
using enum detail::ShownMethod;
using detail::IterationStart;

QColor runColor(std::size_t run) { return run == 0 ? theme::accent : theme::strong(theme::warning, 120); }

/// Runs the work, and returns how long it took.
QString timed(const std::function<void()>& work) {
    QElapsedTimer timer;
    timer.start();
    work();
    return briefNumberText(double(timer.nsecsElapsed()) / 1e6, 2) + " ms";
}

} // namespace

MethodsPanel::MethodsPanel(Document& document)
    : TabPanel(document, Follows::Target), m_settings(followSettings(&PageSettings::methods)),
      m_controls(new TargetControls("methodsTarget", document)),
      m_start(makeChoice("start", {tr("From mid-range"), tr("From zero"), tr("From random")},
                         tr("Where the iteration starts. Choose “From random” again for another start."),
                         [this](int item) { chooseStart(static_cast<IterationStart>(item)); })),
      m_list(new RowList("methodList")), m_step(new QSlider(Qt::Horizontal)), m_stepText(new FittedLabel),
      m_plot(new Plot(
          "errorPlot", [this](QPainter& painter, const QTransform& toPixels) { paintErrors(painter, toPixels); },
          [this](QPainter& painter, const QTransform& toPixels) {
              const auto step = std::size_t(m_step->value());
              if (m_settings->method != Exact && step < shownRun().steps.size())
                  paintPoseMarker(painter, toPixels.map(QPointF(double(step), digitsOf(shownRun().steps[step]))), {},
                                  font());
          })) {
    m_list->setAccessibleName(tr("Methods"));
    m_step->setObjectName("step");
    m_step->setPageStep(1);
    m_step->setToolTip(tr("Watch the steps one by one"));
    m_stepText->setObjectName("stepText");
    m_plot->setAlone();
    m_plot->setLabels({}, tr("step"), tr("log₁₀ error"));
    m_plot->setToolTip(tr("The distance in arm sizes and the angle in radians that are left after each step"));
    QVBoxLayout* column = makeColumn(this);
    column->addWidget(asControls(m_controls));
    column->addWidget(m_list);
    column->addWidget(asControls(makeBar({m_start, makeStepButton("stepBack", "◀", tr("One step back"), *m_step, -1),
                                          m_step, makeStepButton("stepOn", "▶", tr("One step on"), *m_step, 1)})));
    column->addWidget(m_stepText);
    column->addWidget(m_plot, 1);

    connect(m_step, &QSlider::valueChanged, this, [this](int step) { m_settings.set(&MethodsSettings::step, step); });
    connect(m_plot, &Plot::pointed, this, [this](const QPointF& place) { m_step->setValue(qRound(place.x())); });
    connect(m_list, &RowList::chosen, this, [this](std::size_t row) {
        m_settings.change([row](MethodsSettings& settings) {
            settings.method = static_cast<detail::ShownMethod>(row);
            settings.step = 0;
        });
    });
}

void MethodsPanel::chooseStart(IterationStart start) {
    m_settings.change([start](MethodsSettings& settings) {
        if (start == IterationStart::Random && settings.start == start) ++settings.seed;
        settings.start = start;
        settings.method = Iteration;
    });
}

JointValues MethodsPanel::chosenStart() const {
    QRandomGenerator random(std::uint32_t(m_settings->seed));
    JointValues q;
    for (const Joint& joint : document().chain().joints())
        q.push_back(m_settings->start == IterationStart::Zero
                        ? 0
                        : joint.range.min + (m_settings->start == IterationStart::Middle ? 0.5 : random.bounded(1.0)) *
                                                joint.range.width());
    return q;
}

std::optional<Timeline> MethodsPanel::timeline() {
    const int steps = m_step->maximum();
    if (steps == 0 || m_settings->method == Exact) return std::nullopt;
    return Timeline{double(m_step->value()) / steps, 1, std::min(0.4 * steps, 6.0),
                    [this](double share) { m_step->setValue(qRound(share * m_step->maximum())); }};
}

void MethodsPanel::refresh() {
    m_controls->refresh();
    Target& target = document().target();
    const Chain& chain = document().chain();
    if (!m_lookup || m_lookup->first != chain) m_lookup.emplace(chain, IkLookup(chain, lookupSamples));
    const IkSolver& solver = target.solver();
    IkResult all;
    const std::array times{
        timed([&] { all = solver.solve(target.pose(), document().q()); }),
        timed([&] { m_runs[0] = dampedLeastSquares(chain, solver.goal(), target.pose(), chosenStart()); }), timed([&] {
            m_runs[1] = dampedLeastSquares(chain, solver.goal(), target.pose(),
                                           m_lookup->second.nearest(solver.goal(), target.pose()));
        })};

    const std::array exactNames{tr("Closed form"), tr("Elimination"), tr("All branches")};
    const QString count = QString::number(all.solutions.size());
    const QString found = all.isInfinite                               ? "∞"
                          : all.solutions.empty()                      ? tr("none")
                          : all.isComplete && all.solutions.size() > 1 ? tr("all %1").arg(count)
                                                                       : count;
    std::vector<RowList::Row> rows{
        {{{exactNames.at(static_cast<std::size_t>(solver.method()))}, {found}, {"–", {}, true}, {times[0], {}, true}},
         tr("Needs no starting pose, and finds every solution of an arm without spare joints")}};
    const std::array names{tr("Iteration"), tr("Look-up start")};
    const std::array notes{tr("Damped least squares within the limits: one solution, which depends on the start"),
                           tr("Starts from the nearest of %L1 stored poses").arg(lookupSamples)};
    for (std::size_t run = 0; run < 2; ++run) {
        const bool isSolved = m_runs[run].hasConverged;
        const QString limit = jointsAtLimits(chain, m_runs[run].steps.back().q).value(0);
        const QString failure = all.solutions.empty() ? tr("none")
                                : limit.isEmpty()     ? tr("local minimum")
                                                      : tr("at limit of %1").arg(limit);
        rows.push_back({{{names[run], runColor(run)},
                         {isSolved ? tr("one") : failure, isSolved ? QColor() : theme::error},
                         {QString::number(m_runs[run].steps.size() - 1), {}, true},
                         {times[run + 1], {}, true}},
                        notes[run]});
    }
    m_list->setRows({{tr("method")}, {tr("finds")}, {tr("steps"), {}, true}, {tr("time"), {}, true}}, rows,
                    static_cast<std::size_t>(m_settings->method));
    m_step->setEnabled(m_settings->method != Exact);
    showSliderValue(*m_step, int(shownRun().steps.size()) - 1, double(m_settings->step));
    m_start->setCurrentIndex(static_cast<int>(m_settings->start));
    const double steps = double(std::max({m_runs[0].steps.size(), m_runs[1].steps.size(), std::size_t(9)}));
    m_plot->setView(QRectF(-0.03 * steps, -13, 1.03 * steps, 14.5), Plot::Scales::Free);
    showStep();
}

void MethodsPanel::showStep() {
    const IkStep& step = shownRun().steps.at(std::size_t(m_step->value()));
    const Units units = document().robot().units;
    const auto text = [&](double value, Quantity quantity) -> QString {
        return roundedText(fromSi(value, quantity, units)) + suffixOf(quantity, units);
    };
    QStringList parts;
    if (document().target().goal() != IkGoal::Orientation) parts << text(step.distance, Quantity::Length);
    if (document().target().goal() != IkGoal::Position) parts << text(step.angle, Quantity::Angle);
    const QString left = parts.join(tr(" and "));
    m_stepText->setText(m_settings->method == Exact
                            ? tr("It does not iterate. The Derivation page shows its formulas.")
                            : tr("After step %1, the tool is %2 off").arg(m_step->value()).arg(left));
    if (m_settings->method != Exact && !shownRun().hasConverged && m_step->value() == m_step->maximum())
        m_stepText->setText(m_stepText->text() + tr(", and no further step brings it nearer"));
    m_plot->refreshMarkers();
    std::vector<Vector3> extent;
    addExtent(extent, document().chain(), document().q());
    addExtent(extent, document().chain(), shownRun().steps.front().q);
    showExtra({[this](Figure& figure) { draw(figure); }, extent, true, m_controls->handle()});
}

double MethodsPanel::digitsOf(const IkStep& step) const {
    return std::log10(std::max(std::hypot(step.distance / document().chain().size(), step.angle), 3e-13));
}

void MethodsPanel::paintErrors(QPainter& painter, const QTransform& toPixels) const {
    for (std::size_t run = 0; run < 2; ++run) {
        QPolygonF line;
        for (const IkStep& step : m_runs[run].steps) line << toPixels.map(QPointF(double(line.size()), digitsOf(step)));
        painter.setPen(QPen(runColor(run), 2));
        painter.setBrush(runColor(run));
        painter.drawPolyline(line);
        for (const QPointF& point : line) painter.drawEllipse(point, 2, 2);
    }
}

void MethodsPanel::draw(Figure& figure) const {
    const Chain& chain = document().chain();
    const ArmShape shape(chain);
    m_controls->drawResidual(figure);
    if (m_settings->method == Exact) {
        for (const IkSolution& solution : document().target().result().solutions) {
            if (jointDistance(chain, solution.q, document().q()) > 1e-4)
                drawGhost(figure, chain, shape, solution.q, theme::accent, 0.2);
        }
        return;
    }
    const QColor color = runColor(m_settings->method == Lookup ? 1 : 0);
    std::vector<Vector3> trail;
    for (int step = 0; step <= m_step->value(); ++step) {
        trail.emplace_back(toolPose(chain, shownRun().steps[std::size_t(step)].q).translation());
        figure.overlay.dot(trail.back(), 3, color);
    }
    figure.overlay.curve(trail, {color, 1.8});
    drawGhost(figure, chain, shape, shownRun().steps[trail.size() - 1].q, color, 0.35);
    figure.overlay.label(tr("step %1").arg(m_step->value()), trail.back(),
                         document().arm().frames().front().translation(), color);
}

} // namespace armscope::ui
