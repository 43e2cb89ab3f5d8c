#include "tests/support/checks.h"
#include "tests/window_support/window_driver.h"
#include "ui/document/target.h"
#include "ui/widgets/value_strip.h"

#include <QClipboard>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QLabel>
#include <QMimeData>
#include <QPlainTextEdit>
#include <QPushButton>
#include <QTextBlock>

namespace armscope::test {

/// Tables and poses from other programs.
class PastingTest : public QObject {
    Q_OBJECT

    static void paste(WindowDriver& driver, const std::function<void(QDialog&)>& work) {
        WindowDriver::inDialog([&] { driver.find<QAction>("paste").trigger(); }, work);
    }

private slots:
    void thePreviewMarksItsLinesAndOffersEachTable() {
        WindowDriver driver;
        QGuiApplication::clipboard()->setText(
            "clc\nA = SerialLink([0 0 1 0]);\nB = SerialLink([0 0 2 0; 0 0 1 0]);\n% tool: 5 mm\n");
        paste(driver, [](QDialog& dialog) {
            auto* tables = dialog.findChild<QComboBox*>("importTable");
            QCOMPARE(tables->count(), 2);
            tables->setCurrentIndex(1);
            emit tables->activated(1);
            QList<int> marked;
            for (const auto& mark : dialog.findChild<QPlainTextEdit*>("importSource")->extraSelections())
                marked << mark.cursor.blockNumber() + 1;
            QCOMPARE(marked, (QList{3, 4}));
            dialog.accept();
        });
        VERIFY_NEAR(driver.document().arm().toolPose().translation(), Vector3(3, 0, 0), 1e-12);
    }

    void aBrowsersTableThatLooksModifiedIsOfferedBothWays() {
        WindowDriver driver;
        auto* data = new QMimeData;
        data->setText("a α d 0 0 0.3 0 90 0");
        data->setHtml("<table><tr><td>a<td>&alpha;<td>d<tr><td>0<td>0<td>0.3<tr><td>0<td>90<td>0</table>");
        QGuiApplication::clipboard()->setMimeData(data);
        paste(driver, [](QDialog& dialog) {
            dialog.findChild<QPushButton*>("importAlternative")->click();
            dialog.accept();
        });
        QCOMPARE(driver.document().robot().rows.size(), 2U);
        QCOMPARE(driver.document().robot().convention, Convention::Modified);
    }

    void aPendantsRoundedPoseIsSolvedAndShownInItsForm() {
        WindowDriver driver("scara");
        driver.window().showTab("inverse");
        WindowDriver::inDialog(
            [&] { driver.click("targetMatrix"); },
            [](QDialog& dialog) {
                dialog.findChild<QPlainTextEdit*>("poseText")->setPlainText("p[0.45, 0.2, 0.25, 3.142, 0, 0]");
                VERIFY_CONTAINS(dialog.findChild<QLabel*>("poseReading")->text(), "UR's rotation vector");
                dialog.accept();
            });
        VERIFY_NEAR(driver.document().arm().toolPose().translation(), Vector3(0.45, 0.2, 0.25), 1e-6);
        VERIFY_CONTAINS(driver.find<QLabel>("solutionSummary").text(), "moved by");
        driver.choose("orientationForm", "A B C (KUKA)");
        QCOMPARE(driver.find<ui::ValueStrip>("orientation").text(), "A 0.000°, B 0.000°, C 180.000°");
    }

    void sharedLabelsWaitForTheMaker() {
        WindowDriver driver("irb120");
        driver.window().showTab("inverse");
        WindowDriver::inDialog(
            [&] { driver.click("targetMatrix"); },
            [](QDialog& dialog) {
                dialog.findChild<QPlainTextEdit*>("poseText")->setPlainText("X 350 Y 0 Z 400 A 180 B 0 C 30");
                QPushButton* ok = dialog.findChild<QDialogButtonBox*>()->button(QDialogButtonBox::Ok);
                QVERIFY(!ok->isEnabled());
                auto* vendors = dialog.findChild<QComboBox*>("poseVendor");
                vendors->setCurrentIndex(vendors->findData("mitsubishi"));
                emit vendors->activated(vendors->currentIndex());
                ok->click();
            });
        const Transform expected = turn(Axis::Z, 30 * degree) * turn(Axis::X, 180 * degree);
        VERIFY_NEAR(driver.document().arm().toolPose().linear(), expected.linear(), 1e-8);
    }

    void aPitchLeavesTheHeadingFree() {
        WindowDriver driver("irb120");
        driver.window().showTab("inverse");
        driver.choose("targetGoal", "Point + pitch");
        driver.enterInField("target4", "-30");
        VERIFY_NEAR(directionOf(driver.document().arm().toolPose(), Axis::Z).z(), -0.5, 1e-8);
        QVERIFY(!driver.find<QWidget>("target5").isEnabled());
        VERIFY_CONTAINS(driver.find<QLabel>("otherTurns").text(), "q₆");
    }
};

ARMSCOPE_SUITE(PastingTest)

} // namespace armscope::test

#include "pasting_test.moc"
