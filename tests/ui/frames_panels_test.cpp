#include "core/frames/check.h"
#include "tests/support/checks.h"
#include "tests/window_support/window_driver.h"
#include "ui/document/table_edits.h"
#include "ui/files/file_actions.h"
#include "ui/panels/table/dh_model.h"
#include "ui/scene/mechanism_drawing.h"
#include "ui/scene/scene_view.h"
#include "ui/widgets/matrix_view.h"

#include <QLabel>
#include <QSlider>

namespace armscope::test {

class FramesPanelsTest : public QObject {
    Q_OBJECT

    enum Column { ThetaColumn = ui::DhModel::FirstValue, DColumn, AColumn, AlphaColumn };

    static QString labelText(WindowDriver& driver, const QString& name) { return driver.find<QLabel>(name).text(); }

private slots:
    void theWalkthroughFillsTheTable() {
        WindowDriver driver;
        driver.window().showTab("frames");
        QCOMPARE(driver.cell(1, AColumn).data().toString(), "?");
        QStringList texts;
        for (int step = 1; step < 24; ++step) {
            driver.click("walkNext");
            texts << labelText(driver, "walkText");
            QCOMPARE(driver.cell(1, AColumn).data().toString(), step < 9 ? "?" : "432");
        }
        VERIFY_CONTAINS(texts[6], "z₁ and z₂ are parallel, 432 mm apart");
        QCOMPARE(labelText(driver, "walkTitle"), "The tool frame");
        driver.click("walkBack");
        QCOMPARE(driver.cell(5, DColumn).data().toString(), "?");
        driver.window().showTab("workspace");
        QCOMPARE(driver.cell(5, DColumn).data().toString(), "56.5");
    }

    void aRowIsScrubbed() {
        WindowDriver driver("planar-rr");
        driver.window().showTab("row");
        driver.document().moveJoints({pi / 2, 0});
        auto& slider = driver.find<QSlider>("rowProgress");
        const auto position = [&] {
            return Vector3(driver.find<ui::MatrixView>("rowMatrix").matrix().col(3).head<3>());
        };
        for (int move = 0; move < 2; ++move) QTest::keyClick(&slider, Qt::Key_PageUp);
        VERIFY_NEAR(position(), Vector3::Zero(), 1e-12);
        QTest::keyClick(&slider, Qt::Key_PageUp);
        VERIFY_NEAR(position(), Vector3(0, 0.5, 0), 1e-12);
    }

    void choicesChangeTheTableAndNotTheArm() {
        WindowDriver driver;
        driver.window().showTab("choices");
        driver.settle();
        const Chain before = driver.document().chain();
        QVERIFY(!driver.find<QWidget>("slideMore").isEnabled());
        driver.click("reverseX");
        QCOMPARE(driver.cell(0, AlphaColumn).data().toString(), "90");
        driver.choose("choiceFrame", "Frame 2");
        driver.click("slideMore");
        QCOMPARE(driver.cell(2, DColumn).data().toString(), "−50");
        QVERIFY(movesAlike(driver.document().chain(), before));

        driver.choose("choiceFrame", "Frame 1");
        driver.click("byHand");
        const Vector3 tip = driver.find<ui::SceneView>("scene")
                                .handleControl()
                                .shapeOf(*driver.document().sceneExtras().handle(), 2)
                                .back();
        driver.dragInScene({tip, tip + 0.1 * directionOf(driver.document().arm().frames()[1], Axis::Z)});
        VERIFY_CONTAINS(labelText(driver, "frameRules"), "DH2: x₁ misses z₀ by 100.0 mm");
        QVERIFY(!driver.find<QWidget>("keepFrame").isEnabled());
    }

    void switchingConventionAsks() {
        WindowDriver driver;
        const Chain before = driver.document().chain();
        driver.answering(QMessageBox::Yes, [&] { driver.choose("convention", "Modified"); });
        QVERIFY(driver.document().chain().convention() == Convention::Modified);
        QVERIFY(movesAlike(driver.document().chain(), before));
        driver.answering(QMessageBox::No, [&] { driver.choose("convention", "Standard"); });
        QVERIFY(!movesAlike(driver.document().chain(), before));
    }

    void anArmIsBuiltFromAxes() {
        WindowDriver driver;
        driver.window().files().replaceWith({});
        driver.window().showTab("build");
        for (int axis = 0; axis < 2; ++axis) driver.click("addAxis");
        for (const auto& [field, text] :
             {std::pair("axis0", "0.2"), std::pair("axis2", "0.3"), std::pair("axis5", "0"), std::pair("axis4", "-1")})
            driver.enterInField(field, text);
        QCOMPARE(driver.document().robot().rows.at(0), (Row{.d = 0.3, .a = 0.2, .alpha = 90.0}));
        VERIFY_CONTAINS(labelText(driver, "axisPairs"), "Axes 1, 2: skew");
    }

    void anExerciseFromWrongToRight() {
        WindowDriver driver("planar-rr");
        driver.window().showTab("exercise");
        driver.choose("exerciseSource", "The arm that is open");
        driver.click("startExercise");
        QVERIFY(driver.document().robot().parameters.empty());
        QVERIFY(driver.document().file().path().isEmpty());
        QVERIFY(!driver.document().undoStack().canUndo());
        driver.enterInCell(0, DColumn, "0.5");
        driver.enterInCell(1, AColumn, "0.3");
        driver.click("checkTable");
        VERIFY_CONTAINS(labelText(driver, "exerciseVerdict"), "Look at row 1");
        QVERIFY(!labelText(driver, "exerciseVerdict").contains("swapped"));
        driver.click("hint");
        VERIFY_CONTAINS(labelText(driver, "exerciseVerdict"), "a and d are swapped");
        driver.enterInCell(0, DColumn, "0");
        driver.enterInCell(0, AColumn, "0.5");
        driver.click("checkTable");
        VERIFY_CONTAINS(labelText(driver, "exerciseVerdict"), "Correct");
    }

    void anExerciseShowsASlideHalfOut() {
        WindowDriver driver("stanford");
        driver.window().showTab("exercise");
        driver.choose("exerciseSource", "The arm that is open");
        driver.click("startExercise");
        ui::TableEdits(driver.document()).setRowType(2, JointType::Prismatic);
        VERIFY_NEAR(driver.document().q()[2], (0.3048 + 1.27) / 2, 1e-9);
        VERIFY_NEAR(driver.document().chain().joints()[2].range.max, 1.27, 1e-9);
    }

    void aSlidesDimensionHoldsInAnyPose() {
        const auto texts = [](Convention convention, double d, bool flip, double q) {
            const Chain slide(convention, {{JointType::Prismatic, 0, d, 0.5, 0, flip, Range{-1, 1}}});
            return ui::dimensionTexts(slide, JointValues{q}, {LengthUnit::Millimetre, AngleUnit::Degree}).join('|');
        };
        QCOMPARE(texts(Convention::Standard, 0, false, 0.3), "q₁|500|0");
        QCOMPARE(texts(Convention::Standard, 0, true, 0.3), "q₁|500|0");
        QCOMPARE(texts(Convention::Standard, 0, false, -0.3), "−q₁|500|0");
        QCOMPARE(texts(Convention::Standard, 0.2, true, 0.1), "200 − q₁|500|0");
        QCOMPARE(texts(Convention::Modified, -0.2, true, 0.1), "500|200 + q₁|0");
    }
};

ARMSCOPE_SUITE(FramesPanelsTest)

} // namespace armscope::test

#include "frames_panels_test.moc"
