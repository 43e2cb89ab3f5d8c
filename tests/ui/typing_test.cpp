#include "tests/support/checks.h"
#include "tests/support/suites.h"
#include "tests/window_support/window_driver.h"
#include "ui/panels/table/dh_model.h"
#include "ui/widgets/matrix_view.h"
#include "ui/widgets/notice_bar.h"

#include <QClipboard>
#include <QHeaderView>
#include <QLabel>
#include <QLineEdit>
#include <QStatusBar>
#include <QTableView>
#include <QTest>

namespace armscope::test {

/// Entering an arm from a book, with real keys.
class TypingTest : public QObject {
    Q_OBJECT

    enum { Theta = ui::DhModel::FirstValue, D, A, Alpha };

    static QString shown(WindowDriver& driver, int row, int column) {
        return driver.cell(row, column).data().toString();
    }
    static QString note(WindowDriver& driver) { return driver.find<ui::NoticeBar>("tableNote").text(); }
    static QModelIndex cursor(WindowDriver& driver) { return driver.find<QTableView>("dhTable").currentIndex(); }
    static Vector3 shownPosition(WindowDriver& driver) {
        return driver.find<ui::MatrixView>("hMatrix").matrix().col(3).head<3>();
    }

private slots:
    void anArmGoesInWithNoWastedKey_data() {
        QTest::addColumn<QString>("convention");
        QTest::addColumn<QString>("keys");
        QTest::addColumn<Vector3>("position");
        const auto at = [](double radius, double degrees, double z) {
            return Vector3(radius * std::cos(degrees * degree), radius * std::sin(degrees * degree), z);
        };
        // Closed forms, worked from each table.
        QTest::newRow("elbow arm") << ""
                                   << "q1\tL1=0.4\t0\t90\nq2\t0\t0.35\t0\nq3\t0\t0.25\t0\n\n30\t45\t-60\n"
                                   << at(0.35 * std::cos(45 * degree) + 0.25 * std::cos(15 * degree), 30,
                                         0.4 + 0.35 * std::sin(45 * degree) - 0.25 * std::sin(15 * degree));
        QTest::newRow("cylindrical arm") << ""
                                         << "theta1\td1=0.5\t0\t0\n0\td2*\t0\t-90\n0\td3\t0\t0\n\n30\t0.7\t1.2\n"
                                         << at(1.2, 120, 1.2);
        QTest::newRow("SCARA") << ""
                               << "θ₁\t0\ta1 = 0,4\t0\nθ₂ − 90°\t0\ta2=0.3\t180°\n0\t0.1+q3\t0\t0\n\n0\t180\t0.2\n"
                               << Vector3(0.4, 0.3, -0.3);
        QTest::newRow("RPR in modified DH") << "Modified"
                                            << "0\t0\t0\ttheta1\n90\t0\td2\t0\n0\t0\tL2=0.2\ttheta3\n\n30\t0.5\t10\n"
                                            << at(0.7, -60, 0);
    }

    void anArmGoesInWithNoWastedKey() {
        QFETCH(const QString, convention);
        QFETCH(const QString, keys);
        QFETCH(const Vector3, position);
        WindowDriver driver;
        driver.press(Qt::Key_N, Qt::ControlModifier);
        if (!convention.isEmpty()) driver.choose("convention", convention);
        driver.type(keys);
        QCOMPARE(driver.document().robot().rows.size(), 3U);
        QVERIFY(driver.document().rejectedEntries().empty());
        VERIFY_NEAR(shownPosition(driver), position, 1e-12);
    }

    void theColumnsFollowTheBook() {
        WindowDriver driver;
        driver.press(Qt::Key_N, Qt::ControlModifier);
        QHeaderView& header = *driver.find<QTableView>("dhTable").horizontalHeader();
        const auto heading = [&](int column) {
            return QPoint(header.sectionViewportPosition(column) + header.sectionSize(column) * 3 / 4, 8);
        };
        WindowDriver::drag(*header.viewport(), heading(Theta), heading(Alpha));
        driver.clickCell(0, Theta);
        driver.type("0.4\t0.3\t90\ttheta1*\n");
        VERIFY_NEAR(shownPosition(driver), Vector3(0.3, 0, 0.4), 1e-15);
    }

    void radiansTypedInATableInDegreesCanBeReadAsSuch() {
        WindowDriver driver("planar-rr");
        driver.enterInCell(0, Alpha, "1.57");
        driver.answering(QMessageBox::Yes, [&] { driver.choose("angleUnit", "rad"); });
        QCOMPARE(driver.document().chain().rows()[0].alpha, 1.57);
        VERIFY_NEAR(driver.document().q()[0], 25 * degree, 1e-12);
    }

    void theKeysAreASpreadsheets() {
        WindowDriver driver("planar-rr");
        driver.clickCell(0, A);
        driver.type("\n");
        QCOMPARE(cursor(driver), driver.cell(1, A));
        driver.type("\t\t");
        QCOMPARE(cursor(driver), driver.cell(2, Theta));
        driver.type("\t");
        QCOMPARE(driver.document().robot().rows.size(), 2U);
        driver.press(Qt::Key_Backtab, Qt::ShiftModifier);
        driver.press(Qt::Key_Backtab, Qt::ShiftModifier);
        QCOMPARE(cursor(driver), driver.cell(1, Alpha));
        driver.clickCell(0, D);
        driver.type("0.1\t0.2\n");
        QCOMPARE(cursor(driver), driver.cell(1, Theta));
        driver.clickCell(2, Theta);
        driver.type("q3");
        driver.press(Qt::Key_Escape);
        QCOMPARE(driver.document().robot().rows.size(), 2U);
    }

    void everyCellTakesWhatItShows_data() {
        QTest::addColumn<QString>("robot");
        QTest::addColumn<QString>("notation");
        for (const char* robot : {"stanford", "scara", "planar-rpr"}) {
            for (const char* notation : {"q₁", "θ₁, d₃"})
                QTest::addRow("%s in %s", robot, notation) << robot << notation;
        }
    }

    void everyCellTakesWhatItShows() {
        QFETCH(const QString, robot);
        QFETCH(const QString, notation);
        WindowDriver driver(robot.toStdString());
        driver.choose("notation", notation);
        driver.enterInCell(0, Theta, "-q1 - 90");
        Robot before = driver.document().robot();
        before.writesThetaAndD = notation != "q₁";
        for (int row = 0; row < int(before.rows.size()); ++row) {
            for (const int column : {Theta, D, A, Alpha}) driver.enterInCell(row, column, shown(driver, row, column));
        }
        QVERIFY(driver.document().rejectedEntries().empty());
        QVERIFY(driver.document().robot() == before);
    }

    void aBlockCopiesAndPastes() {
        WindowDriver driver("scara");
        const Chain scara = driver.document().chain();
        driver.clickCell(0, Theta);
        for (int step = 0; step < 3; ++step) driver.press(Qt::Key_Right, Qt::ShiftModifier);
        for (int step = 0; step < 3; ++step) driver.press(Qt::Key_Down, Qt::ShiftModifier);
        driver.press(Qt::Key_C, Qt::ControlModifier);
        const JointValues q{0.3, 0.4, 0.1, 0.5};
        driver.press(Qt::Key_N, Qt::ControlModifier);
        driver.press(Qt::Key_V, Qt::ControlModifier);
        VERIFY_NEAR(toolPose(driver.document().chain(), q), toolPose(scara, q), 1e-12);
        driver.undo();
        QVERIFY(driver.document().robot() == Robot());
    }

    void blocksFromOtherPrograms_data() {
        QTest::addColumn<QString>("text");
        QTest::newRow("a spreadsheet") << "q1\t0\t0,5\t0\r\nq2\t0\t0,3\t0\r\n";
        QTest::newRow("with row numbers") << "1\tq1\t0\t0.5\t0\n2\tq2\t0\t0.3\t0";
        QTest::newRow("spaces") << "0 0 0.5 0\n0 0 0.3 0";
        QTest::newRow("a matrix") << "[0, 0, 0.5, 0; 0, 0, 0.3, 0]";
    }

    void blocksFromOtherPrograms() {
        QFETCH(const QString, text);
        WindowDriver driver;
        driver.press(Qt::Key_N, Qt::ControlModifier);
        QApplication::clipboard()->setText(text);
        driver.press(Qt::Key_V, Qt::ControlModifier);
        QCOMPARE(driver.document().q().size(), 2U);
        VERIFY_NEAR(shownPosition(driver), Vector3(0.8, 0, 0), 1e-15);
    }

    void aNewNameIsProvisionalAndNoError() {
        WindowDriver driver;
        driver.enterInCell(1, A, "upper");
        QCOMPARE(shown(driver, 1, A), "upper = 432?");
        QVERIFY(driver.find<QWidget>("rejection").isHidden());
        VERIFY_CONTAINS(note(driver), "upper is a new parameter with a provisional value");
        driver.enterInCell(1, A, "500");
        QCOMPARE(shown(driver, 1, A), "upper = 500");
        QCOMPARE(note(driver), "");
        driver.enterInCell(0, 0, "l2", "parameters");
        QCOMPARE(shown(driver, 1, A), "l2 = 500");
        driver.clickCell(1, A);
        driver.press(Qt::Key_Delete);
        QCOMPARE(shown(driver, 1, A), "0");
    }

    void anOffsetIsNotThePresentValue() {
        WindowDriver driver("planar-rr");
        driver.enterInCell(0, Theta, "30");
        QCOMPARE(shown(driver, 0, Theta), "q₁ + 30°");
        QCOMPARE(shown(driver, 0, ui::DhModel::Now), "25.0°");
        VERIFY_CONTAINS(note(driver), "30° is now a constant offset");
        driver.click("tableNoteButton");
        QCOMPARE(shown(driver, 0, Theta), "q₁");
        QCOMPARE(shown(driver, 0, ui::DhModel::Now), "30.0°");
        driver.enterInCell(0, ui::DhModel::Now, "90");
        VERIFY_NEAR(driver.document().q()[0], pi / 2, 1e-15);
    }

    void aSlipLeavesTheValueInForceInSight() {
        WindowDriver driver;
        driver.enterInCell(1, Alpha, "45");
        driver.clickCell(1, Alpha);
        driver.type("4x");
        QVERIFY(driver.find<QWidget>("rejection").isHidden());
        VERIFY_CONTAINS(driver.window().statusBar()->currentMessage(), "the arm uses 4 here");
        driver.type("\n");
        QCOMPARE(shown(driver, 1, Alpha), "⚠ 45");
        VERIFY_NEAR(driver.document().chain().rows()[1].alpha, 45 * degree, 1e-15);
    }

    void aClickOnAButtonCommitsTheCell() {
        WindowDriver driver("planar-rr");
        driver.window().showTab("exercise");
        driver.choose("exerciseSource", "The arm that is open");
        driver.click("startExercise");
        driver.enterInCell(0, A, "0.5");
        driver.clickCell(1, A);
        driver.type("L2=0.3");
        driver.click("checkTable");
        VERIFY_CONTAINS(driver.find<QLabel>("exerciseVerdict").text(), "Correct");
        driver.press(Qt::Key_Escape);
        QCOMPARE(shown(driver, 1, A), "L2 = 0.3");
    }

    void aRoundedRightAngleIsMadeExactInOneClick_data() {
        QTest::addColumn<QString>("unit");
        QTest::addColumn<QString>("exact");
        QTest::newRow("radians") << "rad"
                                 << "π/2";
        QTest::newRow("degrees") << "deg"
                                 << "90";
    }

    void aRoundedRightAngleIsMadeExactInOneClick() {
        QFETCH(const QString, unit);
        QFETCH(const QString, exact);
        WindowDriver driver("planar-rr");
        driver.choose("angleUnit", unit);
        driver.enterInCell(0, Alpha, "1.57");
        driver.click("tableNoteButton");
        QCOMPARE(shown(driver, 0, Alpha), exact);
        QVERIFY(driver.find<QWidget>("tableNote").isHidden());
    }

    void aWholeQIsPasted_data() {
        QTest::addColumn<QString>("text");
        for (const char* text : {"10, -20, 0.1, 45", "10 -20 0.1 45", "q = [10; -20; 0,1; 45];",
                                 "np.array([10,-20,0.1,45])", "10°\t−20°\t10 cm\tpi/4\n", "(10, -20, 0.1, 45)ᵀ"})
            QTest::newRow(text) << text;
    }

    void aWholeQIsPasted() {
        QFETCH(const QString, text);
        WindowDriver driver("scara");
        QApplication::clipboard()->setText(text);
        driver.click("jointValue2");
        driver.press(Qt::Key_V, Qt::ControlModifier);
        driver.chooseInMenu("poses", "Copy the joint values");
        QCOMPARE(QApplication::clipboard()->text(), "10, -20, 0.1, 45");
    }

    void aListOfAnotherLengthIsRefused() {
        WindowDriver driver("scara");
        const JointValues before = driver.document().q();
        driver.enterInField("jointValue1", "10 -20");
        VERIFY_CONTAINS(driver.window().statusBar()->currentMessage(), "4 joints, but the list has 2");
        QCOMPARE(driver.document().q(), before);
    }
};

ARMSCOPE_SUITE(TypingTest)

} // namespace armscope::test

#include "typing_test.moc"
