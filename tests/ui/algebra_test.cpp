#include "tests/support/checks.h"
#include "tests/window_support/window_driver.h"
#include "ui/files/file_actions.h"
#include "ui/widgets/formula_view.h"
#include "ui/widgets/matrix_view.h"

#include <QClipboard>
#include <QLabel>
#include <QLineEdit>

namespace armscope::test {

class AlgebraTest : public QObject {
    Q_OBJECT

    static QString shownText(WindowDriver& driver, const QString& name) { return driver.find<QLabel>(name).text(); }
    static Vector3 shownPosition(WindowDriver& driver, const QString& name) {
        return driver.find<ui::MatrixView>(name).matrix().col(3).head<3>();
    }

private slots:
    void anEntryShowsItsValueAndIsCopied() {
        WindowDriver driver("planar-rr");
        driver.window().showTab("equations");
        driver.document().moveJoints({0, pi / 2});
        driver.settle();
        auto& view = driver.find<ui::FormulaView>("formulas");
        // The lead comes first, then the entries by rows.
        QTest::mouseMove(driver.window().windowHandle(),
                         view.mapTo(&driver.window(), view.pieces().at(8).box.center().toPoint()));
        QTRY_COMPARE(shownText(driver, "equationNote"), "In this pose it is 0.3.");
        driver.chooseInMenu("copyEquation", "LaTeX");
        VERIFY_CONTAINS(QGuiApplication::clipboard()->text(), "a_{1} c_{1} + a_{2} c_{12}");
    }

    void theFactorThatVanishesLightsUp() {
        WindowDriver driver;
        driver.window().showTab("equations");
        driver.choose("equation", "det J");
        driver.settle();
        auto& view = driver.find<ui::FormulaView>("formulas");
        QCOMPARE(view.lit(), std::vector<bool>(4));
        driver.chooseInMenu("poses", "wrist singularity");
        QCOMPARE(view.lit(), (std::vector{false, false, true, false}));
    }

    void screwsAreSteppedAndEntered() {
        WindowDriver driver("planar-rr");
        driver.window().showTab("screws");
        driver.document().moveJoints({pi / 2, pi / 2});
        driver.click("screwOn");
        VERIFY_NEAR(shownPosition(driver, "screwMatrix"), Vector3(0.5, 0.3, 0), 1e-12);
        driver.click("screwOn");
        VERIFY_CONTAINS(shownText(driver, "screwNote"), "equals the DH product");
        const QString home = "1 0 0 3\n0 1 0 0\n0 0 1 0\n";
        const QString refusal = WindowDriver::typingInDialogs(
            {home + "0 0 1 0 0 1", home + "0 0 1 0 0 0\n0 0 0 1 0 0\nS3 = (0, 0, 1, 0, -2, 0)"},
            [&] { driver.click("enterScrews"); });
        VERIFY_CONTAINS(refusal, "screw 1: v is not perpendicular");
        driver.document().moveJoints({pi / 2, 0.5, pi / 2});
        VERIFY_NEAR(driver.document().arm().toolPose().translation(), Vector3(-1, 2.5, 0), 1e-12);
    }

    void movesLandLeftOrRightAndAreUndone() {
        WindowDriver driver;
        driver.window().files().replaceWith({});
        driver.window().showTab("transforms");
        driver.chooseInMenu("addMove", "Remove all moves");
        driver.chooseInMenu("addMove", "Translation");
        driver.chooseInMenu("addMove", "Rotation about z");
        VERIFY_NEAR(shownPosition(driver, "moveResult"), Vector3(-1, 2, 0), 1e-12);
        driver.choose("moveFrame", "current");
        VERIFY_NEAR(shownPosition(driver, "moveResult"), Vector3(2, 1, 0), 1e-12);
        driver.choose("carry", "Carry a direction");
        VERIFY_CONTAINS(shownText(driver, "moveNote"), "(1, 1, 0, 0) to (−1, 1, 0, 0)");
        driver.undo();
        driver.undo();
        VERIFY_NEAR(shownPosition(driver, "moveResult"), Vector3(-1, 2, 0), 1e-12);
        QVERIFY(driver.document().file().isModified());
    }

    void rotationsMatricesAndNamedFrames() {
        WindowDriver driver("planar-rr");
        driver.window().showTab("rotation");
        for (const auto& [field, text] :
             {std::pair("rotation10", "0"), std::pair("rotation11", "0"), std::pair("rotation12", "90")})
            driver.enterInField(field, text);
        VERIFY_NEAR(driver.find<ui::MatrixView>("rodrigues3").matrix(), turn(Axis::Z, pi / 2).linear(), 1e-9);
        driver.window().showTab("matrix");
        QCOMPARE(driver.find<QLineEdit>("entry1").placeholderText(), "−0.707");
        for (const auto& [field, text] : {std::pair("entry1", "0.707"), std::pair("entry5", "-0.707")})
            driver.enterInField(field, text);
        VERIFY_CONTAINS(shownText(driver, "matrixVerdict"), "left-handed");
        driver.window().showTab("named-frames");

        VERIFY_CONTAINS(
            shownText(driver, "frameEquation"),
            "(<sup>world</sup><i>T</i><sub>tool</sub>)<sup>−1</sup> <sup>world</sup><i>T</i><sub>table</sub>");
    }
};

ARMSCOPE_SUITE(AlgebraTest)

} // namespace armscope::test

#include "algebra_test.moc"
