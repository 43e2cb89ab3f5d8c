#include "tests/support/checks.h"
#include "tests/window_support/window_driver.h"
#include "ui/panels/pages.h"
#include "ui/panels/table/dh_model.h"
#include "ui/panels/workspace/region_view.h"
#include "ui/scene/frame_drawing.h"
#include "ui/scene/scene_view.h"
#include "ui/widgets/fitted_label.h"
#include "ui/widgets/theme.h"

#include <QScrollArea>
#include <QScrollBar>

namespace armscope::test {

class SceneTest : public QObject {
    Q_OBJECT

private slots:
    void thePictureIsUprightAndAClickSelectsTheJoint() {
        WindowDriver driver;
        auto& scene = driver.find<ui::SceneView>("scene");
        driver.chooseInMenu("frameMenu", "Hide all");
        const QImage picture = driver.scenePicture();
        QCOMPARE(countPixels(picture, ui::theme::axisColor(Axis::X)), 0);
        for (const std::size_t row : {0, 1, 2, 3}) {
            QVERIFY(std::abs(picture.pixelColor(scene.jointPixel(row)).hue() - ui::theme::jointColor(row).hue()) < 8);
            QTest::mouseClick(scene.surface(), Qt::LeftButton, {}, scene.jointPixel(row));
            QCOMPARE(driver.document().highlights().selection().row, row);
            QCOMPARE(driver.find<QTableView>("dhTable").currentIndex().row(), int(row));
        }
        QVERIFY(scene.jointPixel(2).y() < scene.jointPixel(0).y());
        QTest::mouseClick(scene.surface(), Qt::LeftButton, {}, {3, 3});
        QVERIFY(!driver.document().highlights().selection().row);
        driver.chooseInMenu("frameMenu", "Show all");
        QVERIFY(countPixels(driver.scenePicture(), ui::theme::axisColor(Axis::X)) > 200);
    }

    void aSelectedCellIsDrawn() {
        WindowDriver driver;
        QCOMPARE(countPixels(driver.scenePicture(), ui::theme::emphasis, 12), 0);
        for (int value = 0; value < 4; ++value) {
            driver.clickCell(1, ui::DhModel::FirstValue + value);
            QVERIFY(countPixels(driver.scenePicture(), ui::theme::emphasis, 12) > 100);
        }
    }

    void theCameraOrbitsWithZUpAndOpensPlanarArmsFromAbove() {
        WindowDriver driver("planar-rrr");
        auto& scene = driver.find<ui::SceneView>("scene");
        VERIFY_NEAR(scene.camera().orientation(), Rotation::Identity(), 1e-12);
        QTest::mousePress(scene.surface(), Qt::LeftButton, {}, {50, 200});
        QTest::mouseMove(scene.surface(), {120, 90});
        QTest::mouseRelease(scene.surface(), Qt::LeftButton, {}, {120, 90});
        QVERIFY(scene.camera().orientation()(2, 2) < 0.9);
        VERIFY_NEAR(scene.camera().orientation()(2, 0), 0, 1e-12);
        driver.click("frontView");
        VERIFY_NEAR(scene.camera().orientation().col(2), Vector3::UnitX(), 1e-12);
        driver.click("orthographic");
        QVERIFY(!scene.camera().isOrthographic());
    }

    void theArmStaysInViewAndHalfTypedValuesLeaveNoTrace() {
        WindowDriver driver("planar-rr");
        auto& scene = driver.find<ui::SceneView>("scene");
        for (const char* angle : {"200", "-90"}) {
            driver.enterInField("jointValue1", angle);
            const Vector2 tool = scene.camera().project(driver.document().arm().toolPose().translation());
            QVERIFY(Eigen::AlignedBox2d(Vector2::Zero(), scene.camera().viewport()).contains(tool));
        }
        const QPoint elbow = scene.jointPixel(1);
        driver.enterInCell(0, ui::DhModel::FirstValue + 2, "30**");
        driver.undo();
        driver.settle();
        QVERIFY((scene.jointPixel(1) - elbow).manhattanLength() < 12);
    }

    void anArmLooksTheSameAtAnySize() {
        WindowDriver driver;
        std::vector<QPoint> elbows;
        for (const double scale : {0.05, 5.0}) {
            LoadedRobot loaded = loadRobot("puma560");
            for (Row& row : loaded.robot.rows) {
                for (Cell* length : {&row.a, &row.d}) std::get<double>(*length) *= scale;
            }
            driver.document().open(loaded);
            elbows.push_back(driver.find<ui::SceneView>("scene").jointPixel(2));
        }
        QCOMPARE(elbows[0], elbows[1]);
    }

    void framesWithOneOriginKeepAllTheirLetters() {
        ui::Camera camera;
        camera.setViewport({600, 420});
        camera.look(ui::Camera::View::Oblique);
        ui::GlyphAtlas atlas;
        atlas.configure(ui::theme::scaled(QApplication::font(), 1.08, true), 1);
        ui::Sketch sketch(camera, atlas);
        const Transform same = Transform::Identity();
        ui::drawFrames(sketch, std::vector<ui::LetteredFrame>{{same, "₃"}, {turn(Axis::X, -pi / 2), "₄"}, {same, "₅"}});
        sketch.finish();
        const auto& boxes = sketch.labelBoxes();
        QCOMPARE(boxes.size(), 9U);
        for (const auto& box : boxes)
            QCOMPARE(std::ranges::count_if(boxes, [&](const auto& other) { return box.intersects(other); }), 1);
    }

    void nothingIsClippedOnAProjector() {
        for (const char* robot : {"puma560", "panda"}) {
            WindowDriver driver(robot);
            for (const char* tab : {"workspace", "jacobian", "velocity", "singularities", "inverse", "methods", "jog",
                                    "paths", "model-error", "frames", "row", "choices", "build", "exercise", "screws",
                                    "transforms", "rotation", "matrix", "named-frames"}) {
                driver.window().showTab(tab);
                driver.settle();
                QCOMPARE(driver.window().size(), QSize(1366, 768));
                for (const auto* area : driver.window().findChildren<QAbstractScrollArea*>()) {
                    if (area->isVisible()) {
                        QVERIFY2(!area->verticalScrollBar()->isVisible(), tab);
                        QVERIFY2(!area->horizontalScrollBar()->isVisible(), tab);
                    }
                }
            }
        }
    }

    void everyLineOfTextHasRoom() {
        QStringList cut;
        for (const char* robot : {"scara", "ur5e"}) {
            WindowDriver driver(robot);
            for (const int width : {1366, 1024}) {
                driver.window().resize(width, 768);
                for (const QString& page : ui::pageNames()) {
                    driver.window().showTab(page);
                    driver.settle();
                    for (const auto* label : driver.window().findChildren<QLabel*>()) {
                        const double scale =
                            qobject_cast<const ui::FittedLabel*>(label) ? ui::FittedLabel::smallestScale : 1;
                        if (label->isVisible() && !label->wordWrap() &&
                            scale * label->sizeHint().width() > label->width())
                            cut << QString("%1 at %2: %3").arg(page).arg(width).arg(label->text());
                    }
                }
            }
        }
        QVERIFY2(cut.empty(), qPrintable(cut.join('\n')));
    }

    void aLineThatIsTooLongIsDrawnSmaller() {
        ui::FittedLabel label("mmmmmmmm <span style='color:red'>■</span>");
        label.resize(label.sizeHint().width() * 3 / 4, label.sizeHint().height());
        QVERIFY(countPixels(label.grab().toImage(), Qt::red) > 10);
    }

    void theWorkspaceFollowsAnEdit() {
        WindowDriver driver("planar-rr");
        driver.enterInCell(1, ui::DhModel::FirstValue + 2, "0.1");
        driver.settle();
        const Region& ring = driver.find<ui::RegionView>("topRegion").region();
        QCOMPARE(ring.outlines.size(), 2U);
        for (const Polyline& loop : ring.outlines) VERIFY_NEAR(std::abs(loop.front().norm() - 0.5), 0.1, 0.003);
        const QImage plot = driver.find<QWidget>("topPlot").grab().toImage();
        QVERIFY(countPixels(plot, ui::theme::tint(ui::theme::accent, 0.25), 6) > 10000);
        QVERIFY(countPixels(plot, ui::theme::emphasis) > 50);
    }
};

ARMSCOPE_SUITE(SceneTest)

} // namespace armscope::test

#include "scene_test.moc"
