#include "core/io/lesson_json.h"
#include "tests/support/checks.h"
#include "tests/window_support/window_driver.h"
#include "ui/document/target.h"
#include "ui/files/file_actions.h"
#include "ui/scene/scene_view.h"
#include "ui/teaching/lesson_actions.h"
#include "ui/window/stage.h"
#include "ui/window/topic_tabs.h"

#include <QAbstractButton>
#include <QAccessible>
#include <QClipboard>
#include <QComboBox>
#include <QDir>
#include <QFileDialog>
#include <QLabel>
#include <QLineEdit>
#include <QPlainTextEdit>
#include <QProcess>
#include <QRegularExpression>
#include <QScreen>
#include <QSignalSpy>
#include <QSpinBox>
#include <QTextBrowser>
#include <QTimer>
#include <QWindow>

namespace armscope::test {

/// Making lessons, presenting, pictures and paper.
class TeachingTest : public QObject {
    Q_OBJECT

    QTemporaryDir m_folder;

    static void addScene(WindowDriver& driver, const QString& caption) {
        WindowDriver::inDialog([&] { driver.find<QAction>("addScene").trigger(); },
                               [&](QDialog& dialog) {
                                   dialog.findChild<QPlainTextEdit*>()->setPlainText(caption);
                                   dialog.accept();
                               });
    }

    /// The action asks for some choices and then for a file.
    static void savePictures(WindowDriver& driver, const QString& action, const QString& path,
                             const std::function<void(QDialog&)>& fill) {
        QTimer answerer;
        connect(&answerer, &QTimer::timeout, [&] {
            auto* dialog = qobject_cast<QDialog*>(QApplication::activeModalWidget());
            if (auto* files = qobject_cast<QFileDialog*>(dialog))
                files->findChild<QLineEdit*>("fileNameEdit")->setText(path);
            else if (dialog && dialog->findChild<QComboBox*>()) fill(*dialog);
            else return;
            dialog->accept();
        });
        answerer.start(20);
        driver.find<QAction>(action).trigger();
    }

    QString textOfPaper(WindowDriver& driver, const QString& action) {
        const QString path = m_folder.filePath(action + ".pdf");
        QFile::remove(path);
        WindowDriver::choosingFile(path, [&] {
            driver.find<QAction>(action).trigger();
            QApplication::processEvents();
        });
        QProcess reader;
        reader.start("pdftotext", {"-layout", path, "-"});
        reader.waitForFinished();
        return QString::fromUtf8(reader.readAllStandardOutput()).simplified();
    }

private slots:
    void cleanup() { ui::theme::apply(); }

    void aLessonIsMadeSavedAndTaught() {
        const QString path = m_folder.filePath("mine.json");
        std::vector<std::string> made;
        const auto stateOf = [](WindowDriver& driver) {
            driver.settle();
            return detail::lessonToJson({.scenes = {driver.window().stage().presentScene()}});
        };
        {
            WindowDriver driver;
            driver.window().showTab("jacobian");
            driver.click("forceEllipsoid");
            driver.document().highlights().select({1, FieldKind::A});
            driver.find<ui::SceneView>("scene").setViewpoint({30 * degree, 10 * degree, true, {{0.25, 0, 0.5, 2}}});
            addScene(driver, "<b>first</b>");
            made.push_back(stateOf(driver));
            driver.choose("robotList", "Planar RR");
            driver.window().showTab("inverse");
            driver.press(Qt::Key_F8);
            driver.document().target().place(Transform(Eigen::Translation3d(1, 0.25, 0)));
            addScene(driver, "second");
            made.push_back(stateOf(driver));
            VERIFY_CONTAINS(driver.answering(QMessageBox::Cancel, [&] { driver.window().close(); }), "new lesson");
            WindowDriver::choosingFile(path, [&] { driver.press(Qt::Key_S, Qt::ControlModifier); });
            QVERIFY(driver.window().close());
        }
        WindowDriver driver("scara");
        driver.window().files().openFile(path);
        QCOMPARE(stateOf(driver), made[0]);
        QCOMPARE(driver.find<QLabel>("caption").text(), "&lt;b&gt;first&lt;/b&gt;");
        driver.press(Qt::Key_PageDown);
        QCOMPARE(stateOf(driver), made[1]);
        QVERIFY(!driver.find<QWidget>("dhTable").isVisible());
        QVERIFY(driver.document().target().result().shortfall);
    }

    void aSavedSampleOpensWhole_data() {
        QTest::addColumn<QString>("file");
        for (const char* name : {"lesson-v1.json", "lesson-v2.json"}) QTest::newRow(name) << name;
    }

    void aSavedSampleOpensWhole() {
        QFETCH(const QString, file);
        Warnings warnings;
        const ui::Lesson lesson =
            detail::lessonFromJson(fileBytes(ARMSCOPE_SOURCE_DIR "/tests/data/" + file).toStdString(), warnings);
        QCOMPARE(warnings, Warnings());
        WindowDriver driver;
        driver.window().lessons().show(lesson);
        for (const ui::Scene& scene : lesson.scenes) {
            driver.settle();
            const ui::Scene shown = driver.window().stage().presentScene();
            QCOMPARE(shown.tab, scene.tab);
            QCOMPARE(shown.robot, scene.robot);
            QCOMPARE(shown.exercise, scene.exercise);
            QCOMPARE(shown.settings, scene.settings);
            QCOMPARE(shown.frames.style, scene.frames.style);
            QCOMPARE(shown.presentedPanels, scene.presentedPanels);
            driver.goToNextScene();
        }
    }

    void aBadLessonIsRefusedWithItsPlace() {
        const auto refusal = [](const std::string& scenes) {
            Warnings warnings;
            return refusalOf([&] {
                detail::lessonFromJson(R"({"format": "armscope-lesson", "version": 1, "scenes": [)" + scenes + "]}",
                                       warnings);
            });
        };
        VERIFY_CONTAINS(refusal(""), "needs one scene");
        VERIFY_CONTAINS(refusal("{}"), "scene 1, robot");
        VERIFY_CONTAINS(refusal(R"({"robot": "scara"}, {"q": [1]})"), "scene 2: q");
        VERIFY_CONTAINS(refusal(R"({"robot": "scara", "row": 5})"), "scene 1, row");
        VERIFY_CONTAINS(refusal(R"({"robot": "scara", "panels": ["tabel"]})"), "one of joints, tab, table, matrix");
        VERIFY_CONTAINS(refusalOf([] { loadRobot(ARMSCOPE_SOURCE_DIR "/tests/data/lesson-v1.json"); }),
                        "this is a lesson");
    }

    void theClickerIsNeverInterrupted() {
        WindowDriver driver;
        const int usual = QApplication::font().pixelSize();
        driver.find<QAction>("lesson planar-rr").trigger();
        driver.press(Qt::Key_F5);
        QTRY_VERIFY(driver.window().size() == driver.window().screen()->size());
        QTRY_VERIFY(QApplication::font().pixelSize() > 1.1 * usual);
        driver.press(Qt::Key_F4);
        driver.press(Qt::Key_F8);
        driver.enterInCell(1, 5, "0.1");
        driver.goToNextScene();
        QVERIFY(driver.find<QLabel>("scenePlace").text().contains("2/6"));
        QVERIFY(driver.document().chain().rows()[1].a == 0.3);
        driver.press(Qt::Key_PageUp);
        QCOMPARE(driver.document().chain().rows()[1].a, 0.1);
        driver.find<QAction>("resetScene").trigger();
        QCOMPARE(driver.document().chain().rows()[1].a, 0.3);
        driver.press(Qt::Key_Escape);
        QTRY_VERIFY(!driver.window().isPresenting());
        QTRY_VERIFY(QApplication::font().pixelSize() == usual);
    }

    void theDarkThemeReachesEveryViewAndKeepsTheWork() {
        WindowDriver driver;
        driver.enterInCell(1, 5, "300");
        driver.choose("colouring", "Manipulability");
        driver.press(Qt::Key_D, Qt::ControlModifier | Qt::ShiftModifier);
        driver.window().waitUntilDrawn();
        const QImage picture = driver.window().picture();
        QVERIFY(countPixels(picture, Qt::white, 40) < picture.width() * picture.height() / 40);
        QCOMPARE(driver.find<QComboBox>("colouring").currentText(), "Manipulability");
        driver.undo();
        QVERIFY(!driver.document().file().isModified());
    }

    void aLargePictureIsTheSameViewWithoutSeams() {
        WindowDriver driver;
        driver.settle();
        const QImage seen = driver.scenePicture();
        const QString path = m_folder.filePath("slide.png");
        savePictures(driver, "savePicture", path, [&](QDialog& dialog) {
            dialog.findChild<QComboBox*>("pictureSize")
                ->setCurrentText(QString("%1x%2").arg(5 * seen.width() / 2).arg(5 * seen.height() / 2));
        });
        const QImage large(path);
        QCOMPARE(large.width(), 5 * seen.width() / 2);
        const QImage reduced = large.scaled(seen.size(), Qt::IgnoreAspectRatio, Qt::SmoothTransformation);
        int different = 0;
        for (int pixel = 0; pixel < seen.width() * seen.height(); ++pixel) {
            const QPoint place(pixel % seen.width(), pixel / seen.width());
            different += std::abs(qGray(seen.pixel(place)) - qGray(reduced.pixel(place))) > 60 ? 1 : 0;
        }
        QVERIFY2(different < seen.width() * seen.height() / 100, qPrintable(QString::number(different)));
    }

    void aSweepAndAPathAreRecorded() {
        WindowDriver driver;
        const JointValues before = driver.document().q();
        for (const int motion : {0, 6}) {
            const QString stem = m_folder.filePath("motion" + QString::number(motion));
            savePictures(driver, "record", stem + ".png", [motion](QDialog& dialog) {
                dialog.findChild<QComboBox*>("recordedMotion")->setCurrentIndex(motion);
                dialog.findChild<QComboBox*>("recordedFormat")->setCurrentIndex(2);
                dialog.findChild<QSpinBox*>()->setValue(3);
                dialog.findChild<QComboBox*>("pictureSize")->setCurrentText("320 × 200");
            });
            QVERIFY(QImage(stem + "-0003.png").size() == QSize(320, 200));
            QVERIFY(!QFile::exists(stem + "-0004.png"));
            QVERIFY(QImage(stem + "-0001.png") != QImage(stem + "-0002.png"));
        }
        QVERIFY(driver.document().q() == before);
        QVERIFY(!driver.document().undoStack().canUndo());
    }

    void aFigureIsSavedAsItsPreviewShowsIt() {
        WindowDriver driver("scara");
        ui::theme::apply(ui::theme::Look::Dark);
        const QString path = m_folder.filePath("figure.png");
        QImage coloured;
        QImage black;
        savePictures(driver, "saveFigure", path, [&](QDialog& dialog) {
            const auto* preview = dialog.findChild<QLabel*>("figurePreview");
            coloured = preview->pixmap().toImage();
            dialog.findChild<QComboBox*>("figureColours")->setCurrentIndex(1);
            black = preview->pixmap().toImage();
        });
        QVERIFY(ui::theme::look() == ui::theme::Look::Dark);
        QVERIFY(countPixels(coloured, Qt::white) > coloured.width() * coloured.height() / 2);
        QVERIFY(!coloured.allGray());
        const QImage saved(path);
        QVERIFY(black.allGray() && saved.allGray());
        QVERIFY(countPixels(black, Qt::black, 90) > 100);
        QVERIFY(std::abs(saved.scaledToWidth(black.width()).height() - black.height()) <= 2);
    }

    void aWorksheetKeepsBackWhatTheHandoutGives() {
        WindowDriver driver;
        ui::theme::apply(ui::theme::Look::Dark);
        const QString handout = textOfPaper(driver, "handout");
        VERIFY_CONTAINS(handout, "149.5 432 0");
        VERIFY_CONTAINS(handout, "3D, volume");
        VERIFY_CONTAINS(handout, "The geometric Jacobian");
        const QString worksheet = textOfPaper(driver, "worksheet");
        QVERIFY2(worksheet.contains("Standard DH table"), qPrintable(worksheet));
        QVERIFY2(!worksheet.contains("149.5 432 0") && !worksheet.contains("Jacobian"), qPrintable(worksheet));
        QVERIFY(ui::theme::look() == ui::theme::Look::Dark);
    }

    void duringAnExerciseTheWorksheetSetsItsArm() {
        WindowDriver driver;
        driver.window().showTab("exercise");
        driver.choose("exerciseSource", "Planar RR");
        driver.click("startExercise");
        const QString worksheet = textOfPaper(driver, "worksheet");
        QVERIFY2(worksheet.startsWith("Planar RR"), qPrintable(worksheet));
        QVERIFY(driver.document().exercise().has_value());
    }

    void aPictureShowsWhatTheScreenDoesAndLeavesItAlone() {
        WindowDriver driver;
        driver.click("surface");
        driver.settle();
        auto& view = driver.find<ui::SceneView>("scene");
        const auto isOnScreen = [&view](const QImage& picture) {
            const QImage seen = view.screen()->grabWindow(view.surface()->winId()).toImage();
            int different = 0;
            for (int y = 0; y < picture.height(); ++y) {
                for (int x = 0; x < picture.width(); ++x)
                    different += int(std::abs(qGray(seen.pixel(x, y)) - qGray(picture.pixel(x, y))) > 8);
            }
            return different < picture.width() * picture.height() / 1000;
        };
        const QImage picture = view.capture();
        QTRY_VERIFY(isOnScreen(picture));
        const QSignalSpy frames(&view, &ui::SceneView::frameDrawn);
        QCOMPARE(view.picture({2500, 1200}).size(), QSize(2500, 1200));
        QVERIFY(frames.empty());
        QVERIFY(isOnScreen(picture));
    }

    void everyControlHasANameAndTakesTheKeyboard() {
        WindowDriver driver;
        QSet<QString> faults;
        for (const QString& page : ui::pageNames()) {
            driver.window().showTab(page);
            for (QWidget* control : driver.window().centralWidget()->findChildren<QWidget*>()) {
                const bool takesTab = (control->focusPolicy() & Qt::TabFocus) != 0;
                const QString name = control->objectName() + ' ' + control->metaObject()->className();
                if (!control->isVisible() || control->focusProxy()) continue;
                const auto* button = qobject_cast<QAbstractButton*>(control);
                if (button && !takesTab) faults << name + " takes no focus";
                if (takesTab && control->accessibleName().isEmpty() && (!button || button->text().size() < 2))
                    faults << name;
            }
        }
        QVERIFY2(faults.empty(), qPrintable(faults.values().join(", ")));
    }

    void tabComesRoundOnEveryPage() {
        WindowDriver driver("planar-rr");
        for (const QString& page : ui::pageNames()) {
            driver.window().showTab(page);
            auto& view = driver.find<QWidget>("scene");
            view.setFocus();
            int presses = 0;
            do driver.press(Qt::Key_Tab);
            while (!view.hasFocus() && ++presses < 150);
            QVERIFY2(view.hasFocus(),
                     qPrintable(page + ": " + driver.window().focusWidget()->metaObject()->className()));
            QVERIFY2(presses > 10, qPrintable(page + ": " + driver.window().focusWidget()->metaObject()->className()));
        }
    }

    void aScenesValueTakesTypingAndEscapeLeavesAtOnce() {
        WindowDriver driver;
        driver.find<QAction>("lesson dh-parameters").trigger();
        driver.press(Qt::Key_F5);
        for (int scene = 1; scene < 4; ++scene) driver.goToNextScene();
        driver.type("0\n");
        QCOMPARE(driver.document().chain().rows()[0].a, 0.0);
        driver.press(Qt::Key_Escape);
        QVERIFY(!driver.window().isPresenting());
        QVERIFY(driver.document().highlights().selection().value);
    }

    void theManualIsBuiltInAndItsLinksHold() {
        WindowDriver driver;
        driver.window().showTab("exercise");
        driver.press(Qt::Key_F1, Qt::ShiftModifier);
        VERIFY_CONTAINS(driver.find<QDialog>("manual").findChild<QTextBrowser*>()->toPlainText(), "Exercises");
        const QRegularExpression link(R"(\]\(([^)#]*)(?:#([^)]*))?\))");
        for (const QString& page : QDir(":/docs").entryList({"*.md"})) {
            for (const QRegularExpressionMatch& match : link.globalMatch(fileBytes(":/docs/" + page))) {
                const QString target = fileBytes(":/docs/" + (match.captured(1).isEmpty() ? page : match.captured(1)));
                const QString heading = "# " + match.captured(2).replace('-', ' ') + '\n';
                QVERIFY2(!target.isEmpty(), qPrintable(page + match.captured()));
                QVERIFY2((match.captured(2).isEmpty() || target.contains(heading, Qt::CaseInsensitive)),
                         qPrintable(page + match.captured()));
            }
        }
    }
};

ARMSCOPE_SUITE(TeachingTest)

} // namespace armscope::test

#include "teaching_test.moc"
