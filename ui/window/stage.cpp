#include "ui/window/stage.h"

#include "core/base/tolerances.h"
#include "ui/document/target.h"
#include "ui/files/background_exports.h"
#include "ui/files/file_actions.h"
#include "ui/panels/joints_panel.h"
#include "ui/panels/matrix_panel.h"
#include "ui/panels/parallel/dimensions_panel.h"
#include "ui/panels/parallel/linkage_control.h"
#include "ui/panels/robot_picker.h"
#include "ui/panels/tab_panel.h"
#include "ui/panels/table/table_panel.h"
#include "ui/panels/view_panel.h"
#include "ui/widgets/accessibility.h"
#include "ui/widgets/controls.h"
#include "ui/window/scene_menu.h"
#include "ui/window/topic_tabs.h"

#include <QApplication>
#include <QMenu>
#include <QSplitter>
#include <QTabBar>

namespace armscope::ui {
namespace {

PageContext pageContextOf(Document& document, FileActions& files) {
    return {document, [&files](const Robot& robot) { return files.replaceWith(robot); },
            [&files](const QString& path, const ExportWork& work) { files.exports().start(path, work); }};
}

/// The one panel that a scene is about. The walk-through also needs the table that it fills in.
std::set<Panel> subjectOf(const Scene& scene) {
    const auto has = [&](Panel panel) { return scene.panels.contains(panel); };
    if (has(Panel::Table) && scene.value) return {Panel::Table};
    if (has(Panel::Tab) && has(Panel::Table) && (scene.tab == "frames" || scene.tab == "exercise"))
        return {Panel::Tab, Panel::Table};
    for (const Panel panel : {Panel::Tab, Panel::Matrix, Panel::Table, Panel::Joints}) {
        if (has(panel)) return {panel};
    }
    return {};
}

} // namespace

Stage::Stage(Document& document, FileActions& files)
    : m_document(document), m_tabs(new TopicTabs(pageContextOf(document, files))), m_joints(new QWidget),
      m_sliders(new JointsPanel(document)), m_view(new ViewPanel(document)), m_table(new TablePanel(document)),
      m_dimensions(new DimensionsPanel(document)), m_tables(new QWidget), m_matrix(new MatrixPanel(document)),
      m_side(new QWidget), m_corner(new QWidget) {
    auto* picker = new RobotPicker(document);
    connect(picker, &RobotPicker::picked, &files, &FileActions::openBundled);
    QVBoxLayout* left = makeColumn(m_joints);
    left->setContentsMargins({});
    left->addWidget(asControls(picker));
    left->addWidget(m_sliders, 1);
    for (const auto& [holder, panel] : {std::pair<QWidget*, QWidget*>(m_side, m_tabs), {m_corner, m_matrix}}) {
        QVBoxLayout* column = makeColumn(holder);
        column->setContentsMargins({});
        column->addWidget(panel, 2);
    }
    QVBoxLayout* tables = makeColumn(m_tables);
    tables->setContentsMargins({});
    tables->addWidget(m_table);
    tables->addWidget(m_dimensions);
    new LinkageControl(document, this);
    QSplitter* upper = makeSplitter("upper", Qt::Horizontal, {{m_joints, 320}, {m_view, 620}, {m_side, 426}});
    m_lower = makeSplitter("lower", Qt::Horizontal, {{m_tables, 940}, {m_corner, 426}});
    QVBoxLayout* column = makeColumn(this);
    column->setContentsMargins({});
    column->addWidget(makeSplitter("rows", Qt::Vertical, {{upper, 470}, {m_lower, 250}}));
    setDividers({});
    showUsualPanels();
    nameControls(*this);
    connect(&document, &Document::robotChanged, this, &Stage::fitTable);
    const auto showRobot = [this] {
        if (pageNamed(m_tabs->currentPageName())->hidesRobot) m_tabs->showPage(pageNames().front());
    };
    connect(&files, &FileActions::openedRobot, this, [this, showRobot] {
        if (m_document.robot().sandbox == Sandbox()) showRobot();
    });
    connect(&files, &FileActions::startedNew, this, [this, showRobot] {
        showRobot();
        choosePanel(Panel::Table, true);
        m_table->startTyping(0);
    });
    connect(&files, &FileActions::openedHomework, this, [this] {
        showUsualPanels();
        showPage("exercise");
        m_document.sceneExtras().requestDepth();
        m_table->startTyping(0);
    });
    connect(m_table, &TablePanel::finished, m_sliders, &JointsPanel::startTyping);
    connect(&m_view->scene(), &SceneView::menuWanted, this, [this](const ArmPart& part, const QPoint& place) {
        QMenu* menu = makePopupMenu(this);
        fillSceneMenu(*menu, part, m_document, *this);
        menu->popup(place);
    });
    connect(m_tabs, &TopicTabs::pageChanged, this, &Stage::arrange);
    connect(m_tabs->topicBar(), &QTabBar::tabBarClicked, this, [this] { choosePanel(Panel::Tab, true); });
    connect(m_tabs->topicBar(), &QTabBar::currentChanged, this, [this] { choosePanel(Panel::Tab, true); });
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

void Stage::choosePanel(Panel panel, bool isShown) {
    std::set<Panel>& chosen = m_panels.at(m_isPresenting ? 1 : 0);
    m_hasOwnPresented = m_hasOwnPresented || (m_isPresenting && chosen.contains(panel) != isShown);
    if (isShown) chosen.insert(panel);
    else chosen.erase(panel);
    arrange();
}

void Stage::setPanelChoices(const PanelChoices& choices) {
    m_panels = choices;
    arrange();
}

void Stage::showUsualPanels() {
    m_hasOwnPresented = false;
    setPanelChoices({Scene().panels, {Panel::Tab}});
}

void Stage::setPresenting(bool isPresenting) {
    if (isPresenting && !m_hasOwnPresented) m_panels[1] = subjectOf(presentScene());
    m_isPresenting = isPresenting;
    m_showsControls = false;
    m_view->setButtonsShown(!isPresenting);
    arrange();
}

void Stage::setControlsShown(bool areShown) {
    m_showsControls = areShown;
    arrange();
}

bool Stage::isBare() const {
    return m_isPresenting && !m_showsControls &&
           !(chosenPanels().contains(Panel::Tab) && pageNamed(m_tabs->currentPageName())->needsControls);
}

void Stage::showPage(const QString& name) {
    m_tabs->showPage(name);
    choosePanel(Panel::Tab, true);
}

std::optional<Timeline> Stage::timeline() const {
    auto* page = qobject_cast<TabPanel*>(m_tabs->currentPage());
    return page && page->isVisible() && !page->isRefusing() ? page->timeline() : std::nullopt;
}

double Stage::textGrowth() const {
    if (!m_isPresenting) return 1;
    const auto shows = [this](const QWidget* panel) { return panel->isVisibleTo(this) ? 1 : 0; };
    const int stacked = shows(m_tabs) + shows(m_tables) + shows(m_matrix);
    if (shows(m_joints) + shows(m_side) > 1) return stacked > 1 ? 1.12 : 1.19;
    if (isBare()) return stacked > 2 ? 1.33 : 2;
    return stacked > 1 ? 1.12 : 1.33;
}

void Stage::fitToText() {
    const int pixels = m_isPresenting ? QApplication::font().pixelSize() : 0;
    m_joints->setMinimumWidth(20 * pixels);
    // Enough for the widest page, so that the divider stays where it is from page to page.
    const int forAnyPage = 208 + 16 * QApplication::font().pixelSize();
    m_side->setMinimumWidth(m_isPresenting ? (isBare() ? 24 : 30) * pixels : forAnyPage);
    m_matrix->setMinimumHeight((isBare() ? 9 : 17) * pixels);
    // The 3D view has the room for large letters and thick lines, whatever stands around it.
    m_view->scene().setMagnification(!m_isPresenting ? 1 : textGrowth() > 1.4 ? 0.85 : 1.4 / textGrowth());
    fitTable();
}

void Stage::changeEvent(QEvent* event) {
    if (event->type() == QEvent::FontChange) fitToText();
    QWidget::changeEvent(event);
}

void Stage::arrange() {
    const std::set<Panel>& chosen = chosenPanels();
    const bool showsRobot = !chosen.contains(Panel::Tab) || !pageNamed(m_tabs->currentPageName())->hidesRobot;
    const bool isEmpty = m_isPresenting && m_document.robot().rows.empty() && isBare();
    const auto shows = [&](Panel panel) { return showsRobot && chosen.contains(panel) && !isEmpty; };
    // Without a table below it, the 3D view gets the whole height.
    const bool isTableBelow = shows(Panel::Table) && !isBare();
    if (isBare() && m_tables->parentWidget() != m_side)
        static_cast<QVBoxLayout*>(m_side->layout())->insertWidget(1, m_tables, 2);
    if (!isBare() && m_tables->parentWidget() != m_lower) {
        m_lower->insertWidget(0, m_tables);
        m_lower->setSizes({94000, 42600});
    }
    if (QWidget* holder = isTableBelow ? m_corner : m_side; m_matrix->parentWidget() != holder)
        static_cast<QVBoxLayout*>(holder->layout())->addWidget(m_matrix, 1);
    showControls(*this, !isBare());
    m_table->setBare(isBare());
    m_tabs->setPageBarsShown(!isBare());
    for (const auto& [widget, isShown] : std::initializer_list<std::pair<QWidget*, bool>>{
             {m_tabs, chosen.contains(Panel::Tab)},
             {m_joints, shows(Panel::Joints)},
             {m_tables, shows(Panel::Table)},
             {m_matrix, shows(Panel::Matrix)},
             {m_side, chosen.contains(Panel::Tab) || ((shows(Panel::Matrix) || shows(Panel::Table)) && !isTableBelow)},
             {m_corner, shows(Panel::Matrix)},
             {m_lower, isTableBelow}}) {
        // Also what a change of parent has hidden for now.
        if (widget->isHidden() == isShown || !isShown) widget->setVisible(isShown);
    }
    m_tabs->topicBar()->update();
    emit arranged();
    fitToText();
}

/// Alone in its row, the table leaves to the 3D view what it does not need.
void Stage::fitTable() {
    const Robot& robot = m_document.robot();
    m_table->setVisible(!robot.parallel);
    m_dimensions->setVisible(robot.parallel.has_value());
    if (robot.parallel) {
        m_tables->setMinimumHeight(0);
        m_tables->setMaximumHeight(QWIDGETSIZE_MAX);
        return;
    }
    if (isBare()) {
        const double line = QFontMetrics(QApplication::font()).height();
        m_tables->setMinimumHeight(int(1.12 * line * double(std::min<std::size_t>(robot.rows.size(), 7)) + 1.4 * line) +
                                   14);
        m_tables->setMaximumHeight(int(1.44 * line * double(robot.rows.size() + 1)) + 16);
        return;
    }
    m_tables->setMinimumHeight(0);
    const bool hasMounts = robot.base != Mount() || robot.tool != Mount();
    const std::size_t lines =
        std::max({robot.rows.size() + (hasMounts ? 4 : 1), robot.parameters.size() + 1, std::size_t(3)});
    m_tables->setMaximumHeight(!chosenPanels().contains(Panel::Matrix)
                                   ? int(lines + 3) * (QFontMetrics(QApplication::font()).height() + 7)
                                   : QWIDGETSIZE_MAX);
}

Scene Stage::presentScene() const {
    Scene scene{.robot = m_document.robot(),
                .tab = m_tabs->currentPageName().toStdString(),
                .panels = m_panels[0],
                .presentedPanels = m_hasOwnPresented ? std::optional(m_panels[1]) : std::nullopt,
                .camera = m_view->scene().viewpoint(),
                .frames = m_view->scene().frameChoice(),
                .row = m_document.highlights().selection().row,
                .value = m_document.highlights().selection().value,
                .settings = m_document.settings().all()};
    if (const auto& exercise = m_document.exercise(); exercise && !m_document.homework())
        scene.exercise = exercise->robot();
    if (const auto& pinned = m_document.pinned();
        pinned && (scene.tab == "compare" || scene.settings.parallel.showsPinned))
        scene.pinned = pinned->robot();
    if (!scene.robot.parallel &&
        !m_document.target().pose().isApprox(m_document.arm().toolPose(), tolerances::sameGeometry))
        scene.target = m_document.target().pose();
    return scene;
}

void Stage::showScene(const Scene& scene) {
    m_document.setExercise(scene.exercise);
    if (scene.pinned) m_document.pin(*scene.pinned);
    m_tabs->showPage(QString::fromStdString(scene.tab));
    m_hasOwnPresented = scene.presentedPanels.has_value();
    setPanelChoices({scene.panels, scene.presentedPanels.value_or(subjectOf(scene))});
    m_document.highlights().select({scene.row, scene.value});
    m_document.settings().setAll(scene.settings);
    if (scene.target) m_document.target().place(*scene.target);
    SceneView& view = m_view->scene();
    view.setFrameChoice(scene.frames);
    view.setViewpoint(scene.camera.value_or(view.viewpoint()));
    // Typing then changes the value that the scene is about.
    if (scene.value && m_table->isVisibleTo(this)) m_table->setFocus();
    else view.setFocus();
}

} // namespace armscope::ui
