#include "ui/panels/motion/paths_panel.h"

#include "core/ik/contact.h"
#include "core/ik/tool_way.h"
#include "core/io/notated_exports.h"
#include "core/io/path_export.h"
#include "core/model/compile.h"
#include "ui/document/job.h"
#include "ui/panels/motion/coefficient_view.h"
#include "ui/panels/motion/path_editor.h"
#include "ui/panels/motion/path_plots.h"
#include "ui/scene/arm_drawing.h"
#include "ui/scene/ghost_drawing.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/preferences.h"
#include "ui/widgets/saving.h"
#include "ui/widgets/theme.h"

#include <QComboBox>
#include <QDir>
#include <QScopedValueRollback>
#include <QSlider>

namespace armscope::ui {
namespace {

constexpr int scrubberSteps = 1000;

} // namespace

PathsPanel::PathsPanel(Document& document)
    : TabPanel(document), m_settings(document.settings(), &PageSettings::paths), m_editor(new PathEditor(document)),
      m_play(makeButton("play", {}, tr("Play or pause the path"), [this] { setPlaying(!m_ticks.isActive()); })),
      m_scrubber(new QSlider(Qt::Horizontal)), m_verdict(makeNote()), m_plots(new PathPlots(document)),
      m_view(makeChoice("pathView", {tr("Plot acceleration"), tr("Plot singularities"), tr("List coefficients")},
                        tr("What to show: a third plot below the values and the rates, or the polynomials"),
                        [this](int item) { chooseView(item); })),
      m_coefficients(new CoefficientView(document)),
      m_shortest(makeButton("shortestTime", {},
                            tr("Take the shortest time for each leg that keeps every motor within its limits"),
                            [this] {
                                if (m_check.shortestSeconds) m_editor->setSeconds(*m_check.shortestSeconds);
                            })),
      m_job(document.messages().newJob(this)) {
    m_scrubber->setObjectName("scrubber");
    m_scrubber->setRange(0, scrubberSteps);
    m_scrubber->setSingleStep(10);
    m_scrubber->setPageStep(100);
    m_scrubber->setToolTip(tr("Move along the path"));
    m_verdict->setObjectName("pathVerdict");
    m_play->setMinimumWidth(fontMetrics().horizontalAdvance(tr("❚❚ Pause")) + fontMetrics().height());
    QVBoxLayout* column = makeColumn(this);
    column->setSpacing(2);
    column->addWidget(asControls(m_editor));
    column->addWidget(asControls(makeBar({m_play, m_scrubber, m_view})));
    QHBoxLayout* verdict = makeBar({m_verdict, asControls(makeBar({m_shortest}))});
    verdict->setStretchFactor(m_verdict, 1);
    column->addLayout(verdict);
    column->addWidget(m_plots, 100);
    column->addWidget(m_coefficients, 100);
    column->addStretch(1);
    setPlaying(false);

    m_ticks.setInterval(16);
    connect(&m_ticks, &QTimer::timeout, this, [this] { goTo(shownTime() + double(m_sinceTick.restart()) / 1000); });
    const auto scrub = [this](double time) {
        setPlaying(false);
        goTo(time);
    };
    connect(m_scrubber, &QSlider::valueChanged, this,
            [this, scrub](int value) { scrub(m_planned.seconds * value / scrubberSteps); });
    m_settings.onChange(this, [this] { showTime(); });
    connect(m_plots, &PathPlots::timeChosen, this, scrub);
    connect(m_editor, &PathEditor::choiceChanged, this, &PathsPanel::refreshIfShown);
    connect(m_editor, &PathEditor::exportClicked, this, &PathsPanel::exportCsv);
}

void PathsPanel::hideEvent(QHideEvent* event) {
    setPlaying(false);
    m_request.reset();
    TabPanel::hideEvent(event);
}

std::optional<Timeline> PathsPanel::timeline() {
    if (!m_request || m_request->poses.size() < 2) return std::nullopt;
    // A path that is still being planned has no samples yet.
    const double end = m_planned.samples.empty() ? 0 : m_planned.samples.back().time;
    return Timeline{end > 0 ? shownTime() / end : 0, 1, end > 0 ? end : m_request->path.seconds, [this](double share) {
                        if (!m_planned.samples.empty()) goTo(share * m_planned.samples.back().time);
                    }};
}

void PathsPanel::refresh() {
    if (m_isMovingArm) return;
    setPlaying(false);
    m_gesture = document().newGesture();
    const Robot& robot = document().robot();
    Request request{document().chain(),
                    robot.units,
                    {},
                    m_editor->path() ? *m_editor->path() : NamedPath(),
                    detail::driveLimitsOf(robot),
                    document().collisions().model()};
    request.poses = posesOnPath(robot, request.chain, request.path);
    if (m_request == request) return;
    // The old samples may stay on show meanwhile, unless they are of another number of joints.
    if (!m_planned.samples.empty() && m_planned.samples.front().q.size() != document().q().size()) m_planned = {};
    m_request = request;
    m_trajectory.reset();
    if (request.poses.size() > 1) m_trajectory = detail::trajectoryOf(request.chain, request.poses, request.path);
    showPlanned();
    m_job->start([this, request](Job::Context& context) {
        PlannedPath planned = detail::planTimedPath(request.chain, request.poses, request.path, context.effort());
        const std::optional<detail::BodyPair> contact =
            request.collisions ? detail::stopAtContact(planned, *request.collisions) : std::nullopt;
        context.deliver([this, request, planned, contact] {
            if (!m_request || request.chain.joints().size() != document().q().size()) return;
            const bool hasOtherPoses = m_planned.seconds != planned.seconds;
            m_planned = planned;
            m_contact = contact ? QString::fromStdString(request.collisions->hitsText({*contact})) : QString();
            m_check = detail::checkDrives(planned, request.path, request.drives);
            showPlanned();
            if (hasOtherPoses) document().sceneExtras().suggestFit();
        });
    });
}

void PathsPanel::recolour() {
    if (m_request) showPlanned();
}

void PathsPanel::showPlanned() {
    const bool isPath = m_planned.seconds > 0;
    m_play->setEnabled(isPath);
    m_scrubber->setEnabled(isPath);
    m_plots->setPath(m_planned, m_check);
    showTime();
    showVerdict();

    std::vector<Vector3> extent;
    for (const JointValues& q : m_request->poses) addExtent(extent, document().chain(), q);
    for (const PathSample& sample : m_planned.samples) extent.emplace_back(sample.tool.translation());
    showExtra({.draw = [this](Figure& figure) { draw(figure); }, .extent = extent, .hidesFrames = true});
}

void PathsPanel::showVerdict() {
    const NamedPath& path = m_request.value().path;
    const QString excess = m_check.hasJumps || m_check.excesses.empty()
                               ? QString::fromStdString(textOf(m_check))
                               : tr("A motor is past its limit where the plots are red.");
    QString verdict = tr("The arm can follow the whole path.");
    if (path.timing.scaling == TimeScaling::Linear)
        verdict = tr("The whole path is within reach, but the rates jump at its ends.");
    if (m_planned.seconds <= 0)
        verdict = tr("Move the arm and add its pose, at least twice. The path runs through the poses in order.");
    if (!excess.isEmpty()) verdict = excess;
    if (const auto& obstacle = m_planned.obstacle)
        verdict = tr("It stops at %1 s: %2.")
                      .arg(briefNumberText(obstacle->share * m_planned.seconds, 3), textOf(*obstacle).c_str());
    if (!m_contact.isEmpty() && !m_planned.samples.empty())
        verdict = tr("It stops at %1 s: %2.").arg(briefNumberText(m_planned.samples.back().time, 3), m_contact);
    if (m_planned.changesBranch)
        verdict += tr(" It starts on a different branch from the first pose, because it gets farther on that one.");
    if (path.motion == PathMotion::Line && m_trajectory && m_trajectory->at(0).size() > 1)
        verdict += tr(" To pass without stops, the lines become a curve.");
    m_verdict->setText(verdict);
    setInk(*m_verdict, m_planned.obstacle || !m_contact.isEmpty() || !excess.isEmpty() ? theme::error : theme::ink);
    const double shortest = m_check.shortestSeconds.value_or(path.seconds);
    m_shortest->setVisible(std::abs(shortest - path.seconds) > 0.005);
    m_shortest->setText(tr("Shortest: %1 s per leg").arg(numberText(shortest, 2)));
}

void PathsPanel::chooseView(int item) {
    m_settings.change([item](detail::PathSettings& settings) {
        settings.showsCoefficients = item == 2;
        settings.plot.reset();
        if (item < 2) settings.thirdPlot = item == 0 ? detail::PathPlot::Accelerations : detail::PathPlot::Clearance;
    });
}

void PathsPanel::setPlaying(bool isPlaying) {
    m_play->setText(isPlaying ? tr("❚❚ Pause") : tr("▶ Play"));
    m_ticks.stop();
    if (!isPlaying || m_planned.samples.empty()) return;
    if (shownTime() >= m_planned.samples.back().time) m_settings.set(&detail::PathSettings::time, 0);
    m_sinceTick.start();
    m_ticks.start();
}

void PathsPanel::goTo(double time) {
    if (m_planned.samples.empty() || m_planned.seconds == 0) return;
    const double end = m_planned.samples.back().time;
    m_settings.set(&detail::PathSettings::time, std::clamp(time, 0.0, end));
    if (time >= end) setPlaying(false);
    const QScopedValueRollback moving(m_isMovingArm, true);
    document().moveJoints(inJointRanges(document().chain(), m_planned.poseAt(shownTime())), m_gesture);
}

double PathsPanel::shownTime() const {
    return m_planned.samples.empty() ? 0 : std::clamp(m_settings->time, 0.0, m_planned.samples.back().time);
}

void PathsPanel::showTime() {
    const double time = shownTime();
    const QSignalBlocker quiet(m_scrubber);
    m_scrubber->setValue(time > 0 ? qRound(scrubberSteps * time / m_planned.seconds) : 0);
    m_plots->setTime(time);
    const bool isLinear = !m_request || m_request->path.timing.scaling == TimeScaling::Linear;
    const detail::PathPlot third =
        m_settings->thirdPlot.value_or(isLinear ? detail::PathPlot::Clearance : detail::PathPlot::Accelerations);
    m_view->setCurrentIndex(m_settings->showsCoefficients ? 2 : third == detail::PathPlot::Clearance ? 1 : 0);
    m_plots->showPlots(third, m_settings->plot);
    m_plots->setVisible(m_planned.seconds > 0 && !m_settings->showsCoefficients);
    m_coefficients->setVisible(m_trajectory && m_settings->showsCoefficients);
    if (m_request && m_trajectory && m_settings->showsCoefficients)
        m_coefficients->setPiece(m_request->path, m_trajectory->pieceAt(time));
}

void PathsPanel::exportCsv() {
    const QString file = askForFileToSave(this, tr("Export the path"), "path.csv", {"csv"});
    if (file.isEmpty()) return;
    const std::string text =
        detail::pathCsv(document().chain(), m_planned, document().robot().units, preferences().notation());
    if (saveAndReport(document(), file, QByteArray::fromStdString(text)) &&
        (m_planned.obstacle || !m_contact.isEmpty()))
        document().messages().announce(tr("Saved %1, as far as the path goes").arg(QDir::toNativeSeparators(file)));
}

void PathsPanel::draw(Figure& figure) const {
    if (!m_request) return;
    Sketch& sketch = figure.overlay;
    keepLabelsOffLinks(sketch, linkCorners(document().chain(), document().arm().placements()));
    const Vector3 base = document().arm().frames().front().translation();
    std::vector<Vector3> stops;
    for (const JointValues& q : m_request->poses) stops.emplace_back(toolPose(m_request->chain, q).translation());
    sketch.curve(stops, {theme::faintInk, 1.2, true, false});
    std::vector<Vector3> trace;
    for (const PathSample& sample : m_planned.samples) trace.emplace_back(sample.tool.translation());
    sketch.curve(trace, {theme::emphasis, 2.6});
    const std::vector<std::string>& names = m_request->path.poses;
    for (std::size_t stop = 0; stop < stops.size(); ++stop) {
        sketch.dot(stops[stop], 4.5, theme::ink);
        const bool isFirstVisit = std::ranges::find(names, names[stop]) == names.begin() + std::ptrdiff_t(stop);
        if (isFirstVisit && stop < 24)
            sketch.label(QString::fromStdString(names[stop]).left(24), stops[stop], base, theme::ink);
    }
    if (!m_contact.isEmpty() && !trace.empty()) {
        sketch.dot(trace.back(), 4.5, theme::emphasis);
        sketch.label(tr("stops here"), trace.back(), base, theme::emphasis);
    }
    if (!m_planned.obstacle || trace.empty()) return;
    sketch.dot(trace.back(), 8.5, theme::paper);
    sketch.dot(trace.back(), 7, theme::error);
    const Obstacle stop = *m_planned.obstacle;
    const std::array words{tr("✗ limit of %1").arg(jointSymbol(document().chain(), stop.joint)), tr("✗ singularity"),
                           tr("✗ boundary")};
    sketch.label(words.at(static_cast<std::size_t>(stop.kind)), trace.back(), base, theme::error);
}

} // namespace armscope::ui
