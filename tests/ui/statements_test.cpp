#include "core/io/load.h"
#include "tests/support/checks.h"
#include "tests/window_support/window_driver.h"
#include "ui/panels/table/dh_model.h"
#include "ui/scene/scene_view.h"
#include "ui/teaching/lesson_actions.h"
#include "ui/teaching/recorder.h"
#include "ui/widgets/caption_label.h"
#include "ui/widgets/term_view.h"
#include "ui/window/stage.h"

#include <QCheckBox>
#include <QLabel>
#include <QLineEdit>

namespace armscope::test {

/// What the window says and draws must be true of what it shows at that moment.
class StatementsTest : public QObject {
    Q_OBJECT

    static QString textOf(WindowDriver& driver, const QString& label) { return driver.find<QLabel>(label).text(); }

    static void selectLinkLength(WindowDriver& driver) { driver.document().highlights().select({0, FieldKind::A}); }

    static QImage firstPictureOfASweep(WindowDriver& driver) {
        QImage first;
        ui::Recorder recorder(driver.document(), *driver.window().findChild<ui::SceneView*>(), driver.window().stage(),
                              {320, 240});
        recorder.record({}, 2, [&first](const QImage& picture, double, double) {
            first = picture;
            return false;
        });
        return first;
    }

private slots:
    void aSelectionIsNotDrawnIntoAProblem() {
        WindowDriver driver("planar-rr");
        driver.window().showTab("practice");
        driver.settle();
        const QImage plain = driver.scenePicture();
        selectLinkLength(driver);
        driver.settle();
        QCOMPARE(driver.scenePicture(), plain);
    }

    void aSelectionIsNotDrawnIntoAnAnimation() {
        WindowDriver driver("planar-rr");
        driver.settle();
        const QImage plain = firstPictureOfASweep(driver);
        QVERIFY(!plain.isNull());
        selectLinkLength(driver);
        QCOMPARE(firstPictureOfASweep(driver), plain);
        QVERIFY(driver.document().highlights().selection().row);
    }

    void aSceneKeepsASelectionOnlyOnRequest() {
        WindowDriver driver("planar-rr");
        for (const bool isWanted : {false, true}) {
            selectLinkLength(driver);
            WindowDriver::inDialog([&] { driver.find<QAction>("addScene").trigger(); },
                                   [isWanted](QDialog& dialog) {
                                       if (isWanted) dialog.findChild<QCheckBox*>("sceneHighlight")->click();
                                       dialog.accept();
                                   });
            QCOMPARE(driver.window().lessons().deck().scene().row.has_value(), isWanted);
        }
    }

    void redLinesAreMentionedOnlyWhereTheyAreDrawn() {
        WindowDriver driver("planar-rr");
        driver.window().showTab("singularities");
        driver.settle();
        VERIFY_CONTAINS(textOf(driver, "singularityKey"), "Red lines");
        driver.document().open({robotWith(R"("joints": [{"a": 0.5}, {"a": 0.3, "limits": [20, 150]}], "q": [0, 90])")});
        driver.settle();
        VERIFY_CONTAINS(textOf(driver, "singularityKey"), "No singular line");
    }

    void anUnsolvedExerciseGetsNoTicks() {
        WindowDriver driver("planar-rr");
        driver.window().showTab("choices");
        VERIFY_CONTAINS(textOf(driver, "frameRules"), "✓");
        driver.window().showTab("exercise");
        driver.choose("exerciseSource", "The arm that is open");
        driver.click("startExercise");
        driver.window().showTab("choices");
        driver.settle();
        QVERIFY(!textOf(driver, "frameRules").contains("✓"));
    }

    void aRevealedChoiceComesWithItsLetter() {
        WindowDriver driver;
        detail::Scene scene{.robot = driver.document().robot()};
        scene.question = detail::Question{.text = "Which?", .choices = {"θ", "d", "a"}, .answer = 3};
        driver.window().lessons().show({.scenes = {scene, scene}});
        driver.press(Qt::Key_PageDown);
        VERIFY_CONTAINS(driver.find<ui::CaptionLabel>("answer").caption(), "Answer: C)");
    }

    void theSurfaceOfObstaclesLeavesTheColouringOfReach() {
        WindowDriver driver;
        detail::PageSettings settings = driver.document().settings().all();
        settings.workspace.colouring = detail::Colouring::Capability;
        driver.document().settings().setAll(settings);
        driver.window().showTab("obstacles");
        for (const bool showsSurface : {true, false}) {
            driver.click("freeSurface");
            QCOMPARE(driver.document().settings().all().workspace.showsSurface, showsSurface);
            QCOMPARE(driver.document().settings().all().workspace.colouring, detail::Colouring::Capability);
        }
    }

    void aRobotReopensInTheNotationThatItWasTypedIn() {
        const QTemporaryDir folder;
        const QString path = folder.filePath("typed.json");
        {
            WindowDriver driver("stanford");
            driver.enterInCell(0, ui::DhModel::FirstValue, "theta1");
            driver.document().file().save(path);
        }
        WindowDriver driver;
        driver.window().files().openFile(path);
        QCOMPARE(driver.cell(2, ui::DhModel::FirstValue + 1).data().toString(), "d₃");
    }

    void aDerivationCanBeStoppedAndStartedAgain() {
        WindowDriver driver("puma560");
        driver.window().showTab("derivation");
        auto& stop = driver.find<QAbstractButton>("stopDerivation");
        // The result is delivered through the event loop, so the job is still busy here however fast it is.
        stop.click();
        QCOMPARE(stop.text(), "Derive again");
        driver.settle();
        QVERIFY(stop.isVisible());
        driver.click("stopDerivation");
        driver.settle();
        QVERIFY(driver.find<ui::TermView>("derivationTerms").isVisible());
    }

    void anObstacleIsCalledByItsName() {
        WindowDriver driver("planar-rr");
        driver.window().showTab("obstacles");
        driver.chooseInMenu("addObstacle", "Box");
        driver.enterInField("obstacleName", "<b>bench");
        driver.settle();
        QCOMPARE(driver.document().robot().obstacles.at(0).name, "<b>bench");
        VERIFY_CONTAINS(textOf(driver, "obstacleLosses"), "&lt;b&gt;bench");
    }
};

ARMSCOPE_SUITE(StatementsTest)

} // namespace armscope::test

#include "statements_test.moc"
