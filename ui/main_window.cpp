#include "ui/main_window.h"

#include "ui/document/job.h"
#include "ui/document/target.h"
#include "ui/document/throttle.h"
#include "ui/files/file_actions.h"
#include "ui/help.h"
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
#include "ui/panels/workspace/workspace_panel.h"
#include "ui/topic_tabs.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/notice_bar.h"
#include "ui/widgets/theme.h"

#include <QApplication>
#include <QCloseEvent>
#include <QFileInfo>
#include <QMenuBar>
#include <QMimeData>
#include <QPainter>
#include <QScreen>
#include <QSettings>
#include <QSplitter>
#include <QStatusBar>
#include <QTabBar>
#include <QTimer>

namespace armscope::ui {
namespace {

QString droppedFile(const QDropEvent& event) {
    const QList<QUrl> urls = event.mimeData()->urls();
    return urls.size() == 1 ? urls.front().toLocalFile() : QString();
}

} // namespace

MainWindow::MainWindow()
    : m_files(new FileActions(m_document, this)), m_warnings(new NoticeBar("warnings")), m_tabs(new TopicTabs) {
    setAcceptDrops(true);
    // Smaller than the panels ask for at first, since their text shrinks with the window.
    setMinimumSize(900, 500);
    resize(1366, 768);
    applyTextSize();
    statusBar()->setSizeGripEnabled(false);
    addPanels();
    addMenus();
    resetLayout();

    connect(&m_document, &Document::robotChanged, this, &MainWindow::showTitle);
    connect(&m_document, &Document::fileChanged, this, &MainWindow::showTitle);
    connect(&m_document, &Document::announced, this,
            [this](const QString& message) { showStatus(message, theme::ink); });
    connect(&m_document, &Document::refused, this, [this](const QString& reason) { showStatus(reason, theme::error); });
    connect(m_files, &FileActions::warned, this, &MainWindow::showWarnings);
    connect(m_warnings, &NoticeBar::buttonClicked, m_warnings, &QWidget::hide);
}

MainWindow::~MainWindow() {
    // The panels read the document, so they have to go first.
    m_document.blockSignals(true);
    m_document.sceneExtras().blockSignals(true);
    m_document.target().blockSignals(true);
    delete m_files;
    delete takeCentralWidget();
}

void MainWindow::addPanels() {
    addTopics();
    auto* picker = new RobotPicker(m_document);
    connect(picker, &RobotPicker::picked, m_files, &FileActions::openBundled);
    auto* left = new QWidget;
    QVBoxLayout* leftColumn = makeColumn(left);
    leftColumn->setContentsMargins({});
    leftColumn->addWidget(picker);
    leftColumn->addWidget(new JointsPanel(m_document), 1);
    m_view = new ViewPanel(m_document);
    m_table = new TablePanel(m_document);

    QSplitter* upper = makeSplitter("upper", Qt::Horizontal, {{left, 320}, {m_view, 620}, {m_tabs, 426}});
    QSplitter* lower = makeSplitter("lower", Qt::Horizontal, {{m_table, 940}, {new MatrixPanel(m_document), 426}});
    auto* centre = new QWidget;
    QVBoxLayout* column = makeColumn(centre);
    column->setContentsMargins({});
    column->addWidget(m_warnings);
    column->addWidget(makeSplitter("rows", Qt::Vertical, {{upper, 470}, {lower, 250}}), 1);
    setCentralWidget(centre);
    m_view->scene().setFocus();
}

void MainWindow::addTopics() {
    m_tabs->addTopic(tr("&Workspace"), {{new WorkspacePanel(m_document), "workspace", {}}});
    m_tabs->addTopic(tr("&Jacobian"), {{new JacobianPanel(m_document), "jacobian", tr("Matrix")},
                                       {new VelocityPanel(m_document), "velocity", tr("Velocity")},
                                       {new SingularityPanel(m_document), "singularities", tr("Singularities")}});
    m_tabs->addTopic(tr("&Inverse"), {{new SolutionsPanel(m_document), "inverse", tr("Solutions")},
                                      {new MethodsPanel(m_document), "methods", tr("Methods")},
                                      {new JogPanel(m_document), "jog", tr("Jog")},
                                      {new PathsPanel(m_document), "paths", tr("Paths")},
                                      {new ModelErrorPanel(m_document), "model-error", tr("Model error")}});
    const auto replaceDocument = [this](const Robot& robot) { return m_files->replaceWith(robot); };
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
    // Beside the menus, where they take no height from the panels. A system menu bar has no room for them.
    menuBar()->setNativeMenuBar(false);
    menuBar()->setCornerWidget(m_tabs->topicBar());
}

QSplitter* MainWindow::makeSplitter(const QString& name, Qt::Orientation orientation,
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

void MainWindow::addMenus() {
    QMenu* file = menuBar()->addMenu(tr("&File"));
    m_files->fillMenu(*file);
    file->addSeparator();
    file->addAction(tr("&Quit"), Qt::CTRL | Qt::Key_Q, this, &QWidget::close);

    QMenu* edit = menuBar()->addMenu(tr("&Edit"));
    QAction* undo = m_document.undoStack().createUndoAction(this, tr("&Undo:"));
    undo->setShortcuts(QKeySequence::Undo);
    QAction* redo = m_document.undoStack().createRedoAction(this, tr("&Redo:"));
    redo->setShortcuts({Qt::CTRL | Qt::SHIFT | Qt::Key_Z, Qt::CTRL | Qt::Key_Y});
    edit->addActions({undo, redo});
    edit->addSeparator();
    edit->addAction(tr("&Paste a DH table…"), QKeySequence::Paste, m_files, &FileActions::paste)
        ->setObjectName("paste");
    edit->addSeparator();
    edit->addActions(m_table->rowActions());

    QMenu* view = menuBar()->addMenu(tr("&View"));
    view->addActions(m_view->cameraActions());
    view->addSeparator();
    const auto boostText = [this](int pixels) {
        m_textBoost = std::clamp(m_textBoost + pixels, -4, 12);
        applyTextSize();
    };
    view->addAction(tr("&Larger text"), this, [boostText] { boostText(1); })
        ->setShortcuts({Qt::CTRL | Qt::Key_Plus, Qt::CTRL | Qt::Key_Equal});
    view->addAction(tr("S&maller text"), QKeySequence::ZoomOut, this, [boostText] { boostText(-1); });
    view->addAction(tr("&Reset the layout"), this, &MainWindow::resetLayout);

    fillHelpMenu(*menuBar()->addMenu(tr("&Help")), this);
}

void MainWindow::resetLayout() {
    m_textBoost = 0;
    applyTextSize();
    for (const auto& [splitter, sizes] : m_splitters) splitter->setSizes(sizes);
}

void MainWindow::useSavedLayout() {
    m_remembersLayout = true;
    const QSettings settings;
    if (!restoreGeometry(settings.value("layout/geometry").toByteArray())) {
        const QSize available = screen()->availableSize();
        resize(QSize(1366, 768).expandedTo(available * 0.85).boundedTo(available));
        if (size() == available) setWindowState(Qt::WindowMaximized);
    }
    m_textBoost = std::clamp(settings.value("layout/textBoost").toInt(), -4, 12);
    applyTextSize();
    for (const auto& entry : m_splitters)
        entry.first->restoreState(settings.value("layout/" + entry.first->objectName()).toByteArray());
    m_tabs->showPage(settings.value("layout/tab").toString());
}

void MainWindow::closeEvent(QCloseEvent* event) {
    event->setAccepted(m_files->mayDiscard());
    if (!event->isAccepted() || !m_remembersLayout) return;
    QSettings settings;
    settings.setValue("layout/geometry", saveGeometry());
    settings.setValue("layout/textBoost", m_textBoost);
    settings.setValue("layout/tab", m_tabs->currentPageName());
    for (const auto& entry : m_splitters)
        settings.setValue("layout/" + entry.first->objectName(), entry.first->saveState());
}

/// Text grows with the window, since a larger window is mostly a sharper projector at the same distance.
void MainWindow::applyTextSize() {
    const double growth = std::min(width() / 1366.0, height() / 720.0);
    const int pixels = std::clamp(int(14.4 * growth), 10, 26) + m_textBoost;
    QFont font = QApplication::font();
    if (font.pixelSize() == pixels) return;
    font.setPixelSize(pixels);
    QApplication::setFont(font);
}

void MainWindow::resizeEvent(QResizeEvent* event) {
    QMainWindow::resizeEvent(event);
    applyTextSize();
}

void MainWindow::showTab(const QString& name) {
    if (!m_tabs->showPage(name.toLower()))
        throw InputError(
            "--tab",
            tr("there is no tab \"%1\"; there are: %2").arg(name, m_tabs->pageNames().join(", ")).toStdString());
}

void MainWindow::showTitle() {
    const QString file = QFileInfo(m_document.filePath()).fileName();
    setWindowTitle((file.isEmpty() ? m_document.title() : file) + "[*] – armscope");
    setWindowModified(m_document.isModified());
}

void MainWindow::showWarnings(const QStringList& warnings) {
    constexpr int mostShown = 3;
    QStringList lines = warnings.mid(0, mostShown);
    if (warnings.size() > mostShown)
        lines << tr("… and %n more, which the command \"armscope fk\" lists.", nullptr,
                    int(warnings.size()) - mostShown);
    m_warnings->showNotice(lines.join('\n'), theme::warning, tr("Dismiss"));
}

void MainWindow::showStatus(const QString& message, const QColor& color) {
    QPalette colors;
    colors.setColor(QPalette::WindowText, color);
    statusBar()->setPalette(colors);
    statusBar()->showMessage(message, 8000);
}

bool MainWindow::isBusy() const {
    return std::ranges::any_of(findChildren<Job*>(), &Job::isBusy) ||
           std::ranges::any_of(findChildren<Throttle*>(), &Throttle::isPending);
}

QImage MainWindow::picture() {
    QImage whole = grab().toImage();
    if (const QImage scene = m_view->scene().capture(); !scene.isNull())
        QPainter(&whole).drawImage(m_view->scene().mapTo(this, QPoint()), scene);
    return whole;
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    if (!droppedFile(*event).isEmpty()) event->acceptProposedAction();
}

void MainWindow::dropEvent(QDropEvent* event) {
    const QString path = droppedFile(*event);
    if (path.isEmpty()) return;
    event->acceptProposedAction();
    // Later, so that a question about unsaved edits does not hold up the program that the file came from.
    QTimer::singleShot(0, this, [this, path] { m_files->openFile(path); });
}

} // namespace armscope::ui
