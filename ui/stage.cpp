#include "ui/stage.h"

#include "ui/document/target.h"
#include "ui/files/file_actions.h"
#include "ui/panels/algebra/equations_panel.h"
#include "ui/panels/algebra/screws_panel.h"
#include "ui/panels/frames/build_panel.h"
#include "ui/panels/frames/choices_panel.h"
#include "ui/panels/frames/exercise_panel.h"
#include "ui/panels/frames/row_panel.h"
#include "ui/panels/frames/steps_panel.h"
#include "ui/panels/inverse/jog_panel.h"
#include "ui/panels/inverse/methods_panel.h"
#include "ui/panels/inverse/model_error_panel.h"
#include "ui/panels/inverse/paths_panel.h"
#include "ui/panels/inverse/solutions_panel.h"
#include "ui/panels/joints_panel.h"
#include "ui/panels/matrix_panel.h"
#include "ui/panels/motion/jacobian_panel.h"
#include "ui/panels/motion/singularity_panel.h"
#include "ui/panels/motion/velocity_panel.h"
#include "ui/panels/robot_picker.h"
#include "ui/panels/table/table_panel.h"
#include "ui/panels/transforms/matrix_check_panel.h"
#include "ui/panels/transforms/moves_panel.h"
#include "ui/panels/transforms/named_frames_panel.h"
#include "ui/panels/transforms/rotation_panel.h"
#include "ui/panels/view_panel.h"
#include "ui/panels/workspace/workspace_export.h"
#include "ui/panels/workspace/workspace_panel.h"
#include "ui/topic_tabs.h"
#include "ui/widgets/accessibility.h"
#include "ui/widgets/controls.h"

#include <QApplication>
#include <QSplitter>
#include <QTabBar>

namespace armscope::ui {

Stage::Stage(Document& document, FileActions& files)
    : m_document(document), m_tabs(new TopicTabs), m_joints(new QWidget), m_view(new ViewPanel(document)),
      m_table(new TablePanel(document)), m_matrix(new MatrixPanel(document)), m_side(new QWidget),
      m_corner(new QWidget) {
    addTopics(files);
    auto* picker = new RobotPicker(document);
    connect(picker, &RobotPicker::picked, &files, &FileActions::openBundled);
    QVBoxLayout* left = makeColumn(m_joints);
    left->setContentsMargins({});
    left->addWidget(picker);
    left->addWidget(new JointsPanel(document), 1);
    for (const auto& [holder, panel] : {std::pair<QWidget*, QWidget*>(m_side, m_tabs), {m_corner, m_matrix}}) {
        QVBoxLayout* column = makeColumn(holder);
        column->setContentsMargins({});
        column->addWidget(panel, 2);
    }
    QSplitter* upper = makeSplitter("upper", Qt::Horizontal, {{m_joints, 320}, {m_view, 620}, {m_side, 426}});
    m_lower = makeSplitter("lower", Qt::Horizontal, {{m_table, 940}, {m_corner, 426}});
    QVBoxLayout* column = makeColumn(this);
    column->setContentsMargins({});
    column->addWidget(makeSplitter("rows", Qt::Vertical, {{upper, 470}, {m_lower, 250}}));
    setDividers({});
    showUsualPanels();
    nameControls(*this);
    m_usualControls = controlsOf(*this);
    connect(&document, &Document::robotChanged, this, &Stage::limitTableHeight);
    connect(m_tabs, &TopicTabs::pageChanged, this, &Stage::arrange);
    connect(m_tabs->topicBar(), &QTabBar::tabBarClicked, this, [this] { choosePanel(Panel::Tab, true); });
    connect(m_tabs->topicBar(), &QTabBar::currentChanged, this, [this] { choosePanel(Panel::Tab, true); });
}

void Stage::addTopics(FileActions& files) {
    auto* workspace = new WorkspacePanel(m_document);
    m_tabs->addTopic(tr("&Workspace"), {{m_workspace = workspace, "workspace", {}}});
    connect(&workspace->exporter(), &WorkspaceExport::workWanted, &files.exports(), &BackgroundExports::start);
    m_tabs->addTopic(tr("&Jacobian"), {{new JacobianPanel(m_document), "jacobian", tr("Matrix")},
                                       {new VelocityPanel(m_document), "velocity", tr("Velocity")},
                                       {new SingularityPanel(m_document), "singularities", tr("Singularities")}});
    m_tabs->addTopic(tr("&Inverse"), {{new SolutionsPanel(m_document), "inverse", tr("Solutions")},
                                      {new MethodsPanel(m_document), "methods", tr("Methods")},
                                      {new JogPanel(m_document), "jog", tr("Jog")},
                                      {new PathsPanel(m_document), "paths", tr("Paths")},
                                      {new ModelErrorPanel(m_document), "model-error", tr("Model error")}});
    const auto replaceDocument = [&files](const Robot& robot) { return files.replaceWith(robot); };
    m_tabs->addTopic(tr("F&rames"), {{new StepsPanel(m_document), "frames", tr("Steps")},
                                     {new RowPanel(m_document), "row", tr("One row")},
                                     {new ChoicesPanel(m_document), "choices", tr("Choices")},
                                     {new BuildPanel(m_document), "build", tr("Build")},
                                     {new ExercisePanel(m_document, replaceDocument), "exercise", tr("Exercise")}});
    m_tabs->addTopic(tr("E&quations"), {{new EquationsPanel(m_document), "equations", tr("Formulas")},
                                        {new ScrewsPanel(m_document), "screws", tr("Screws")}});
    m_tabs->addTopic(tr("&Transforms"), {{new MovesPanel(m_document), "transforms", tr("Moves")},
                                         {new RotationPanel(m_document), "rotation", tr("Rotation")},
                                         {new MatrixCheckPanel(m_document), "matrix", tr("Matrix")},
                                         {new NamedFramesPanel(m_document), "named-frames", tr("Named frames")}});
}

QSplitter* Stage::makeSplitter(const QString& name, Qt::Orientation orientation,
                               std::initializer_list<std::pair<QWidget*, int>> shares) {
    auto* splitter = new QSplitter(orientation);
    splitter->setObjectName(name);
    QList<int> sizes;
    for (const auto& [widget, share] : shares) {
        splitter->addWidget(widget);
        // Far above any real size, so that they act as proportions.
        sizes << 100 * share;
    }
    m_splitters.emplace_back(splitter, sizes);
    return splitter;
}

QVariantMap Stage::dividers() const {
    QVariantMap places;
    for (const auto& entry : m_splitters) places[entry.first->objectName()] = entry.first->saveState();
    return places;
}

void Stage::setDividers(const QVariantMap& places) {
    for (const auto& [splitter, sizes] : m_splitters) {
        if (splitter->restoreState(places[splitter->objectName()].toByteArray())) continue;
        // A hidden panel would be given no room.
        for (int index = 0; index < splitter->count(); ++index) {
            if (isVisible()) splitter->widget(index)->show();
        }
        splitter->setSizes(sizes);
    }
    arrange();
}

bool Stage::hasPage(const QString& name) const { return m_tabs->pageNames().contains(name); }

void Stage::choosePanel(Panel panel, bool isShown) {
    std::set<Panel>& chosen = m_panels.at(m_isPresenting ? 1 : 0);
    if (isShown) chosen.insert(panel);
    else chosen.erase(panel);
    arrange();
}

void Stage::setPanelChoices(const PanelChoices& choices) {
    m_panels = choices;
    arrange();
}

void Stage::showUsualPanels() { setPanelChoices({Scene().panels, {Panel::Joints, Panel::Tab}}); }

void Stage::setPresenting(bool isPresenting) {
    m_isPresenting = isPresenting;
    m_view->setButtonsShown(!isPresenting);
    arrange();
}

double Stage::textGrowth() const {
    if (!m_isPresenting) return 1;
    const auto shows = [this](const QWidget* panel) { return panel->isVisibleTo(this) ? 1 : 0; };
    if (shows(m_tabs) + shows(m_table) + shows(m_matrix) > 1) return 1.12;
    return shows(m_joints) + shows(m_side) > 1 ? 1.19 : 1.33;
}

void Stage::fitToText() {
    const int pixels = m_isPresenting ? QApplication::font().pixelSize() : 0;
    m_joints->setMinimumWidth(20 * pixels);
    m_side->setMinimumWidth(30 * pixels);
    m_matrix->setMinimumHeight(17 * pixels);
    // The 3D view has the room for large letters and thick lines, whatever stands around it.
    m_view->scene().setMagnification(m_isPresenting ? 1.4 / textGrowth() : 1);
    limitTableHeight();
}

void Stage::changeEvent(QEvent* event) {
    if (event->type() == QEvent::FontChange) fitToText();
    QWidget::changeEvent(event);
}

void Stage::arrange() {
    const std::set<Panel>& chosen = chosenPanels();
    // The robot's own matrix would be taken for the sandbox's.
    const bool showsRobot = !chosen.contains(Panel::Tab) ||
                            !QStringList{"transforms", "rotation", "matrix"}.contains(m_tabs->currentPageName());
    const auto shows = [&](Panel panel) { return showsRobot && chosen.contains(panel); };
    // Without the table, the 3D view gets the whole height.
    if (QWidget* holder = shows(Panel::Table) ? m_corner : m_side; m_matrix->parentWidget() != holder)
        static_cast<QVBoxLayout*>(holder->layout())->addWidget(m_matrix, 1);
    for (const auto& [widget, isShown] : std::initializer_list<std::pair<QWidget*, bool>>{
             {m_tabs, chosen.contains(Panel::Tab)},
             {m_joints, shows(Panel::Joints)},
             {m_table, shows(Panel::Table)},
             {m_matrix, shows(Panel::Matrix)},
             {m_side, chosen.contains(Panel::Tab) || (shows(Panel::Matrix) && !shows(Panel::Table))},
             {m_corner, shows(Panel::Matrix)},
             {m_lower, shows(Panel::Table)}}) {
        // Also what a change of parent has hidden for now.
        if (widget->isHidden() == isShown || !isShown) widget->setVisible(isShown);
    }
    m_tabs->topicBar()->update();
    emit arranged();
    fitToText();
}

/// Alone in its row, the table leaves to the 3D view what it does not need.
void Stage::limitTableHeight() {
    const Robot& robot = m_document.robot();
    const bool hasMounts = robot.base != Mount() || robot.tool != Mount();
    const std::size_t lines =
        std::max({robot.rows.size() + (hasMounts ? 3 : 0), robot.parameters.size() + 1, std::size_t(3)});
    m_table->setMaximumHeight(m_corner->isHidden() ? int(lines + 3) * (QFontMetrics(QApplication::font()).height() + 7)
                                                   : QWIDGETSIZE_MAX);
}

/// The workspace's surface stays in the 3D view behind other tabs.
QList<QWidget*> Stage::panelsInScene() const {
    QList<QWidget*> panels{m_workspace, m_table, m_matrix};
    if (m_tabs->isVisibleTo(this) && m_tabs->currentPage() != m_workspace) panels << m_tabs->currentPage();
    return panels;
}

Scene Stage::presentScene() const {
    Scene scene{.robot = m_document.robot(),
                .tab = m_tabs->currentPageName().toStdString(),
                .panels = chosenPanels(),
                .camera = m_view->scene().viewpoint(),
                .frames = m_view->scene().frameChoice(),
                .row = m_document.selection().row,
                .value = m_document.selection().value};
    if (const auto& exercise = m_document.exercise()) scene.exercise = exercise->robot;
    if (!m_document.target().pose().isApprox(m_document.toolPose(), 1e-9)) scene.target = m_document.target().pose();
    for (const QWidget* panel : panelsInScene()) scene.controls.merge(controlsOf(*panel));
    return scene;
}

void Stage::showScene(const Scene& scene) {
    m_document.setExercise(scene.exercise);
    m_tabs->showPage(QString::fromStdString(scene.tab));
    setPanelChoices({scene.panels, scene.panels});
    m_document.select({scene.row, scene.value});
    for (QWidget* panel : panelsInScene()) setControls(*panel, scene.controls, m_usualControls);
    if (scene.target) m_document.target().place(*scene.target);
    SceneView& view = m_view->scene();
    view.setFrameChoice(scene.frames);
    view.setViewpoint(scene.camera.value_or(view.viewpoint()));
    // Typing then changes the value that the scene is about.
    if (scene.value && m_table->isVisibleTo(this)) m_table->setFocus();
    else view.setFocus();
}

} // namespace armscope::ui
