#include "tests/support/checks.h"
#include "tests/window_support/window_driver.h"
#include "ui/files/file_actions.h"
#include "ui/panels/table/dh_model.h"
#include "ui/widgets/notice_bar.h"

#include <QAbstractItemModelTester>

namespace armscope::test {

class TableTest : public QObject {
    Q_OBJECT

    enum { Theta = ui::DhModel::FirstValue, D, A, Alpha };

    static Vector3 toolOf(WindowDriver& driver) { return driver.document().arm().toolPose().translation(); }

private slots:
    void typingChangesTheArmAsItGoesAndUndoRestoresIt() {
        WindowDriver driver;
        driver.click("zero");
        const Robot original = driver.document().robot();
        driver.clickCell(1, A);
        const QImage before = driver.scenePicture();
        driver.type("30");
        VERIFY_NEAR(toolOf(driver).x(), 0.03, 1e-15);
        driver.type("0");
        driver.press(Qt::Key_Return);
        VERIFY_NEAR(toolOf(driver), Vector3(0.3, 0.1495, 0.4885), 1e-15);
        QVERIFY(driver.scenePicture() != before);
        QVERIFY(driver.window().isWindowModified());
        driver.undo();
        QVERIFY(driver.document().robot() == original);
        QVERIFY(!driver.window().isWindowModified());
        driver.redo();
        VERIFY_NEAR(toolOf(driver).x(), 0.3, 1e-15);

        driver.type("7");
        driver.press(Qt::Key_Escape);
        VERIFY_NEAR(toolOf(driver).x(), 0.3, 1e-15);
        QCOMPARE(driver.document().undoStack().count(), 2);
    }

    void aDragIsOneStepAndMovesTheParameter() {
        WindowDriver driver("planar-rr");
        auto& table = driver.find<QTableView>("dhTable");
        const QPoint centre = table.visualRect(driver.cell(0, A)).center();
        WindowDriver::drag(*table.viewport(), centre, centre + QPoint(40, 0));
        QCOMPARE(driver.cell(0, A).data().toString(), "a1 = 0.6");
        QCOMPARE(driver.document().undoStack().count(), 1);
    }

    void aBadEntryIsMarkedAndTheArmStays() {
        WindowDriver driver;
        const Chain original = driver.document().chain();
        driver.enterInCell(1, A, "1/0");
        QVERIFY(driver.document().chain() == original);
        VERIFY_CONTAINS(driver.cell(1, A).data().toString(), "⚠ 432");
        VERIFY_CONTAINS(driver.find<ui::NoticeBar>("rejection").text(),
                        "Row 2, a: in \"1/0\", there is a division by zero");
        driver.clickCell(1, D);
        driver.click("rowDown");
        VERIFY_CONTAINS(driver.cell(2, A).data().toString(), "⚠ 432");
        driver.click("rejectionButton");
        QCOMPARE(driver.cell(2, A).data().toString(), "432");
        QVERIFY(driver.find<QWidget>("rejection").isHidden());
    }

    void aParameterInUseCannotBeRemoved() {
        WindowDriver driver("planar-rr");
        driver.clickCell(0, 0, "parameters");
        driver.click("removeParameter");
        QCOMPARE(driver.document().robot().parameters.size(), 2U);
    }

    void buildsAnArmFromAnEmptyTable() {
        WindowDriver driver;
        for (const char* name : {"dhTable", "mounts", "parameters"})
            new QAbstractItemModelTester(driver.find<QTableView>(name).model(), &driver.window());
        driver.press(Qt::Key_N, Qt::ControlModifier);
        driver.chooseInMenu("addRow", "Add a revolute joint");
        driver.click("duplicateRow");
        driver.chooseInMenu("addRow", "Add a prismatic joint");
        driver.chooseInMenu("addRow", "Add a fixed row");
        driver.click("removeRow");
        driver.enterInCell(1, A, "0,25");
        driver.enterInCell(1, Theta, "pi/2");
        driver.enterInCell(2, ui::DhModel::Min, "0.1");
        VERIFY_NEAR(toolOf(driver), Vector3(0.5, 0.25, 0.1), 1e-15);
        QCOMPARE(driver.cell(1, Theta).data().toString(), "q₂ + π/2");
        driver.clickCell(2, ui::DhModel::Flip);
        VERIFY_NEAR(toolOf(driver).z(), -0.1, 1e-15);
        driver.find<QTableView>("dhTable").model()->setData(driver.cell(0, ui::DhModel::Type), int(JointType::Fixed));
        QCOMPARE(driver.document().q().size(), 2U);
        while (driver.document().undoStack().canUndo()) driver.undo();
        QVERIFY(driver.document().robot() == Robot{});
    }

    void flipReversesTheJoint() {
        WindowDriver driver("planar-rr");
        driver.find<QTableView>("dhTable").setCurrentIndex(driver.cell(0, ui::DhModel::Flip));
        driver.find<QTableView>("dhTable").setFocus();
        driver.press(Qt::Key_Space);
        QCOMPARE(driver.cell(0, Theta).data().toString(), "−q₁");
    }

    void typingALimitDoesNotDragTheJointAlong() {
        WindowDriver driver;
        driver.enterInCell(2, ui::DhModel::Max, "170");
        VERIFY_NEAR(driver.document().q()[2], 160 * degree, 1e-14);
        driver.enterInCell(2, ui::DhModel::Max, "100");
        VERIFY_NEAR(driver.document().q()[2], 100 * degree, 1e-14);
        driver.press(Qt::Key_Up);
        driver.press(Qt::Key_Delete);
        QCOMPARE(driver.cell(2, ui::DhModel::Min).data().toString(), "free");
    }

    void unitsConvertAndHeadingsFollow() {
        WindowDriver driver;
        const Transform before = driver.document().arm().toolPose();
        driver.choose("lengthUnit", "m");
        QCOMPARE(driver.cell(1, D).data().toString(), "0.1495");
        driver.choose("angleUnit", "rad");
        VERIFY_NEAR(driver.document().arm().toolPose(), before, 1e-14);
        const QAbstractItemModel& model = *driver.find<QTableView>("dhTable").model();
        QCOMPARE(model.headerData(Theta, Qt::Horizontal).toString(), "θᵢ (rad)");
        driver.answering(QMessageBox::No, [&] { driver.choose("convention", "Modified"); });
        QCOMPARE(model.headerData(Theta, Qt::Horizontal).toString(), "αᵢ₋₁ (rad)");
    }

    void baseAndToolShowWhileInUse() {
        WindowDriver driver;
        driver.click("zero");
        QVERIFY(driver.find<QWidget>("mounts").isHidden());
        driver.click("showMounts");
        driver.enterInCell(1, 3, "100", "mounts");
        VERIFY_NEAR(toolOf(driver).z(), 0.5885, 1e-15);
        driver.click("showMounts");
        auto& mounts = driver.find<QTableView>("mounts");
        QVERIFY(mounts.isVisible());
        QVERIFY(mounts.isRowHidden(0));
        QVERIFY(!mounts.isRowHidden(1));
    }
};

ARMSCOPE_SUITE(TableTest)

} // namespace armscope::test

#include "table_test.moc"
