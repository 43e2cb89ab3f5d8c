#include "ui/panels/compare/sweep_view.h"

#include "core/base/tolerances.h"
#include "core/model/compile.h"
#include "core/model/edits.h"
#include "ui/document/job.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/measure_fields.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/plot.h"
#include "ui/widgets/plot_marks.h"
#include "ui/widgets/theme.h"

namespace armscope::ui {
namespace {

constexpr int sweepSteps = 20;

QString sweptName(const Robot& robot, Field field) {
    return field.kind == FieldKind::Parameter ? QString::fromStdString(robot.parameters[field.index].name).left(20)
                                              : dhSymbol(field.kind, field.index, robot.convention);
}

} // namespace

SweepView::SweepView(Document& document)
    : m_document(document), m_settings(document.settings(), &PageSettings::compare),
      m_swept(makeChoice("sweptValue", {}, tr("The parameter or DH value to sweep"),
                         [this](int item) {
                             m_settings.change([item](detail::CompareSettings& settings) {
                                 settings.swept = item;
                                 settings.balancing.reset();
                                 settings.range = {};
                             });
                         })),
      m_balancing(makeChoice("balancingValue", {}, tr("Another value can give way, so that the sum of the two stays"),
                             [this](int item) {
                                 m_settings.change([&](detail::CompareSettings& settings) {
                                     settings.balancing =
                                         item == 0 ? std::nullopt
                                                   : std::optional<std::size_t>(m_balancing->itemData(item).toUInt());
                                     settings.range = {};
                                 });
                             })),
      m_range(new MeasureFields("sweepRange", {tr("From"), tr("To")},
                                [this](std::size_t end, double value) {
                                    m_settings.change(
                                        [&](detail::CompareSettings& settings) { settings.range.at(end) = value; });
                                })),
      m_job(document.messages().newJob(this)) {
    QVBoxLayout* column = makeColumn(this);
    column->setContentsMargins({});
    column->setSpacing(2);
    QHBoxLayout* bar = makeBar({m_swept, m_range, m_balancing});
    bar->setStretchFactor(m_range, 1);
    column->addWidget(asControls(bar));
    for (const int index : {0, 1}) {
        Plot* plot = m_plots.at(index) = new Plot(
            index == 0 ? "sweepSize" : "sweepManipulability",
            [this, index](QPainter& painter, const QTransform& toPixels) { paintCurve(painter, toPixels, index + 1); },
            [](QPainter&, const QTransform&) {});
        plot->setAlone();
        column->addWidget(plot, 1);
    }
}

std::optional<SweepView::Request> SweepView::chosenSweep() {
    const Robot& robot = m_document.robot();
    const std::vector<Field> fields = detail::sweepableFields(robot);
    if (fields.empty()) return std::nullopt;
    const auto isLength = [&](Field field) {
        return detail::quantityInUse(robot, field) == Quantity::Length && detail::valueAt(robot, field) != 0;
    };
    const std::size_t swept = std::min(
        m_settings->swept.value_or(std::ranges::find_if(fields, isLength) - fields.begin()), fields.size() - 1);
    Request request{robot, m_document.arm().armTask().task(), fields[swept]};
    request.robot.q.clear();
    const Quantity quantity = detail::quantityInUse(robot, request.field);
    m_swept->clear();
    m_balancing->clear();
    m_balancing->addItem(tr("all else fixed"));
    for (std::size_t index = 0; index < fields.size(); ++index) {
        m_swept->addItem(sweptName(robot, fields[index]));
        if (index == swept || detail::quantityInUse(robot, fields[index]) != quantity) continue;
        m_balancing->addItem(tr("%1 + %2 fixed").arg(sweptName(robot, request.field), sweptName(robot, fields[index])),
                             uint(index));
        if (index != m_settings->balancing) continue;
        m_balancing->setCurrentIndex(m_balancing->count() - 1);
        request.balancing = fields[index];
    }
    m_swept->setCurrentIndex(int(swept));
    const Range usual = detail::usualSweep(robot, m_document.chain().size(), request.field, request.balancing);
    const std::array ends{m_settings->range[0].value_or(toSi(usual.min, quantity, robot.units)),
                          m_settings->range[1].value_or(toSi(usual.max, quantity, robot.units))};
    m_range->showValues(tr("from, to"), ends, quantity, robot.units, m_document.chain().size());
    request.range = {fromSi(std::ranges::min(ends), quantity, robot.units),
                     fromSi(std::ranges::max(ends), quantity, robot.units)};
    return request;
}

void SweepView::refresh() {
    const std::optional<Request> chosen = chosenSweep();
    if (std::exchange(m_request, chosen) == chosen) return;
    m_job->cancel();
    showResults(chosen.value_or(Request()), {});
    if (!chosen) return;
    m_job->start([this, request = *chosen](Job::Context& context) {
        std::vector<std::pair<double, detail::DesignFigures>> results;
        for (int step = 0; step <= sweepSteps; ++step) {
            const double value = std::lerp(request.range.min, request.range.max, double(step) / sweepSteps);
            try {
                const Chain chain =
                    compile(detail::withValueAt(request.robot, request.field, value, request.balancing));
                results.emplace_back(value, detail::designFiguresOf({chain, request.task}, request.robot.units.length,
                                                                    context.effort()));
            } catch (const InputError&) {
                // With this value a cell has none, as under a root, so the curve leaves it out.
                continue;
            }
            context.deliver([this, request, results] { showResults(request, results); });
        }
    });
}

void SweepView::showResults(const Request& request,
                            const std::vector<std::pair<double, detail::DesignFigures>>& results) {
    const Units units = request.robot.units;
    int dimension = 1;
    for (const auto& result : results) dimension = std::max(dimension, result.second.size.dimension);
    m_points.clear();
    Vector3 top = Vector3::Constant(tolerances::invisible);
    for (const auto& [value, figures] : results) {
        const double measure = figures.size.dimension == dimension
                                   ? figures.size.measure * std::pow(fromSi(1, Quantity::Length, units), dimension)
                                   : 0;
        top = top.cwiseMax(m_points.emplace_back(value, measure, figures.meanManipulability));
    }
    const QString across = results.empty() ? QString()
                                           : withUnit(sweptName(request.robot, request.field),
                                                      detail::quantityInUse(request.robot, request.field), units);
    m_plots[0]->setLabels(std::array{tr("Length"), tr("Area"), tr("Volume")}.at(dimension - 1), across,
                          QString::fromStdString(nameOf(units.length)) + std::array{"", "²", "³"}.at(dimension - 1));
    m_plots[1]->setLabels(tr("Mean manipulability"), across, "w");
    const double width = std::max(request.range.width(), tolerances::invisible);
    for (const int index : {0, 1})
        m_plots.at(index)->setView({request.range.min - 0.02 * width, 0, 1.04 * width, 1.4 * top[index + 1]},
                                   Plot::Scales::Free);
}

void SweepView::paintCurve(QPainter& painter, const QTransform& toPixels, int column) const {
    if (m_points.empty() || !m_request) return;
    QPolygonF curve;
    for (const Vector3& point : m_points) curve << toPixels.map(QPointF(point.x(), point[column]));
    const QPointF present = toPixels.map(QPointF(detail::valueAt(m_request->robot, m_request->field), 0));
    painter.setPen(QPen(theme::faintInk, 1, Qt::DashLine));
    painter.drawLine(present, {present.x(), 0});
    painter.drawText(present + QPointF(4, -4), tr("now"));
    painter.setPen(QPen(theme::accent, 2.2));
    painter.drawPolyline(curve);
    const auto peak = std::ranges::max_element(m_points, {}, [column](const Vector3& point) { return point[column]; });
    // At an end, it is only where the range stops.
    if (peak != m_points.begin() && peak + 1 != m_points.end() &&
        (*peak)[column] > 1.02 * std::max(m_points.front()[column], m_points.back()[column]))
        paintPoseMarker(painter, curve[peak - m_points.begin()],
                        tr("peak %1 at %2").arg(twoDigitText((*peak)[column]), briefNumberText(peak->x(), 3)), font());
}

} // namespace armscope::ui
