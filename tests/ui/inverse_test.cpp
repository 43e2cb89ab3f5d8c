#include "tests/support/checks.h"
#include "tests/window_support/window_driver.h"
#include "ui/document/target.h"
#include "ui/panels/inverse/model_error_panel.h"
#include "ui/panels/motion/paths_panel.h"
#include "ui/panels/table/dh_model.h"
#include "ui/panels/workspace/region_view.h"
#include "ui/scene/scene_view.h"
#include "ui/widgets/plot.h"
#include "ui/widgets/row_list.h"
#include "ui/widgets/theme.h"

#include <QLabel>
#include <QSlider>

namespace armscope::test {

class InverseTest : public QObject {
    Q_OBJECT

    static QString textOf(WindowDriver& driver, const QString& label) { return driver.find<QLabel>(label).text(); }

    static void clickRow(WindowDriver& driver, const QString& name, std::size_t row) {
        auto& list = driver.find<ui::RowList>(name);
        QTest::mouseClick(&list, Qt::LeftButton, {}, list.rowRect(row).center());
    }

private slots:
    void draggingKeepsTheBranchAndAClickSwitchesIt() {
        WindowDriver driver("planar-rr");
        driver.window().showTab("inverse");
        driver.settle();
        const JointValues start = driver.document().q();
        driver.dragInScene({driver.document().arm().toolPose().translation(), Vector3(0.5, 0.3, 0)});
        VERIFY_NEAR(Vector2(driver.document().q().data()), Vector2(0, pi / 2), 0.02);
        QCOMPARE(textOf(driver, "solutionSummary"), "2 solutions.");

        clickRow(driver, "solutions", 0);
        VERIFY_NEAR(driver.document().q()[1], -pi / 2, 0.02);
        // Out beyond the rim, where both elbows merge and vanish, and back in.
        driver.dragInScene({Vector3(0.5, 0.3, 0), Vector3(0.75, 0.45, 0)});
        VERIFY_CONTAINS(textOf(driver, "solutionSummary"), "too far by 0.07");
        driver.dragInScene({Vector3(0.75, 0.45, 0), Vector3(0.3, 0.5, 0)});
        VERIFY_NEAR(driver.document().q()[1], -pi / 2, 0.03);
        for (int step = 0; step < 4; ++step) driver.undo();
        QCOMPARE(driver.document().q(), start);
    }

    void arrowsMoveAndRingsTurn() {
        WindowDriver driver("ur5e");
        driver.window().showTab("inverse");
        driver.settle();
        const Transform before = driver.document().arm().toolPose();
        const auto shape = [&](int part) {
            return driver.find<ui::SceneView>("scene").handleControl().shapeOf(
                *driver.document().sceneExtras().handle(), part);
        };
        driver.dragInScene({shape(2).back(), shape(2).back() + Vector3(0, 0, 0.05)});
        VERIFY_NEAR(driver.document().arm().toolPose(), slide(Axis::Z, 0.05) * before, 0.008);
        VERIFY_NEAR(driver.document().arm().toolPose().translation().head<2>(), before.translation().head<2>(), 1e-9);
        driver.dragInScene({shape(5)[20], shape(5)[28]});
        VERIFY_NEAR(driver.document().arm().toolPose().linear(), turn(Axis::Z, pi / 6).linear() * before.linear(),
                    0.12);
    }

    void ghostsPreviewAndFollowTheTable() {
        WindowDriver driver("planar-rr");
        driver.window().showTab("inverse");
        driver.enterInField("target0", "0.75");
        driver.enterInField("target1", "0");
        auto& list = driver.find<ui::RowList>("solutions");
        const QImage plain = driver.scenePicture();
        QTest::mouseMove(driver.window().windowHandle(), list.mapTo(&driver.window(), list.rowRect(0).center()));
        QTRY_COMPARE(list.hovered(), 0U);
        QVERIFY(countPixels(driver.scenePicture(), ui::theme::emphasis, 60) >
                countPixels(plain, ui::theme::emphasis, 60) + 300);
        driver.enterInCell(1, ui::DhModel::FirstValue + 2, "0.2");
        VERIFY_CONTAINS(textOf(driver, "solutionSummary"), "too far by 0.05 m");
    }

    void aWristIsDrivenByOrientation() {
        WindowDriver driver("euler-wrist");
        driver.window().showTab("inverse");
        for (const auto& [field, text] :
             {std::pair("target3", "0"), std::pair("target4", "40"), std::pair("target5", "30")})
            driver.enterInField(field, text);
        VERIFY_NEAR(Vector3(driver.document().q().data()), Vector3(30, 40, 0) * degree, 1e-9);
    }

    void selfMotionKeepsTheTool() {
        WindowDriver driver("panda");
        driver.window().showTab("inverse");
        driver.settle();
        const Transform tool = driver.document().arm().toolPose();
        const JointValues q = driver.document().q();
        auto& slider = driver.find<QSlider>("selfMotion");
        WindowDriver::drag(slider, slider.rect().center(), {slider.width() - 5, slider.height() / 2});
        QVERIFY(jointDistance(driver.document().chain(), driver.document().q(), q) > 0.5);
        VERIFY_NEAR(driver.document().arm().toolPose(), tool, 1e-8);
    }

    void methodsAreComparedStepByStep() {
        WindowDriver driver("planar-rr");
        driver.window().showTab("methods");
        const auto& rows = driver.find<ui::RowList>("methodList").rows();
        QCOMPARE(rows.at(0).entries[1].text, "all 2");
        QVERIFY(rows.at(2).entries[2].text.toInt() < rows.at(1).entries[2].text.toInt());
        VERIFY_CONTAINS(textOf(driver, "stepText"), "After step 0, the tool is 0.603 m off");
        driver.click("stepOn");
        VERIFY_CONTAINS(textOf(driver, "stepText"), "step 1");
    }

    void thePendantJogsUntilALimit() {
        WindowDriver driver("scara");
        driver.window().showTab("jog");
        const Transform before = driver.document().arm().toolPose();
        driver.click("jogMore1");
        VERIFY_NEAR(driver.document().arm().toolPose(), slide(Axis::Y, 0.005) * before, 1e-9);
        driver.choose("jogFrame", "Tool");
        for (int press = 0; press < 45; ++press) driver.click("jogMore2");
        VERIFY_NEAR(driver.document().q()[2], 0.21, 1e-5);
        QCOMPARE(textOf(driver, "jogNote"), "Stopped: joint 3 reaches its limit.");
    }

    void aPathIsBuiltPlayedAndExported() {
        WindowDriver driver("scara");
        driver.window().showTab("paths");
        driver.chooseInMenu("pathAdd", "The present pose");
        driver.chooseInMenu("pathAdd", "raised");
        driver.choose("pathMotion", "Straight lines");
        driver.settle();
        QCOMPARE(driver.document().robot().paths.at(0).poses, (std::vector<std::string>{"P1", "raised"}));
        const double height = driver.document().q()[2];
        driver.click("play");
        QTRY_VERIFY(driver.document().q()[2] < height);
        QTest::keyClick(&driver.find<QSlider>("scrubber"), Qt::Key_End);
        VERIFY_NEAR(driver.document().q()[2], 0, 1e-8);
        const QTemporaryDir folder;
        WindowDriver::choosingFile(folder.filePath("p.csv"),
                                   [&] { driver.chooseInMenu("pathMenu", "Export as CSV…"); });
        QCOMPARE(fileBytes(folder.filePath("p.csv")).count('\n'), 122);
    }

    void theSectionCountsSolutionsAndSendsTheTool() {
        WindowDriver driver("planar-rr");
        driver.choose("colouring", "Solutions");
        driver.settle();
        VERIFY_NEAR(*driver.find<ui::RegionView>("topRegion").map()->at({-0.5, 0}), 2, 1e-12);
        driver.clickPlot("topPlot", {-0.4, 0.3});
        VERIFY_NEAR(driver.document().arm().toolPose().translation(), Vector3(-0.4, 0.3, 0), 0.015);
    }

    void modelErrorHasAFieldForEachElbow() {
        WindowDriver driver("planar-rr");
        driver.window().showTab("model-error");
        driver.choose("errorValue", "θ₂");
        driver.enterInField("errorAmount", "60");
        driver.settle();
        // A 60° turn of the forearm moves the tool by the forearm's length.
        VERIFY_CONTAINS(textOf(driver, "errorHere"), "0.300 m off");
        QCOMPARE(driver.find<ui::ModelErrorPanel>("model-error").branches().size(), 2U);
    }
};

ARMSCOPE_SUITE(InverseTest)

} // namespace armscope::test

#include "inverse_test.moc"
