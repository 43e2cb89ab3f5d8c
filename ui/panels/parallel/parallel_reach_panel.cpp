#include "ui/panels/parallel/parallel_reach_panel.h"

#include "ui/document/job.h"
#include "ui/scene/linkage_drawing.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/fitted_label.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/plot.h"
#include "ui/widgets/plot_marks.h"
#include "ui/widgets/plot_pair.h"
#include "ui/widgets/theme.h"

namespace armscope::ui {
namespace {

Transform sectionPlaneAt(const detail::PlatformPose& pose, std::size_t section) {
    return section == 0 ? slide(Axis::Z, pose.z()) : detail::uprightFrame({0, pose.y(), 0}, Vector3::UnitX());
}

/// It takes some tenths of a second, and throws Cancelled.
QString parallelSizeText(const detail::ParallelMechanism& mechanism, detail::WorkingMode mode,
                         detail::SideOfMotors side, Units units, const Effort& effort) {
    const std::optional<double> inMode = parallelWorkspaceMeasure(mechanism, mode, effort, side);
    const std::optional<double> inAnyMode = parallelWorkspaceMeasure(mechanism, std::nullopt, effort, side);
    if (!inMode || !inAnyMode) return QObject::tr("Without limits, the workspace has no bound.");
    const auto textOf = [&](double size) { return workspaceSizeText(size, mechanism.isPlanar() ? 2 : 3, units); };
    QString text = QObject::tr("Area ≈ %1");
    if (side == detail::SideOfMotors::Below) text = QObject::tr("Below the motors: volume ≈ %1");
    if (side == detail::SideOfMotors::Above) text = QObject::tr("Above the motors: volume ≈ %1");
    text = text.arg(textOf(*inMode));
    if (mechanism.rotates()) text += QObject::tr(", of all points that some φ reaches");
    if (textOf(*inMode) != textOf(*inAnyMode)) text += QObject::tr(" in this mode, %1 in all").arg(textOf(*inAnyMode));
    if (side == detail::SideOfMotors::Both) return text;
    const double onBothSides = parallelWorkspaceMeasure(mechanism, std::nullopt, effort).value_or(0);
    return text + '\n' + QObject::tr("Above and below together: %1").arg(textOf(onBothSides));
}

} // namespace

ParallelReachPanel::ParallelReachPanel(Document& document)
    : TabPanel(document), m_settings(followSettings(&PageSettings::parallel)),
      m_mode(
          makeChoice("workingMode", {},
                     tr("To which side each leg's elbow bends. Choosing one moves the motors and keeps the platform."),
                     [this](int item) { chooseMode(item); })),
      m_modeBar(new QWidget), m_key(new FittedLabel), m_size(new FittedLabel), m_job(document.messages().newJob(this)),
      m_sizeJob(document.messages().newJob(this)) {
    for (std::size_t section = 0; section < 2; ++section) {
        Plot* plot = m_plots.at(section) = new Plot(
            section == 0 ? "platformPlot" : "platformSection",
            [this, section](QPainter& painter, const QTransform& toPixels) {
                paintSection(painter, toPixels, section);
            },
            [this, section](QPainter& painter, const QTransform& toPixels) {
                paintLinkage(painter, toPixels, section);
            });
        plot->setToolTip(tr("Where the platform can be, in a plane through it. Click or drag to move it."));
        connect(plot, &Plot::pointed, this, [this, section](const QPointF& place, bool isNewPress) {
            if (isNewPress) m_drag = this->document().newGesture();
            const Vector3 point = pointInPlane(planeOf(section), scale(), place);
            if (m_request) this->document().movePlatform({point.x(), point.y(), point.z(), m_request->pose[3]}, m_drag);
        });
    }
    m_pair = new PlotPair(m_plots[0], m_plots[1]);
    m_modeBar->setLayout(makeBar({new QLabel(tr("Working mode")), m_mode, nullptr}));
    m_modeBar->layout()->setContentsMargins({});
    m_size->setObjectName("platformSize");
    QVBoxLayout* column = makeColumn(this);
    column->setSpacing(2);
    column->addWidget(m_modeBar);
    column->addWidget(m_pair, 1);
    column->addWidget(m_key);
    column->addWidget(m_size);
    connect(m_pair, &PlotPair::plotsChosen, this,
            [this](ShownPlots shown) { m_settings.set(&detail::ParallelSettings::plots, shown); });
}

Transform ParallelReachPanel::planeOf(std::size_t section) const {
    return sectionPlaneAt(m_request ? m_request->pose : detail::PlatformPose::Zero(), section);
}

void ParallelReachPanel::chooseMode(int item) {
    const std::optional<detail::ParallelState>& state = document().arm().parallel();
    if (!state) return;
    const std::optional<detail::Posture> posture =
        state->mechanism.postureInMode(state->posture.pose, state->mechanism.modes().at(std::size_t(item)));
    if (posture) document().assemble(*posture);
    else document().messages().refuse(tr("With the platform here, that mode is outside a motor's limits."));
    refresh();
}

void ParallelReachPanel::refresh() {
    const std::optional<detail::ParallelState>& state = document().arm().parallel();
    if (!state) return;
    const detail::ParallelMechanism& mechanism = state->mechanism;
    const std::vector<detail::WorkingMode> modes = mechanism.modes();
    Request request{mechanism, mechanism.modeOf(state->posture), document().robot().units};
    request.side = sideOfPlatform(mechanism, state->posture.pose);
    setNumberedItems(*m_mode, "%1", 1, modes.size());
    for (int item = 0; const detail::WorkingMode mode : modes)
        m_mode->setItemText(item++, QString::fromStdString(mechanism.signsOf(mode)));
    m_mode->setCurrentIndex(int(std::ranges::find(modes, request.mode) - modes.begin()));
    m_modeBar->setVisible(modes.size() > 1);
    m_pair->showPlots(mechanism.isPlanar() ? ShownPlots::First : m_settings->plots);
    m_plots[0]->setAlone(mechanism.isPlanar());
    m_key->setText(tr("Singular: %1 &nbsp; %2")
                       .arg(keyedHtml(serialSingularityColor(), tr("serial, det B = 0")),
                            keyedHtml(theme::error, tr("parallel, det A = 0"))));
    if (std::exchange(m_measured, request) != request) measure(request);
    request.pose = state->posture.pose;
    request.pose.head(mechanism.isPlanar() ? 2 : 1).setZero();
    for (std::size_t section = 0; section < 2; ++section) {
        const QString unit = withUnit({}, Quantity::Length, request.units);
        const QString title = section == 1            ? tr("Vertical\nsection")
                              : !mechanism.isPlanar() ? tr("Horizontal\nsection")
                              : mechanism.rotates()
                                  ? tr("At φ = %1").arg(measureText(request.pose[3], Quantity::Angle, request.units, 1))
                                  : QString();
        m_plots.at(section)->setLabels(title, "x" + unit, (section == 0 ? "y" : "z") + unit);
        m_plots.at(section)->refreshMarkers();
    }
    if (std::exchange(m_request, request) != request) compute(request);
}

void ParallelReachPanel::compute(const Request& request) {
    m_job->start([this, request](Job::Context& context) {
        for (const int cells : {44, 170}) {
            if (cells > 44) context.rest();
            std::array<detail::ParallelSection, 2> sections;
            for (std::size_t section = 0; section < (request.mechanism.isPlanar() ? 1U : 2U); ++section)
                sections.at(section) =
                    parallelSection(request.mechanism, request.mode, sectionPlaneAt(request.pose, section),
                                    request.pose[3], cells, context.effort());
            context.deliver([this, sections, size = request.mechanism.size()] {
                m_sections = sections;
                for (std::size_t section = 0; section < 2; ++section) {
                    if (!sections.at(section).region.bounds.isEmpty())
                        m_plots.at(section)->setView(viewAround(sections.at(section).region.bounds, size, scale()));
                }
            });
        }
    });
}

void ParallelReachPanel::measure(const Request& request) {
    // A spatial mechanism's text has two lines, and the plots must not jump when it comes.
    m_size->setText(tr("Measuring…") + (request.mechanism.isPlanar() ? "" : "\n"));
    m_sizeJob->cancel();
    m_sizeJob->start([this, request](Job::Context& context) {
        context.rest();
        const QString text =
            parallelSizeText(request.mechanism, request.mode, request.side, request.units, context.effort());
        context.deliver([this, text] { m_size->setText(text); });
    });
}

void ParallelReachPanel::paintSection(QPainter& painter, const QTransform& toPixels, std::size_t section) const {
    const detail::ParallelSection& shown = m_sections.at(section);
    const QPainterPath region = toPixels.map(pathOf(shown.region.outlines, scale()));
    painter.fillPath(region, theme::translucent(theme::accent, 0.22));
    painter.strokePath(region, QPen(theme::accent, 1.2));
    painter.save();
    painter.setClipPath(region, Qt::IntersectClip);
    paintSingularCurves(painter, toPixels.map(pathOf(shown.parallelCurves, scale())));
    painter.restore();
    painter.strokePath(toPixels.map(pathOf(shown.serialCurves, scale())), QPen(serialSingularityColor(), 2.2));
}

void ParallelReachPanel::paintLinkage(QPainter& painter, const QTransform& toPixels, std::size_t section) const {
    const std::optional<detail::ParallelState>& state = document().arm().parallel();
    if (!state) return;
    const PlaneInPlot view{planeOf(section), scale(), toPixels};
    const std::vector<Vector3> points = linkagePoints(state->mechanism, state->posture);
    for (std::size_t first = 0; first < points.size(); first += 3)
        view.paintLinks(
            painter,
            std::array{points[first], points[first + 1], points[first + 2], points[(first + 5) % points.size()]},
            theme::faintInk, font());
    paintPoseMarker(painter, view.pixelOf(state->posture.pose.head<3>()), {}, font());
}

} // namespace armscope::ui
