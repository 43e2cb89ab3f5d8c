#include "core/frames/check.h"
#include "core/frames/rewrite.h"
#include "core/ik/solver.h"
#include "core/io/robot_json.h"
#include "core/kinematics/forward.h"
#include "core/kinematics/jacobian.h"
#include "core/model/compile.h"
#include "core/model/unit_change.h"
#include "core/workspace/survey.h"
#include "tests/support/checks.h"
#include "tests/support/reference.h"

namespace armscope::test {

class CouplingTest : public QObject {
    Q_OBJECT

    static Robot typed(const std::string& rows) {
        Warnings warnings;
        return robotFromTable("theta,d,a,alpha\n" + rows, {LengthUnit::Metre, AngleUnit::Degree, Convention::Standard},
                              {}, warnings);
    }

    static Robot coupled() { return typed("q1,0.4,0,90\nq2,0,0.5,0\nq3-q2,0,0.4,0\n-q3+0.5*q1,0,0.1,90\n"); }

    static Transform byKdl(const JointValues& q) {
        return kdlPose(kdlChain(typed("q1,0.4,0,90\nq2,0,0.5,0\nq3,0,0.4,0\nq4,0,0.1,90\n")),
                       JointValues{q[0], q[1], q[2] - q[1], 0.5 * q[0] - q[2]});
    }

private slots:
    void everyFormOfTheArmMovesAsKdlSays() {
        const Robot robot = coupled();
        Warnings warnings;
        Random random(5);
        for (const Robot& form :
             {robot, inConvention(robot, Convention::Modified),
              inUnits(robot, {LengthUnit::Millimetre, AngleUnit::Radian}), robotFromJson(robotToJson(robot), warnings),
              robotFromUrdf(robotToUrdf(robot), {.isExact = true}, warnings)}) {
            const Chain chain = compile(form);
            QCOMPARE(chain.joints().size(), 3U);
            const JointValues q = randomPose(random, chain);
            VERIFY_NEAR(toolPose(chain, q), byKdl(q), 1e-9);
        }
    }

    void theJacobianHasAColumnForEachVariable() {
        const JointValues q{0.3, -0.5, 0.9};
        const Eigen::MatrixXd found = poseAndJacobian(compile(coupled()), q, JacobianFrame::Geometric).jacobian;
        QCOMPARE(found.cols(), 3);
        for (std::size_t joint = 0; joint < 3; ++joint) {
            JointValues before = q;
            JointValues after = q;
            before[joint] -= 1e-6;
            after[joint] += 1e-6;
            VERIFY_NEAR(found.col(Eigen::Index(joint)).head(3),
                        (byKdl(after).translation() - byKdl(before).translation()) / 2e-6, 1e-8);
        }
    }

    void thePendantsArmHasTheSameSolutions() {
        const Chain pendant = bundledChain("lr-mate-pendant");
        JointValues q{10, -20, -10, 40, 50, 60};
        for (double& value : q) value *= degree;
        // ROS-Industrial's description, from its base frame and with joint 3 at −30°.
        VERIFY_NEAR(toolPose(pendant, q).translation(), Vector3(0.3200325, 0.0964304, 0.3236979), 1e-6);
        const IkResult result = IkSolver(pendant, IkGoal::Pose).solve(toolPose(pendant, q), q);
        QVERIFY(result.isComplete);
        QCOMPARE(result.solutions.size(), 8U);
        VERIFY_NEAR(jointDistance(pendant, result.solutions[0].q, q), 0, 1e-9);
        for (const IkSolution& solution : result.solutions)
            VERIFY_NEAR(toolPose(pendant, solution.q), toolPose(pendant, q), 1e-9);
    }

    void aFingerIsSolvedByIterationAndSaysSo() {
        const Chain finger = compile(typed("q1,0,0.05,0\nq2,0,0.03,0\n0.5*q2,0,0.02,0\n"));
        const Transform target = toolPose(finger, JointValues{0.4, 0.8});
        const IkResult result = IkSolver(finger, IkGoal::Position).solve(target, JointValues{0, 0.3});
        QVERIFY(!result.isComplete);
        QVERIFY(!result.solutions.empty());
        VERIFY_NEAR(toolPose(finger, result.solutions[0].q).translation(), target.translation(), 1e-9);
    }

    void aLevelLinkShiftsTheWorkspaceAndKeepsItsArea() {
        const Chain chain = compile(typed("q1,0,0.5,0\nq2,0,0.3,0\n-q1-q2,0,0.4,0\n"));
        VERIFY_NEAR(workspaceSize(chain).measure / (pi * (0.8 * 0.8 - 0.2 * 0.2)), 1, 0.01);
    }

    void aTableWithoutItsCouplingIsMarkedWrong() {
        const Chain reference = compile(typed("q1,0,0.5,0\nq2-q1,0,0.3,0\n"));
        QVERIFY(checkTable(reference, reference, false, {}).isCorrect);
        QVERIFY(!checkTable(compile(typed("q1,0,0.5,0\nq2,0,0.3,0\n")), reference, false, {}).isCorrect);
    }

    void whatIsNotLinearIsRefused() {
        VERIFY_CONTAINS(refusalOf([] { typed("q1,0,0.5,0\nq1*q2,0,0.3,0\n"); }), "line 3");
    }
};

ARMSCOPE_SUITE(CouplingTest)

} // namespace armscope::test

#include "coupling_test.moc"
