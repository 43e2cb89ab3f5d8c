#include "core/io/robot_export.h"
#include "tests/support/checks.h"
#include "tests/support/suites.h"
#include "tests/window_support/window_driver.h"
#include "ui/files/file_actions.h"
#include "ui/panels/pages.h"
#include "ui/widgets/joint_slider.h"
#include "ui/widgets/matrix_view.h"
#include "ui/widgets/plot.h"
#include "ui/widgets/row_list.h"
#include "ui/widgets/theme.h"
#include "ui/widgets/value_strip.h"

#include <QAction>
#include <QClipboard>
#include <QComboBox>
#include <QDialog>
#include <QLabel>
#include <QSpinBox>
#include <QTest>

namespace armscope::test {

/// Numbers, symbols and pictures that must not mislead.
class ReadoutsTest : public QObject {
    Q_OBJECT

    static QString visibleWords(WindowDriver& driver) {
        QString words;
        for (const QWidget* widget : driver.window().findChildren<QWidget*>()) {
            if (!widget->isVisible()) continue;
            words += widget->property("text").toString() + widget->property("currentText").toString() +
                     widget->toolTip() + ' ';
        }
        return words;
    }

    QTemporaryDir m_folder;

private slots:
    void theNotationHoldsOnEveryPage() {
        WindowDriver driver("scara");
        driver.choose("notation", "θ₁, d₃");
        driver.find<QWidget>("notation").hide();
        for (const QString& page : ui::pageNames()) {
            driver.window().showTab(page);
            driver.settle();
            QVERIFY2(!visibleWords(driver).contains(QRegularExpression("q[₁-₉]")), qPrintable(page));
        }
        driver.window().showTab("equations");
        driver.chooseInMenu("formulaNotation", "Write c₁ and s₁ for cosine and sine");
        driver.chooseInMenu("copyEquation", "LaTeX");
        VERIFY_CONTAINS(QApplication::clipboard()->text(), "\\cos {\\theta}_{1}");
        VERIFY_CONTAINS(QApplication::clipboard()->text(), "d_{3}");
        QVERIFY(!QApplication::clipboard()->text().contains("q_"));
        const QString file = m_folder.filePath("table.md");
        WindowDriver::choosingFile(file, [&] { driver.find<QAction>("export markdown").trigger(); });
        VERIFY_CONTAINS(QString(fileBytes(file)), "| θ2 |");
        VERIFY_CONTAINS(QString(fileBytes(file)), "| d3");
    }

    void solutionsFollowTheDecimalsAndAreCopied() {
        WindowDriver driver;
        driver.window().showTab("inverse");
        driver.enterInField("jointValue1", "12.34567");
        const auto& list = driver.find<ui::RowList>("solutions");
        const auto firstValue = [&] { return (list.rows().at(list.marked().value()).entries.end() - 6)->text; };
        QCOMPARE(firstValue(), "12.346");
        driver.find<QSpinBox>("decimals").setValue(5);
        QCOMPARE(firstValue(), "12.34567");
        driver.chooseInMenu("copySolutions", "The marked solution");
        QVERIFY(QApplication::clipboard()->text().startsWith("12.34567, -50.00000, 160.00000,"));
        driver.chooseInMenu("copySolutions", "All solutions, as a table");
        QCOMPARE(QApplication::clipboard()->text().count('\n'), 9);
    }

    void sizesShowOnlyKnownDigitsAndReachIsFromTheAxis_data() {
        QTest::addColumn<QString>("robot");
        QTest::addColumn<QString>("part");
        QTest::newRow("π (0.8² − 0.2²) = 1.885") << "planar-rr"
                                                 << "area ≈ 1.9 m²";
        QTest::newRow("0.325 + 0.275, at any height") << "scara"
                                                      << "to 0.6 m from axis 1";
        QTest::newRow("the shoulder offset") << "cylindrical"
                                             << "reach 0.15 to 0.6 m from axis 1";
        QTest::newRow("no revolute joint") << "cartesian"
                                           << "from frame 0";
    }

    void sizesShowOnlyKnownDigitsAndReachIsFromTheAxis() {
        QFETCH(const QString, robot);
        QFETCH(const QString, part);
        WindowDriver driver(robot.toStdString());
        driver.settle();
        VERIFY_CONTAINS(driver.find<QLabel>("workspaceSize").text(), part);
    }

    void theConditionNumberHasNoUnit() {
        WindowDriver driver;
        driver.window().showTab("jacobian");
        const auto leading = [&] { return driver.find<ui::ValueStrip>("mobility").text().section(',', 0, 0); };
        const QString inMillimetres = leading();
        driver.choose("lengthUnit", "m");
        QCOMPARE(leading(), inMillimetres);
        QVERIFY(inMillimetres.section(' ', -1).toDouble() < 30);
    }

    void atASingularityOneSliderIsPointedOut_data() {
        QTest::addColumn<QString>("pose");
        QTest::addColumn<int>("wayOut");
        QTest::newRow("wrist") << "-20, -50, 160, 10, 0, 10" << 5;
        QTest::newRow("elbow") << "-20, -50, 90, 10, 30, 10" << 3;
        QTest::newRow("near the wrist's") << "-20, -50, 160, 10, 1, 10" << 0;
    }

    void atASingularityOneSliderIsPointedOut() {
        QFETCH(const QString, pose);
        QFETCH(const int, wayOut);
        WindowDriver driver;
        driver.enterInField("jointValue1", pose);
        QTest::qWait(100);
        driver.settle();
        for (int joint = 1; joint <= 6; ++joint) {
            const auto& danger = driver.find<ui::JointSlider>(QString("slider%1").arg(joint)).danger();
            QCOMPARE(danger.isWayOut, joint == wayOut);
            QCOMPARE(std::ranges::min(danger.levels), 0.0);
        }
    }

    void aPlotAlwaysHasAScale_data() {
        QTest::addColumn<double>("low");
        QTest::addColumn<double>("high");
        for (const auto& [low, high] : {std::pair(-40.0, 90.0), std::pair(-1.0, 19.0), std::pair(0.0, 0.001),
                                        std::pair(-45.0, 45.0), std::pair(101.0, 199.0)})
            QTest::addRow("%g to %g", low, high) << low << high;
    }

    void aPlotAlwaysHasAScale() {
        QFETCH(const double, low);
        QFETCH(const double, high);
        const auto nothing = [](QPainter& /*painter*/, const QTransform& /*toPixels*/) {};
        ui::Plot plot("plot", nothing, nothing);
        plot.resize(300, 80);
        plot.setView(QRectF(0, low, 1, high - low), ui::Plot::Scales::Free);
        plot.show();
        QTRY_VERIFY(plot.verticalTicks().size() >= 2);
    }

    void aPlotsTitleStaysClearOfARoundPictureAndOfAWideOne() {
        const auto nothing = [](QPainter& /*painter*/, const QTransform& /*toPixels*/) {};
        for (const double width : {1.0, 3.0}) {
            ui::Plot plot("plot", nothing, nothing);
            plot.resize(plot.fontMetrics().height() * QSize(24, 11));
            plot.setLabels("Vertical\nsection", "", "");
            plot.setView(QRectF(0, 0, width, 1));
            plot.show();
            const auto inkIn = [&](const QRect& part) {
                return countPixels(plot.grab(part).toImage(), ui::theme::ink);
            };
            QTRY_VERIFY(inkIn(QRect(0, 0, plot.width(), plot.height() / 3)) > 0);
            QCOMPARE(inkIn(QRect(plot.pixelOf({0, 1}), plot.pixelOf({width, 0.5}))), 0);
        }
    }

    void aColourBarStandsOutsideTheAxesAndNeedsARange() {
        const auto nothing = [](QPainter& /*painter*/, const QTransform& /*toPixels*/) {};
        ui::Plot plot("plot", nothing, nothing);
        plot.resize(200, 130);
        plot.setView(QRectF(0, 0, 1, 1), ui::Plot::Scales::Free);
        plot.setColorScale(5);
        plot.show();
        const auto barPixelsFrom = [&](int top) {
            return countPixels(plot.grab(QRect(0, top, 200, 130)).toImage(), ui::theme::heat(0.6));
        };
        QTRY_VERIFY(barPixelsFrom(0) > 0);
        QCOMPARE(barPixelsFrom(plot.pixelOf({0, 1}).y()), 0);
        plot.setColorScale(0);
        QTRY_COMPARE(barPixelsFrom(0), 0);
    }

    void aUrdfOpensInDegreesAndIsOnlyLookedAt() {
        WindowDriver driver;
        const QString file =
            writeFile(m_folder.filePath("arm.urdf"),
                      QByteArray::fromStdString(robotText(driver.document().robot(), RobotFormat::Urdf)));
        WindowDriver::inDialog([&] { driver.window().files().openFile(file); },
                               [](QDialog& dialog) { dialog.accept(); });
        QCOMPARE(driver.find<QComboBox>("angleUnit").currentText(), "deg");
        driver.choose("lengthUnit", "mm");
        driver.choose("angleUnit", "rad");
        QVERIFY(!driver.window().isWindowModified());
        driver.undo();
        QVERIFY(!driver.window().isWindowModified());
        LoadedRobot loaded = loadRobot(file.toStdString());
        loaded.warnings.emplace_back("angles were snapped; they can be kept (--exact)");
        driver.window().files().show(loaded);
        QVERIFY(!visibleWords(driver).contains("--"));
    }

    void theTransformPagesOpenOnExamples() {
        WindowDriver driver;
        driver.window().showTab("transforms");
        VERIFY_NEAR(driver.find<ui::MatrixView>("moveResult").matrix().col(3), Eigen::Vector4d(3, -1, -2, 1), 1e-15);
        driver.window().showTab("named-frames");
        VERIFY_CONTAINS(driver.find<QLabel>("frameEquation").text(), "<sup>table</sup><i>T</i><sub>bolt</sub>");
        QVERIFY(!driver.window().isWindowModified());
        driver.window().showTab("transforms");
        driver.chooseInMenu("addMove", "Remove all moves");
        QVERIFY(driver.find<ui::RowList>("moveList").rows().empty());
    }
};

ARMSCOPE_SUITE(ReadoutsTest)

} // namespace armscope::test

#include "readouts_test.moc"
