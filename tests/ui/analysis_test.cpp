#include "tests/support/checks.h"
#include "tests/window_support/window_driver.h"
#include "ui/panels/jacobian/verdict.h"
#include "ui/panels/workspace/region_view.h"
#include "ui/widgets/joint_slider.h"
#include "ui/widgets/matrix_view.h"
#include "ui/widgets/plot.h"
#include "ui/widgets/theme.h"
#include "ui/widgets/value_strip.h"

#include <QCheckBox>
#include <QLabel>
#include <QMenu>
#include <QRegularExpression>
#include <QToolButton>

namespace armscope::test {

class AnalysisTest : public QObject {
    Q_OBJECT

    static QString sizeText(WindowDriver& driver) {
        driver.settle();
        return driver.find<QLabel>("workspaceSize").text();
    }

private slots:
    void theJacobianInEachFrame() {
        WindowDriver driver("planar-rr");
        driver.window().showTab("jacobian");
        driver.document().moveJoints({0, pi / 2});
        auto& matrix = driver.find<ui::MatrixView>("jacobianMatrix");
        const auto secondColumn = [&] { return Eigen::VectorXd(matrix.matrix().col(1)); };
        using Column = Eigen::Matrix<double, 6, 1>;
        VERIFY_NEAR(secondColumn(), Column(-0.3, 0, 0, 0, 0, 1), 1e-12);
        QCOMPARE(driver.find<ui::ValueStrip>("mobility").text().section(", ", 2), "manip. w 0.15");
        driver.choose("jacobianFrame", "Body");
        VERIFY_NEAR(secondColumn(), Column(0, 0, 1, 0, 0.3, 0), 1e-12);
        driver.choose("jacobianFrame", "Space");
        VERIFY_NEAR(secondColumn(), Column(0, 0, 1, 0, -0.5, 0), 1e-12);
        driver.click("fixture");
        for (const auto& [field, text] : {std::pair("fixture0", "0.5"), std::pair("fixture1", "0")})
            driver.enterInField(field, text);
        VERIFY_NEAR(secondColumn(), Column(0, 0, 1, 0, 0, 0), 1e-12);

        const QImage before = driver.scenePicture();
        QTest::mouseClick(&matrix, Qt::LeftButton, {}, matrix.cellRect(2, 1).center().toPoint());
        QCOMPARE(driver.document().highlights().selection().row, 1U);
        QVERIFY(driver.scenePicture() != before);
    }

    void aSingularityIsSeenComingAndExplained() {
        WindowDriver driver;
        driver.window().showTab("jacobian");
        driver.enterInField("jointValue5", "12");
        QTRY_COMPARE(driver.find<ui::JointSlider>("slider5").danger().marks, std::vector{0.5});
        QCOMPARE(countPixels(driver.scenePicture(), ui::theme::error, 6), 0);
        driver.click("nearestSingularity");
        QTRY_COMPARE(driver.find<ui::VerdictLabel>("verdict").text(),
                     "Singular. Wrist: axes 4 and 6 are in line. Move q₅ to get out.");
        QVERIFY(countPixels(driver.scenePicture(), ui::theme::error, 6) > 300);
        driver.choose("task", "Task: position");
        VERIFY_CONTAINS(driver.find<ui::VerdictLabel>("verdict").text(), "Not singular.");
        driver.choose("robotList", "Planar PP, parallel axes");
        VERIFY_CONTAINS(driver.find<ui::VerdictLabel>("verdict").text(), "prismatic joints 1 and 2 are parallel");
    }

    void ratesGiveVelocityAndAcceleration() {
        WindowDriver driver("planar-rp");
        driver.window().showTab("velocity");
        driver.document().moveJoints({0, 0.5});
        driver.enterInField("rate1", "2 rad");
        driver.enterInField("rate2", "0.1");
        driver.enterInField("acceleration1", "3 rad");
        VERIFY_NEAR(driver.find<ui::MatrixView>("velocities").matrix().row(0).transpose(), Vector3(0.1, 1, 0), 1e-12);
        const Eigen::MatrixXd terms{{0, 0, 0}, {0, 0.4, 0}, {-2, 0, 0}, {0, 1.5, 0}, {0, 0, 0}, {-2, 1.9, 0}};
        VERIFY_NEAR(driver.find<ui::MatrixView>("accelerations").matrix(), terms, 1e-12);
        QVERIFY(countPixels(driver.scenePicture(), ui::theme::emphasis, 12) > 100);
    }

    void clickingEitherMapMovesTheArm() {
        WindowDriver driver("planar-rr");
        driver.window().showTab("singularities");
        driver.settle();
        driver.clickPlot("jointMap", {-60, -100});
        VERIFY_NEAR(Vector2(driver.document().q().data()), Vector2(-60, -100) * degree, 3 * degree);
        driver.clickPlot("jointImage", {0.3, -0.5});
        VERIFY_NEAR(driver.document().arm().toolPose().translation(), Vector3(0.3, -0.5, 0), 0.02);
        QVERIFY(driver.document().q()[1] < 0);
    }

    void sizeHoldingAndStopping() {
        WindowDriver driver("planar-rr");
        QCOMPARE(sizeText(driver), "2D, area ≈ 1.9 m²\nreach 0.2 to 0.8 m from axis 1");
        driver.click("hold");
        auto* menu = driver.find<QWidget>("hold").findChild<QMenu*>();
        menu->findChildren<QCheckBox*>().at(1)->click();
        menu->close();
        VERIFY_CONTAINS(sizeText(driver), "1D, length 4.398 m");

        driver.choose("robotList", "PUMA 560");
        driver.click("stop");
        VERIFY_CONTAINS(sizeText(driver), "Stopped");
        driver.click("stop");
        VERIFY_CONTAINS(sizeText(driver), "3D, volume");
    }

    void colouringCurvesAndAFreePlane() {
        WindowDriver driver("cylindrical");
        driver.choose("colouring", "Manipulability");
        driver.click("curves");
        driver.choose("sectionPlane", "Horizontal");
        driver.settle();
        auto& section = driver.find<ui::RegionView>("sectionRegion");
        // The cylindrical arm's manipulability is its distance from the axis.
        VERIFY_NEAR(section.map().value().at({0.3, 0.4}).value(), 0.5, 0.005);
        QVERIFY(!section.curves().limits.empty());
        driver.choose("sectionPlane", "Free");
        driver.find<QSlider>("planeShift").setValue(0);
        driver.settle();
        QVERIFY(section.region().outlines.empty());
    }

    void theSurfaceAndTheHelixShowIn3d() {
        const auto bluish = [](const QImage& picture) {
            int count = 0;
            for (int y = 0; y < picture.height(); y += 4) {
                for (int x = 0; x < picture.width(); x += 4)
                    count += int(qBlue(picture.pixel(x, y)) > qRed(picture.pixel(x, y)) + 14);
            }
            return count;
        };
        for (const auto& [robot, button] : {std::pair("puma560", "surface"), std::pair("planar-rr", "helix")}) {
            WindowDriver driver(robot);
            const int before = bluish(driver.scenePicture());
            driver.click(button);
            driver.settle();
            QVERIFY2(bluish(driver.scenePicture()) > before + 1000, robot);
        }
    }

    void exports() {
        const QTemporaryDir folder;
        WindowDriver driver("scara");
        driver.settle();
        for (const auto& [item, name, start] :
             {std::tuple("Plots as PNG…", "w.png", "\x89PNG"), std::tuple("Plots as PDF…", "w.pdf", "%PDF"),
              std::tuple("Reachable points as CSV…", "w.csv", "x (m),y (m),z (m),q1 (deg)"),
              std::tuple("Surface as PLY…", "w.ply", "ply\n")}) {
            WindowDriver::choosingFile(folder.filePath(name),
                                       [&driver, chosen = item] { driver.chooseInMenu("export", chosen); });
            driver.settle();
            const QByteArray bytes = fileBytes(folder.filePath(name));
            QVERIFY2(bytes.startsWith(start), name);
            QVERIFY2(bytes.size() > 5000, name);
        }
        QVERIFY(countPixels(QImage(folder.filePath("w.png")), ui::theme::tint(ui::theme::accent, 0.25), 6) > 50000);
    }

    void aShorterLinkShrinksTheWorkspaceOnScreen() {
        WindowDriver driver("planar-rr");
        driver.settle();
        const QPoint before = driver.find<ui::Plot>("topPlot").pixelOf({0, 0.8});
        driver.enterInCell(1, 5, "0.2");
        driver.settle();
        QVERIFY((driver.find<ui::Plot>("topPlot").pixelOf({0, 0.8}) - before).manhattanLength() <= 2);
    }

    void everyTabSurvivesRowsComingAndGoing() {
        WindowDriver driver("planar-rr");
        for (const char* button : {"surface", "curves"}) driver.click(button);
        driver.choose("colouring", "Solutions");
        for (const char* tab :
             {"workspace", "jacobian",    "velocity",   "singularities", "inverse", "methods",     "jog",
              "paths",     "model-error", "frames",     "row",           "choices", "build",       "exercise",
              "equations", "screws",      "transforms", "rotation",      "matrix",  "named-frames"}) {
            driver.window().showTab(tab);
            for (int row = 0; row < 2; ++row) {
                driver.document().highlights().select({0, std::nullopt});
                driver.find<QToolButton>("removeRow").click();
                driver.settle();
                QVERIFY(!driver.scenePicture().isNull());
            }
            QVERIFY(driver.document().q().empty());
            driver.undo();
            driver.undo();
            QCOMPARE(driver.document().arm().mobility().rank, 2);
        }
    }
};

ARMSCOPE_SUITE(AnalysisTest)

} // namespace armscope::test

#include "analysis_test.moc"
