#include "core/io/lesson_json.h"
#include "tests/support/checks.h"
#include "tests/window_support/window_driver.h"
#include "ui/panels/compare/sweep_view.h"
#include "ui/panels/workspace/configuration_map.h"
#include "ui/scene/shape_store.h"
#include "ui/widgets/joint_slider.h"
#include "ui/widgets/row_list.h"
#include "ui/widgets/theme.h"
#include "ui/window/stage.h"

#include <QLabel>

namespace armscope::test {

class ObstaclesTest : public QObject {
    Q_OBJECT

    /// Link 1 of the planar RR touches it from 90° − asin 0.325 on.
    static void addPost(WindowDriver& driver) {
        driver.window().showTab("obstacles");
        driver.chooseInMenu("addObstacle", "Sphere");
        for (const auto& [field, text] : {std::pair("obstacleCentre1", "0"),
                                          {"obstacleCentre2", "0.4"},
                                          {"obstacleSize1", "0.1"},
                                          {"linkRadius1", "0.03"}})
            driver.enterInField(field, text);
        driver.settle();
    }

    static QStringList cellsOf(WindowDriver& driver, const char* list, std::size_t row) {
        QStringList cells;
        for (const ui::RowList::Entry& entry : driver.find<ui::RowList>(list).rows().at(row).entries)
            cells << entry.text;
        return cells;
    }

private slots:
    void aPinThatNobodyAskedForDoesNotOutliveItsRobot() {
        WindowDriver driver;
        driver.window().showTab("compare");
        driver.document().open(loadRobot("scara"));
        QCOMPARE(driver.document().pinned().value().robot().name, loadRobot("puma560").robot.name);
        driver.window().showTab("workspace");
        driver.document().open(loadRobot("planar-rr"));
        driver.window().showTab("compare");
        QCOMPARE(driver.document().pinned().value().robot().name, driver.document().robot().name);
    }

    void anObstacleIsPlacedDraggedAndUndone() {
        WindowDriver driver("planar-rr");
        addPost(driver);
        driver.dragInScene({{0, 0.4, 0}, {-0.2, 0.3, 0}});
        VERIFY_NEAR(Vector3(driver.document().robot().obstacles.at(0).xyz.data()), Vector3(-0.2, 0.3, 0), 0.01);
        driver.undo();
        QCOMPARE(driver.document().robot().obstacles.at(0).xyz[1], 0.4);
        driver.enterInField("obstacleSize1", "-1");
        QCOMPARE(driver.document().robot().obstacles.at(0).radius, 0.1);
        driver.click("removeObstacle");
        QVERIFY(driver.document().robot().obstacles.empty());
    }

    void anObstacleIsChosenAndDraggedByItsBody() {
        WindowDriver driver("planar-rr");
        addPost(driver);
        driver.chooseInMenu("addObstacle", "Box");
        driver.settle();
        const Vector3 box(driver.document().robot().obstacles.at(1).xyz.data());
        driver.dragInScene({{-0.07, 0.4, 0}, {-0.17, 0.3, 0}});
        VERIFY_NEAR(Vector3(driver.document().robot().obstacles.at(0).xyz.data()), Vector3(-0.1, 0.3, 0), 0.01);
        const Vector3 corner = box + Vector3(0.06, 0.06, 0);
        driver.dragInScene({corner, corner + Vector3(0.1, 0, 0)});
        VERIFY_NEAR(driver.document().robot().obstacles.at(1).xyz[0], box.x() + 0.1, 0.01);
    }

    void aFloorComesUnderTheBaseAndABoxStandsOnIt() {
        WindowDriver driver("ur5e");
        driver.window().showTab("obstacles");
        for (const char* shape : {"Floor", "Box"}) driver.chooseInMenu("addObstacle", shape);
        const std::vector<WorldObstacle>& obstacles = driver.document().robot().obstacles;
        QCOMPARE(obstacles.at(0).xyz[2], 0.0);
        QCOMPARE(obstacles.at(1).xyz[2], obstacles.at(1).size[2] / 2);
    }

    void everyViewShowsWhereTheArmCollides() {
        WindowDriver driver("planar-rr");
        addPost(driver);
        const ScalarMap& map = driver.window().findChild<ui::ConfigurationMap*>()->map();
        QCOMPARE(map.at({pi / 2, 0}), std::optional(0.0));
        QVERIFY(!map.at({-pi / 2, 0}));
        VERIFY_NEAR(driver.find<ui::JointSlider>("slider1").danger().blocked.back().max,
                    0.75 + std::asin(0.325) / 2 / pi, 0.005);
        VERIFY_CONTAINS(driver.find<QLabel>("obstacleLosses").text(), "itself 0%");
        const int redBefore = countPixels(driver.scenePicture(), ui::theme::error);
        driver.clickPlot("configurationPlot", {90, 0});
        VERIFY_NEAR(driver.document().q()[0], pi / 2, 0.06);
        QVERIFY(countPixels(driver.scenePicture(), ui::theme::error) > redBefore + 100);
    }

    void anObstacleInsideALinkDoesNotLookHarmless() {
        WindowDriver driver("ur5e");
        driver.window().showTab("obstacles");
        driver.chooseInMenu("addObstacle", "Sphere");
        driver.settle();
        const int redBefore = countPixels(driver.scenePicture(), ui::theme::error);
        for (const auto& [field, text] : {std::pair("obstacleCentre1", "0"),
                                          {"obstacleCentre2", "0"},
                                          {"obstacleCentre3", "0.16"},
                                          {"obstacleSize1", "0.06"}})
            driver.enterInField(field, text);
        driver.settle();
        VERIFY_CONTAINS(driver.find<QLabel>("obstacleNote").text(), "In every pose link 2 hits the sphere");
        QVERIFY(countPixels(driver.scenePicture(), ui::theme::error) > redBefore + 100);
    }

    void joggingStopsAtContactAndSolutionsThatCollideComeLast() {
        WindowDriver driver("planar-rr");
        addPost(driver);
        driver.document().moveJoints({65 * degree, -60 * degree});
        driver.window().showTab("jog");
        driver.choose("jogFrame", "Joint");
        for (int press = 0; press < 9; ++press) driver.click("jogMore0");
        VERIFY_NEAR(driver.document().q()[0], pi / 2 - std::asin(0.325), 1e-4);
        VERIFY_CONTAINS(driver.find<QLabel>("jogNote").text(), "link 1 hits the sphere");
        driver.document().moveJoints({90 * degree, -90 * degree});
        driver.window().showTab("inverse");
        VERIFY_CONTAINS(driver.find<QLabel>("solutionSummary").text(), "The last one collides");
        QCOMPARE(driver.find<ui::RowList>("solutions").marked(), std::optional<std::size_t>(1));
    }

    void aPinnedArmStaysThroughEditsAndScenes() {
        WindowDriver driver("planar-rr");
        driver.window().showTab("compare");
        driver.document().enter({FieldKind::Parameter, 1}, "0.5");
        driver.settle();
        QCOMPARE(cellsOf(driver, "comparison", 1), (QStringList{"workspace", "1.9 m²", "≠", "3.1 m² (+67%)"}));
        driver.choose("sharing", "Same target");
        QCOMPARE(cellsOf(driver, "comparison", 3).at(2), "≠");
        driver.document().moveJoints({0, 2});
        QCOMPARE(cellsOf(driver, "comparison", 3).at(2), "");

        driver.choose("compareView", "Task points");
        driver.settle();
        driver.clickPlot("overlayPlot", {0.9, 0});
        driver.settle();
        QCOMPARE(cellsOf(driver, "taskVerdicts", 1), (QStringList{"point 1", "too far", "reached"}));
        const ui::Scene scene = driver.window().stage().presentScene();
        Warnings warnings;
        const ui::Scene read = detail::lessonFromJson(detail::lessonToJson({"", {scene}}), warnings).scenes.at(0);
        QVERIFY(read.pinned == driver.document().pinned().value().robot());
        QVERIFY(read.settings == scene.settings);

        driver.enterInField("taskCentre1", "0.5");
        driver.click("taskBox");
        driver.settle();
        QCOMPARE(cellsOf(driver, "taskVerdicts", 0), (QStringList{"points reached", "100%", "100%"}));
        emit driver.find<ui::RowList>("taskVerdicts").chosen(1);
        driver.settle();
        driver.click("removeTaskPoint");
        driver.settle();
        QCOMPARE(cellsOf(driver, "taskVerdicts", 0).at(0), "box reached");
    }

    void aSweepPeaksAtEqualLinks() {
        WindowDriver driver("planar-rr");
        driver.window().showTab("compare");
        driver.choose("compareView", "Sweep a value");
        driver.choose("balancingValue", "a1 + a2 fixed");
        driver.settle();
        const std::vector<Vector3>& points = driver.window().findChild<ui::SweepView*>()->points();
        QCOMPARE(points.size(), 21U);
        VERIFY_NEAR(points[10].x(), 0.4, 1e-9);
        for (const Vector3& point : points) VERIFY_NEAR(point.y() / (4 * pi * point.x() * (0.8 - point.x())), 1, 0.01);
    }

    void aDescriptionIsDrawnInItsOwnShapes() {
        WindowDriver driver(ARMSCOPE_SOURCE_DIR "/tests/data/lab_arm/arm.urdf.xacro");
        driver.settle();
        const auto redPixels = [&] { return countPixels(driver.scenePicture(), QColor(200, 0, 0), 45); };
        const int solid = redPixels();
        driver.chooseInMenu("styleMenu", "Real shape: hidden");
        QVERIFY(solid > redPixels() + 500);
        driver.chooseInMenu("styleMenu", "Real shape: see-through");
        driver.document().enter({FieldKind::A, 0}, "0.6");
        VERIFY_CONTAINS(driver.window().findChild<ui::ShapeStore*>()->complaint(), "link 1 no longer fits");
    }

    void aPageThatCannotHandleACouplingSaysSo() {
        WindowDriver driver("palletizer");
        driver.window().showTab("screws");
        QVERIFY(driver.find<QLabel>("couplingRefusal").isVisible());
    }
};

ARMSCOPE_SUITE(ObstaclesTest)

} // namespace armscope::test

#include "obstacles_test.moc"
