#include "ui/window/main_window.h"

#include "ui/document/job.h"
#include "ui/files/background_exports.h"
#include "ui/files/file_actions.h"
#include "ui/panels/pages.h"
#include "ui/panels/view_panel.h"
#include "ui/teaching/homework_actions.h"
#include "ui/teaching/lesson_actions.h"
#include "ui/teaching/lesson_bar.h"
#include "ui/teaching/picture_actions.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/notice_bar.h"
#include "ui/widgets/preferences.h"
#include "ui/widgets/theme.h"
#include "ui/widgets/typing_guard.h"
#include "ui/window/main_menus.h"
#include "ui/window/slide_keys.h"
#include "ui/window/stage.h"
#include "ui/window/topic_tabs.h"

#include <QApplication>
#include <QCloseEvent>
#include <QDeadlineTimer>
#include <QFileInfo>
#include <QMenuBar>
#include <QMimeData>
#include <QPainter>
#include <QScreen>
#include <QSettings>
#include <QStatusBar>
#include <QTabBar>
#include <QTimer>
#include <QWindow>

namespace armscope::ui {
namespace {

QString droppedFile(const QDropEvent& event) {
    const QList<QUrl> urls = event.mimeData()->urls();
    return urls.size() == 1 ? urls.front().toLocalFile() : QString();
}

} // namespace

MainWindow::MainWindow()
    : m_files(new FileActions(m_document, this)), m_stage(new Stage(m_document, *m_files)),
      m_lessons(new LessonActions(m_document, *m_files, *m_stage, this)),
      m_pictures(new PictureActions(m_document, m_stage->view().scene(), *m_stage, this)),
      m_homework(new HomeworkActions(m_document, this)), m_warnings(new NoticeBar("warnings")),
      m_hint(new NoticeBar("firstHint")) {
    new TypingGuard(*this);
    // So that its work counts as the window's. The document still owns it.
    m_document.collisions().setParent(this);
    setAcceptDrops(true);
    // Smaller than the panels ask for at first, since their text shrinks with the window.
    setMinimumSize(900, 500);
    resize(1366, 768);
    applyTextSize();
    statusBar()->setSizeGripEnabled(false);
    // The topics stand beside the menus, where they take no height from the panels. A system menu bar has no room.
    menuBar()->setNativeMenuBar(false);
    placePanels();
    theme::onChange(this, [this] { colourStatus(); });

    connect(&m_document, &Document::robotChanged, this, &MainWindow::showTitle);
    // This signal comes after every view has taken the new robot, so that none is refreshed half way.
    connect(&m_document, &Document::poseChanged, this, [this] { preferences().followRobot(m_document.robot()); });
    connect(&m_document.file(), &RobotFile::changed, this, &MainWindow::showTitle);
    connect(m_lessons, &LessonActions::changed, this, &MainWindow::showTitle);
    connect(&m_document.messages(), &Messages::announced, this,
            [this](const QString& message) { showStatus(message, false); });
    connect(&m_document.messages(), &Messages::refused, this,
            [this](const QString& reason) { showStatus(reason, true); });
    connect(&m_document, &Document::opened, statusBar(), &QStatusBar::clearMessage);
    connect(m_files, &FileActions::warned, this, &MainWindow::showWarnings);
    connect(m_lessons, &LessonActions::warned, this, &MainWindow::showWarnings);
    connect(m_files, &FileActions::saveWanted, this, [this] {
        // An edited robot that the lesson does not hold is saved as well.
        if (!m_lessons->takesSave() || (m_lessons->save() && m_document.file().isModified())) m_files->save();
    });
    connect(m_files, &FileActions::lessonChosen, m_lessons, &LessonActions::open);
}

MainWindow::~MainWindow() {
    // These read the document as they go, so they go before it does.
    const QSignalBlocker extras(m_document.sceneExtras());
    const QSignalBlocker highlights(m_document.highlights());
    const QSignalBlocker collisions(m_document.collisions());
    delete m_files;
    delete m_menus;
    delete takeCentralWidget();
}

void MainWindow::placePanels() {
    connect(m_warnings, &NoticeBar::buttonClicked, m_warnings, &QWidget::hide);
    connect(m_hint, &NoticeBar::buttonClicked, this, [this] {
        QSettings().setValue("hasSeenHint", true);
        m_wantsHint = false;
        showHint();
    });
    connect(m_stage, &Stage::arranged, this, &MainWindow::applyTextSize);
    connect(m_stage, &Stage::arranged, this, &MainWindow::showHint);
    auto* centre = new QWidget;
    QVBoxLayout* column = makeColumn(centre);
    column->setContentsMargins({});
    column->addWidget(m_hint);
    column->addWidget(m_warnings);
    auto* lessonBar = new LessonBar(*m_lessons);
    column->addWidget(lessonBar);
    connect(m_stage, &Stage::arranged, this, [this, lessonBar] {
        lessonBar->setBare(m_stage->isBare());
        menuBar()->setVisible(!m_stage->isBare());
    });
    column->addWidget(m_stage, 1);
    setCentralWidget(centre);
    menuBar()->setCornerWidget(m_stage->tabs().topicBar());
    m_menus = new MainMenus(*this);
    addSlideKeys(*this);
    m_stage->view().scene().setFocus();
}

void MainWindow::setPresenting(bool isPresenting) {
    if (std::exchange(m_isPresenting, isPresenting) == isPresenting) return;
    statusBar()->setVisible(!isPresenting);
    m_wantsHint = false;
    if (isPresenting) {
        m_usualGeometry = saveGeometry();
        // Without a window manager, nobody else would.
        setGeometry(screen()->geometry());
        showFullScreen();
    } else {
        showNormal();
        restoreGeometry(m_usualGeometry);
    }
    m_stage->setPresenting(isPresenting);
    m_menus->showMode();
}

void MainWindow::boostText(int pixels) {
    m_textBoost = std::clamp(m_textBoost + pixels, -4, 12);
    applyTextSize();
}

void MainWindow::resetLayout() {
    m_textBoost = 0;
    m_stage->showUsualPanels();
    m_stage->setDividers({});
}

void MainWindow::useSavedLayout() {
    m_remembersLayout = true;
    const QSettings settings;
    if (!restoreGeometry(settings.value("layout/geometry").toByteArray())) {
        const QSize available = screen()->availableSize();
        resize(QSize(1366, 768).expandedTo(available * 0.85).boundedTo(available));
        if (size() == available) setWindowState(Qt::WindowMaximized);
    }
    boostText(settings.value("layout/textBoost").toInt());
    m_stage->setDividers(settings.value("layout/dividers").toMap());
    m_stage->tabs().showPage(settings.value("layout/tab").toString());
    m_wantsHint = !settings.value("hasSeenHint").toBool();
    showHint();
}

void MainWindow::showHint() {
    // Only on the first page does the window show all that the hint speaks of.
    const bool applies =
        m_wantsHint && !m_lessons->deck().isOpen() && m_stage->tabs().currentPageName() == pageNames().front();
    m_hint->showNotice(applies ? tr("Drag a link to move its joint, the gripper to move the tool, and the background "
                                    "to look around. You can also drag the table's numbers sideways.")
                               : QString(),
                       NoticeBar::Tone::Information, tr("Got it"));
}

void MainWindow::closeEvent(QCloseEvent* event) {
    // First, since the text may go into a scene of the lesson.
    m_files->finishTyping();
    event->setAccepted(m_files->exports().mayClose() && m_lessons->mayClose() && m_files->mayDiscard());
    if (!event->isAccepted() || !m_remembersLayout) return;
    QSettings settings;
    settings.setValue("layout/geometry", m_isPresenting ? m_usualGeometry : saveGeometry());
    settings.setValue("layout/textBoost", m_textBoost);
    settings.setValue("layout/tab", m_stage->tabs().currentPageName());
    settings.setValue("layout/dividers", m_stage->dividers());
}

/// Text grows with the window, since a larger window is mostly a sharper projector at the same distance. Lines in the
/// 3D view and the plots grow with the text.
void MainWindow::applyTextSize() {
    const double presenting = m_stage->textGrowth();
    const double growth = std::min(width() / 1366.0, height() / 720.0);
    const int pixels =
        std::clamp(int(std::min(14.4 * growth * presenting, height() / 30.0)), 10, m_isPresenting ? 56 : 26) +
        m_textBoost;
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
    if (!m_stage->tabs().showPage(name.toLower()))
        throw InputError("--tab", tr("there is no tab \"%1\"; there are: %2")
                                      .arg(name, pageNames(m_document.robot().parallel.has_value()).join(", "))
                                      .toStdString());
}

void MainWindow::showTitle() {
    const QString file = QFileInfo(m_document.file().path()).fileName();
    const LessonDeck& deck = m_lessons->deck();
    const QString lesson =
        deck.lesson().title.empty() ? QString() : QString::fromStdString(deck.lesson().title).left(100) + " – ";
    setWindowTitle(lesson + (file.isEmpty() ? m_document.file().title() : file) + "[*] – armscope");
    setWindowModified(m_document.file().isModified() || deck.isModified());
}

void MainWindow::showWarnings(const QStringList& warnings) {
    constexpr int mostShown = 3;
    QStringList lines = warnings.mid(0, mostShown);
    if (warnings.size() > mostShown)
        lines << tr("… and %n more. Point at this note to read them.", nullptr, int(warnings.size()) - mostShown);
    m_warnings->setToolTip(plainToolTip(warnings.mid(0, 40).join('\n')));
    m_warnings->showNotice(lines.join('\n'), NoticeBar::Tone::Warning, tr("Dismiss"));
}

void MainWindow::showStatus(const QString& message, bool isRefusal) {
    m_isStatusRefusal = isRefusal;
    colourStatus();
    statusBar()->showMessage(message, 8000);
    // Without a status bar, only trouble is worth the room.
    if (m_isPresenting && isRefusal) m_warnings->showNotice(message, NoticeBar::Tone::Error, tr("Dismiss"));
}

void MainWindow::colourStatus() {
    QPalette colors;
    if (m_isStatusRefusal) colors.setColor(QPalette::WindowText, theme::error);
    statusBar()->setPalette(colors);
}

bool MainWindow::isBusy() const { return hasWorkPending(*this); }

void MainWindow::waitUntilDrawn() {
    QTimer heartbeat;
    heartbeat.start(10);
    const QDeadlineTimer exposure(5000);
    const QWindow* surface = m_stage->view().scene().surface();
    const auto turn = [] {
        QApplication::processEvents(QEventLoop::WaitForMoreEvents | QEventLoop::ExcludeUserInputEvents);
    };
    while (isBusy() || (!(surface ? surface : windowHandle())->isExposed() && !exposure.hasExpired())) turn();
    // Layouts and plots follow their data by a few turns of the event loop.
    for (int count = 0; count < 4 || isBusy(); ++count) turn();
}

QImage MainWindow::picture() {
    // Not QWidget::grab, whose picture has only as many colours as the display.
    QImage whole(size() * devicePixelRatio(), QImage::Format_RGB32);
    whole.setDevicePixelRatio(devicePixelRatio());
    render(&whole);
    SceneView& view = m_stage->view().scene();
    if (!view.surface()) return whole;
    const QImage scene = view.capture();
    if (scene.isNull() && !view.size().isEmpty())
        throw InputError("the graphics driver could not draw the 3D view into a picture");
    QPainter(&whole).drawImage(view.mapTo(this, QPoint()), scene);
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
