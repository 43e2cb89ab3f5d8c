#include "core/io/lesson_json.h"
#include "tests/support/checks.h"
#include "tests/window_support/window_driver.h"
#include "ui/panels/pages.h"
#include "ui/teaching/lesson_actions.h"
#include "ui/window/stage.h"
#include "ui/window/topic_tabs.h"

#include <QAbstractButton>
#include <QComboBox>
#include <QPainter>
#include <QPlainTextEdit>
#include <QPointer>
#include <QSignalSpy>
#include <QSlider>

namespace armscope::test {

/// The pages' settings, the document's signals, themes, and undo in lessons.
class StateTest : public QObject {
    Q_OBJECT

    static ui::Lesson lessonWithEverySetting() {
        Warnings warnings;
        return detail::lessonFromJson(fileBytes(ARMSCOPE_SOURCE_DIR "/tests/data/lesson-v2.json").toStdString(),
                                      warnings);
    }

    static void captureScene(WindowDriver& driver, const QString& caption) {
        WindowDriver::inDialog([&] { driver.find<QAction>("addScene").trigger(); },
                               [&](QDialog& dialog) {
                                   dialog.findChild<QPlainTextEdit*>()->setPlainText(caption);
                                   dialog.accept();
                               });
    }

    static QStringList captions(WindowDriver& driver) {
        QStringList all;
        for (const ui::Scene& scene : driver.window().lessons().deck().lesson().scenes) all << scene.caption.c_str();
        return all;
    }

    static QImage settledPicture(WindowDriver& driver) {
        driver.settle();
        // Qt resizes a list 20 ms after its items change.
        QTest::qWait(60);
        driver.settle();
        QImage picture = driver.window().picture();
        // It shows how long its methods took, which is never the same twice.
        if (const auto& list = driver.find<QWidget>("methodList"); list.isVisible())
            QPainter(&picture).fillRect(QRect(list.mapTo(&driver.window(), QPoint()), list.size()), Qt::black);
        return picture;
    }

    /// By more than the edges of letters do.
    static int differingPixels(const QImage& one, const QImage& other) {
        int count = 0;
        for (int y = 0; y < one.height(); ++y) {
            for (int x = 0; x < one.width(); ++x)
                count += int(std::abs(qGray(one.pixel(x, y)) - qGray(other.pixel(x, y))) > 16);
        }
        return count;
    }

private slots:
    /// The first window sets the application's font, after its own lists have taken their widths.
    void initTestCase() { const WindowDriver first; }

    void cleanup() { ui::theme::apply(ui::theme::Look::Light); }

    /// Each page must look as it does in a window that was dark from the start, or a colour was left behind.
    void everyPageChangesThemeInPlace() {
        const ui::Lesson lesson = lessonWithEverySetting();
        QMap<QString, QImage> alwaysDark;
        ui::theme::apply(ui::theme::Look::Dark);
        {
            WindowDriver driver;
            driver.window().lessons().show(lesson);
            for (const QString& page : ui::pageNames()) {
                driver.window().showTab(page);
                alwaysDark[page] = settledPicture(driver);
            }
        }
        ui::theme::apply(ui::theme::Look::Light);
        WindowDriver driver;
        driver.window().lessons().show(lesson);
        for (const QString& page : ui::pageNames()) {
            ui::theme::apply(ui::theme::Look::Light);
            driver.window().showTab(page);
            driver.settle();
            const QPointer<QWidget> panel = &driver.find<QWidget>(page);
            driver.press(Qt::Key_D, Qt::ControlModifier | Qt::ShiftModifier);
            const int differing = differingPixels(settledPicture(driver), alwaysDark[page]);
            QVERIFY2(panel, qPrintable(page));
            QVERIFY2(driver.document().settings().all() == lesson.scenes[0].settings, qPrintable(page));
            QVERIFY2(differing == 0, qPrintable(page + ' ' + QString::number(differing)));
        }
    }

    void settingsForAnotherArmDoNoHarm_data() {
        QTest::addColumn<QString>("joints");
        QTest::newRow("no joints") << "";
        QTest::newRow("one slide") << R"({"type": "prismatic", "limits": [0, 1]})";
    }

    void settingsForAnotherArmDoNoHarm() {
        QFETCH(const QString, joints);
        ui::Lesson lesson = lessonWithEverySetting();
        lesson.scenes[0].robot = robotWith("\"joints\": [" + joints.toStdString() + ']');
        WindowDriver driver;
        const QSignalSpy refusals(&driver.document().messages(), &ui::Messages::refused);
        driver.window().lessons().show(lesson);
        for (const QString& page : ui::pageNames()) {
            driver.window().showTab(page);
            driver.settle();
        }
        QCOMPARE(refusals.count(), 0);
        QCOMPARE(driver.document().settings().all(), lesson.scenes[0].settings);
    }

    void thePanelsKeepTheirWidthsFromPageToPage() {
        WindowDriver driver;
        for (const int width : {1366, 1024}) {
            driver.window().resize(width, 768);
            driver.window().showTab("workspace");
            driver.settle();
            const int usual = driver.window().stage().tabs().width();
            for (const ui::Page& page : ui::pages()) {
                driver.window().showTab(page.name);
                QCoreApplication::processEvents();
                if (page.hidesRobot) continue;
                QVERIFY2(QTest::qWaitFor([&] { return driver.window().stage().tabs().width() == usual; }),
                         qPrintable(QString("%1 at %2: %3, not %4")
                                        .arg(page.name)
                                        .arg(width)
                                        .arg(driver.window().stage().tabs().width())
                                        .arg(usual)));
            }
        }
    }

    void aSceneKeepsHeldJointsAndAnEnlargedPlot() {
        WindowDriver driver;
        driver.document().settings().setAll({.workspace = {.heldJoints = {1, 2}}});
        driver.click("topPlotEnlarge");
        Warnings warnings;
        const std::string text = detail::lessonToJson({.scenes = {driver.window().stage().presentScene()}});
        driver.document().settings().setAll({});
        QVERIFY(driver.find<QWidget>("sectionPlot").isVisible());
        driver.window().lessons().show(detail::lessonFromJson(text, warnings));
        QVERIFY(!driver.find<QWidget>("sectionPlot").isVisible());
        VERIFY_CONTAINS(driver.find<QAbstractButton>("hold").text(), "2 held");
    }

    void aSceneKeepsItsZoomAndItsPlaceOnAPath() {
        ui::Lesson lesson = lessonWithEverySetting();
        const std::array framing{0.1, 0.2, 0.3, 0.7};
        lesson.scenes[0].camera = detail::Viewpoint{.framing = framing};
        lesson.scenes[0].tab = "paths";
        WindowDriver driver;
        driver.window().lessons().show(lesson);
        driver.settle();
        QVERIFY(driver.window().stage().presentScene().camera.value_or(detail::Viewpoint()).framing.has_value());
        // 1.5 s of two legs that take 2 s each.
        const auto& scrubber = driver.find<QSlider>("scrubber");
        QCOMPARE(scrubber.value(), scrubber.maximum() * 3 / 8);
    }

    void aChangeSaysWhatChanged() {
        WindowDriver driver;
        ui::Document& document = driver.document();
        QStringList heard;
        const QObject listener;
        for (const auto& [signal, name] :
             {std::pair(&ui::Document::robotChanged, "robot"), std::pair(&ui::Document::poseChanged, "pose"),
              std::pair(&ui::Document::taskChanged, "task"), std::pair(&ui::Document::exerciseChanged, "exercise")})
            connect(&document, signal, &listener, [&heard, word = name] { heard << word; });
        document.moveJoint(0, 0.1);
        QCOMPARE(std::exchange(heard, {}), QStringList{"pose"});
        document.enter({FieldKind::A, 1}, "400");
        QCOMPARE(std::exchange(heard, {}), (QStringList{"robot", "pose"}));
        document.settings().setAll({.jacobian = {.task = Task::Position}});
        QCOMPARE(std::exchange(heard, {}), QStringList{"task"});
        document.setExercise(document.robot());
        QCOMPARE(heard, QStringList{"exercise"});
    }

    void editsToALessonAndToItsRobotAreUndoneInTurn() {
        WindowDriver driver;
        captureScene(driver, "first");
        captureScene(driver, "second");
        driver.enterInCell(1, 5, "300");
        driver.undo();
        QCOMPARE(driver.document().chain().rows()[1].a, 0.432);
        QCOMPARE(captions(driver), (QStringList{"first", "second"}));
        driver.undo();
        QCOMPARE(captions(driver), QStringList{"first"});
        driver.redo();
        QCOMPARE(captions(driver), (QStringList{"first", "second"}));
    }

    void aRemovedSceneComesBackWithItsEdits() {
        WindowDriver driver;
        captureScene(driver, "only");
        captureScene(driver, "edited");
        driver.enterInCell(1, 5, "300");
        driver.find<QAction>("removeScene").trigger();
        QCOMPARE(driver.document().chain().rows()[1].a, 0.432);
        driver.undo();
        QCOMPARE(captions(driver), (QStringList{"only", "edited"}));
        QCOMPARE(driver.document().chain().rows()[1].a, 0.3);
    }

    void undoingTheFirstSceneLeavesTheRobotUnsaved() {
        WindowDriver driver;
        driver.enterInCell(1, 5, "300");
        captureScene(driver, "first");
        driver.undo();
        QVERIFY(!driver.window().lessons().deck().isOpen());
        QCOMPARE(driver.document().chain().rows()[1].a, 0.3);
        QVERIFY(driver.document().file().isModified());
    }
};

ARMSCOPE_SUITE(StateTest)

} // namespace armscope::test

#include "state_test.moc"
