#include "core/model/compile.h"
#include "core/model/numbers.h"
#include "tests/support/checks.h"

namespace armscope::test {

class ExpressionTest : public QObject {
    Q_OBJECT

    /// In a robot that is in mm and degrees.
    static double valueOf(const QString& text, bool isAngle) {
        static const Robot robot = robotWith(R"("units": {"length": "mm"}, "joints": [],
            "parameters": {"l1": 40, "m": 3, "quarter": "pi/2", "reach": "0.5 m", "λ": "2 * l1"})");
        return evaluate(robot, text.toStdString(), isAngle ? Quantity::Angle : Quantity::Length);
    }

private slots:
    void aNumberIsReadToTheLastBitOrNotAtAll() {
        QCOMPARE(parseNumber("+0.1"), std::optional(0.1));
        QCOMPARE(parseNumber("0e-999"), std::optional(0.0));
        // Halfway between two doubles, where the even one wins.
        QCOMPARE(parseNumber("9007199254740993"), std::optional(0x1p53));
        for (const char* text : {"1e-999", "1e999", "nan", "inf", "0x10", " 1", "1,5", "1e", "+-1", ""})
            QVERIFY2(!parseNumber(text), text);
    }

    void values_data() {
        QTest::addColumn<QString>("text");
        QTest::addColumn<bool>("isAngle");
        QTest::addColumn<double>("expected");

        const std::vector<std::pair<QString, double>> lengths{{"1 + 2 * 3", 7},
                                                              {"-2^2", -4},
                                                              {"2^3^2", 512},
                                                              {"2^-1", 0.5},
                                                              {"8 / 4 / 2", 1},
                                                              {"10 - 3 - 2", 5},
                                                              {"sqrt(3^2 + 4^2)", 5},
                                                              {"l1 + 20", 60},
                                                              {"0.432 m", 432},
                                                              {"1/2 in", 12.7},
                                                              {"l1 + 2cm", 60},
                                                              {"(1 + 2) cm", 30},
                                                              {"2 * m", 6},
                                                              {"reach - l1", 460},
                                                              {"λ", 80},
                                                              {"−15", -15},
                                                              {"1e-3", 0.001},
                                                              {"2*pi", 2 * pi},
                                                              {"sqrt((3 cm)^2 + (40 mm)^2)", 50},
                                                              {"1 + 2 mm", 3}};
        for (const auto& [text, expected] : lengths) QTest::newRow(qUtf8Printable(text)) << text << false << expected;
        const std::vector<std::pair<QString, double>> angles{{"pi/2", 90},
                                                             {"-π", -180},
                                                             {"3pi/4", 135},
                                                             {"90°", 90},
                                                             {"1.2 rad", 1.2 / degree},
                                                             {"quarter", 90},
                                                             {"-quarter/2", -45},
                                                             {"30*pi/180", 30},
                                                             {"0.5*180/pi", 0.5 / degree},
                                                             {"pi/2 + pi/4", 135},
                                                             {"pi/2 + 10°", 100},
                                                             {"pi/2 rad", 90},
                                                             {"l1 + pi", 220},
                                                             {"(pi/2 + 1) rad", 90 + 1 / degree},
                                                             {"0 - pi", -180},
                                                             {"90°/2", 45}};
        for (const auto& [text, expected] : angles) QTest::newRow(qUtf8Printable(text)) << text << true << expected;
    }

    void values() {
        QFETCH(QString, text);
        QFETCH(bool, isAngle);
        QFETCH(double, expected);
        VERIFY_NEAR(valueOf(text, isAngle), expected, 1e-12);
    }

    void refusalsNameTheCause_data() {
        QTest::addColumn<QString>("text");
        QTest::addColumn<bool>("isAngle");
        QTest::addColumn<QString>("cause");

        const std::vector<std::pair<QString, QString>> cases{{"", "missing"},
                                                             {"1 +", "missing at the end"},
                                                             {"(1", "closing bracket"},
                                                             {"1)", "no opening"},
                                                             {"2*l9", "\"l9\" is not a parameter"},
                                                             {"1/0", "division by zero"},
                                                             {"sqrt(-1)", "root"},
                                                             {"1,5", "comma"},
                                                             {"1.2.3", "1.2.3"},
                                                             {"2 l1", "expected"},
                                                             {"3 ft", "unit"},
                                                             {"sin(1)", "not a function"},
                                                             {"90°", "not a length"},
                                                             {"1 mm * 1 mm", "two units"},
                                                             {"(1 mm)^2", "not a length"},
                                                             {"1e999", "1e999"},
                                                             {"9^9^9", "overflow"},
                                                             {"1e15", "limit"},
                                                             {"nan", "nan"},
                                                             {"q1 + 5", "joint variable"},
                                                             {"400 + 3 cm", "give the number its unit"},
                                                             {"1/2pi", "expected"},
                                                             {QString(70, '(') + "1" + QString(70, ')'), "limit of 64"},
                                                             {QString(70, '-') + "1", "limit of 64"},
                                                             {QString(1001, '1'), "limit of 1,000"}};
        for (const auto& [text, cause] : cases) QTest::newRow(qUtf8Printable(text.left(20))) << text << false << cause;
        QTest::newRow("radians and a bare number") << "pi/2 + 10" << true << "give the number its unit";
        QTest::newRow("a length as an angle") << "reach" << true << "not an angle";
    }

    void refusalsNameTheCause() {
        QFETCH(QString, text);
        QFETCH(bool, isAngle);
        QFETCH(QString, cause);
        VERIFY_CONTAINS(refusalOf([&] { valueOf(text, isAngle); }), cause);
    }

    void theLongestSumStillWorks() { QCOMPARE(valueOf("1" + QString("+1").repeated(499), false), 500.0); }

    void parametersCannotRunAway() {
        const auto ladder = [](int steps) {
            Robot robot;
            for (int step = steps; step > 0; --step)
                robot.parameters.push_back(
                    {"p" + std::to_string(step), QString("(p%1 + p%1) / 2").arg(step - 1).toStdString()});
            robot.parameters.push_back({"p0", 7.0});
            return robot;
        };
        QCOMPARE(evaluate(ladder(200), "p200", Quantity::Length), 7.0);
        VERIFY_CONTAINS(refusalOf([&] { compile(ladder(900)); }), "limit");
        VERIFY_CONTAINS(refusalOf([] { chainWith(R"("parameters": {"l1": "l2", "l2": "l1"}, "joints": [])"); }),
                        "through itself");
    }
};

ARMSCOPE_SUITE(ExpressionTest)

} // namespace armscope::test

#include "expression_test.moc"
