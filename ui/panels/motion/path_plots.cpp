#include "ui/panels/motion/path_plots.h"

#include "core/model/compile.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/plot.h"
#include "ui/widgets/theme.h"

namespace armscope::ui {
namespace {

constexpr std::array metricUnits{LengthUnit::Metre, LengthUnit::Centimetre, LengthUnit::Millimetre};

void paintTimeLine(QPainter& painter, const QTransform& toPixels, double time, const QPen& pen) {
    const double x = toPixels.map(QPointF(time, 0)).x();
    painter.setPen(pen);
    painter.drawLine(QPointF(x, painter.clipBoundingRect().top()), QPointF(x, painter.clipBoundingRect().bottom()));
}

} // namespace

PathPlots::PathPlots(Document& document) : m_document(document) {
    const SettingsOf settings(document.settings(), &PageSettings::paths);
    QVBoxLayout* column = makeColumn(this);
    column->setContentsMargins({});
    column->setSpacing(0);
    for (const Curve curve : {Values, Rates, Clearance, Accelerations}) {
        Plot* plot = m_plots[curve] = new Plot(
            std::array{"pathValues", "pathRates", "pathClearance", "pathAccelerations"}[curve],
            [this, curve](QPainter& painter, const QTransform& toPixels) { paintCurves(painter, toPixels, curve); },
            [this](QPainter& painter, const QTransform& toPixels) {
                paintTimeLine(painter, toPixels, m_time, QPen(theme::emphasis, 2));
            });
        plot->setMinimumHeight(50);
        column->addWidget(plot, curve >= Clearance ? 6 : 5);
        connect(plot, &Plot::pointed, this, [this](const QPointF& place) { emit timeChosen(place.x()); });
        connect(plot, &Plot::enlargeClicked, this, [settings, curve] {
            settings.set(&detail::PathSettings::plot,
                         settings->plot ? std::nullopt : std::optional(static_cast<detail::PathPlot>(curve)));
        });
    }
    m_plots[Clearance]->setToolTip(
        tr("How far the arm is from a singularity: 0 at one, and about 1 where it moves best"));
}

void PathPlots::showPlots(detail::PathPlot third, std::optional<detail::PathPlot> alone) {
    for (const Curve curve : {Values, Rates, Clearance, Accelerations}) {
        const auto plot = static_cast<detail::PathPlot>(curve);
        m_plots[curve]->setVisible(alone ? alone == plot : curve == Values || curve == Rates || plot == third);
        m_plots[curve]->setHorizontalTicksShown(alone || plot == third);
    }
}

void PathPlots::setPath(const PlannedPath& path, const detail::DriveCheck& check) {
    const Chain& chain = m_document.chain();
    Units units = m_document.robot().units;
    if (std::ranges::count(chain.joints(), JointType::Revolute, &Joint::type) > 0) {
        // Prismatic joints share the axis with angles, so they get the unit whose numbers are most alike.
        units.length = *std::ranges::min_element(metricUnits, {}, [&](LengthUnit unit) {
            return std::abs(
                std::log(fromSi(chain.size(), Quantity::Length, {unit}) / fromSi(4, Quantity::Angle, units)));
        });
    }
    m_lines.fill(std::vector<QPolygonF>(chain.joints().size()));
    m_limits = {};
    m_excesses = check.excesses;
    const std::vector<DriveLimits> drives = detail::driveLimitsOf(m_document.robot());
    QStringList unitNames;
    for (std::size_t joint = 0; joint < chain.joints().size(); ++joint) {
        const Quantity quantity = quantityOf(chain.joints()[joint].type);
        unitNames << QString::fromStdString(unitName(quantity, units));
        for (const PathSample& sample : path.samples) {
            m_lines[Values][joint] << QPointF(sample.time, fromSi(sample.q[joint], quantity, units));
            m_lines[Rates][joint] << QPointF(sample.time, fromSi(sample.rates[joint], quantity, units));
            m_lines[Accelerations][joint] << QPointF(sample.time, fromSi(sample.accelerations[joint], quantity, units));
        }
        for (const auto& [curve, limit] :
             {std::pair(Rates, drives[joint].rate), std::pair(Accelerations, drives[joint].acceleration)}) {
            if (limit) m_limits[curve].emplace_back(joint, fromSi(*limit, quantity, units));
        }
    }
    m_lines[Clearance].resize(1);
    for (const PathSample& sample : path.samples) m_lines[Clearance][0] << QPointF(sample.time, sample.clearance);
    m_stopTime = path.obstacle ? std::optional(path.obstacle->share * path.seconds) : std::nullopt;
    unitNames.removeDuplicates();
    m_plots[Values]->setLabels(tr("Joint values"), tr("time (s)"), unitNames.join(", "));
    m_plots[Rates]->setLabels(tr("Joint rates"), tr("time (s)"), unitNames.join(", ") + "/s");
    m_plots[Clearance]->setLabels(tr("Clearance from singularity"), tr("time (s)"), {});
    m_plots[Accelerations]->setLabels(tr("Joint accelerations"), tr("time (s)"), unitNames.join(", ") + "/s²");
    for (const Curve curve : {Values, Rates, Clearance, Accelerations}) fitView(curve, path);
}

void PathPlots::fitView(Curve curve, const PlannedPath& path) {
    std::vector<double> values{0};
    for (const QPolygonF& line : m_lines[curve]) {
        for (const QPointF& point : line) values.push_back(point.y());
    }
    // The rates just before a singularity have no bound, and would flatten all the rest.
    std::ranges::sort(values);
    const std::size_t ignored = !path.obstacle           ? 0
                                : curve == Rates         ? values.size() / 100
                                : curve == Accelerations ? values.size() / 40
                                                         : 0;
    const double low = values[ignored];
    const double height = std::max(values[values.size() - 1 - ignored] - low, 1e-3);
    m_plots[curve]->setView(QRectF(0, low - 0.08 * height, std::max(path.seconds, 0.01), 1.45 * height),
                            Plot::Scales::Free);
}

void PathPlots::paintLimits(QPainter& painter, const QTransform& toPixels, Curve curve) const {
    const QRectF area = painter.clipBoundingRect();
    for (const auto& [joint, limit] : m_limits[curve]) {
        painter.setPen(QPen(theme::strong(theme::jointColor(joint), 112), 1, Qt::DashLine));
        for (const double side : {-limit, limit}) {
            const double y = toPixels.map(QPointF(0, side)).y();
            if (y > area.top() && y < area.bottom())
                painter.drawLine(QPointF(area.left(), y), QPointF(area.right(), y));
        }
    }
    for (const detail::DriveExcess& excess : m_excesses) {
        if (curve != (excess.isAcceleration ? Accelerations : Rates) || excess.joint >= m_lines[curve].size()) continue;
        QPolygonF over;
        std::ranges::copy_if(m_lines[curve][excess.joint], std::back_inserter(over),
                             [&](const QPointF& point) { return point.x() >= excess.from && point.x() <= excess.to; });
        painter.setPen(QPen(theme::translucent(theme::error, 0.5), 7, Qt::SolidLine, Qt::RoundCap));
        painter.drawPolyline(toPixels.map(over));
    }
}

void PathPlots::setTime(double time) {
    m_time = time;
    for (Plot* plot : m_plots) plot->refreshMarkers();
}

void PathPlots::paintCurves(QPainter& painter, const QTransform& toPixels, Curve curve) const {
    if (m_stopTime) {
        QRectF lost = painter.clipBoundingRect();
        lost.setLeft(toPixels.map(QPointF(*m_stopTime, 0)).x());
        painter.fillRect(lost, theme::translucent(theme::error, 0.12));
        paintTimeLine(painter, toPixels, *m_stopTime, QPen(theme::error, 1.5, Qt::DashLine));
    }
    paintLimits(painter, toPixels, curve);
    for (std::size_t line = 0; line < m_lines[curve].size(); ++line) {
        painter.setPen(QPen(curve == Clearance ? theme::ink : theme::strong(theme::jointColor(line), 112), 2));
        painter.drawPolyline(toPixels.map(m_lines[curve][line]));
        if (curve == Clearance || line >= std::min<std::size_t>(8, m_document.q().size())) continue;
        const int height = fontMetrics().height();
        const auto fromRight = double(std::min<std::size_t>(m_lines[curve].size(), 8) - line);
        painter.setFont(theme::scaled(font(), 0.9, true));
        painter.setPen(theme::strong(theme::jointColor(line), 130));
        painter.drawText(painter.clipBoundingRect().topRight() + height * QPointF(-1.3 * fromRight, 0.8),
                         jointSymbol(m_document.chain(), line));
    }
}

} // namespace armscope::ui
