#include "core/io/lesson_json.h"
#include "tests/support/checks.h"
#include "tests/window_support/window_driver.h"
#include "ui/files/file_actions.h"
#include "ui/scene/linkage_drawing.h"
#include "ui/scene/textbook_figure.h"
#include "ui/widgets/matrix_view.h"
#include "ui/widgets/row_list.h"
#include "ui/widgets/theme.h"
#include "ui/window/stage.h"
#include "ui/window/topic_tabs.h"

#include <QApplication>
#include <QLabel>
#include <QScrollArea>
#include <QScrollBar>
#include <QStatusBar>
#include <QTabBar>

namespace armscope::test {

class LinkageTest : public QObject {
    Q_OBJECT

    static Vector3 shownPlatform(WindowDriver& driver) {
        return driver.find<ui::MatrixView>("hMatrix").matrix().col(3).head<3>();
    }

private slots:
    void eachOpensFromTheListWithItsOwnPages_data() {
        QTest::addColumn<int>("workingModes");
        QTest::newRow("Five-bar") << 4;
        QTest::newRow("Planar 3-RPR") << 1;
        QTest::newRow("Delta robot") << 8;
    }

    void eachOpensFromTheListWithItsOwnPages() {
        QFETCH(const int, workingModes);
        WindowDriver driver;
        driver.choose("robotList", QTest::currentDataTag());
        driver.settle();
        ui::TopicTabs& tabs = driver.window().stage().tabs();
        QCOMPARE(tabs.currentPageName(), "parallel-workspace");
        QVERIFY(!tabs.showPage("frames"));
        QVERIFY(!driver.find<QWidget>("dhTable").isVisible());
        VERIFY_CONTAINS(driver.find<QLabel>("platformSize").text(), "≈");

        QVERIFY(tabs.showPage("modes"));
        QCOMPARE(std::ssize(driver.find<ui::RowList>("workingModes").rows()), workingModes);
        driver.window().showTab("Jacobian");
        QCOMPARE(tabs.currentPageName(), "loop");
        driver.click("toParallelSingularity");
        VERIFY_CONTAINS(driver.find<QLabel>("parallelVerdict").text(), "This is a parallel singularity");
        driver.undo();
        driver.click("toSerialSingularity");
        if (workingModes == 1) {
            // A leg without length is outside the usual limits.
            QVERIFY(!driver.find<QLabel>("serialVerdict").text().contains("This is"));
            driver.click("limited1");
            driver.click("toSerialSingularity");
        }
        VERIFY_CONTAINS(driver.find<QLabel>("serialVerdict").text(), "This is a serial singularity");

        const ui::TextbookFigure figure{.parallel = driver.document().arm().parallel()};
        QVERIFY(figure.fileBytes("a.svg", {400, 400}).count("<text") > 4);
        driver.document().open(loadRobot("planar-rr"));
        driver.settle();
        QCOMPARE(tabs.currentPageName(), "workspace");
        QVERIFY(tabs.topicBar()->width() >= tabs.topicBar()->sizeHint().width());
        QVERIFY(driver.find<QWidget>("dhTable").isVisible());
    }

    void theDimensionsFitTheirPanelAlsoWhenPresented() {
        WindowDriver driver;
        auto& panel = driver.find<QWidget>("dimensions");
        const auto area = [&] { return panel.findChild<QScrollArea*>(); };
        driver.choose("robotList", "Planar 3-RPR");
        driver.settle();
        QTRY_COMPARE(area()->verticalScrollBar()->maximum(), 0);

        driver.find<QAction>("lesson serial-and-parallel").trigger();
        driver.settle();
        // The second scene presents the dimensions, of which the 3-RPR has the most.
        driver.press(Qt::Key_PageDown);
        driver.choose("robotList", "Planar 3-RPR");
        const int usual = QApplication::font().pixelSize();
        driver.window().setPresenting(true);
        QTRY_VERIFY(QApplication::font().pixelSize() > usual);
        driver.settle();
        QVERIFY(panel.isVisible());
        QTRY_COMPARE(area()->horizontalScrollBar()->maximum(), 0);
    }

    void aLabelKeepsOffTheBars() {
        WindowDriver driver;
        driver.choose("robotList", "Five-bar");
        ui::Camera camera;
        camera.setViewport({600, 420});
        camera.look(ui::Camera::View::Top);
        camera.frameAt({0, 0.2, 0}, 0.7);
        ui::GlyphAtlas atlas;
        atlas.configure(ui::theme::scaled(QApplication::font(), 1.08, true), 1);
        ui::Figure figure(camera, atlas, ui::Finish::Full);
        // This one would like to lie along the base, which runs from x = −0.1 to 0.1.
        figure.overlay.label("mode 2", {-0.03, 0, 0}, {-1, 0, 0}, ui::theme::ink);
        ui::drawLinkage(figure, driver.document().arm().parallel().value(), {});
        figure.overlay.finish();
        const Eigen::AlignedBox2d base(camera.project({-0.1, 0, 0}) - Vector2::Ones(),
                                       camera.project({0.1, 0, 0}) + Vector2::Ones());
        QVERIFY(!figure.overlay.labelBoxes().at(0).intersects(base));
    }

    void aSliderStopsWhereTheLoopCannotClose() {
        WindowDriver driver;
        driver.choose("robotList", "Five-bar");
        driver.enterInField("jointValue2", "0");
        auto& slider = driver.find<QWidget>("slider1");
        const QPoint handle(qRound(slider.width() * (0.5 + 0.88 * driver.document().q()[0] / 2 / pi)), 8);
        WindowDriver::drag(slider, handle, {slider.width(), 8});
        VERIFY_CONTAINS(driver.window().statusBar()->currentMessage(), "the loop cannot close");
        // The left elbow is 0.6 from the right one, which is at (0.35, 0).
        VERIFY_NEAR(std::cos(driver.document().q()[0]), (0.25 * 0.25 + 0.45 * 0.45 - 0.36) / (2 * 0.25 * 0.45), 1e-6);
        QVERIFY(!driver.document().file().isModified());
    }

    void aDraggedAndEditedMechanismIsUndoneAndSaved() {
        WindowDriver driver;
        driver.choose("robotList", "Five-bar");
        driver.settle();
        const Vector3 start = shownPlatform(driver);
        driver.dragInScene({start, {-0.1, 0.35, 0}});
        VERIFY_NEAR(shownPlatform(driver), Vector3(-0.1, 0.35, 0), 0.005);
        driver.undo();
        VERIFY_NEAR(shownPlatform(driver), start, 1e-9);
        driver.enterInField("dimension l2 1", "0.34");
        VERIFY_NEAR((shownPlatform(driver) - Vector3(-0.1, 0, 0) -
                     turn(Axis::Z, driver.document().q()[0]) * Vector3(0.25, 0, 0))
                        .norm(),
                    0.34, 1e-9);
        driver.enterInField("dimension base 1", "5");
        VERIFY_CONTAINS(driver.window().statusBar()->currentMessage(), "cannot close");

        const Robot edited = driver.document().robot();
        const QTemporaryDir folder;
        driver.document().file().save(folder.filePath("bar.json"));
        driver.choose("robotList", "Delta robot");
        driver.window().files().openFile(folder.filePath("bar.json"));
        QVERIFY(driver.document().robot() == edited);
        Warnings warnings;
        QVERIFY(detail::lessonFromJson(detail::lessonToJson({"", {driver.window().stage().presentScene()}}), warnings)
                    .scenes.at(0)
                    .robot == edited);
    }
};

ARMSCOPE_SUITE(LinkageTest)

} // namespace armscope::test

#include "linkage_test.moc"
