#include "tests/support/checks.h"
#include "tests/window_support/window_driver.h"
#include "ui/widgets/joint_slider.h"
#include "ui/widgets/matrix_view.h"
#include "ui/widgets/value_strip.h"

#include <QClipboard>
#include <QLineEdit>
#include <QSpinBox>
#include <QStatusBar>

namespace armscope::test {

class JointsTest : public QObject {
    Q_OBJECT

    static Eigen::MatrixXd shownMatrix(WindowDriver& driver) { return driver.find<ui::MatrixView>("hMatrix").matrix(); }

private slots:
    void aSliderKeepsItsNameWholeWhereItCan() {
        ui::JointSlider slider;
        const QString name = "shoulder_pan_joint";
        slider.setLook({Qt::red, "-6.283", name, "6.283"});
        const QFontMetrics metrics(slider.legend().font);
        const int nameWidth = metrics.horizontalAdvance(name);
        const int allWidth = metrics.horizontalAdvance("-6.283 " + name + " 6.283");
        for (int width = nameWidth + 8; width < 2 * allWidth; ++width) {
            slider.resize(width, 40);
            const auto legend = slider.legend();
            QCOMPARE(legend.caption, name);
            QVERIFY(QFontMetrics(legend.font).horizontalAdvance(name) <= legend.captionRect.width());
            QVERIFY(legend.hasLimits || width < allWidth);
        }
        slider.resize(nameWidth * 3 / 4, 40);
        QVERIFY(slider.legend().caption.startsWith("sho"));
        QVERIFY(slider.legend().caption.endsWith("int"));
    }

    void aSliderDragChangesHAndThePictureInOneUndoStep() {
        WindowDriver driver("planar-rr");
        const QImage before = driver.scenePicture();
        auto& slider = driver.find<QWidget>("slider1");
        WindowDriver::drag(slider, slider.rect().center(), QPoint(slider.width() + 20, 5));
        VERIFY_NEAR(shownMatrix(driver).col(3), Eigen::Vector4d(-0.5 - 0.3 * 0.5, -0.3 * std::sin(60 * degree), 0, 1),
                    1e-12);
        QVERIFY(driver.scenePicture() != before);
        QCOMPARE(driver.document().undoStack().count(), 1);
        QVERIFY(!driver.document().file().isModified());
        driver.undo();
        driver.document().highlights().select({});
        driver.document().highlights().hover(std::nullopt);
        driver.click("fit");
        QCOMPARE(driver.scenePicture(), before);
    }

    void keysWheelAndTyping() {
        WindowDriver driver("scara");
        auto& slider = driver.find<QWidget>("slider1");
        slider.setFocus();
        driver.press(Qt::Key_Right);
        driver.press(Qt::Key_PageUp);
        QWheelEvent wheel({5, 5}, {}, {}, {0, 240}, {}, {}, Qt::NoScrollPhase, false);
        QApplication::sendEvent(&slider, &wheel);
        VERIFY_NEAR(driver.document().q()[0], (-20 + 1 + 15 + 2) * degree, 1e-14);
        driver.press(Qt::Key_Home);
        VERIFY_NEAR(driver.document().q()[0], -50 * degree, 1e-14);

        driver.enterInField("jointValue3", "0,125");
        QCOMPARE(driver.document().q()[2], 0.125);
        driver.enterInField("jointValue2", "pi/4");
        QCOMPARE(driver.find<QLineEdit>("jointValue2").text(), "45.0°");
        driver.enterInField("jointValue2", "500");
        VERIFY_NEAR(driver.document().q()[1], 88 * degree, 1e-14);
        driver.enterInField("jointValue2", "abc");
        VERIFY_CONTAINS(driver.window().statusBar()->currentMessage(), "\"abc\" is not a parameter");
        driver.undo();
        VERIFY_NEAR(driver.document().q()[1], 45 * degree, 1e-14);
    }

    void zeroPosesAndSweep() {
        WindowDriver driver;
        driver.click("zero");
        VERIFY_NEAR(shownMatrix(driver).col(3), Eigen::Vector4d(432, 149.5, 488.5, 1), 1e-12);
        driver.chooseInMenu("poses", "elbow singularity");
        VERIFY_NEAR(driver.document().q()[2], pi / 2, 1e-14);
        driver.click("sweep3");
        QTRY_VERIFY(driver.document().q()[2] > 100 * degree);
        driver.click("sweep3");
        const JointValues stopped = driver.document().q();
        QTest::qWait(60);
        QCOMPARE(driver.document().q(), stopped);
        driver.undo();
        VERIFY_NEAR(driver.document().q()[2], pi / 2, 1e-14);
    }

    void hBetweenAnyTwoFramesAndItsInverse() {
        WindowDriver driver;
        driver.click("zero");
        driver.choose("frame", "frame 4");
        driver.choose("reference", "frame 3");
        const Eigen::Matrix4d a4{{1, 0, 0, 0}, {0, 0, 1, 0}, {0, -1, 0, 432}, {0, 0, 0, 1}};
        VERIFY_NEAR(shownMatrix(driver), a4, 1e-12);
        driver.click("invert");
        VERIFY_NEAR(shownMatrix(driver) * a4, Eigen::Matrix4d::Identity(), 1e-12);
        driver.choose("orientationForm", "Axis, angle");
        QCOMPARE(driver.find<ui::ValueStrip>("orientation").text(), "kx 1.000, ky 0.000, kz 0.000, θ 90.000°");
    }

    void planarFormPrecisionAndCopy() {
        WindowDriver driver("planar-rr");
        auto& matrix = driver.find<ui::MatrixView>("hMatrix");
        driver.settle();
        const QRectF column = matrix.cellRect(0, 3);
        driver.enterInField("jointValue1", "-180");
        driver.enterInField("jointValue2", "0");
        QCOMPARE(matrix.cellRect(0, 3), column);
        QCOMPARE(matrix.entryText(1, 0), "0.000");
        driver.click("planarForm");
        driver.find<QSpinBox>("decimals").setValue(1);
        driver.chooseInMenu("copy", "For MATLAB");
        driver.find<QSpinBox>("decimals").setValue(3);
        QCOMPARE(QApplication::clipboard()->text(), "[-1.0,  0.0, -0.8;\n  0.0, -1.0,  0.0;\n  0.0,  0.0,  1.0]");
    }
};

ARMSCOPE_SUITE(JointsTest)

} // namespace armscope::test

#include "joints_test.moc"
