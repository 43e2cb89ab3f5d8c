#include "ui/files/file_actions.h"
#include "core/frames/exercise.h"
#include "core/ik/clear_pose.h"
#include "core/io/file_name.h"
#include "core/io/lesson_json.h"
#include "core/io/mesh/stl_export.h"
#include "core/io/notated_exports.h"
#include "core/io/robot_json.h"
#include "core/io/source/source.h"
#include "core/io/text_file.h"
#include "core/model/compile.h"
#include "core/model/limits.h"
#include "core/teaching/task_file.h"
#include "ui/files/background_exports.h"
#include "ui/files/recovery.h"
#include "ui/files/table_import_dialog.h"
#include "ui/files/urdf_import_dialog.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/preferences.h"
#include "ui/widgets/saving.h"

#include <QApplication>
#include <QClipboard>
#include <QFileDialog>
#include <QLineEdit>
#include <QMenu>
#include <QMimeData>
#include <QPlainTextEdit>
#include <QRegularExpression>
#include <QSettings>

namespace armscope::ui {
namespace {

constexpr auto recentFilesKey = "recentFiles";
constexpr auto lastTaskKey = "homework/task";

QStringList recentFiles() { return QSettings().value(recentFilesKey).toStringList(); }

} // namespace

FileActions::FileActions(Document& document, QWidget* window)
    : QObject(window), m_document(document), m_window(window), m_exports(new BackgroundExports(document, window)) {}

void FileActions::rememberFile(const QString& path) {
    if (path.isEmpty()) return;
    QStringList files = recentFiles();
    files.removeAll(path);
    files.prepend(path);
    QSettings().setValue(recentFilesKey, QStringList(files.mid(0, 10)));
}

FileActions::~FileActions() = default;

void FileActions::startRecovery(LessonDeck& deck) {
    m_recovery = std::make_unique<Recovery>(m_document, deck, m_window);
    connect(m_recovery.get(), &Recovery::restoredRobot, this, &FileActions::resumeHomework);
    m_recovery->offerLeftCopies();
}

void FileActions::fillMenu(QMenu& menu, QAction* saveLessonAs) {
    menu.addAction(tr("&New"), QKeySequence::New, this, &FileActions::startNew)->setObjectName("new");
    menu.addAction(tr("&Open…"), QKeySequence::Open, this, &FileActions::chooseAndOpen)->setObjectName("open");
    QMenu* recent = menu.addMenu(tr("Open &recent"));
    recent->setObjectName("recent");
    connect(recent, &QMenu::aboutToShow, this, [this, recent] { fillRecentMenu(*recent); });
    QAction* recover = menu.addAction(tr("Reco&ver unsaved work…"), this, [this] {
        if (mayDiscard()) m_recovery->offerLeftCopies();
    });
    connect(&menu, &QMenu::aboutToShow, this,
            [this, recover] { recover->setVisible(m_recovery && Recovery::hasLeftCopies()); });
    menu.addSeparator();
    menu.addAction(tr("&Save"), QKeySequence::Save, this, &FileActions::saveWanted)->setObjectName("save");
    menu.addAction(tr("Save the robot &as…"), Qt::CTRL | Qt::SHIFT | Qt::Key_S, this, &FileActions::saveAs)
        ->setObjectName("saveAs");
    menu.addAction(saveLessonAs);
    QMenu* exports = menu.addMenu(tr("&Export"));
    for (const auto& [format, text] :
         {std::pair(RobotFormat::Urdf, tr("&URDF…")), std::pair(RobotFormat::Csv, tr("&CSV…")),
          std::pair(RobotFormat::Markdown, tr("&Markdown…")), std::pair(RobotFormat::Latex, tr("&LaTeX…")),
          std::pair(RobotFormat::Matlab, tr("Robotics &Toolbox for MATLAB…")),
          std::pair(RobotFormat::Python, tr("Robotics Toolbox for &Python…"))})
        exports->addAction(text, this, [this, chosen = format] { exportAs(chosen); })
            ->setObjectName(("export " + nameOf(format)).c_str());
    exports->addAction(tr("The posed arm as &STL…"), this, &FileActions::exportStl)->setObjectName("export stl");
    menu.addAction(tr("Name and &description…"), this, &FileActions::editProperties);
}

void FileActions::fillRecentMenu(QMenu& menu) {
    menu.clear();
    for (const QString& path : recentFiles())
        menu.addAction(QDir::toNativeSeparators(path).replace('&', "&&"), this, [this, path] { openFile(path); });
    if (menu.isEmpty()) menu.addAction(tr("No files yet"))->setEnabled(false);
}

void FileActions::show(const LoadedRobot& loaded) {
    // A URDF has no pose of its own, and at zero most arms are stretched out and singular.
    const bool needsPose =
        loaded.kind == SourceKind::Urdf && loaded.robot.q.empty() &&
        ArmTask(loaded.chain, defaultTask(loaded.chain)).clearance(currentPose(loaded.robot, loaded.chain)) < 1e-3;
    LoadedRobot posed = loaded;
    if (needsPose) posed.robot.q = cellsOf(loaded.chain, detail::clearPose(loaded.chain), loaded.robot.units);
    const std::optional<detail::HomeworkTask> homework = m_document.homework();
    m_document.open(posed);
    if (homework && homework->isAnsweredBy(posed.robot)) m_document.setHomework(*homework);
    else if (!loaded.file.empty()) resumeHomework();
    if (!loaded.file.empty()) emit openedRobot();
    if (needsPose)
        m_document.messages().announce(
            tr("The arm is singular with its joints at zero, so it is shown bent. Press Zero to see that pose."));
    rememberFile(m_document.file().path() + m_document.file().sourcePath());
    QStringList warnings;
    // The file's folder would fill the line.
    const std::string folder = loaded.file.has_parent_path() ? detail::nameOfPath(loaded.file.parent_path() / "") : "";
    for (const std::string& warning : loaded.warnings)
        warnings << asSentence(warning.substr(warning.starts_with(folder) ? folder.size() : 0));
    emit warned(warnings);
}

void FileActions::resumeHomework() {
    const std::string& name = m_document.robot().name;
    if (!name.starts_with(detail::HomeworkTask().answerName())) return;
    try {
        Warnings ignored;
        const detail::HomeworkTask task =
            detail::taskFromJson(readTextFile(pathOf(QSettings().value(lastTaskKey).toString()), ignored));
        if (task.isAnsweredBy(m_document.robot())) return openTask(task);
    } catch (const InputError&) {
        // It was opened on another machine, or has moved.
    }
    m_document.messages().announce(tr("To go on with this homework, open its task file now. Your table stays."));
}

void FileActions::openTask(const detail::HomeworkTask& task, const QString& path) {
    Robot blank = blankAnswerFor(task.arm);
    blank.name = task.answerName();
    blank.description = task.answerDescription();
    if (!task.isAnsweredBy(m_document.robot()) && !replaceWith(blank)) return;
    if (const QString file = FileOnDisk::at(path).path; !file.isEmpty()) {
        QSettings().setValue(lastTaskKey, file);
        rememberFile(file);
    }
    m_document.setHomework(task);
    emit openedHomework();
}

void FileActions::openFile(const QString& path) {
    try {
        Warnings warnings;
        const std::string text =
            atPlace(fileNameOf(path), [&] { return detail::readDocument(pathOf(path), warnings); });
        if (detail::isTaskText(text)) {
            openTask(atPlace(fileNameOf(path), [&] { return detail::taskFromJson(text); }), path);
            return;
        }
        if (detail::isLessonText(text)) {
            rememberFile(FileOnDisk::at(path).path);
            emit lessonChosen(path);
            return;
        }
        if (const SourceKind kind = sourceKindOf(text, pathOf(path)); kind != SourceKind::Json) {
            atPlace(fileNameOf(path), [&] { import(text, kind, path, warnings); });
            return;
        }
        // Read before asking, so that nobody gives up their edits for a file that then fails. Read again after, since
        // the answer may have saved to that very file.
        const std::string name = fileNameOf(path);
        loadRobot(name, {.acceptsParallel = true});
        if (mayDiscard()) show(loadRobot(name, {.acceptsParallel = true}));
    } catch (const InputError& error) {
        showFailure(m_window, tr("The file could not be opened. The open robot is unchanged."), error);
    }
}

void FileActions::paste() {
    const QMimeData* clipboard = QGuiApplication::clipboard()->mimeData();
    // A browser's plain text has lost the cells' borders, and often the Greek letters.
    const bool hasTable = clipboard && clipboard->html().contains("<td", Qt::CaseInsensitive) &&
                          !clipboard->text().contains(QRegularExpression(R"(=\s*[[{A-Z]|<robot)"));
    const std::string text = (hasTable ? clipboard->html() : QGuiApplication::clipboard()->text()).toStdString();
    try {
        if (text.empty() || text.size() > limits::fileBytes)
            throw InputError(text.empty() ? "it holds no text" : "the text is past the limit of 16 MiB");
        if (const SourceKind kind = sourceKindOf(text); kind != SourceKind::Json) {
            import(text, kind, {}, {});
            return;
        }
        const LoadedRobot loaded = loadRobot(BundledRobot{"the pasted robot", {}, text}, {.acceptsParallel = true});
        if (mayDiscard()) show(loaded);
    } catch (const InputError& error) {
        showFailure(m_window, tr("The clipboard could not be opened as a robot. The open robot is unchanged."), error);
    }
}

void FileActions::import(const std::string& text, SourceKind kind, const QString& path,
                         const Warnings& readingWarnings) {
    std::unique_ptr<ImportDialog> dialog;
    if (kind == SourceKind::Urdf) dialog = std::make_unique<UrdfImportDialog>(m_window, text, pathOf(path));
    else dialog = std::make_unique<TableImportDialog>(m_window, text);
    if (dialog->exec() != QDialog::Accepted || !dialog->robot() || !mayDiscard()) return;
    LoadedRobot loaded = *dialog->robot();
    loaded.file = pathOf(path);
    loaded.kind = kind;
    loaded.warnings.insert(loaded.warnings.begin(), readingWarnings.begin(), readingWarnings.end());
    show(loaded);
}

void FileActions::exportAs(RobotFormat format) {
    if (!m_document.requireSerial()) return;
    finishTyping();
    const QString ending = QString::fromStdString(detail::endingOf(format));
    const QString path = askForFileToSave(
        m_window, tr("Export the robot"),
        QDir(startFolder()).filePath(fileNameFrom(m_document.file().title()) + "-dh." + ending), {ending});
    if (path.isEmpty()) return;
    try {
        saveAndReport(
            m_document, path,
            QByteArray::fromStdString(detail::robotText(m_document.robot(), format, preferences().notation())));
    } catch (const InputError& error) {
        showFailure(m_window, tr("The robot could not be exported. Any older file is unchanged."), error);
    }
}

void FileActions::exportStl() {
    if (!m_document.requireSerial()) return;
    finishTyping();
    const QString path =
        askForFileToSave(m_window, tr("Export the posed arm"),
                         QDir(startFolder()).filePath(fileNameFrom(m_document.file().title()) + "-posed.stl"), {"stl"});
    if (path.isEmpty()) return;
    m_exports->start(path, [robot = m_document.robot(), q = m_document.q()](const Effort&) {
        // The view has said which meshes are missing.
        Warnings unshown;
        return detail::posedStl(robot, q, unshown);
    });
}

void FileActions::openBundled(const BundledRobot& robot) {
    if (mayDiscard()) show(loadRobot(robot, {.acceptsParallel = true}));
}

bool FileActions::replaceWith(const Robot& robot) {
    if (!mayDiscard()) return false;
    show({robot});
    return true;
}

void FileActions::startNew() {
    if (replaceWith({})) emit startedNew();
}

QString FileActions::startFolder() const {
    const QString file = m_document.file().path().isEmpty() ? recentFiles().value(0) : m_document.file().path();
    return file.isEmpty() ? QDir::currentPath() : QFileInfo(file).absolutePath();
}

void FileActions::chooseAndOpen() {
    const QString path = QFileDialog::getOpenFileName(
        m_window, tr("Open a robot"), startFolder(),
        tr("Robots, lessons, URDF, xacro, MJCF, tables and scripts (*.json *.urdf *.xacro *.xml *.mjcf "
           "*.csv *.tsv *.txt *.md *.tex *.m *.py *.ipynb *.c *.cpp *.h *.ino *.rst "
           "*.html *.htm *.xlsx *.ods);;All files (*)"));
    if (!path.isEmpty()) openFile(path);
}

void FileActions::finishTyping() {
    if (auto* editor = qobject_cast<QLineEdit*>(m_window->focusWidget())) editor->clearFocus();
}

bool FileActions::mayDiscard() {
    finishTyping();
    return !m_document.file().isModified() ||
           offerToSave(m_window, m_document.file().title(), [this] { return save(); });
}

bool FileActions::save() {
    return saveBack(
        m_window, m_document.file().onDisk(), [this](const QString& path) { return saveTo(path); },
        [this] { return saveAs(); });
}

bool FileActions::saveAs() {
    const QString usual = QDir(startFolder()).filePath(fileNameFrom(m_document.file().title()) + ".json");
    const QString path =
        askForFileToSave(m_window, tr("Save the robot"),
                         m_document.file().path().isEmpty() ? usual : m_document.file().path(), {"json"});
    return !path.isEmpty() && saveTo(path);
}

bool FileActions::saveTo(const QString& path) {
    finishTyping();
    try {
        m_document.file().save(path);
    } catch (const InputError& error) {
        return offerAnotherName(m_window, tr("The robot could not be saved. Any older file is unchanged."), error) &&
               saveAs();
    }
    rememberFile(m_document.file().path());
    const QString name = QDir::toNativeSeparators(path);
    m_document.messages().announce(m_document.rejectedEntries().empty()
                                       ? tr("Saved %1").arg(name)
                                       : tr("Saved %1, with the last good values in the marked cells").arg(name));
    return true;
}

void FileActions::editProperties() {
    QDialog dialog(m_window);
    auto* name = new QLineEdit(QString::fromStdString(m_document.robot().name));
    auto* description = new QPlainTextEdit(QString::fromStdString(m_document.robot().description));
    description->setTabChangesFocus(true);
    if (!askWithForm(dialog, tr("Name and description"), {{tr("&Name"), name}, {tr("&Description"), description}}))
        return;
    m_document.edit(tr("Change the name and description"), [&](Robot& robot) {
        robot.name = name->text().toStdString();
        robot.description = description->toPlainText().toStdString();
    });
}

} // namespace armscope::ui
