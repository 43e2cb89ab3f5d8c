#include "core/kinematics/forward.h"
#include "core/kinematics/singular_search.h"
#include "core/kinematics/singularity.h"
#include "core/model/compile.h"
#include "core/model/unit_change.h"
#include "core/workspace/joint_map.h"
#include "tests/support/checks.h"
#include "tests/support/reference.h"

#include <set>

namespace armscope::test {

class SingularityTest : public QObject {
    Q_OBJECT

    static ArmTask usualTask(const Chain& chain) { return {chain, defaultTask(chain)}; }

    static QString causesOf(const Robot& robot, const std::vector<Cell>& q) {
        const Chain chain = compile(robot);
        QStringList texts;
        for (const SingularityCause& cause : singularityCauses(usualTask(chain), jointValuesOf(robot, chain, q)))
            texts << QString::fromStdString(cause.text);
        return texts.join("; ");
    }

    static Robot sevenAxisArm() {
        return robotWith(
            R"("joints": [{"d": 0.36, "alpha": -90}, {"alpha": 90}, {"d": 0.42, "alpha": 90}, {"alpha": -90}, {"d": 0.4, "alpha": -90}, {"alpha": 90}, {"d": 0.13}])");
    }

private slots:
    void theTaskIsWhatTheArmIsFor_data() {
        QTest::addColumn<Task>("task");
        QTest::addColumn<int>("rank");

        const std::vector<std::tuple<std::string, Task, int>> cases{{"planar-rr", Task::Position, 2},
                                                                    {"planar-rpr", Task::Pose, 3},
                                                                    {"planar-ppp", Task::Position, 2},
                                                                    {"euler-wrist", Task::Orientation, 3},
                                                                    {"cylindrical", Task::Position, 3},
                                                                    {"scara", Task::Pose, 4},
                                                                    {"panda", Task::Pose, 6}};
        for (const auto& [name, task, rank] : cases) QTest::newRow(name.c_str()) << task << rank;
    }

    void theTaskIsWhatTheArmIsFor() {
        QFETCH(Task, task);
        QFETCH(int, rank);
        const ArmTask arm = usualTask(bundledChain(QTest::currentDataTag()));
        QVERIFY(arm.task() == task);
        QCOMPARE(arm.usualRank(), rank);
    }

    void theJointsThatLeadOutOfASingularity() {
        const ArmTask puma = usualTask(bundledChain("puma560"));
        using Joints = std::vector<std::size_t>;
        // det J has the factors sin q₅, cos q₃ and one in q₂ and q₃.
        QCOMPARE(detail::jointsOutOfSingularity(puma, JointValues{0.3, -0.8, 2.8, 0.2, 0.5, 0.1}), Joints());
        QCOMPARE(detail::jointsOutOfSingularity(puma, JointValues{0.3, -0.8, 2.8, 0.2, 0, 0.1}), Joints{4});
        QCOMPARE(detail::jointsOutOfSingularity(puma, JointValues{0.3, -0.8, pi / 2, 0.2, 0.5, 0.1}), Joints{2});
        QCOMPARE(detail::jointsOutOfSingularity(puma, JointValues{0.3, -0.8, pi / 2, 0.2, 0, 0.1}), (Joints{2, 4}));
        QCOMPARE(detail::jointsOutOfSingularity(puma, JointValues{0.3, -0.8, pi / 2, 0, 0, 0.1}), (Joints{2, 4}));
    }

    /// The point, carried by the tool, has no velocity along the lost direction, whichever joint moves.
    void whatCannotMoveIsTheWristCentre() {
        const Chain arm = chainWith(
            R"("joints": [{"alpha": 90}, {"a": 0.4}, {"alpha": -90}, {"d": 0.3, "alpha": 90}, {"alpha": -90}, {"d": 0.1}])");
        const JointValues q{0.3, 0.5, -pi / 2, 0.2, 0.9, 0.1};
        const SingularityCause cause = singularityCauses(usualTask(arm), q).at(0);
        QVERIFY(cause.kind == SingularityKind::Elbow);
        VERIFY_NEAR(cause.point, framePoses(arm, q)[4].translation(), 1e-9);
        for (const Transform& joint : jointFrames(arm, q))
            VERIFY_NEAR(directionOf(joint, Axis::Z).cross(cause.point - joint.translation()).dot(cause.lostDirection),
                        0, 1e-9);
    }

    void bundledArmsOpenClearOfSingularities() {
        for (const BundledRobot& bundled : bundledRobots()) {
            const LoadedRobot loaded = loadRobot(bundled);
            QVERIFY2(usualTask(loaded.chain).clearance(currentPose(loaded.robot, loaded.chain)) > 0.15,
                     bundled.name.data());
        }
    }

    void causesAreNamedFromTheGeometry() {
        const auto robot = [](const char* name) { return loadRobot(name).robot; };
        const QString cylinder = "Shoulder: the wrist centre is as near to axis 1 as the shoulder offset allows";
        const Robot elbowArm = robotWith(R"("joints": [{"d": 0.4, "alpha": 90}, {"a": 0.5}, {"a": 0.5}])");
        const Robot oblique = robotWith(R"("joints": [{"alpha": 60}, {"alpha": -40}, {"d": 0.1}])");
        const double irbElbow = -90 + std::atan2(0.07, 0.302) / degree;
        const std::vector<std::tuple<Robot, std::vector<Cell>, QString>> cases{
            {robot("planar-rr"), {30.0, 0.0}, "Elbow: stretched"},
            {robot("planar-rr"), {30.0, 180.0}, "Elbow: folded"},
            {robot("planar-rr"), {30.0, 0.01}, ""},
            {robot("planar-rrr"), {10.0, 0.0, 40.0}, "Elbow: stretched"},
            {robot("planar-rrr"), {10.0, 40.0, 0.0}, ""},
            {robot("planar-rp"), {10.0, 0.0}, "Joint 1 does not move the tool, which is on its axis"},
            {robot("planar-pr"), {0.3, 90.0}, "Joints 1 and 2 move the tool the same way"},
            {robot("scara"), {10.0, 0.0, 0.1, 5.0}, "Elbow: stretched"},
            {robot("cylindrical"), {10.0, 0.2, 0.0}, "Shoulder: the tool is on axis 1"},
            {elbowArm, {10.0, 60.0, 60.0}, "Shoulder: the tool is on axis 1"},
            {elbowArm, {10.0, 90.0, 0.0}, "Elbow: stretched; Shoulder: the tool is on axis 1"},
            {robot("euler-wrist"), {10.0, 180.0, 30.0}, "Wrist: axes 1 and 3 are in line"},
            {oblique, {10.0, 0.0, 30.0}, "Wrist: axes 1, 2 and 3 lie in one plane"},
            {robot("puma560"), {10.0, -30.0, 20.0, 15.0, 0.0, 25.0}, "Wrist: axes 4 and 6 are in line"},
            {robot("puma560"), {10.0, -30.0, 90.0, 15.0, 40.0, 25.0}, "Elbow: stretched"},
            {robot("puma560"), {10.0, -60.0, 30.0, 15.0, 40.0, 25.0}, cylinder},
            {robot("stanford"), {10.0, 0.0, 0.5, 15.0, 40.0, 25.0}, cylinder},
            {robot("irb120"), {10.0, 20.0, irbElbow, 15.0, 40.0, 25.0}, "Elbow: stretched"},
            {robot("ur5e"), {10.0, -50.0, 70.0, 15.0, 0.0, 25.0}, "Wrist: axes 2, 3, 4 and 6 are parallel"},
            {robot("ur5e"), {10.0, -50.0, 0.0, 15.0, 40.0, 25.0}, "Elbow: stretched"},
            {robot("ur5e"), {10.0, -90.0, 0.0, -90.0, 40.0, 25.0}, "Elbow: stretched; " + cylinder},
            {sevenAxisArm(), {10.0, 30.0, 20.0, 0.0, 15.0, 40.0, 25.0}, "Elbow: stretched"},
            {sevenAxisArm(), {10.0, 30.0, 20.0, 50.0, 15.0, 0.0, 25.0}, ""},
            {sevenAxisArm(), {10.0, 30.0, 20.0, 50.0, 90.0, 0.0, 25.0}, "Wrist: axes 5 and 7 are in line"},
            {sevenAxisArm(), {10.0, 0.0, 90.0, 50.0, 15.0, 40.0, 25.0}, "Shoulder: axes 1 and 3 are in line"}};
        for (auto [arm, q, expected] : cases) {
            QCOMPARE(causesOf(arm, q), expected);
            // Neither the unit, the mounting nor the arm's name matters.
            arm.q = q;
            arm.name.clear();
            arm.base = {{1.0, 2.0, 3.0}, {20.0, 30.0, 40.0}};
            const Robot converted = inUnits(arm, {LengthUnit::Inch, AngleUnit::Radian});
            QCOMPARE(causesOf(converted, converted.q), expected);
        }
    }

    void theLostMotionIsOneThatNoJointRatesGive() {
        Random random(14);
        int found = 0;
        for (int trial = 0; trial < 2 * int(bundledRobots().size()); ++trial) {
            const ArmTask arm = usualTask(trial % 2 == 0 ? loadRobot(bundledRobots()[trial / 2]).chain
                                                         : compile(randomRobot(random, 3 + trial % 5)));
            const std::optional<JointValues> q = nearestSingularity(arm, randomPose(random, arm.chain()));
            if (!q) continue;
            ++found;
            QVERIFY(limitWarnings(arm.chain(), *q, {}).empty());
            const std::vector<SingularityCause> causes = singularityCauses(arm, *q);
            QVERIFY(!causes.empty());
            const auto [pose, jacobian] = poseAndJacobian(arm.chain(), *q, JacobianFrame::Geometric);
            for (const SingularityCause& cause : causes) {
                Eigen::VectorXd motion(6);
                if (cause.isTurnLost)
                    motion << cause.lostDirection.cross(pose.translation() - cause.point), cause.lostDirection;
                else motion << cause.lostDirection, Vector3::Zero();
                // What is left of the motion after taking out all that the columns can do.
                const auto rows =
                    Eigen::seqN(arm.task() == Task::Orientation ? 3 : 0, arm.task() == Task::Pose ? 6 : 3);
                Eigen::MatrixXd columns = jacobian(rows, Eigen::all);
                Eigen::VectorXd rest = motion(rows);
                for (Eigen::Index longest = 0; columns.colwise().norm().maxCoeff(&longest) > 1e-4;) {
                    const Eigen::VectorXd unit = columns.col(longest).normalized();
                    rest -= unit * unit.dot(rest);
                    columns -= unit.lazyProduct(unit.transpose().lazyProduct(columns).eval());
                }
                QVERIFY2(rest.norm() > 0.02, cause.text.c_str());
            }
        }
        QVERIFY(found > 20);
    }

    void theNearestSingularityIsTheNearest() {
        const ArmTask puma = usualTask(bundledChain("puma560"));
        const JointValues start{0.2, -0.9, 2.7, 0.4, 0.3, 0.1};
        VERIFY_NEAR(kdlJoints(nearestSingularity(puma, start).value()).data,
                    kdlJoints(JointValues{0.2, -0.9, 2.7, 0.4, 0, 0.1}).data, 1e-7);
        // With links of equal length, the shoulder is singular on the line 2 θ2 + θ3 = −90°.
        const JointValues shoulder =
            nearestSingularity(puma, JointValues{0, -50 * degree, 20 * degree, 0, 1, 0}).value();
        VERIFY_NEAR(Vector2(shoulder[1], shoulder[2]), Vector2(-54, 18) * degree, 1e-4);
        QVERIFY(!nearestSingularity(usualTask(bundledChain("cartesian")), JointValues{0.3, 0.3, 0.3}));
    }

    void aSlidersRangeShowsItsSingularities() {
        const ArmTask puma = usualTask(bundledChain("puma560"));
        const JointValues q{0, -50 * degree, 160 * degree, 0, 40 * degree, 0};
        const ClearanceProfile elbow = clearanceAlong(puma, q, 2, puma.chain().joints()[2].range, 72);
        VERIFY_NEAR(kdlJoints(elbow.singularAt).data, Vector2(10, 90) * degree, 1e-5);
        QVERIFY(clearanceAlong(puma, q, 0, {-3, 3}, 72).singularAt.empty());
        QVERIFY(clearanceAlong(puma, JointValues(6), 0, {-3, 3}, 72).isSingularThroughout);
    }

    void theJointMapOfThePlanarRr() {
        const JointMap map =
            jointMap(usualTask(bundledChain("planar-rr")), LengthUnit::Metre, JointValues(2), {0, 1}, 48);
        VERIFY_NEAR(map.manipulability.at({0.3, 1}).value(), 0.15 * std::sin(1), 5e-4);
        std::set<long> lines;
        for (const Polyline& curve : map.singularCurves) {
            for (const Vector2& point : curve) lines.insert(std::lround(point.y() / degree * 100));
        }
        QCOMPARE(lines, (std::set<long>{-18000, 0, 18000}));
        for (const Polyline& curve : map.singularImages) VERIFY_NEAR(std::abs(curve.front().norm() - 0.5), 0.3, 1e-6);
        for (const double elbow : {-1.0, 1.0}) {
            const Vector2 values = jointValuesSeenAt(map, {0.5, 0.3}, {0.5, elbow});
            VERIFY_NEAR(values, Vector2(elbow > 0 ? 0 : 2 * std::atan2(0.3, 0.5), elbow * pi / 2), 0.03);
        }
    }

    void aFreedomThatIsMissingEverywhere() {
        const auto reason = [](const Chain& chain) {
            return QString::fromStdString(missingFreedom(chain).value_or("none"));
        };
        QCOMPARE(reason(bundledChain("planar-pp-parallel")),
                 "In every pose, the 2 joints give only 1 degree of freedom: prismatic joints 1 and 2 are parallel");
        VERIFY_CONTAINS(reason(bundledChain("planar-ppp")), "prismatic joints 1, 2 and 3 lie in one plane");
        const Chain ball = chainWith(R"("joints": [{"alpha": 90}, {"alpha": 90}, {"alpha": 90}, {"d": 0.1}])");
        VERIFY_CONTAINS(reason(ball), "axes 1, 2, 3 and 4 pass through one point");
        QVERIFY(!usualTask(ball).mobility(JointValues{1, 1, 1, 1}, LengthUnit::Metre).isSingular);
        for (const char* name : {"planar-rrr", "panda", "scara"}) QCOMPARE(reason(bundledChain(name)), "none");
    }
};

ARMSCOPE_SUITE(SingularityTest)

} // namespace armscope::test

#include "singularity_test.moc"
