#include "ui/panels/workspace/obstacles_panel.h"

#include "core/kinematics/forward.h"
#include "ui/panels/joint_pair_choice.h"
#include "ui/panels/workspace/configuration_map.h"
#include "ui/panels/workspace/loss_legend.h"
#include "ui/panels/workspace/obstacle_editor.h"
#include "ui/panels/workspace/region_view.h"
#include "ui/scene/arm_drawing.h"
#include "ui/scene/collision_drawing.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/plot.h"
#include "ui/widgets/plot_marks.h"
#include "ui/widgets/plot_pair.h"

namespace armscope::ui {

using detail::ObstacleSettings;

ObstaclesPanel::ObstaclesPanel(Document& document)
    : TabPanel(document), m_settings(followSettings(&PageSettings::obstacles)),
      m_workspace(followSettings(&PageSettings::workspace)), m_editor(new ObstacleEditor(document)), m_note(makeNote()),
      m_map(new ConfigurationMap(document, this)), m_section(new RegionView("free", document, this)),
      m_plots(new PlotPair(m_map->plot(), m_section->plot())), m_legend(new LossLegend("obstacleLosses", document)),
      m_joints(new JointPairChoice("configuration",
                                   [this](JointPairChoice::Joints joints) {
                                       m_settings.set(&ObstacleSettings::joints, {joints[0], joints[1]});
                                   })),
      m_plane(makeChoice("freePlane", {tr("Vertical"), tr("Horizontal")},
                         tr("The section's plane, which goes through the tool"),
                         m_settings.setter(&ObstacleSettings::isLevel))),
      m_surface(makeToggle("freeSurface", tr("Surface"),
                           tr("Show the free workspace in the 3D view, and in red what collisions take"),
                           [this](bool on) {
                               m_workspace.set(&detail::WorkspaceSettings::showsSurface, on);
                               this->document().sceneExtras().requestFit();
                           })),
      m_cutAway(makeToggle("freeCut", tr("Cut"), tr("Cut the surface away in front of the section"),
                           m_workspace.setter(&detail::WorkspaceSettings::cutsAway))) {
    m_note->setObjectName("obstacleNote");
    m_section->plot()->setToolTip(
        tr("What the tool can reach in this plane without a collision, in at least one pose.\nClick "
           "or drag to send the tool there."));
    QVBoxLayout* column = makeColumn(this);
    column->setSpacing(2);
    column->addWidget(asControls(m_editor));
    column->addWidget(asControls(m_note));
    column->addWidget(m_plots, 1);
    column->addWidget(m_legend);
    column->addWidget(asControls(makeBar({m_joints, nullptr, m_plane, m_surface, m_cutAway})));
    connect(m_plots, &PlotPair::plotsChosen, this,
            [this](ShownPlots shown) { m_settings.set(&ObstacleSettings::plots, shown); });
}

void ObstaclesPanel::hideEvent(QHideEvent* event) {
    document().collisions().setWantedBy(this, false);
    document().collisions().setPageSubject(false);
    TabPanel::hideEvent(event);
}

void ObstaclesPanel::refresh() {
    document().collisions().setWantedBy(this, true);
    document().collisions().setPageSubject(true);
    const ArmState& arm = document().arm();
    m_editor->refresh();
    showNote();
    const std::array<std::size_t, 2> joints = mappedJointsOf(arm, m_settings->joints, arm.robot().obstacles.empty());
    m_joints->showJoints(arm.chain(), joints);
    m_joints->setVisible(arm.q().size() > 2);
    m_map->show(joints);
    showSection();
    m_plots->showPlots(m_settings->plots);
    m_legend->measure(document().collisions().model(), arm.chain());
    m_surface->setChecked(m_workspace->showsSurface);
    m_surface->setVisible(!arm.planeNormal());
    m_cutAway->setChecked(m_workspace->cutsAway);
    m_cutAway->setVisible(!arm.planeNormal() && m_workspace->showsSurface);
    const auto draw = [this](Figure& figure) {
        keepLabelsOffLinks(figure.overlay, linkCorners(document().chain(), document().arm().placements()));
        if (const auto& model = document().collisions().model()) drawCapsules(figure, document().arm(), *model);
    };
    showExtra({.draw = draw, .handle = m_editor->handle(), .bodies = m_editor->bodies(), .hidesFrames = true});
}

void ObstaclesPanel::showNote() {
    const auto& model = document().collisions().model();
    QString note = document().robot().obstacles.empty()
                       ? tr("So far the arm can only hit itself. Add an obstacle, and drag it into place.")
                       : QString();
    for (const detail::BodyPair& pair : model ? model->ignoredPairs() : std::vector<detail::BodyPair>()) {
        // Of course the base stands on the floor.
        if (std::holds_alternative<detail::FloorSolid>(model->obstacles()[pair.other]) &&
            std::ranges::count(model->unavoidablePairs(), pair) == 0)
            continue;
        note = tr("In every pose %1, so that pair is not tested.").arg(QString::fromStdString(model->hitsText({pair})));
    }
    m_note->setText(note);
    m_note->setVisible(!note.isEmpty());
}

void ObstaclesPanel::showSection() {
    const ArmState& arm = document().arm();
    const Transform plane = planeThroughTool(arm, m_settings->isLevel);
    m_plane->setCurrentIndex(m_settings->isLevel ? 1 : 0);
    m_plane->setVisible(!arm.isLevel());
    m_section->show({.chain = arm.chain(),
                     .plane = plane,
                     .units = arm.robot().units,
                     .collisions = document().collisions().model()},
                    plane, std::nullopt);
    labelSection(*m_section->plot(), plane, arm.robot().units);
}

} // namespace armscope::ui
