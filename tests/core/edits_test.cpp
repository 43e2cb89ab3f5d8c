#include "core/kinematics/forward.h"
#include "core/model/compile.h"
#include "core/model/edits.h"
#include "core/model/right_angles.h"
#include "core/model/unit_change.h"
#include "core/workspace/design_study.h"
#include "tests/support/checks.h"
#include "tests/support/reference.h"

namespace armscope::test {

class EditsTest : public QObject {
    Q_OBJECT

    static Transform poseOf(const Robot& robot) {
        const Chain chain = compile(robot);
        return toolPose(chain, currentPose(robot, chain));
    }

private slots:
    void unitChangesKeepTheArm() {
        Random random(5);
        for (int trial = 0; trial < 100; ++trial) {
            Robot robot = randomRobot(random, 6);
            const Chain chain = compile(robot);
            const JointValues q = randomPose(random, chain);
            robot.q = cellsOf(chain, q, robot.units);
            const Robot converted = inUnits(robot, {lengthUnits.at(trial % 4), angleUnits.at(trial / 4 % 2)});
            VERIFY_NEAR(poseOf(converted), kdlPose(kdlChain(robot), q), 1e-12);
            for (std::size_t joint = 0; joint < q.size(); ++joint)
                VERIFY_NEAR(compile(converted).joints()[joint].range.max, chain.joints()[joint].range.max, 1e-12);
        }
    }

    void unitChangesKeepExpressions() {
        const Robot robot =
            robotWith(R"j("parameters": {"l1": 0.4, "l2": "l1 + 0.1", "k": 2, "t": 30, "spare": 9}, "joints": [
            {"theta": "t + 90", "d": "l1", "a": "k * l1", "alpha": "pi/2"},
            {"d": "l2 / 2 - 0.0625", "a": "sqrt(l1^2 + 0.3^2)", "alpha": "90°"},
            {"d": "25 mm", "a": 0.1625}])j");
        const Robot converted = inUnits(robot, {LengthUnit::Millimetre, AngleUnit::Degree});
        QVERIFY(converted.parameters ==
                (std::vector<Parameter>{{"l1", 400.0}, {"l2", "l1 + 100"}, {"k", 2.0}, {"t", 30.0}, {"spare", 9.0}}));
        QCOMPARE(textOf(converted.rows[0].a), "k * l1");
        QCOMPARE(textOf(converted.rows[1].d), "l2 / 2 - 62.5");
        QCOMPARE(textOf(converted.rows[1].a), "sqrt(l1^2 + 300^2)");
        QCOMPARE(textOf(converted.rows[2].a), "162.5");
        const Robot inRadians = inUnits(converted, {LengthUnit::Centimetre, AngleUnit::Radian});
        VERIFY_NEAR(poseOf(inRadians), poseOf(robot), 1e-14);
        Robot expected = robot;
        expected.rows[0].alpha = 90.0;
        QVERIFY(inUnits(inRadians, robot.units) == expected);
        QCOMPARE(textOf(inUnits(expected, inRadians.units).rows[0].alpha), "pi/2");
    }

    void unitChangesSurviveAwkwardExpressions() {
        const Robot robot = robotWith(
            R"j("units": {"angle": "rad"}, "parameters": {"both": 0.5, "r": 0.2, "mixed": "0.4 + 3 m"}, "joints": [
            {"theta": "both", "d": "both", "a": "r * r", "alpha": "pi/2 + 0.1"},
            {"theta": "1 + 1 rad", "d": "2^r", "a": "pi", "alpha": "r / both"}, {"d": "mixed", "a": "1 / r"}])j");
        VERIFY_NEAR(poseOf(inUnits(robot, {LengthUnit::Inch, AngleUnit::Degree})), poseOf(robot), 1e-11);
    }

    void rowEditsCarryTheJointValues() {
        Robot robot = robotWith(
            R"("joints": [{}, {"type": "fixed"}, {"type": "prismatic"}, {}], "q": [1, 2, 3], "poses": {"p": [4, 5, 6]})");
        moveRow(robot, 3, 0);
        QVERIFY(robot.q == (std::vector<Cell>{3.0, 1.0, 2.0}));
        insertRow(robot, 3, Row{});
        QVERIFY(robot.poses[0].q == (std::vector<Cell>{6.0, 4.0, 0.0, 5.0}));
        removeRow(robot, 1);
        setRowType(robot, 1, JointType::Revolute);
        setRowType(robot, 2, JointType::Fixed);
        QVERIFY(robot.q == (std::vector<Cell>{3.0, 0.0, 2.0}));
        QCOMPARE(compile(robot).joints().size(), 3U);
    }

    void renamingFollowsWholeNames() {
        Robot robot = robotWith(R"("parameters": {"l": 1, "l1": "2*l"}, "joints": [{"a": "l + l1*l"}])");
        renameParameter(robot, 0, "upper");
        QCOMPARE(textOf(robot.rows[0].a), "upper + l1*upper");
        QCOMPARE(textOf(robot.parameters[1].value), "2*upper");
    }

    void aParameterCountsInTheUnitOfItsCell() {
        const Robot robot = robotWith(R"("parameters": {"off": "pi/2"}, "joints": [{"theta": "-off", "a": 1}])");
        QCOMPARE(detail::valueAt(robot, {FieldKind::Parameter, 0}), 90.0);
        for (const auto& [field, theta] :
             {std::pair(Field{FieldKind::Theta, 0}, -85), std::pair(Field{FieldKind::Parameter, 0}, -95)}) {
            Robot nudged = robot;
            nudge(nudged, field, 5);
            VERIFY_NEAR(compile(nudged).rows()[0].theta, theta * degree, 1e-12);
        }
    }

    void readingAnglesAsRadiansStillConvertsTheLimits() {
        const Chain chain = compile(detail::withAnglesReadAsRadians(robotWith(
            R"("parameters": {"lim": 170, "twist": 1.5}, "joints": [{"alpha": "twist", "limits": ["-lim", "lim"]}])")));
        VERIFY_NEAR(chain.rows()[0].alpha, 1.5, 1e-12);
        VERIFY_NEAR(chain.joints()[0].range.max, 170 * degree, 1e-9);
    }

    void nudgingKeepsNames() {
        Robot robot = robotWith(
            R"("parameters": {"l1": 0.1}, "joints": [{"theta": "pi/2", "d": "l1", "a": "2*l1", "alpha": 0.3}])");
        nudge(robot, {FieldKind::D, 0}, 0.2);
        QCOMPARE(textOf(robot.rows[0].d) + textOf(robot.parameters[0].value), "l10.3");
        nudge(robot, {FieldKind::A, 0}, 0.1);
        nudge(robot, {FieldKind::A, 0}, -0.35);
        QCOMPARE(textOf(robot.rows[0].a), "2*l1 - 0.25");
        nudge(robot, {FieldKind::A, 0}, 0.25);
        QCOMPARE(textOf(robot.rows[0].a), "2*l1");
        nudge(robot, {FieldKind::Theta, 0}, 5);
        nudge(robot, {FieldKind::Alpha, 0}, -3 * 0.1);
        QCOMPARE(textOf(robot.rows[0].theta) + ' ' + textOf(robot.rows[0].alpha), "95 0");
    }
};

ARMSCOPE_SUITE(EditsTest)

} // namespace armscope::test

#include "edits_test.moc"
