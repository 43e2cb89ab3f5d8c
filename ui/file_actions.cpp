#include "ui/file_actions.h"

#include <QApplication>
#include <QDialogButtonBox>
#include <QFileDialog>
#include <QFormLayout>
#include <QLineEdit>
#include <QMenu>
#include <QMessageBox>
#include <QPlainTextEdit>
#include <QRegularExpression>
#include <QSettings>

namespace armscope::ui {
namespace {

constexpr auto recentFilesKey = "recentFiles";

QStringList recentFiles() { return QSettings().value(recentFilesKey).toStringList(); }

void rememberFile(const QString& path) {
    if (path.isEmpty()) return;
    QStringList files = recentFiles();
    files.removeAll(path);
    files.prepend(path);
    QSettings().setValue(recentFilesKey, QStringList(files.mid(0, 10)));
}

} // namespace

FileActions::FileActions(Document& document, QWidget* window)
    : QObject(window), m_document(document), m_window(window) {}

void FileActions::fillMenu(QMenu& menu) {
    menu.addAction(tr("&New"), QKeySequence::New, this, &FileActions::startNew)->setObjectName("new");
    menu.addAction(tr("&Open…"), QKeySequence::Open, this, &FileActions::chooseAndOpen)->setObjectName("open");
    QMenu* recent = menu.addMenu(tr("Open &recent"));
    recent->setObjectName("recent");
    connect(recent, &QMenu::aboutToShow, this, [this, recent] { fillRecentMenu(*recent); });
    menu.addSeparator();
    menu.addAction(tr("&Save"), QKeySequence::Save, this, &FileActions::save)->setObjectName("save");
    menu.addAction(tr("Save &as…"), Qt::CTRL | Qt::SHIFT | Qt::Key_S, this, &FileActions::saveAs)
        ->setObjectName("saveAs");
    menu.addAction(tr("Name and &description…"), this, &FileActions::editProperties);
}

void FileActions::fillRecentMenu(QMenu& menu) {
    menu.clear();
    for (const QString& path : recentFiles())
        menu.addAction(QDir::toNativeSeparators(path).replace('&', "&&"), this, [this, path] { openFile(path); });
    if (menu.isEmpty()) menu.addAction(tr("No files yet"))->setEnabled(false);
}

void FileActions::show(const LoadedRobot& loaded) {
    m_document.open(loaded);
    rememberFile(m_document.filePath());
    QStringList warnings;
    for (const std::string& warning : loaded.warnings) warnings << QString::fromStdString(warning);
    emit warned(warnings);
}

void FileActions::openFile(const QString& path) {
    try {
        // Read before asking, so that nobody gives up their edits for a file that then fails. Read again after, since
        // the answer may have saved to that very file.
        const std::string name = QFileInfo(path).absoluteFilePath().toStdString();
        loadRobot(name);
        if (mayDiscard()) show(loadRobot(name));
    } catch (const InputError& error) {
        showFailure(tr("The file could not be opened. The open robot is unchanged."), error);
    }
}

void FileActions::openBundled(const BundledRobot& robot) {
    if (mayDiscard()) show(loadRobot(robot));
}

bool FileActions::replaceWith(const Robot& robot) {
    if (!mayDiscard()) return false;
    show({robot});
    return true;
}

void FileActions::startNew() { replaceWith({}); }

QString FileActions::startFolder() const {
    const QString file = m_document.filePath().isEmpty() ? recentFiles().value(0) : m_document.filePath();
    return file.isEmpty() ? QDir::currentPath() : QFileInfo(file).absolutePath();
}

void FileActions::chooseAndOpen() {
    const QString path =
        QFileDialog::getOpenFileName(m_window, tr("Open a robot"), startFolder(), tr("Robots (*.json);;All files (*)"));
    if (!path.isEmpty()) openFile(path);
}

void FileActions::finishTyping() {
    if (auto* editor = qobject_cast<QLineEdit*>(m_window->focusWidget())) editor->clearFocus();
}

bool FileActions::mayDiscard() {
    finishTyping();
    if (!m_document.isModified()) return true;
    QMessageBox box(QMessageBox::Warning, tr("Unsaved edits"), tr("Save your edits to “%1”?").arg(m_document.title()),
                    QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, m_window);
    box.setTextFormat(Qt::PlainText);
    box.setDefaultButton(QMessageBox::Save);
    const int answer = box.exec();
    return answer == QMessageBox::Discard || (answer == QMessageBox::Save && save());
}

bool FileActions::save() { return m_document.filePath().isEmpty() ? saveAs() : saveTo(m_document.filePath()); }

bool FileActions::saveAs() {
    static const QRegularExpression unsafe("[^\\w]+", QRegularExpression::UseUnicodePropertiesOption);
    const QString suggestion = m_document.title().toLower().split(unsafe, Qt::SkipEmptyParts).join('-') + ".json";
    QFileDialog dialog(m_window, tr("Save the robot"),
                       m_document.filePath().isEmpty() ? QDir(startFolder()).filePath(suggestion)
                                                       : m_document.filePath(),
                       tr("Robots (*.json)"));
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setDefaultSuffix("json");
    return dialog.exec() == QDialog::Accepted && saveTo(dialog.selectedFiles().front());
}

bool FileActions::saveTo(const QString& path) {
    finishTyping();
    try {
        m_document.save(path);
    } catch (const InputError& error) {
        showFailure(tr("The robot could not be saved. Any older file is unchanged."), error);
        return false;
    }
    rememberFile(m_document.filePath());
    const QString name = QDir::toNativeSeparators(path);
    emit m_document.announced(m_document.rejectedEntries().empty()
                                  ? tr("Saved %1").arg(name)
                                  : tr("Saved %1, with the last good values in the marked cells").arg(name));
    return true;
}

void FileActions::editProperties() {
    QDialog dialog(m_window);
    dialog.setWindowTitle(tr("Name and description"));
    auto* name = new QLineEdit(QString::fromStdString(m_document.robot().name));
    auto* description = new QPlainTextEdit(QString::fromStdString(m_document.robot().description));
    description->setTabChangesFocus(true);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    connect(buttons, &QDialogButtonBox::accepted, &dialog, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    auto* form = new QFormLayout(&dialog);
    form->addRow(tr("&Name"), name);
    form->addRow(tr("&Description"), description);
    form->addRow(buttons);
    if (dialog.exec() != QDialog::Accepted) return;
    m_document.edit(tr("Change the name and description"), [&](Robot& robot) {
        robot.name = name->text().toStdString();
        robot.description = description->toPlainText().toStdString();
    });
}

void FileActions::showFailure(const QString& headline, const InputError& error) {
    QMessageBox box(QMessageBox::Critical, "armscope", headline + "\n\n" + error.what(), QMessageBox::Ok, m_window);
    box.setTextFormat(Qt::PlainText);
    box.exec();
}

} // namespace armscope::ui
