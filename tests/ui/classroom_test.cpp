#include "core/frames/exercise.h"
#include "core/io/lesson_json.h"
#include "core/io/robot_json.h"
#include "core/teaching/task_file.h"
#include "tests/support/checks.h"
#include "tests/support/program.h"
#include "tests/window_support/window_driver.h"
#include "ui/files/file_actions.h"
#include "ui/panels/practice/practice_panel.h"
#include "ui/teaching/lesson_actions.h"
#include "ui/widgets/caption_label.h"
#include "ui/window/stage.h"

#include <QDir>
#include <QImageReader>
#include <QLineEdit>
#include <QListWidget>
#include <QPlainTextEdit>
#include <QRegularExpression>
#include <QScreen>
#include <QScrollArea>
#include <QScrollBar>
#include <QSlider>
#include <QTimer>

namespace armscope::test {

/// Homework, practice, figures and the clicker.
class ClassroomTest : public QObject {
    Q_OBJECT

    QTemporaryDir m_folder;

    static QString textOfPdf(const QString& path) {
        QProcess reader;
        reader.start("pdftotext", {"-layout", path, "-"});
        reader.waitForFinished();
        return QString::fromUtf8(reader.readAllStandardOutput()).simplified();
    }

    static void showLesson(WindowDriver& driver, const std::string& scenes) {
        Warnings warnings;
        driver.window().lessons().show(detail::lessonFromJson(
            R"({"format": "armscope-lesson", "version": 2, "scenes": [)" + scenes + "]}", warnings));
    }

private slots:
    void thirtyStudentsGoFromAListToAMarkSheet() {
        QByteArray list;
        for (int number = 1; number <= 30; ++number) list += "Student " + QByteArray::number(number) + '\n';
        const QDir tasks(m_folder.filePath("tasks"));
        const Finished assigned = runProgram(
            {"assign", "--students", writeFile(m_folder.filePath("class.txt"), list), "--out", tasks.path()});
        QVERIFY2(assigned.status == 0, qPrintable(assigned.err));
        QCOMPARE(tasks.entryList({"*-sheet.pdf"}).size(), 30);
        VERIFY_CONTAINS(textOfPdf(tasks.filePath("student-12-sheet.pdf")), "Student 12 Name:");

        // The answers come from the tasks alone, as the students' do.
        QVERIFY(QDir(m_folder.path()).mkdir("answers"));
        const QDir answers(m_folder.filePath("answers"));
        QSet<QString> tables;
        for (int number = 1; number <= 29; ++number) {
            const QString stem = QString("student-%1").arg(number);
            Robot answer = detail::taskFromJson(fileBytes(tasks.filePath(stem + "-task.json")).toStdString()).arm;
            tables << robotToJson(answer).c_str();
            if (number == 2) answer.rows[0].a = std::get<double>(answer.rows[0].a) + 50;
            writeFile(answers.filePath(stem + ".json"), number == 3 ? "not a table" : robotToJson(answer).c_str());
        }
        QCOMPARE(tables.size(), 29);
        const QString sheet = m_folder.filePath("marks.csv");
        QCOMPARE(runProgram({"mark", answers.path(), "--key", tasks.filePath("key.json"), "--out", sheet}).status, 0);
        const QStringList lines = QString(fileBytes(sheet)).trimmed().split('\n');
        QCOMPARE(lines.size(), 31);
        QCOMPARE(lines.filter(",1,,,Correct").size(), 27);
        VERIFY_CONTAINS(lines[2], QRegularExpression(R"(^Student 2,0\.[6-9]\d?,[1-4],)"));
        VERIFY_CONTAINS(lines[3], "could not be read");
        VERIFY_CONTAINS(lines[30], "No answer");
    }

    void theWindowSetsATaskThatDoesNotOfferItsAnswer() {
        WindowDriver driver;
        const QDir tasks(m_folder.filePath("window"));
        QTimer closer;
        connect(&closer, &QTimer::timeout, [] {
            if (auto* box = qobject_cast<QMessageBox*>(QApplication::activeModalWidget())) box->accept();
        });
        closer.start(20);
        WindowDriver::inDialog(
            [&] { driver.find<QAction>("assignHomework").trigger(); },
            [&](QDialog& dialog) {
                dialog.findChild<QPlainTextEdit*>("students")->setPlainText("Name,ID\nStudent A,1\nTotal,1");
                const auto* preview = dialog.findChild<QListWidget*>("studentsPreview");
                QCOMPARE(preview->count(), 1);
                QCOMPARE(preview->item(0)->text(), "Student A");
                VERIFY_CONTAINS(dialog.findChild<QListWidget*>("studentsNotes")->item(0)->text(), "it is a total");
                dialog.findChild<QLineEdit*>("homeworkFolder")->setText(tasks.path());
                dialog.accept();
            });
        driver.window().files().openFile(tasks.filePath("student-a-task.json"));
        QCOMPARE(driver.document().robot().name, "Answer of Student A");
        QVERIFY(!driver.find<QWidget>("hint").isVisible());
        QVERIFY(!driver.find<QWidget>("exerciseSeed").isVisible());
        driver.click("checkTable");
        const QString verdict = driver.find<QLabel>("exerciseVerdict").text();
        QVERIFY2(verdict.contains("Not yet") && !verdict.contains("<p>"), qPrintable(verdict));
        QVERIFY(!driver.window().stage().presentScene().exercise);
    }

    void aNewTaskDoesNotTakeOverTheLastAnswer() {
        WindowDriver driver;
        const auto taskFile = [&](std::uint32_t week) {
            return writeFile(m_folder.filePath(QString("week%1.json").arg(week)),
                             detail::taskToJson({"Student A", generatedArm(week, Difficulty::Easy)}).c_str());
        };
        driver.window().files().openFile(taskFile(1));
        driver.document().file().save(m_folder.filePath("answer1.json"));
        driver.window().files().openFile(taskFile(1));
        QVERIFY(!driver.document().file().path().isEmpty());
        driver.window().files().openFile(taskFile(2));
        QVERIFY(driver.document().file().path().isEmpty());
        driver.window().files().openFile(m_folder.filePath("answer1.json"));
        QVERIFY(!driver.document().homework());
    }

    void slideKeysPlayThePageAndStepThroughALesson() {
        WindowDriver driver;
        driver.window().showTab("frames");
        driver.window().setPresenting(true);
        driver.settle();
        for (const Qt::Key key : {Qt::Key_Right, Qt::Key_PageDown, Qt::Key_Space}) driver.press(key);
        QCOMPARE(driver.document().settings().all().steps.step, 3U);
        const detail::Scene scene{.robot = driver.document().robot()};
        driver.window().lessons().show({.scenes = {scene, scene}});
        driver.press(Qt::Key_Right);
        QCOMPARE(driver.window().lessons().deck().index(), 1U);
        driver.press(Qt::Key_Left);
        QCOMPARE(driver.window().lessons().deck().index(), 0U);
    }

    void anExerciseShowsTheAxesAndTheStudentsFrames() {
        WindowDriver driver;
        driver.window().showTab("exercise");
        driver.click("startExercise");
        driver.enterInCell(0, 4, "300");
        for (const char* box : {"showAxes", "showOwnFrames"}) {
            const QImage before = driver.scenePicture();
            driver.click(box);
            QVERIFY2(driver.scenePicture() != before, box);
        }
    }

    void aPracticeAnswerIsChecked() {
        WindowDriver driver;
        driver.window().showTab("practice");
        driver.settle();
        const detail::Problem problem = driver.window().findChild<ui::PracticePanel*>()->problem();
        driver.click("checkProblem");
        VERIFY_CONTAINS(driver.find<QLabel>("problemVerdict").text(), "Not yet");
        driver.find<QWidget>("blank1").setFocus();
        for (const detail::Blank& blank : problem.blanks) driver.type(QString::number(blank.value, 'f', 2) + '\t');
        driver.click("checkProblem");
        VERIFY_CONTAINS(driver.find<QLabel>("problemVerdict").text(), "Correct");
        QVERIFY(!driver.document().file().isModified());
    }

    void aFigureIsVectorsWithEveryDimension() {
        const QString svg = m_folder.filePath("puma.svg");
        QCOMPARE(runProgram({"figure", "puma560", "--black", "--out", svg}).status, 0);
        const QString text = fileBytes(svg);
        for (const char* part : {"149.5<", "432<", "56.5<", "<polyline"}) VERIFY_CONTAINS(text, part);
        QVERIFY(!text.contains("<image"));
        for (const QRegularExpressionMatch& colour : QRegularExpression("\"(#[0-9a-f]{6})\"").globalMatch(text))
            QVERIFY2(QColor(colour.captured(1)).hsvSaturationF() < 0.01, qPrintable(colour.captured(1)));
        QCOMPARE(runProgram({"figure", "puma560", "--out", m_folder.filePath("puma.pdf")}).status, 0);
        VERIFY_CONTAINS(textOfPdf(m_folder.filePath("puma.pdf")), "149.5");
        VERIFY_CONTAINS(runProgram({"figure", "puma560", "--sweep", "7", "--out", "a.gif"}).err, "only 6 joints");
    }

    void aSweepIsAnAnimatedGif() {
        const QString gif = m_folder.filePath("sweep.gif");
        QCOMPARE(runProgram({"figure", "scara", "--sweep", "2", "--size", "320x240", "--out", gif}).status, 0);
        QImageReader reader(gif);
        QCOMPARE(reader.size(), QSize(320, 240));
        QCOMPARE(reader.imageCount(), 60);
        const QImage first = reader.read();
        QVERIFY(reader.read() != first);
    }

    void pageDownTakesStepsThenPosesThenTheAnswer() {
        WindowDriver driver;
        showLesson(driver, R"({"robot": "planar-rr", "tab": "frames", "steps": 2, "poses": [[90, 0]],
            "question": {"text": "x?", "answer": 0.8, "unit": "m", "explanation": "$a_1 + a_2$"}}, {})");
        driver.press(Qt::Key_PageDown);
        driver.press(Qt::Key_PageDown);
        QCOMPARE(driver.find<QSlider>("walkStep").value(), 2);
        driver.press(Qt::Key_PageDown);
        QTRY_VERIFY(!driver.window().lessons().player().isPlaying());
        VERIFY_NEAR(driver.document().q()[0], pi / 2, 1e-12);
        driver.enterInField("numberAnswer", "0.7");
        VERIFY_CONTAINS(driver.find<QLabel>("answer").text(), "Not quite");
        driver.press(Qt::Key_PageDown);
        VERIFY_CONTAINS(driver.find<ui::CaptionLabel>("answer").caption(), "0.8 m. $a_1 + a_2$");
        QCOMPARE(driver.window().lessons().deck().index(), 0U);
        driver.press(Qt::Key_PageDown);
        QCOMPARE(driver.window().lessons().deck().index(), 1U);
    }

    void aChoiceIsMarked() {
        WindowDriver driver;
        showLesson(driver, R"({"robot": "scara", "question": {"text": "?", "choices": ["a", "b"], "answer": 2}})");
        driver.click("choice1");
        VERIFY_CONTAINS(driver.find<QLabel>("answer").text(), "Not quite");
        driver.click("choice2");
        VERIFY_CONTAINS(driver.find<QLabel>("answer").text(), "Right");
    }

    void allSevenJointsOfASolutionFitAPresentation() {
        WindowDriver driver("panda");
        driver.window().showTab("inverse");
        const int usual = QApplication::font().pixelSize();
        driver.window().setPresenting(true);
        QTRY_VERIFY(QApplication::font().pixelSize() > usual);
        driver.settle();
        const auto* area = driver.find<QWidget>("inverse").findChild<QScrollArea*>();
        QVERIFY(area->isVisible());
        QTRY_COMPARE(area->horizontalScrollBar()->maximum(), 0);
    }

    void presentingShowsOneThingInLargeTypeWithoutControls() {
        WindowDriver driver;
        driver.window().resize(driver.window().screen()->size());
        driver.find<QAction>("lesson jacobian").trigger();
        driver.settle();
        const int usual = QApplication::font().pixelSize();
        driver.press(Qt::Key_F5);
        QTRY_VERIFY(QApplication::font().pixelSize() >= 1.7 * usual);
        QVERIFY(driver.find<QWidget>("jacobianMatrix").isVisible());
        for (const char* name : {"forceEllipsoid", "robotList", "dhTable"})
            QVERIFY2(!driver.find<QWidget>(name).isVisible(), name);
        driver.press(Qt::Key_F4);
        QTRY_VERIFY(driver.find<QWidget>("forceEllipsoid").isVisible());
    }
};

ARMSCOPE_SUITE(ClassroomTest)

} // namespace armscope::test

#include "classroom_test.moc"
