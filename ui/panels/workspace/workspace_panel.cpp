#include "ui/panels/workspace/workspace_panel.h"

#include "core/base/tolerances.h"
#include "ui/document/job.h"
#include "ui/panels/workspace/loss_legend.h"
#include "ui/panels/workspace/plane_controls.h"
#include "ui/panels/workspace/region_view.h"
#include "ui/panels/workspace/solid_view.h"
#include "ui/panels/workspace/workspace_export.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/fitted_label.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/plot.h"
#include "ui/widgets/plot_pair.h"
#include "ui/widgets/preferences.h"

#include <QProgressBar>
#include <numbers>
#include <utility>

namespace armscope::ui {

using detail::Colouring;
using detail::SectionPlane;

WorkspacePanel::WorkspacePanel(Document& document, const ExportStarter& startExport)
    : m_document(document), m_settings(document.settings(), &PageSettings::workspace),
      m_top(new RegionView("top", document, this)), m_section(new RegionView("section", document, this)),
      m_solid(new SolidView(document, this)), m_export(new WorkspaceExport(document, startExport, this)),
      m_sizeJob(document.messages().newJob(this)), m_plots(new PlotPair(m_top->plot(), m_section->plot())),
      m_freePlane(new PlaneControls(document)), m_summary(new FittedLabel),
      m_losses(new LossLegend("workspaceLosses", document)),
      m_payloadNote(makeNote(tr("The payload leaves out the weight of the links."))), m_progress(new QProgressBar) {
    m_planeKind =
        makeChoice("sectionPlane", {tr("Vertical"), tr("Horizontal"), tr("Free")},
                   tr("The section's plane: vertical or horizontal through the tool, or one that you move and rotate"),
                   [this](int item) { choosePlane(static_cast<SectionPlane>(item)); });
    m_colouring = makeChoice(
        "colouring",
        {tr("No colour"), tr("Manipulability"), tr("Solutions"), tr("Orientation"), tr("Capability"), tr("Payload"),
         tr("Collisions")},
        tr("Manipulability: the best w of all the poses that reach each place.\nSolutions: how many poses within the "
           "limits reach it with the tool's present orientation.\nOrientation: the places that the tool can reach with "
           "its present orientation.\nCapability: the share of all orientations that the tool can have "
           "there.\nPayload: the greatest mass that the motors can hold there, in the best pose and without the weight "
           "of the links.\nCollisions: what is "
           "lost to obstacles, to the arm itself and to the limits."),
        m_settings.setter(&WorkspaceSettings::colouring));
    m_curves = makeToggle("curves", tr("Curves"), {}, m_settings.setter(&WorkspaceSettings::showsCurves));
    m_surface = makeToggle("surface", tr("Surface"), tr("Show the workspace in the 3D view"),
                           m_settings.setter(&WorkspaceSettings::showsSurface));
    m_cutAway = makeToggle("cutAway", tr("Cut"), tr("Cut the surface away in front of the section"),
                           m_settings.setter(&WorkspaceSettings::cutsAway));
    m_helix = makeToggle("helix", "x, y, φ",
                         tr("Show the workspace in (x, y, φ) in the 3D view, with one colour for each elbow"),
                         m_settings.setter(&WorkspaceSettings::showsHelix));
    m_hold = makeMenuButton("hold", tr("Hold joints"),
                            tr("Show the workspace that is left when some joints are held at their present values"),
                            [this](QMenu& menu) { fillHoldMenu(menu); });
    m_stop = makeButton("stop", {}, tr("Stop or resume computing"), [this] { stopOrResume(); });
    m_top->plot()->setToolTip(
        tr("Everywhere that the tool can reach within the joint limits, seen from above.\nThe "
           "dashed line is the section's plane. Click to send the tool there, at its present height."));
    m_section->plot()->setToolTip(tr("What the tool can reach in one plane. r is the distance from the first upright "
                                     "axis.\nClick to send the tool there."));
    m_summary->setObjectName("workspaceSize");
    m_summary->setToolTip(
        tr("An area or a volume is known to 1%, so it is shown with two digits.\nAs on a data sheet, the reach is the "
           "tool's distance from the first revolute axis, which leaves out the height of the base."));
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
    column->addWidget(
        asControls(makeBar({m_planeKind, m_colouring, m_curves, nullptr, m_helix, m_surface, m_cutAway})));
    column->addWidget(asControls(m_freePlane));
    column->addWidget(m_plots, 1);
    column->addWidget(m_progress);
    column->addWidget(m_losses);
    column->addWidget(m_payloadNote);
    QHBoxLayout* foot =
        makeBar({m_summary, asControls(makeBar({m_stop, m_hold,
                                                makeMenuButton("export", tr("Export"), tr("Save the plots or the data"),
                                                               [this](QMenu& menu) { fillExportMenu(menu); })}))});
    foot->setStretchFactor(m_summary, 1);
    column->addLayout(foot);

    for (const auto signal : {&Document::poseChanged, &Document::taskChanged})
        connect(&document, signal, this, &WorkspacePanel::refresh);
    // A scene that shows the surface keeps its own framing, but a click asks to see the whole of it.
    for (const QToolButton* button : {m_surface, m_helix})
        connect(button, &QToolButton::clicked, &document.sceneExtras(), &SceneExtras::requestFit);
    connect(&preferences(), &Preferences::changed, this, &WorkspacePanel::refresh);
    connect(&document.collisions(), &Collisions::changed, this, &WorkspacePanel::refresh);
    m_settings.onChange(this, [this] { refresh(); });
    connect(&document, &Document::opened, this, [this] {
        m_sectionPlane = turn(Axis::Y, std::numbers::pi / 2);
        refresh();
    });
    connect(m_freePlane, &PlaneControls::moved, this,
            [this](const detail::FreePlane& plane) { m_settings.set(&WorkspaceSettings::freePlane, plane); });
    connect(m_plots, &PlotPair::plotsChosen, this,
            [this](ShownPlots shown) { m_settings.set(&WorkspaceSettings::plots, shown); });
    for (RegionView* view : {m_top, m_section})
        connect(view, &RegionView::regionChanged, this, &WorkspacePanel::showSectionIn3d);
    for (const Job* job : findChildren<Job*>()) connect(job, &Job::progressed, this, &WorkspacePanel::showProgress);
}

void WorkspacePanel::choosePlane(SectionPlane plane) {
    m_settings.change([&](WorkspaceSettings& settings) {
        settings.plane = plane;
        settings.freePlane.reset();
        if (plane == SectionPlane::Free)
            settings.freePlane = detail::freePlaneLike(m_sectionPlane, m_document.arm().toolPose().translation());
    });
}

WorkspaceSettings WorkspacePanel::settingsInEffect() const {
    WorkspaceSettings settings = *m_settings;
    if (!m_offeredColourings.contains(settings.colouring)) settings.colouring = Colouring::None;
    if (m_document.collisions().arePageSubject()) settings.colouring = Colouring::Collisions;
    if (m_hasHelix) settings.plane = SectionPlane::Vertical;
    settings.showsHelix = settings.showsHelix && m_hasHelix;
    return settings;
}

QList<Plot*> WorkspacePanel::shownPlots() const {
    QList<Plot*> plots{m_top->plot(), m_section->plot()};
    plots.removeIf([](const Plot* plot) { return plot->isHidden(); });
    return plots;
}

QString WorkspacePanel::summary() const { return m_summary->text(); }

void WorkspacePanel::showEvent(QShowEvent* /*event*/) { refresh(); }

std::shared_ptr<const detail::CollisionModel> WorkspacePanel::shownCollisions() const {
    return settingsInEffect().colouring == Colouring::Collisions ? m_document.collisions().model() : nullptr;
}

void WorkspacePanel::refresh() {
    m_document.collisions().setWantedBy(this, m_settings->colouring == Colouring::Collisions);
    if (m_document.robot().parallel) {
        m_solid->show(SolidView::Kind::Nothing, {});
        return;
    }
    const detail::FreeArm arm = freeArmOf(m_document.arm(), m_settings->heldJoints);
    if (std::exchange(m_offeredFor, arm.chain) != arm.chain) offerColourings(arm.chain);
    const bool hasPayload = hasPayloadLimit(m_document.arm());
    if (hasPayload) m_offeredColourings.insert(Colouring::Payload);
    else m_offeredColourings.erase(Colouring::Payload);
    setItemOffered(
        *m_colouring, static_cast<int>(Colouring::Payload), hasPayload,
        tr("It needs a limit on the effort of a joint that bears a weight. Give one under Jacobian, Forces."));
    m_hasHelix = m_document.arm().planeNormal() && HelicalWorkspace::of(m_document.chain());
    const WorkspaceSettings settings = settingsInEffect();
    using enum SolidView::Kind;
    m_solid->show(settings.showsHelix     ? Helix
                  : settings.showsSurface ? Surface
                                          : Nothing,
                  settings.showsHelix ? m_document.chain() : arm.chain, shownCollisions());
    // Behind another tab, the section is still needed for the surface's cut.
    if (isVisible() || settings.showsSurface) showPlots(arm, settings);
    showControls(settings);
    if (isVisible()) measure(arm.chain);
    m_payloadNote->setVisible(settings.colouring == Colouring::Payload);
    m_losses->setVisible(settings.colouring == Colouring::Collisions);
    m_losses->measure(isVisible() ? shownCollisions() : nullptr, arm.chain);
    showSectionIn3d();
    showSize();
}

void WorkspacePanel::offerColourings(const Chain& chain) {
    m_offeredColourings.clear();
    for (int item = 0; item < m_colouring->count(); ++item) {
        const auto colouring = static_cast<Colouring>(item);
        const std::optional<IkMapKind> kind = ikMapKindOf(colouring);
        const bool isOffered = !kind || hasIkMap(chain, *kind);
        if (isOffered) m_offeredColourings.insert(colouring);
        setItemOffered(
            *m_colouring, item, isOffered,
            colouring == Colouring::Solutions
                ? chain.isCoupled()
                      ? tr("Only a search finds the solutions of this coupled arm, so they cannot be counted.")
                      : tr("This arm has infinitely many solutions. Hold its spare joints to count them.")
                : tr("This arm cannot rotate its tool freely where it stands."));
    }
}

void WorkspacePanel::showControls(const WorkspaceSettings& settings) {
    m_planeKind->setCurrentIndex(static_cast<int>(settings.plane));
    m_planeKind->setVisible(!m_hasHelix);
    m_colouring->setCurrentIndex(static_cast<int>(settings.colouring));
    m_curves->setChecked(settings.showsCurves);
    const Chain free = freeArmOf(m_document.arm(), settings.heldJoints).chain;
    const bool hasCurves = !free.isCoupled() || detail::hasSectionCurves(free);
    m_curves->setEnabled(hasCurves);
    m_curves->setToolTip(hasCurves
                             ? tr("Singular curves in red, and joint-limit boundaries dashed.\nFor more than three "
                                  "joints, they are those of the wrist centre.")
                             : tr("The curves are not traced for this coupling. Holding the later joints may help."));
    m_surface->setChecked(settings.showsSurface);
    m_helix->setChecked(settings.showsHelix);
    m_helix->setVisible(m_hasHelix);
    m_cutAway->setChecked(settings.cutsAway);
    m_cutAway->setVisible(!m_document.arm().planeNormal());
    m_cutAway->setEnabled(settings.showsSurface);
    m_freePlane->setVisible(settings.plane == SectionPlane::Free);
    if (settings.plane == SectionPlane::Free)
        m_freePlane->showPlane(settings.freePlane.value_or(
            detail::freePlaneLike(m_sectionPlane, m_document.arm().toolPose().translation())));
    m_plots->showPlots(settings.plots);
    const std::set<std::size_t>& held = settings.heldJoints;
    m_hold->setText((held.empty() ? tr("Hold joints")
                     : held.size() == 1 && *held.begin() < m_document.q().size()
                         ? tr("%1 held").arg(jointSymbol(m_document.chain(), *held.begin()))
                         : tr("%1 held").arg(held.size())) +
                    " ▾");
}

void WorkspacePanel::showPlots(const detail::FreeArm& arm, const WorkspaceSettings& settings) {
    const detail::WorkspaceSections sections =
        chooseSections(m_document.arm(), arm, settings, m_sectionPlane, shownCollisions());
    m_sectionPlane = sections.plane;
    m_top->show(sections.fromAbove, sections.level, sections.plane);
    m_section->show(sections.section, sections.plane, std::nullopt);
    const bool isLevel = m_document.arm().isLevel();
    m_plots->setSecondSmall(isLevel && settings.plane == SectionPlane::Vertical);

    const QString unit = withUnit({}, Quantity::Length, m_document.robot().units);
    const auto runsAlong = [&](Axis own, Axis world) {
        return directionOf(m_sectionPlane, own).dot(unitVector(world)) > 1 - tolerances::sameGeometry;
    };
    const QString across = sections.isRadial ? "r" : runsAlong(Axis::X, Axis::X) ? "x" : tr("along the plane");
    const QString up = runsAlong(Axis::Y, Axis::Z) ? "z" : runsAlong(Axis::Y, Axis::Y) ? "y" : tr("up the plane");
    m_top->plot()->setLabels(sections.fromAbove.collisions && !isLevel ? tr("Horizontal\nsection") : tr("From\nabove"),
                             "x" + unit, "y" + unit);
    QString title = std::array{tr("Vertical\nsection"), tr("Horizontal\nsection"), tr("Section")}.at(
        static_cast<std::size_t>(settings.plane));
    if (sections.section.curvesOf && arm.q.size() > 3) title += tr(",\ncurves of the\nwrist centre");
    m_section->plot()->setLabels(title, across + unit, up + unit);
}

void WorkspacePanel::showSectionIn3d() {
    const bool isPlanar = m_document.arm().planeNormal().has_value();
    m_solid->setSection(isPlanar ? Region() : m_section->region(),
                        isPlanar ? std::vector<Region>() : m_section->wider(), m_sectionPlane,
                        m_settings->cutsAway && !isPlanar);
}

void WorkspacePanel::measure(const Chain& chain) {
    if (m_measuredChain == chain) return;
    m_measuredChain = chain;
    m_isStopped = false;
    m_size.reset();
    const std::vector<std::optional<double>> held = heldValuesOf(m_document.arm(), m_settings->heldJoints);
    m_sizeJob->start(
        [this, chain, whole = m_document.chain(), held](Job::Context& context) {
            // There is no rough result, and until something is delivered a newer request would have to wait.
            context.deliver([] {});
            context.rest();
            context.deliver([this, chain, size = workspaceSize(chain, context.effort()),
                             reach = detail::reachFromFirstAxis(whole, held)] {
                if (m_measuredChain == chain) std::tie(m_size, m_reach) = std::pair(size, reach);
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
    const QString measure = workspaceSizeText(m_size->measure, m_size->dimension, units);
    const std::array sizes{tr("0D: the tool stays at one point"), tr("1D, length %1").arg(measure),
                           tr("2D, area ≈ %1").arg(measure), tr("3D, volume ≈ %1").arg(measure)};
    const Range reach = m_reach ? m_reach->reach : m_size->reach;
    // Both ends to the same decimal place.
    const double step = reach.max > 0 ? std::pow(10, std::floor(std::log10(scale * reach.max)) - 2) : 1;
    m_summary->setText(sizes.at(m_size->dimension) + '\n' +
                       tr("reach %1 to %2 from %3")
                           .arg(briefNumberText(step * std::round(scale * reach.min / step), 3),
                                briefNumberText(scale * reach.max, 3) + unit,
                                m_reach ? tr("axis %1").arg(m_reach->joint + 1) : tr("frame 0")));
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
        addCheckBox(menu, tr("Hold %1").arg(jointSymbol(m_document.chain(), joint)),
                    m_settings->heldJoints.contains(joint), [this, joint](bool isHeld) {
                        m_settings.change([&](WorkspaceSettings& settings) {
                            if (isHeld) settings.heldJoints.insert(joint);
                            else settings.heldJoints.erase(joint);
                        });
                    });
    }
}

void WorkspacePanel::fillExportMenu(QMenu& menu) {
    for (const auto& [ending, text] :
         {std::pair("png", tr("Plots as PNG…")), std::pair("pdf", tr("Plots as PDF…")),
          std::pair("csv", tr("Reachable points as CSV…")), std::pair("ply", tr("Surface as PLY…"))}) {
        menu.addAction(text, this, [this, chosen = ending] {
            m_export->ask(chosen, shownPlots(), m_settings->heldJoints, shownCollisions());
        });
    }
}

} // namespace armscope::ui
