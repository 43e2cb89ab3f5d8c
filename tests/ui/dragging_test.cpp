#include "tests/support/checks.h"
#include "tests/support/suites.h"
#include "tests/window_support/window_driver.h"
#include "ui/document/target.h"
#include "ui/scene/scene_view.h"
#include "ui/widgets/theme.h"

#include <QMenu>
#include <QTest>

namespace armscope::test {

/// The mouse on the arm in the 3D view.
class DraggingTest : public QObject {
    Q_OBJECT

    static ui::SceneView& scene(WindowDriver& driver) { return driver.find<ui::SceneView>("scene"); }
    static Vector3 toolOf(WindowDriver& driver) { return driver.document().arm().toolPose().translation(); }
    static Vector3 inPlane(double radius, double degrees) {
        return radius * Vector3(std::cos(degrees * degree), std::sin(degrees * degree), 0);
    }

    static QPoint pixelOf(WindowDriver& driver, const Vector3& point) {
        const Vector2 pixel = scene(driver).camera().project(point);
        return QPointF(pixel.x(), pixel.y()).toPoint();
    }

    static QMenu* rightClick(WindowDriver& driver, const QPoint& pixel) {
        QTest::mouseClick(scene(driver).surface(), Qt::RightButton, {}, pixel);
        return qobject_cast<QMenu*>(QApplication::activePopupWidget());
    }

private slots:
    void aLinkRotatesItsJointInOneUndoStep() {
        WindowDriver driver("planar-rr");
        const JointValues before = driver.document().q();
        driver.dragInScene({inPlane(0.3, 25), inPlane(0.3, 70)});
        VERIFY_NEAR(driver.document().q()[0], 70 * degree, 1.1 * degree);
        QCOMPARE(driver.document().q()[1], before[1]);
        driver.undo();
        QCOMPARE(driver.document().q(), before);
    }

    void aForearmOnItsOwnAxisBendsTheElbow() {
        WindowDriver driver;
        const ui::ArmState before = driver.document().arm();
        const Vector3 hold = (before.frames()[3].translation() + before.frames()[4].translation()) / 2;
        driver.dragInScene({hold, hold + Vector3(0, 0, 0.1)});
        QVERIFY(driver.document().q()[2] < before.q()[2] - 10 * degree);
        QCOMPARE(driver.document().q()[3], before.q()[3]);
    }

    void inModifiedDhALinkBelongsToTheRowBefore() {
        WindowDriver driver("planar-rr");
        driver.answering(QMessageBox::Yes, [&] { driver.choose("convention", "Modified"); });
        driver.dragInScene({inPlane(0.3, 25), inPlane(0.3, 70)});
        VERIFY_NEAR(driver.document().q()[0], 70 * degree, 1.1 * degree);
    }

    void aLinkTranslatesItsJointUpToTheLimit() {
        WindowDriver driver("cartesian");
        const ui::ArmState before = driver.document().arm();
        const Transform& start = before.placements()[1].screwAboutZ;
        const Vector3 hold = start * Vector3(0, 0, 0.7 * before.placements()[1].values.d);
        driver.dragInScene({hold, hold + 0.08 * directionOf(start, Axis::Z)});
        VERIFY_NEAR(driver.document().q()[1], before.q()[1] + 0.08, 0.012);
        driver.dragInScene({hold, hold + 0.6 * directionOf(start, Axis::Z)});
        QCOMPARE(driver.document().q()[1], before.chain().joints()[1].range.max);
    }

    void theAngleIsDrawnDuringADrag() {
        WindowDriver driver("planar-rr");
        QTest::mousePress(scene(driver).surface(), Qt::LeftButton, {}, pixelOf(driver, inPlane(0.3, 25)));
        QTest::mouseMove(scene(driver).surface(), pixelOf(driver, inPlane(0.3, 60)));
        QVERIFY(countPixels(driver.scenePicture(), ui::theme::emphasis) > 200);
        driver.press(Qt::Key_Escape);
        QTest::mouseRelease(scene(driver).surface(), Qt::LeftButton);
        VERIFY_NEAR(driver.document().q()[0], 25 * degree, 1e-15);
    }

    void theGripperFollowsTheMouse_data() {
        QTest::addColumn<QString>("robot");
        QTest::addColumn<QString>("page");
        for (const char* page : {"workspace", "frames", "jacobian", "equations", "jog", "named-frames"})
            QTest::newRow(page) << "ur5e" << page;
        for (const char* robot : {"planar-rr", "puma560", "panda", "cylindrical"})
            QTest::newRow(robot) << robot << "workspace";
    }

    void theGripperFollowsTheMouse() {
        QFETCH(const QString, robot);
        QFETCH(const QString, page);
        WindowDriver driver(robot.toStdString());
        driver.window().showTab(page);
        driver.settle();
        const Vector3 from = toolOf(driver);
        const Vector3 to = from - 0.03 * driver.document().chain().size() * scene(driver).camera().orientation().col(1);
        driver.dragInScene({from, to});
        VERIFY_NEAR(toolOf(driver), to, 0.005 * driver.document().chain().size());
    }

    void theBackgroundOrbitsAndTheCursorSaysWhich() {
        WindowDriver driver("planar-rr");
        const auto cursorAt = [&](const QPoint& pixel) {
            QTest::mouseMove(scene(driver).surface(), pixel);
            return scene(driver).surface()->cursor().shape();
        };
        QCOMPARE(cursorAt(pixelOf(driver, inPlane(0.3, 25))), Qt::OpenHandCursor);
        QCOMPARE(cursorAt(pixelOf(driver, toolOf(driver))), Qt::SizeAllCursor);
        QCOMPARE(cursorAt({10, 10}), Qt::BitmapCursor);
        const Vector2 angles = scene(driver).camera().angles();
        driver.dragInScene({Vector3(0, 0.4, 0), Vector3(0.1, 0.4, 0)});
        QVERIFY(scene(driver).camera().angles() != angles);
        QVERIFY(!driver.document().undoStack().canUndo());
    }

    void aRightClickOffersWhatFits() {
        WindowDriver driver("planar-rr");
        for (const auto& [pixel, first] :
             {std::pair(QPoint(10, 10), "Fit"),
              std::pair(pixelOf(driver, toolOf(driver)), "Show every way to reach this pose"),
              std::pair(pixelOf(driver, inPlane(0.3, 25)), "Set q₁ to zero")}) {
            QMenu* menu = rightClick(driver, pixel);
            QVERIFY(menu);
            QCOMPARE(menu->actions().front()->text(), first);
            menu->close();
        }
        QMenu* menu = rightClick(driver, pixelOf(driver, inPlane(0.3, 25)));
        QTest::mouseClick(menu, Qt::LeftButton, {}, menu->actionGeometry(menu->actions().front()).center());
        QCOMPARE(driver.document().q()[0], 0.0);
    }

    void theHintShowsUntilItIsDismissed() {
        for (const bool isFirstRun : {true, false}) {
            WindowDriver driver;
            driver.window().useSavedLayout();
            QCOMPARE(driver.find<QWidget>("firstHint").isVisible(), isFirstRun);
            if (isFirstRun) driver.click("firstHintButton");
        }
    }

    void aTypedTargetAndItsGhostsComeIntoView() {
        WindowDriver driver("planar-rr");
        driver.window().showTab("inverse");
        scene(driver).setFocus();
        for (int step = 0; step < 5; ++step) driver.press(Qt::Key_Plus);
        driver.enterInField("target1", "-0.2");
        driver.enterInField("target0", "-0.4");
        QVERIFY(scene(driver).rect().contains(pixelOf(driver, Vector3(-0.4, -0.2, 0))));
        for (const IkSolution& solution : driver.document().target().result().solutions)
            QVERIFY(scene(driver).rect().contains(pixelOf(driver, inPlane(0.5, solution.q[0] / degree))));
        driver.enterInField("target0", "3");
        QVERIFY(scene(driver).rect().contains(pixelOf(driver, Vector3(3, -0.2, 0))));
    }

    void escapeClosesAListBeforeItEndsAPresentation() {
        WindowDriver driver;
        driver.press(Qt::Key_F5);
        driver.press(Qt::Key_F4);
        driver.click("colouring");
        QTRY_VERIFY(QApplication::activePopupWidget());
        QTest::keyClick(QApplication::activePopupWidget()->windowHandle(), Qt::Key_Escape);
        QTRY_VERIFY(!QApplication::activePopupWidget());
        QVERIFY(driver.window().isPresenting());
        driver.press(Qt::Key_Escape);
        QVERIFY(!driver.window().isPresenting());
    }
};

ARMSCOPE_SUITE(DraggingTest)

} // namespace armscope::test

#include "dragging_test.moc"
