#include "ui/teaching/homework_actions.h"

#include "core/model/compile.h"
#include "core/teaching/assignment.h"
#include "ui/document/document.h"
#include "ui/teaching/class_list_editor.h"
#include "ui/teaching/handout.h"
#include "ui/teaching/waiting.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/saving.h"
#include "ui/widgets/theme.h"

#include <QComboBox>
#include <QDialogButtonBox>
#include <QDir>
#include <QFileDialog>
#include <QFormLayout>
#include <QHeaderView>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QMessageBox>
#include <QProgressDialog>
#include <QPushButton>
#include <QRandomGenerator>
#include <QSettings>
#include <QTableWidget>

namespace armscope::ui {
namespace {

constexpr auto lastKeyName = "homework/key";

/// It stays open, with the reason, for as long as `work` throws InputError.
class WorkDialog : public QDialog {
public:
    WorkDialog(QWidget* parent, const QString& title, const QString& introduction)
        : QDialog(parent), form(new QFormLayout(this)), m_refusal(makeNote()) {
        setWindowTitle(title);
        setMinimumWidth(38 * fontMetrics().height());
        form->addRow(makeNote(introduction));
        m_refusal->setObjectName("homeworkRefusal");
        setInk(*m_refusal, theme::error);
    }

    /// With a button that lets `choose` give the path.
    QLineEdit* addPath(const QString& name, const QString& label, const QString& path,
                       const std::function<QString(const QString&)>& choose) {
        auto* field = new QLineEdit(QDir::toNativeSeparators(path));
        field->setObjectName(name);
        field->setAccessibleName(label);
        form->addRow(label, makeBar({field, makeButton(name + "Choose", tr("Choose…"), {}, [field, choose] {
                                         if (const QString chosen = choose(field->text()); !chosen.isEmpty())
                                             field->setText(QDir::toNativeSeparators(chosen));
                                     })}));
        return field;
    }

    void refuse(const InputError& error) { m_refusal->setText(asSentence(error.what())); }

    bool run(const QString& action, const std::function<bool()>& work) {
        m_work = work;
        auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
        buttons->button(QDialogButtonBox::Ok)->setText(action);
        connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
        connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
        form->addRow(m_refusal);
        form->addRow(buttons);
        return exec() == Accepted;
    }

    void accept() override {
        try {
            if (m_work()) QDialog::accept();
        } catch (const InputError& error) {
            refuse(error);
        }
    }

    QFormLayout* form;

private:
    QLabel* m_refusal;
    std::function<bool()> m_work;
};

} // namespace

HomeworkActions::HomeworkActions(Document& document, QWidget* window)
    : QObject(window), m_document(document), m_window(window) {}

void HomeworkActions::fillMenu(QMenu& menu) {
    menu.addAction(tr("Set &homework…"), this, &HomeworkActions::assign)->setObjectName("assignHomework");
    menu.addAction(tr("Mar&k homework…"), this, &HomeworkActions::mark)->setObjectName("markHomework");
}

void HomeworkActions::assign() {
    WorkDialog dialog(m_window, tr("Set homework"),
                      tr("Each student gets an arm to find a DH table for, as a task file to open in armscope and as a "
                         "PDF sheet. You get a key to mark their answers with."));
    auto* classList = new ClassListEditor;
    dialog.form->addRow(classList);
    // The user can then paste the names as soon as the dialog opens.
    classList->setFocus();
    QComboBox* arms = makeChoice("homeworkArms",
                                 {tr("Each their own, easy: 3 joints"), tr("Each their own, medium: 4 joints"),
                                  tr("Each their own, hard: 6 joints"),
                                  tr("The open arm for all: %1").arg(m_document.file().title())},
                                 {}, [](int) {});
    arms->setCurrentIndex(1);
    dialog.form->addRow(tr("&Arms"), arms);
    QComboBox* help = makeChoice("homeworkHelp",
                                 {tr("No checking"), tr("Checking, which says only right or wrong"),
                                  tr("Checking and hints, down to the right value")},
                                 {}, [](int) {});
    help->setCurrentIndex(1);
    dialog.form->addRow(tr("Students may &use"), help);
    const QLineEdit* folder = dialog.addPath(
        "homeworkFolder", tr("Save in the folder"), QDir::home().filePath("homework"),
        [&](const QString& start) { return QFileDialog::getExistingDirectory(&dialog, tr("Choose a folder"), start); });
    std::vector<detail::KeyEntry> key;
    const auto work = [&] {
        const std::vector<std::string> students = classList->students();
        if (arms->currentIndex() == 3) detail::requireSerial(m_document.robot());
        key = arms->currentIndex() == 3 ? detail::assignArm(students, m_document.robot())
                                        : detail::assignArms(students, static_cast<Difficulty>(arms->currentIndex()),
                                                             QRandomGenerator::system()->generate());
        QProgressDialog progress(tr("Drawing the sheets…"), tr("Stop"), 0, int(key.size()), &dialog);
        progress.setWindowModality(Qt::WindowModal);
        progress.setMinimumDuration(400);
        const theme::OnPaper light;
        int done = 0;
        detail::saveAssignment(pathOf(folder->text()), key, static_cast<detail::TaskHelp>(help->currentIndex()),
                               [&](const detail::HomeworkTask& task) {
                                   progress.setValue(done++);
                                   if (progress.wasCanceled())
                                       throw InputError("you stopped it, and no file was saved");
                                   return taskSheetPdf(task).toStdString();
                               });
        return true;
    };
    if (!dialog.run(tr("Make the homework"), work)) return;
    QSettings().setValue(lastKeyName, QDir(folder->text()).absoluteFilePath(detail::keyFileName.data()));
    QMessageBox::information(m_window, tr("Set homework"),
                             tr("%1 now holds a task file and a sheet for each of your %2 students.\n\nKeep key.json "
                                "to yourself: it holds the answers, and you need it for Lessons ▸ Mark homework.")
                                 .arg(folder->text())
                                 .arg(key.size()));
}

void HomeworkActions::mark() {
    WorkDialog dialog(m_window, tr("Mark homework"),
                      tr("Every file in the folder is marked for the student whose name is in the file's name, or "
                         "whose task it was saved from."));
    const QString lastKey = QSettings().value(lastKeyName).toString();
    const QLineEdit* folder = dialog.addPath("answersFolder", tr("Folder of answers"), {}, [&](const QString& start) {
        return QFileDialog::getExistingDirectory(&dialog, tr("Choose the folder of answers"), start);
    });
    const QLineEdit* keyFile = dialog.addPath("keyFile", tr("Key"), lastKey, [&](const QString& start) {
        return QFileDialog::getOpenFileName(&dialog, tr("Choose the key"), start, tr("Keys (*.json)"));
    });
    std::vector<detail::Mark> marks;
    QString sheet;
    const auto work = [&] {
        if (folder->text().isEmpty() || keyFile->text().isEmpty())
            throw InputError("choose both the folder of answers and the key");
        const std::vector<detail::KeyEntry> key =
            atPlace(fileNameOf(keyFile->text()), [&] { return detail::loadKey(pathOf(keyFile->text())); });
        sheet = askForFileToSave(&dialog, tr("Save the mark sheet"),
                                 QFileInfo(keyFile->text()).dir().filePath("marks.csv"), {"csv"});
        const auto markAll = [&, answers = pathOf(folder->text()), own = pathOf(sheet)](const Effort& effort) {
            marks = detail::markFolder(answers, key, own, effort);
        };
        if (sheet.isEmpty() || !waitForWork(m_window, tr("Marking…"), markAll)) return false;
        saveBytes(sheet, QByteArray::fromStdString(detail::marksToCsv(marks)));
        return true;
    };
    if (dialog.run(tr("Mark…"), work)) showMarks(marks, sheet);
}

void HomeworkActions::showMarks(std::span<const detail::Mark> marks, const QString& sheet) {
    auto* dialog = new QDialog(m_window);
    dialog->setObjectName("marks");
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle(tr("Marks"));
    dialog->resize(m_window->size() * 0.8);
    constexpr int reviewColumn = 3;
    auto* table = new QTableWidget(int(marks.size()), 5);
    table->setHorizontalHeaderLabels({tr("Student"), tr("Score"), tr("File"), tr("To review"), tr("Feedback")});
    table->setEditTriggers(QAbstractItemView::NoEditTriggers);
    table->verticalHeader()->hide();
    for (int row = 0; const detail::Mark& mark : marks) {
        const QStringList cells{mark.student.c_str(), mark.score ? numberText(*mark.score, 2) : "", mark.file.c_str(),
                                mark.review.c_str(), mark.feedback.c_str()};
        for (int column = 0; column < cells.size(); ++column)
            table->setItem(row, column, new QTableWidgetItem(cells[column]));
        table->item(row, reviewColumn)->setForeground(theme::strong(theme::warning, 160));
        ++row;
    }
    table->setColumnHidden(reviewColumn, std::ranges::count(marks, "", &detail::Mark::review) == std::ssize(marks));
    for (int column = 0; column <= reviewColumn; ++column) {
        table->resizeColumnToContents(column);
        table->setColumnWidth(column, std::min(table->columnWidth(column), dialog->width() / 4));
    }
    table->horizontalHeader()->setStretchLastSection(true);
    table->verticalHeader()->setSectionResizeMode(QHeaderView::ResizeToContents);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
    connect(buttons, &QDialogButtonBox::rejected, dialog, &QDialog::reject);
    QVBoxLayout* column = makeColumn(dialog);
    column->addWidget(
        makeNote(QString::fromStdString(detail::summaryOf(marks)) + '\n' +
                 tr("A right table scores 1. Each correction that a wrong one needs takes off an equal share.") + '\n' +
                 tr("Saved %1").arg(QDir::toNativeSeparators(sheet))));
    column->addWidget(table);
    column->addWidget(buttons);
    dialog->show();
}

} // namespace armscope::ui
