#include "core/ik/solver.h"
#include "tests/support/checks.h"
#include "tests/window_support/window_driver.h"
#include "ui/document/target.h"
#include "ui/widgets/bar_chart.h"
#include "ui/widgets/matrix_view.h"
#include "ui/widgets/row_list.h"
#include "ui/widgets/term_view.h"
#include "ui/widgets/theme.h"
#include "ui/window/stage.h"

#include <QClipboard>
#include <QDialog>
#include <QLabel>
#include <QLineEdit>
#include <QToolButton>

namespace armscope::test {

class DerivingTest : public QObject {
    Q_OBJECT

    static void show(WindowDriver& driver, const QString& page) {
        driver.window().stage().showPage(page);
        driver.settle();
    }

    static void giveLimit(WindowDriver& driver, const QString& button, const QString& field, const QString& text) {
        WindowDriver::inDialog([&] { driver.click(button); },
                               [&](QDialog& dialog) {
                                   dialog.findChild<QLineEdit*>(field)->setText(text);
                                   dialog.accept();
                               });
        driver.settle();
    }

private slots:
    void theLeavesOfTheTreeAreTheSolutions() {
        WindowDriver driver;
        show(driver, "derivation");
        const Transform tool = driver.document().arm().toolPose();
        std::set<std::string> labels;
        for (int fork = 7; fork <= 14; ++fork) {
            driver.click(QString("fork%1").arg(fork));
            VERIFY_NEAR(driver.document().arm().toolPose(), tool, 1e-9);
            labels.insert(driver.document().target().solver().branchOf(driver.document().q()));
        }
        QCOMPARE(labels.size(), 8U);
        driver.chooseInMenu("derivationExport", "Copy as a Python function");
        VERIFY_CONTAINS(QGuiApplication::clipboard()->text(), "def ik(H):");
    }

    void draggingOutOfReachNamesTheStepThatFails() {
        WindowDriver driver("planar-rr");
        show(driver, "derivation");
        driver.click("derivationNext");
        QVERIFY(driver.find<QLabel>("derivationRemark").isHidden());
        driver.dragInScene(
            {driver.document().arm().toolPose().translation(), Vector3(0.6, 0.55, 0), Vector3(0.66, 0.6, 0)});
        VERIFY_CONTAINS(driver.find<QLabel>("derivationRemark").text(), "Step 1.");
        driver.click("derivationStep1");
        QCOMPARE(driver.find<ui::TermView>("derivationTerms").values().back(), "no value");
    }

    void theDerivationFollowsTheTable() {
        WindowDriver driver("planar-rr");
        show(driver, "derivation");
        driver.document().edit("add", [](Robot& robot) {
            robot.rows.push_back({.a = 0.2});
            robot.q.clear();
            robot.poses.clear();
            robot.paths.clear();
        });
        driver.settle();
        VERIFY_CONTAINS(driver.find<QLabel>("derivationTitle").text(), "The wrist point");
    }

    void theForceCanBeTypedOrDragged() {
        WindowDriver driver("planar-rr");
        driver.document().moveJoints({0, pi / 2});
        show(driver, "forces");
        const Vector3 tip(0.5 + 0.2 * 0.8, 0.3, 0);
        driver.dragInScene({tip, tip + Vector3(0, 0.08, 0), tip + Vector3(0, 0.16, 0)});
        const auto& product = driver.find<ui::MatrixView>("effortProduct");
        VERIFY_NEAR(product.matrix().row(0).head<2>(), Vector2(10, 10).transpose(), 0.5);
        driver.enterInField("Fx", "0");
        driver.enterInField("Fy", "20");
        VERIFY_NEAR(product.matrix().col(3).tail<2>(), Vector2(10, 0), 1e-12);
        giveLimit(driver, "effortLimits", "drive1_3", "8");
        VERIFY_CONTAINS(driver.find<QLabel>("effortVerdict").text(), "Joint 1 needs 10 N·m");
        driver.undo();
        QVERIFY(!driver.document().robot().rows[0].drive.effort);
    }

    void jointRatesBlowUpUnlessDamped() {
        WindowDriver driver("planar-rr");
        driver.document().moveJoints({0, 0.001});
        show(driver, "velocity");
        driver.choose("velocityQuestion", "Tool → joint rates");
        driver.enterInField("wanted1", "0.1");
        driver.enterInField("wanted2", "0");
        const auto& bars = driver.find<ui::BarChart>("jointRates").bars();
        // Both rates are far too high. On the stretched arm they stand as a₂ to a₁ + a₂, and so must their bars.
        QCOMPARE(bars.at(0).color, ui::theme::error);
        VERIFY_NEAR(std::abs(bars.at(1).height), 1, 1e-12);
        VERIFY_NEAR(std::abs(bars.at(0).height), 0.3 / 0.8, 1e-4);
        driver.choose("rateMethod", "Damped");
        QVERIFY(std::abs(bars.at(1).height) < 0.1);
        VERIFY_CONTAINS(driver.find<QLabel>("ratesVerdict").text(), "misses the velocity by 100%");
        driver.choose("velocityQuestion", "Link by link");
        driver.click("linkNext");
        VERIFY_NEAR(driver.find<ui::MatrixView>("linkVelocities").matrix()(2, 2), 40, 1e-9);
    }

    void theAnalyticJacobianTellsItsOwnSingularityApart() {
        WindowDriver driver("euler-wrist");
        driver.document().moveJoints({0, pi / 2, 0});
        show(driver, "jacobian");
        driver.choose("jacobianFrame", "Analytic, RPY");
        VERIFY_CONTAINS(driver.find<QLabel>("representation").text(), "The arm itself is not singular");
        driver.choose("jacobianFrame", "Analytic, ZYZ");
        VERIFY_NEAR(driver.find<ui::MatrixView>("jacobianMatrix").matrix().bottomRows(3), Rotation::Identity(), 1e-12);
    }

    void aPathTakesTheShortestTime() {
        WindowDriver driver("planar-rr");
        show(driver, "paths");
        driver.choose("pathMotion", "Joint space");
        driver.choose("pathTiming", "Cubic timing");
        giveLimit(driver, "pathLimits", "drive1_1", "39");
        VERIFY_CONTAINS(driver.find<QLabel>("pathVerdict").text(), "past its limit");
        driver.click("shortestTime");
        driver.settle();
        QCOMPARE(driver.document().robot().paths[0].seconds, 1.5 * 130 / 39);
        VERIFY_CONTAINS(driver.find<QLabel>("pathVerdict").text(), "whole path");
        driver.choose("pathView", "List coefficients");
        QCOMPARE(driver.find<ui::RowList>("coefficients").rows().at(0).entries.at(3).text, "15.6");
    }
};

ARMSCOPE_SUITE(DerivingTest)

} // namespace armscope::test

#include "deriving_test.moc"
