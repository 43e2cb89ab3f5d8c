#include "core/io/table/typed_cell.h"
#include "core/model/compile.h"
#include "core/model/right_angles.h"
#include "tests/support/checks.h"
#include "tests/support/suites.h"

#include <QTest>

namespace armscope::test {

/// What typing in the cells of the live table does.
class TypedCellTest : public QObject {
    Q_OBJECT

    /// A revolute row, and a second that has just been begun.
    struct Table {
        Robot robot = robotWith(R"("parameters": {"l_1": 0.3}, "joints": [{"a": "l_1"}, {}])");
        detail::TypingMemory memory{detail::OpenRow{1}};

        /// Such as "theta: q2 | d: 0.4", into the second row.
        void type(const QString& entries) {
            for (const QString& entry : entries.split(" | ")) {
                const auto kind = FieldKind(QStringList{"theta", "d", "a", "alpha"}.indexOf(entry.section(':', 0, 0)));
                detail::enterText(robot, memory, {kind, 1}, entry.section(": ", 1).toStdString(),
                                  detail::OverParameter::ChangesIt);
                detail::dropUnusedProvisional(robot, memory);
                compile(robot);
            }
        }

        /// The second row, and then each parameter, with "?" after a provisional one.
        QString text() const {
            const Row& row = robot.rows[1];
            std::string all = nameOf(row.type).substr(0, 1) + (row.flip ? " flipped" : "");
            for (const Cell& cell : {row.theta, row.d, row.a, row.alpha}) all += ", " + textOf(cell);
            for (const Parameter& one : robot.parameters) {
                if (one != Parameter{"l_1", 0.3})
                    all += "; " + one.name + '=' + textOf(one.value) +
                           (detail::isProvisional(robot, memory, one.name) ? "?" : "");
            }
            return QString::fromStdString(all);
        }
    };

private slots:
    void cellsTakeWhatBooksPrint_data() {
        QTest::addColumn<QString>("entries");
        QTest::addColumn<QString>("row");
        for (const auto& [entries, row] : std::vector<std::pair<const char*, const char*>>{
                 {"theta: q2", "r, 0, 0, 0, 0"},
                 {"theta: theta2", "r, 0, 0, 0, 0"},
                 {"theta: θ₂ − 90°", "r, -90, 0, 0, 0"},
                 {R"(theta: $\theta_2^* + \frac{\pi}{2}$)", "r, pi/2, 0, 0, 0"},
                 {"theta: 90 - q2", "r flipped, 90, 0, 0, 0"},
                 {"theta: θ2 = q2 + 90", "r, 90, 0, 0, 0"},
                 {"theta: 30", "r, 30, 0, 0, 0"},
                 {"d: 250+q2", "p, 0, 250, 0, 0"},
                 {"d: d2*", "p, 0, 0, 0, 0"},
                 {"theta: 90 | d: d2", "p, 90, 0, 0, 0"},
                 {"theta: 0 | d: l_1 + d2", "p, 0, l_1, 0, 0"},
                 {"theta: q2 | d: d2", "r, 0, d2, 0, 0; d2=0.2?"},
                 {"theta: 0 | d: d2 = 0.4", "r, 0, d2, 0, 0; d2=0.4"},
                 // Craig's order, where only θ tells what d2 was.
                 {"d: d2 | theta: 0", "p, 0, 0, 0, 0"},
                 {"d: d2 | theta: θ2", "r, 0, d2, 0, 0; d2=0.2?"},
                 {"d: d2 | d: d2 = 0.4", "r, 0, d2, 0, 0; d2=0.4"},
                 {"d: d2* | theta: q2", "r, 0, 0, 0, 0"},
                 {"a: L2 = 0.35", "r, 0, 0, L2, 0; L2=0.35"},
                 {"a: L₂=0,35", "r, 0, 0, L2, 0; L2=0.35"},
                 {"a: −L2 = −0.35", "r, 0, 0, -L2, 0; L2=0.35"},
                 {"a: 2*L2 + 0.1 = 0.8", "r, 0, 0, 2*L2 + 0.1, 0; L2=0.35"},
                 {"a: l₁", "r, 0, 0, l_1, 0"},
                 {"a: l_1 = 0.3", "r, 0, 0, l_1, 0"},
                 {"a: =1/4", "r, 0, 0, 1/4, 0"},
                 {"a: 35 cm", "r, 0, 0, 35 cm, 0"},
                 {"a: 0.7 | a: L2", "r, 0, 0, L2, 0; L2=0.7?"},
                 {"a: L2 | a: 0.7", "r, 0, 0, L2, 0; L2=0.7"},
                 {"a: o | a: 0", "r, 0, 0, 0, 0"},
                 {"a: slip | a: L2 = 1", "r, 0, 0, L2, 0; L2=1"},
                 {"a: l_1 | a: 0.5", "r, 0, 0, l_1, 0; l_1=0.5"},
                 {"alpha: beta", "r, 0, 0, 0, beta; beta=30?"},
                 {"alpha: -90°", "r, 0, 0, 0, -90"}})
            QTest::newRow(entries) << entries << row;
    }

    void cellsTakeWhatBooksPrint() {
        QFETCH(const QString, entries);
        QFETCH(const QString, row);
        Table table;
        table.type(entries);
        QCOMPARE(table.text(), row);
    }

    void whatCannotBeMeantIsRefused_data() {
        QTest::addColumn<QString>("entries");
        QTest::addColumn<QString>("cause");
        for (const auto& [entries, cause] :
             std::vector<std::pair<const char*, const char*>>{{"a: q2", "belongs in θ or in d"},
                                                              {"theta: q1*q2", "joint variable"},
                                                              {"d: theta2", "column of θ"},
                                                              {"theta: d2*", "column of d"},
                                                              {"a: x + y = 3", "only one parameter"},
                                                              {"a: x*x = 3", "its value alone"},
                                                              {"a: x = x + 1", "through itself"},
                                                              {"a: x =", "missing"},
                                                              {"a: 4x5", "expected"},
                                                              {"a: l_1 | a: 90°", "not a length"}})
            QTest::newRow(entries) << entries << cause;
    }

    void whatCannotBeMeantIsRefused() {
        QFETCH(const QString, entries);
        QFETCH(const QString, cause);
        VERIFY_CONTAINS(refusalOf([&] { Table().type(entries); }), cause);
    }

    void anEqualsSignAfterTheVariableMovesTheJoint() {
        Table table;
        table.type("theta: θ₂ − 90° = −55°");
        QCOMPARE(table.text(), "r, -90, 0, 0, 0");
        QVERIFY(table.robot.q == (std::vector<Cell>{0.0, 35.0}));
        table.type("d: d2* = 3");
        QVERIFY(table.robot.rows[1].limits == (std::array<Cell, 2>{0.0, 5.0}));
    }

    void rightAnglesAreToldByTheirDigits_data() {
        QTest::addColumn<double>("number");
        QTest::addColumn<int>("quarters");
        for (const auto& [number, quarters] : std::vector<std::pair<double, int>>{{1.57, 1},
                                                                                  {-1.571, -1},
                                                                                  {1.5708, 1},
                                                                                  {1.5707, 1},
                                                                                  {3.1415, 2},
                                                                                  {3.14159265, 2},
                                                                                  {4.71, 3},
                                                                                  {6.28, 4},
                                                                                  {1.57034, 0},
                                                                                  {1.6, 0},
                                                                                  {1.58, 0},
                                                                                  {3, 0},
                                                                                  {0.01, 0},
                                                                                  {90, 0}})
            QTest::addRow("%.9g", number) << number << quarters;
    }

    void rightAnglesAreToldByTheirDigits() {
        QFETCH(const double, number);
        QFETCH(const int, quarters);
        QCOMPARE(detail::rightAnglesIn(number).value_or(0), quarters);
    }

    void onlyAnglesAreMadeExact() {
        const Robot robot = robotWith(
            R"("units": {"angle": "rad"}, "parameters": {"twist": 3.14, "l": 1.57}, "joints": [{"theta": -1.57, "d": 1.57, "a": "l", "alpha": "twist", "limits": [-3.14, 3.14]}])");
        const std::vector<detail::InexactAngle> expected{{{FieldKind::Theta, 0}, "-pi/2"},
                                                         {{FieldKind::Parameter, 0}, "pi"}};
        QVERIFY(detail::inexactAngles(robot) == expected);
    }
};

ARMSCOPE_SUITE(TypedCellTest)

} // namespace armscope::test

#include "typed_cell_test.moc"
