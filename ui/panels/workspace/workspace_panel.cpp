#include "ui/panels/workspace/workspace_panel.h"

#include "core/kinematics/sub_chain.h"
#include "ui/document/job.h"
#include "ui/panels/workspace/plane_controls.h"
#include "ui/panels/workspace/region_view.h"
#include "ui/panels/workspace/solid_view.h"
#include "ui/panels/workspace/workspace_export.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/plot.h"
#include "ui/widgets/plot_pair.h"

#include <QProgressBar>
#include <numbers>

namespace armscope::ui {
namespace {

enum PlaneKind { UprightThroughTool, LevelThroughTool, FreePlane };
/// The rest are those of IkMapKind.
enum Colouring { NoColour, Manipulability, FirstIkMap };

} // namespace

WorkspacePanel::WorkspacePanel(Document& document)
    : m_document(document), m_top(new RegionView("top", document, this)),
      m_section(new RegionView("section", document, this)), m_solid(new SolidView(document, this)),
      m_export(new WorkspaceExport(document, this)), m_sizeJob(new Job(this)),
      m_plots(new PlotPair(m_top->plot(), m_section->plot())), m_freePlane(new PlaneControls(document)),
      m_summary(new QLabel), m_progress(new QProgressBar) {
    const auto toggle = [this](const QString& name, const QString& text, const QString& toolTip) {
        return makeToggle(name, text, toolTip, [this](bool) { refresh(); });
    };
    m_planeKind = makeChoice(
        "sectionPlane", {tr("Vertical"), tr("Level"), tr("Free")},
        tr("The section's plane: vertical or level through the tool, or one that you move and turn"), [this](int) {
            m_freePlane->startFrom(m_sectionPlane);
            refresh();
        });
    m_colouring = makeChoice(
        "colouring", {tr("No colour"), tr("Manipulability"), tr("Solutions"), tr("Orientation"), tr("Capability")},
        tr("Manipulability: the best w of the poses that reach each place.\nSolutions: how many are within the limits, "
           "with "
           "the tool's present orientation.\nOrientation: where the tool can have its present one.\nCapability: the "
           "share of orientations that it can have."),
        [this](int) { refresh(); });
    m_curves = toggle("curves", tr("Curves"),
                      tr("Singular curves in red, and joint-limit boundaries dashed.\nFor more than three joints, they "
                         "are those of the wrist centre."));
    m_surface = toggle("surface", tr("Surface"), tr("Show the workspace in the 3D view"));
    m_cutAway = toggle("cutAway", tr("Cut"), tr("Cut the surface away in front of the section"));
    m_helix = toggle("helix", "x, y, φ",
                     tr("Show the workspace in (x, y, φ) in the 3D view, with one colour for each elbow"));
    m_cutAway->setChecked(true);
    m_hold = makeMenuButton("hold", tr("Hold"), tr("Hold joints at their present values"),
                            [this](QMenu& menu) { fillHoldMenu(menu); });
    m_stop = makeButton("stop", {}, tr("Stop or resume computing"), [this] { stopOrResume(); });
    m_top->plot()->setToolTip(
        tr("Everywhere that the tool can reach within the joint limits, seen from above.\nThe "
           "dashed line is the section's plane. Click to send the tool there, at its present height."));
    m_section->plot()->setToolTip(tr("What the tool can reach in one plane. r is the distance from the first upright "
                                     "axis.\nClick to send the tool there."));
    m_summary->setObjectName("workspaceSize");
    m_summary->setToolTip(tr("The size is good to 1%. Reach is the tool's distance from the origin of frame 0."));
    m_summary->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    m_progress->setTextVisible(false);
    m_progress->setFixedHeight(4);
    for (QWidget* widget : std::initializer_list<QWidget*>{m_progress, m_stop}) {
        QSizePolicy policy = widget->sizePolicy();
        policy.setRetainSizeWhenHidden(true);
        widget->setSizePolicy(policy);
    }

    QVBoxLayout* column = makeColumn(this);
    column->setSpacing(2);
    column->setContentsMargins(2, 3, 4, 0);
    column->addLayout(makeBar({m_planeKind, m_colouring, m_curves, nullptr, m_helix, m_surface, m_cutAway}));
    column->addWidget(m_freePlane);
    column->addWidget(m_plots, 1);
    column->addWidget(m_progress);
    QHBoxLayout* foot = makeBar({m_summary, m_stop, m_hold,
                                 makeMenuButton("export", tr("Export"), tr("Save the plots or the data"),
                                                [this](QMenu& menu) { fillExportMenu(menu); })});
    foot->setStretchFactor(m_summary, 1);
    column->addLayout(foot);

    connect(&document, &Document::poseChanged, this, &WorkspacePanel::refresh);
    connect(&document, &Document::opened, this, [this] {
        m_heldJoints.clear();
        m_sectionPlane = turn(Axis::Y, std::numbers::pi / 2);
        m_planeKind->setCurrentIndex(UprightThroughTool);
        refresh();
    });
    connect(m_freePlane, &PlaneControls::moved, this, &WorkspacePanel::refresh);
    for (RegionView* view : {m_top, m_section})
        connect(view, &RegionView::regionChanged, this, &WorkspacePanel::showSectionIn3d);
    for (const Job* job : findChildren<Job*>()) connect(job, &Job::progressed, this, &WorkspacePanel::showProgress);
    connect(m_sizeJob, &Job::failed, &document, &Document::refused);
}

WorkspacePanel::FreeArm WorkspacePanel::freeArm() const {
    const JointValues& q = m_document.q();
    if (m_heldJoints.empty()) return {m_document.chain(), q};
    FreeArm arm;
    std::vector<std::optional<double>> held(q.size());
    for (std::size_t joint = 0; joint < q.size(); ++joint) {
        if (m_heldJoints.contains(joint)) held[joint] = q[joint];
        else arm.q.push_back(q[joint]);
    }
    arm.chain = withJointsHeld(m_document.chain(), held);
    return arm;
}

QList<Plot*> WorkspacePanel::shownPlots() const {
    QList<Plot*> plots{m_top->plot(), m_section->plot()};
    plots.removeIf([](const Plot* plot) { return plot->isHidden(); });
    return plots;
}

QString WorkspacePanel::summary() const { return m_summary->text(); }

void WorkspacePanel::showEvent(QShowEvent* /*event*/) { refresh(); }

void WorkspacePanel::refresh() {
    std::erase_if(m_heldJoints, [&](std::size_t joint) { return joint >= m_document.q().size(); });
    const FreeArm arm = freeArm();
    showControls(arm.chain);
    using enum SolidView::Kind;
    const bool showsHelix = !m_helix->isHidden() && m_helix->isChecked();
    m_solid->show(showsHelix               ? Helix
                  : m_surface->isChecked() ? Surface
                                           : Nothing,
                  showsHelix ? m_document.chain() : arm.chain);
    // Behind another tab, the section is still needed for the surface's cut.
    if (isVisible() || m_surface->isChecked()) showPlots(arm);
    if (isVisible()) measure(arm.chain);
    showSectionIn3d();
    showSize();
}

void WorkspacePanel::showControls(const Chain& chain) {
    for (int item = FirstIkMap; item < m_colouring->count() && chain != m_offeredFor; ++item) {
        const bool isOffered = hasIkMap(chain, static_cast<IkMapKind>(item - FirstIkMap));
        setItemOffered(*m_colouring, item, isOffered,
                       item == FirstIkMap ? tr("This arm has infinitely many. Hold its spare joints to count them.")
                                          : tr("This arm cannot turn its tool freely where it stands."));
        if (!isOffered && m_colouring->currentIndex() == item) m_colouring->setCurrentIndex(NoColour);
    }
    m_offeredFor = chain;
    const bool isPlanar = m_document.planeNormal().has_value();
    m_helix->setVisible(isPlanar && HelicalWorkspace::of(m_document.chain()));
    m_cutAway->setVisible(!isPlanar);
    m_cutAway->setEnabled(m_surface->isChecked());
    m_planeKind->setVisible(m_helix->isHidden());
    if (!m_helix->isHidden()) m_planeKind->setCurrentIndex(UprightThroughTool);
    m_freePlane->setVisible(m_planeKind->currentIndex() == FreePlane);
    m_hold->setText((m_heldJoints.empty() ? tr("Hold") : tr("%1 held").arg(m_heldJoints.size())) + " ▾");
}

void WorkspacePanel::showPlots(const FreeArm& arm) {
    const Units units = m_document.robot().units;
    const Transform level(Eigen::Translation3d(0, 0, m_document.toolPose().translation().z()));
    VerticalPlane upright = verticalPlaneThroughTool(arm.chain, arm.q);
    // A tool that crosses the first axis stays in the same plane, which should not turn its back.
    if (directionOf(upright.frame, Axis::X).dot(directionOf(m_sectionPlane, Axis::X)) < -0.99)
        upright.frame = upright.frame * turn(Axis::Y, std::numbers::pi);
    const int kind = m_planeKind->currentIndex();
    m_sectionPlane = kind == UprightThroughTool ? upright.frame
                     : kind == LevelThroughTool ? level
                                                : m_freePlane->plane();

    RegionView::Request plain{arm.chain, Transform::Identity(), false, units};
    RegionView::Request detailed{arm.chain, m_sectionPlane, true, units};
    if (m_colouring->currentIndex() == Manipulability) detailed.colouring = m_document.armTask().task();
    if (m_curves->isChecked()) detailed.curvesOf = positioningChain(arm.chain, arm.q);
    // Around a joint that turns fully, one section serves for all.
    if (kind == UprightThroughTool && upright.isSymmetric)
        detailed.plane.linear() = turn(Axis::X, std::numbers::pi / 2).linear();
    if (m_colouring->currentIndex() >= FirstIkMap) {
        detailed.ikColouring = static_cast<IkMapKind>(m_colouring->currentIndex() - FirstIkMap);
        if (detailed.ikColouring != IkMapKind::Capability && defaultGoal(arm.chain) == IkGoal::Pose)
            detailed.orientation = m_document.toolPose().linear();
    }
    // A level planar arm's shadow is its section, and the one worth the detail.
    const bool isFlat = m_document.planeNormal() && std::abs(m_document.planeNormal()->z()) > 1 - 1e-9;
    if (isFlat) {
        plain = detailed;
        plain.plane = level;
        detailed.colouring.reset();
        detailed.curvesOf.reset();
        detailed.ikColouring.reset();
    }
    if (detailed.ikColouring && detailed.ikColouring != IkMapKind::Capability && defaultGoal(arm.chain) == IkGoal::Pose)
        detailed.orientation = detailed.plane.linear() * m_sectionPlane.linear().transpose() * detailed.orientation;
    if (!detailed.ikColouring) detailed.orientation.setIdentity();
    m_top->show(plain, level, m_sectionPlane);
    m_section->show(detailed, m_sectionPlane, std::nullopt);
    m_plots->setSecondSmall(isFlat && kind == UprightThroughTool);

    const QString unit = " (" + QString::fromStdString(nameOf(units.length)) + ')';
    const QString across = kind == UprightThroughTool && upright.holdsAxis ? "r"
                           : m_sectionPlane(0, 0) > 1 - 1e-9               ? "x"
                                                                           : tr("along");
    const QString up = m_sectionPlane(2, 1) > 1 - 1e-9   ? "z"
                       : m_sectionPlane(1, 1) > 1 - 1e-9 ? "y"
                                                         : tr("up the plane");
    m_top->plot()->setLabels(tr("From\nabove"), "x" + unit, "y" + unit);
    const QString title =
        std::array{isFlat ? tr("Vertical section") : tr("Vertical\nsection"), tr("Level\nsection"), tr("Section")}.at(
            kind);
    m_section->plot()->setLabels(detailed.curvesOf && arm.q.size() > 3 ? title + tr(",\nwrist's\ncurves") : title,
                                 across + unit, up + unit);
}

void WorkspacePanel::showSectionIn3d() {
    m_solid->setSection(m_document.planeNormal() ? Region() : m_section->region(), m_sectionPlane,
                        m_cutAway->isChecked() && !m_cutAway->isHidden());
}

void WorkspacePanel::measure(const Chain& chain) {
    if (m_measuredChain == chain) return;
    m_measuredChain = chain;
    m_isStopped = false;
    m_size.reset();
    m_sizeJob->start(
        [this, chain](Job::Context& context) {
            // There is no rough result, and until something is delivered a newer request would have to wait.
            context.deliver([] {});
            context.rest();
            context.deliver([this, chain, size = workspaceSize(chain, context.effort())] {
                if (m_measuredChain == chain) m_size = size;
                showSize();
            });
        },
        2);
}

void WorkspacePanel::showSize() {
    if (!m_size) {
        m_summary->setText((m_isStopped ? tr("Stopped") : tr("Measuring…")) + '\n');
        return;
    }
    const Units units = m_document.robot().units;
    const double scale = fromSi(1, Quantity::Length, units);
    const QString unit = suffixOf(Quantity::Length, units);
    const QString measure = roundedText(m_size->measure * std::pow(scale, m_size->dimension)) + unit;
    const std::array sizes{tr("0D: a point"), tr("1D, length %1").arg(measure), tr("2D, area %1").arg(measure + "²"),
                           tr("3D, volume %1").arg(measure + "³")};
    m_summary->setText(
        sizes.at(m_size->dimension) + '\n' +
        tr("reach %1 to %2")
            .arg(briefNumberText(scale * m_size->reach.min, 3), briefNumberText(scale * m_size->reach.max, 3) + unit));
}

void WorkspacePanel::showProgress() {
    const QList<Job*> jobs = findChildren<Job*>();
    const bool isBusy = std::ranges::any_of(jobs, &Job::isBusy);
    double done = 0;
    for (const Job* job : jobs) done += job->progress();
    m_progress->setValue(qRound(100 * done / double(jobs.size())));
    m_progress->setVisible(isBusy);
    m_stop->setVisible(isBusy || m_isStopped);
    m_stop->setText(isBusy ? "✕" : "↻");
    m_stop->setToolTip(isBusy ? tr("Stop computing, and keep the rough picture") : tr("Compute again"));
}

void WorkspacePanel::stopOrResume() {
    const QList<Job*> jobs = findChildren<Job*>();
    m_isStopped = std::ranges::any_of(jobs, &Job::isBusy);
    if (m_isStopped) {
        for (Job* job : jobs) job->cancel();
        showSize();
        return;
    }
    m_top->forget();
    m_section->forget();
    m_solid->forget();
    m_measuredChain.reset();
    refresh();
}

void WorkspacePanel::fillHoldMenu(QMenu& menu) {
    for (std::size_t joint = 0; joint < m_document.q().size(); ++joint) {
        addCheckBox(menu, tr("Hold %1").arg(subscripted("q", joint + 1)), m_heldJoints.contains(joint),
                    [this, joint](bool isHeld) {
                        if (isHeld) m_heldJoints.insert(joint);
                        else m_heldJoints.erase(joint);
                        refresh();
                    });
    }
}

void WorkspacePanel::fillExportMenu(QMenu& menu) {
    for (const auto& [ending, text] :
         {std::pair("png", tr("Plots as PNG…")), std::pair("pdf", tr("Plots as PDF…")),
          std::pair("csv", tr("Reachable points as CSV…")), std::pair("ply", tr("Surface as PLY…"))}) {
        menu.addAction(text, this, [this, chosen = ending] { m_export->ask(chosen, shownPlots(), freeArm().chain); });
    }
}

} // namespace armscope::ui
