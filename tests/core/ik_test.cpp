#include "core/ik/iteration.h"
#include "core/ik/joint_limits.h"
#include "core/ik/self_motion.h"
#include "core/ik/solver.h"
#include "core/io/typed_pose.h"
#include "core/kinematics/forward.h"
#include "core/kinematics/task.h"
#include "core/model/compile.h"
#include "tests/support/checks.h"
#include "tests/support/ik_arms.h"
#include "tests/support/reference.h"

#include <set>

#include <QRegularExpression>

namespace armscope::test {

class IkTest : public QObject {
    Q_OBJECT

    static JointValues degrees(JointValues q) {
        for (double& value : q) value *= degree;
        return q;
    }

    static Transform at(double x, double y, double z) { return Transform(Eigen::Translation3d(x, y, z)); }

    static IkResult solved(const Chain& chain, IkGoal goal, const Transform& target) {
        return IkSolver(chain, goal).solve(target, JointValues(chain.joints().size()));
    }

    static const IkSolution* listed(const Chain& chain, const IkResult& result, const JointValues& q,
                                    double tolerance = 1e-6) {
        const auto found = std::ranges::find_if(
            result.solutions, [&](const IkSolution& one) { return jointDistance(chain, one.q, q) < tolerance; });
        return found == result.solutions.end() ? nullptr : &*found;
    }

    static JointValues roundPose(Random& random, const Chain& chain) {
        JointValues q;
        for (const Joint& joint : chain.joints())
            q.push_back(joint.type == JointType::Revolute ? (int(random() % 8) - 3) * pi / 4
                                                          : 0.1 * double(random() % 6));
        return q;
    }

    /// Empty if the pose that made the target is among the solutions, or on a family that is, and all of them are
    /// right.
    static QString fault(const IkSolver& solver, const JointValues& q, const Transform& target) {
        const Chain& chain = solver.chain();
        const IkResult result = solver.solve(target, JointValues(q.size(), 0.1));
        QString where = "at";
        for (const double value : q) where += ' ' + QString::number(value / degree, 'g', 17);
        for (const IkSolution& solution : result.solutions) {
            const Transform reached = toolPose(chain, solution.q);
            if ((reached.translation() - target.translation()).norm() > 1e-9 * chain.size() ||
                (solver.goal() == IkGoal::Pose && (reached.linear() - target.linear()).norm() > 2e-9))
                return "a solution misses " + where;
            if (listed(chain, result, solution.q) != &solution) return "a solution stands twice " + where;
        }
        if (listed(chain, result, q, 1e-5)) return {};
        const bool isSingular =
            ArmTask(chain, solver.goal() == IkGoal::Pose ? Task::Pose : Task::Position).clearance(q) < 1e-5;
        if (result.isInfinite && (isSingular || solver.method() == IkMethod::Iteration)) return {};
        // A triple root is only found to the cube root of the rounding.
        return isSingular && listed(chain, result, q, 1e-2)
                   ? QString()
                   : "the pose is missing " + where + ": " + summaryOf(result, {}).c_str();
    }

private slots:
    void theFrontIsWhereALimitedArmWorks_data() {
        QTest::addColumn<std::string>("limits");
        // At zero this arm is folded, with its wrist behind axis 1. It works by unfolding to the other side, along +x.
        QTest::newRow("zero is outside the limits") << std::string("[5, 170]");
        QTest::newRow("the limits end at zero") << std::string("[0, 170]");
    }

    void theFrontIsWhereALimitedArmWorks() {
        QFETCH(const std::string, limits);
        const Chain chain = chainWith(R"("joints": [{"d": 0.3, "alpha": -90}, {"theta": 180, "a": 0.4, "limits": )" +
                                      limits + R"(}, {"theta": 170, "a": 0.35, "limits": [-150, -5]}])");
        const JointValues q{0, 120 * degree, -90 * degree};
        QVERIFY(toolPose(chain, q)(0, 3) > 0.4);
        VERIFY_CONTAINS(IkSolver(chain, IkGoal::Position).branchOf(q).c_str(), "shoulder front");
    }

    void recoversThePoseOnEveryBundledArm() {
        std::vector<std::pair<std::string, Chain>> arms{{"offset wrist", offsetWristArm()},
                                                        {"oblique wrist", obliqueWristArm()}};
        for (const BundledRobot& robot : bundledRobots())
            arms.emplace_back(robot.name, bundledChain(std::string(robot.name)));
        Random random(4);
        for (const auto& [name, chain] : arms) {
            if (chain.joints().size() > 6) continue;
            for (const IkGoal goal : {IkGoal::Pose, IkGoal::Position}) {
                const IkSolver solver(chain, goal);
                for (int trial = 0; trial < (solver.method() == IkMethod::Iteration ? 20 : 2000) / slowdown; ++trial) {
                    const JointValues q = trial % 2 == 0 ? randomPose(random, chain) : roundPose(random, chain);
                    const QString wrong = fault(solver, q, toolPose(chain, q));
                    QVERIFY2(wrong.isEmpty(), qPrintable(name.c_str() + (": " + wrong)));
                }
            }
        }
    }

    /// With slides, flips, fixed rows, base and tool in both conventions, and targets from KDL.
    void recoversThePoseOnRandomArms() {
        Random random(5);
        std::set<IkMethod> methods;
        for (int arm = 0; arm < 600 / slowdown; ++arm) {
            const Robot robot = randomRobot(random, arm % 2 == 0 ? 7 : 1 + arm % 7);
            const Chain chain = compile(robot);
            const KDL::Chain reference = kdlChain(robot);
            const IkSolver solver(chain, arm % 6 == 1 ? IkGoal::Position : IkGoal::Pose);
            methods.insert(solver.method());
            for (int trial = 0; trial < 8; ++trial) {
                const JointValues q = trial % 2 == 0 ? randomPose(random, chain) : roundPose(random, chain);
                const QString wrong = fault(solver, q, kdlPose(reference, q));
                QVERIFY2(wrong.isEmpty(), qPrintable(QString("arm %1: %2").arg(arm).arg(wrong)));
            }
        }
        QCOMPARE(methods.size(), 3U);
    }

    /// Axes that meet or are parallel, where a subproblem or an elimination is degenerate in many round poses.
    void recoversThePoseOnHalfSpecialArms() {
        Random random(6);
        for (int arm = 0; arm < 400 / slowdown; ++arm) {
            std::vector<DhRow> rows(4 + arm % 3);
            const auto length = [&] { return random() % 2 == 0 ? 0 : 0.1 * double(1 + random() % 4); };
            for (DhRow& row : rows)
                row = {random() % 6 == 0 ? JointType::Prismatic : JointType::Revolute, 0, length(), length(),
                       (int(random() % 3) - 1) * pi / 2};
            const IkSolver solver(Chain(Convention::Standard, rows), IkGoal::Pose);
            for (int trial = 0; trial < 8 && solver.method() != IkMethod::Iteration; ++trial) {
                const JointValues q = roundPose(random, solver.chain());
                const QString wrong = fault(solver, q, toolPose(solver.chain(), q));
                QVERIFY2(wrong.isEmpty(), qPrintable(QString("arm %1: %2").arg(arm).arg(wrong)));
            }
        }
    }

    void armsAHairOffASpecialGeometry_data() {
        QTest::addColumn<QString>("arm");
        QTest::addColumn<double>("hair");
        for (const char* arm : {"puma560", "ur5e", "cobot"}) {
            for (const double hair : {1e-5, 1e-7, 1e-10}) QTest::addRow("%s, %g off", arm, hair) << arm << hair;
        }
    }

    /// Their families turn into valleys, and their multiple roots into clusters.
    void armsAHairOffASpecialGeometry() {
        QFETCH(QString, arm);
        QFETCH(double, hair);
        std::vector<DhRow> rows = (arm == "cobot" ? offsetWristArm() : bundledChain(arm.toStdString())).rows();
        rows[1].alpha += hair;
        rows[3].alpha -= hair / 3;
        rows[4].a += hair / 2;
        const Chain chain(Convention::Standard, rows);
        const IkSolver solver(chain, IkGoal::Pose);
        Random random(9);
        for (int trial = 0; trial < 100 / slowdown; ++trial) {
            const JointValues q = roundPose(random, chain);
            const IkResult result = solver.solve(toolPose(chain, q), JointValues(6, 0.1));
            QVERIFY(result.solutions.size() <= 16);
            QVERIFY2(result.isInfinite || listed(chain, result, q, 0.03), qPrintable(QString::number(trial)));
            QVERIFY(result.familyDrift == 0 || !result.isComplete);
        }
    }

    void aValleyIsAFamilyWithItsDrift() {
        std::vector<DhRow> rows = bundledChain("puma560").rows();
        rows[4].a = 2e-6;
        const Chain bent(Convention::Standard, rows);
        const JointValues q = degrees({-20, -50, 160, 25, 0, -35});
        const IkResult result = IkSolver(bent, IkGoal::Pose).solve(toolPose(bent, q), q);
        QCOMPARE(result.solutions.size(), 7U);
        QCOMPARE(listed(bent, result, q), result.solutions.data());
        QCOMPARE(result.solutions[0].tradingJoints, (std::vector<std::size_t>{3, 5}));
        // Half a turn of joint 4 carries the offset to the other side, and the other joints can only reduce that.
        QVERIFY(result.familyDrift > 0);
        QVERIFY(result.familyDrift < 2 * rows[4].a);
        VERIFY_CONTAINS(summaryOf(result, {}).c_str(), "while the tool stays within");
    }

    /// Half of these poses have axes 2, 3, 4 and 6 of the UR parallel, and many of the cobot's are double roots.
    void rightAnglesAreMostlyCompleteAndRightlySo() {
        for (const auto& [chain, leastComplete] :
             {std::pair(bundledChain("ur5e"), 1.0), std::pair(offsetWristArm(), 0.55)}) {
            const IkSolver solver(chain, IkGoal::Pose);
            const ArmTask task(chain, Task::Pose);
            Random random(10);
            constexpr int trials = std::max(150 / slowdown, 30);
            int complete = 0;
            for (int trial = 0; trial < trials; ++trial) {
                JointValues q(6);
                for (double& value : q) value = (int(random() % 4) - 1) * pi / 2;
                const IkResult result = solver.solve(toolPose(chain, q), q);
                complete += int(result.isComplete);
                for (int start = 0; start < 10 && result.isComplete; ++start) {
                    const IkIteration run =
                        dampedLeastSquares(chain, IkGoal::Pose, toolPose(chain, q), randomPose(random, chain));
                    const JointValues& found = run.steps.back().q;
                    const bool isOnFamily = result.isInfinite && task.clearance(found) < 1e-3;
                    QVERIFY2(!run.hasConverged || isOnFamily || listed(chain, result, found, 0.03),
                             qPrintable(QString::number(trial)));
                }
            }
            QVERIFY2(complete >= leastComplete * trials, qPrintable(QString::number(complete)));
        }
    }

    /// Almost every target is answered in vectors, by other code than that which handles one pose.
    void anElbowIsNamedEvenIfTheNextCommonNormalStartsOnItsAxis() {
        const LoadedRobot arm = loadRobot("sixteen-6r");
        const JointValues q = currentPose(arm.robot, arm.chain);
        const IkResult result = IkSolver(arm.chain, IkGoal::Pose).solve(toolPose(arm.chain, q), q);
        QVERIFY(!result.solutions.empty());
        for (const IkSolution& solution : result.solutions)
            QVERIFY2(QString(solution.label.c_str()).contains(QRegularExpression("elbow (up|down)")),
                     solution.label.c_str());
    }

    void theKernelsAgreeWithThePlainFunctions() {
        Random random(11);
        for (int arm = 0; arm < 300 / slowdown; ++arm) {
            const Chain chain = compile(randomRobot(random, 1 + arm % 7));
            const IkSolver solver(chain, IkGoal::Pose);
            const JointValues nearPose = randomPose(random, chain);
            double distance = 0;
            for (const IkSolution& solution :
                 solver.solve(toolPose(chain, randomPose(random, chain)), nearPose).solutions) {
                JointValues fitted = solution.q;
                QCOMPARE(detail::fitLimits(chain, fitted, nearPose), solution.isWithinLimits);
                QVERIFY(std::ranges::equal(fitted, solution.q,
                                           [](double one, double other) { return std::abs(one - other) < 1e-12; }));
                QVERIFY(solution.label.starts_with(solver.branchOf(solution.q)));
                QVERIFY(std::exchange(distance, jointDistance(chain, solution.q, nearPose)) <
                        jointDistance(chain, solution.q, nearPose) + 1e-12);
            }
        }
    }

    void theGeometryChoosesTheMethod() {
        for (const char* name : {"puma560", "stanford", "scara", "ur5e", "irb120", "planar-rrr", "euler-wrist"})
            QCOMPARE(IkSolver(bundledChain(name), IkGoal::Pose).method(), IkMethod::ClosedForm);
        QCOMPARE(IkSolver(offsetWristArm(), IkGoal::Pose).method(), IkMethod::Elimination);
        QCOMPARE(IkSolver(bundledChain("panda"), IkGoal::Pose).method(), IkMethod::Iteration);
        // A hundredth of a millimetre takes the PUMA's wrist apart, and none of its eight solutions away.
        std::vector<DhRow> rows = bundledChain("puma560").rows();
        rows[4].a = 1e-5;
        const Chain bent(Convention::Standard, rows);
        QCOMPARE(IkSolver(bent, IkGoal::Pose).method(), IkMethod::Elimination);
        QCOMPARE(solved(bent, IkGoal::Pose, toolPose(bent, degrees({-20, -50, 160, 25, 50, -35}))).solutions.size(),
                 8U);
    }

    /// With axis 6 parallel to axis 1, the usual 12×12 matrix is singular in every ordering.
    void cobotsWithTheToolStraightDown() {
        for (const Chain& cobot : {offsetWristArm(), obliqueWristArm()}) {
            const Transform target = at(0.4, 0.2, 0.3) * turn(Axis::Z, 0.4) * turn(Axis::X, pi);
            const IkResult result = solved(cobot, IkGoal::Pose, target);
            QVERIFY(result.isComplete);
            QVERIFY(result.solutions.size() >= 4);
            Random random(8);
            for (int start = 0; start < 300; ++start) {
                const IkIteration run = dampedLeastSquares(cobot, IkGoal::Pose, target, randomPose(random, cobot));
                QVERIFY(!run.hasConverged || listed(cobot, result, run.steps.back().q));
            }
        }
    }

    /// Manocha and Canny, 1994.
    void sixteenSolutions() {
        Warnings warnings;
        const Transform target = poseFromRows(
            std::array{-0.7601, -0.6416, 0.1022, -1.1401, 0.1333, 0.0, 0.991, 0.0, -0.6359, 0.7669, 0.0855, 0.0},
            warnings);
        const IkResult result = solved(bundledChain("sixteen-6r"), IkGoal::Pose, target);
        QCOMPARE(result.solutions.size(), 16U);
        QVERIFY(result.isComplete);
        QVERIFY(!result.isInfinite);
        VERIFY_CONTAINS(warnings.at(0).c_str(), "orthonormal");
    }

    void thePlanarArmHasNoneOneTwoOrInfinitelyMany() {
        const Chain arm = bundledChain("planar-rr");
        const IkResult two = solved(arm, IkGoal::Position, at(0.5, 0.3, 0));
        QCOMPARE(two.solutions.size(), 2U);
        QCOMPARE(listed(arm, two, {0, pi / 2})->label, "elbow down");
        QCOMPARE(listed(arm, two, {2 * std::atan2(0.3, 0.5), -pi / 2})->label, "elbow up");
        for (int step = 0; step < 360; ++step) {
            const IkResult rim =
                solved(arm, IkGoal::Position, at(0.8 * std::cos(step * degree), 0.8 * std::sin(step * degree), 0));
            QVERIFY(rim.solutions.size() == 1);
            QVERIFY(rim.solutions[0].isSingular);
            QVERIFY(rim.isComplete);
            QVERIFY(!rim.isInfinite);
        }
        const IkResult centre =
            IkSolver(revoluteArm({{0, 0.4, 0}, {0, 0.4, 0}}), IkGoal::Position).solve(at(0, 0, 0), JointValues{0.7, 3});
        QCOMPARE(centre.solutions.size(), 1U);
        VERIFY_NEAR(Eigen::Vector2d(centre.solutions[0].q.data()), Eigen::Vector2d(0.7, pi), 1e-7);
        VERIFY_CONTAINS(summaryOf(centre, {}).c_str(), "joint 1 can take any value");
    }

    void saysWhyThereIsNone() {
        const Chain arm = bundledChain("planar-rr");
        for (const auto& [target, kind, distance] : {std::tuple(at(1, 0, 0), ShortfallKind::TooFar, 0.2),
                                                     std::tuple(at(0, 0.05, 0), ShortfallKind::InHole, 0.15),
                                                     std::tuple(at(0, 0, 0), ShortfallKind::InHole, 0.2),
                                                     std::tuple(at(0, 40, 0), ShortfallKind::TooFar, 39.2),
                                                     std::tuple(at(0.5, 0, 0.1), ShortfallKind::OffSurface, 0.1)}) {
            const IkResult result = solved(arm, IkGoal::Position, target);
            QVERIFY(result.solutions.empty());
            QVERIFY(result.isComplete);
            QCOMPARE(result.shortfall->kind, kind);
            VERIFY_NEAR(result.shortfall->distance, distance, 1e-5);
        }
        const Chain scara = bundledChain("scara");
        const Shortfall tilted =
            *solved(scara, IkGoal::Pose, at(0.4, 0.2, 0.3) * turn(Axis::Y, 170 * degree)).shortfall;
        QCOMPARE(tilted.kind, ShortfallKind::Orientation);
        VERIFY_NEAR(tilted.angle, 10 * degree, 1e-6);
        QCOMPARE(solved(arm, IkGoal::Pose, at(0.5, 0.3, 0)).shortfall->kind, ShortfallKind::OrientationHere);
    }

    void aWristSingularityGivesTheNearestMember() {
        const Chain puma = bundledChain("puma560");
        const Transform target = toolPose(puma, degrees({-20, -50, 160, 25, 0, -35}));
        const IkResult result = IkSolver(puma, IkGoal::Pose).solve(target, degrees({-20, -50, 160, 40, 0, 10}));
        QVERIFY(result.isInfinite);
        QVERIFY(result.isComplete);
        QCOMPARE(result.solutions.size(), 7U);
        // Only q4 + q6 = −10° is decided, so each gives way by half of the 60°.
        VERIFY_NEAR(jointDistance(puma, result.solutions[0].q, degrees({-20, -50, 160, 10, 0, -20})), 0, 1e-6);
        QCOMPARE(result.solutions[0].tradingJoints, (std::vector<std::size_t>{3, 5}));
        for (const double bend : {1e-4, 1e-6, 1e-7}) {
            const JointValues q{-0.3, -0.9, 2.8, 0.4, bend, -0.6};
            QVERIFY(listed(puma, solved(puma, IkGoal::Pose, toolPose(puma, q)), q, 1e-6));
        }
    }

    void aTargetOnAxisOne() {
        const Chain elbow = revoluteArm({{0.3, 0, 90}, {0, 0.4, 0}, {0, 0.3, 0}});
        const IkResult result = IkSolver(elbow, IkGoal::Position).solve(at(0, 0, 0.8), JointValues{1, 0, 0});
        QCOMPARE(result.solutions.size(), 2U);
        for (const IkSolution& solution : result.solutions) {
            QCOMPARE(solution.tradingJoints, std::vector<std::size_t>{0});
            VERIFY_NEAR(Eigen::Vector2d(solution.q[0], std::abs(solution.q[2])), Eigen::Vector2d(1, pi / 2), 1e-7);
        }
    }

    void anOrientationAlone() {
        const Chain wrist = bundledChain("euler-wrist");
        const IkResult result = solved(wrist, IkGoal::Orientation,
                                       at(9, 9, 9) * turn(Axis::Z, 0.3) * turn(Axis::Y, 0.5) * turn(Axis::Z, 0.7));
        QVERIFY(result.isComplete);
        QVERIFY(listed(wrist, result, {0.3, 0.5, 0.7}));
        QVERIFY(listed(wrist, result, {0.3 + pi, -0.5, 0.7 + pi}));
        QVERIFY(solved(bundledChain("stanford"), IkGoal::Orientation, turn(Axis::X, 1)).isInfinite);
        QCOMPARE(solved(bundledChain("cartesian"), IkGoal::Orientation, turn(Axis::X, 1)).shortfall->kind,
                 ShortfallKind::Orientation);
    }

    void roundAnglesOnTheUr() {
        const Chain ur = bundledChain("ur5e");
        const JointValues q = degrees({0, -45, -90, -90, 90, 0});
        const IkResult result = solved(ur, IkGoal::Pose, toolPose(ur, q));
        QVERIFY(result.isComplete);
        QVERIFY(listed(ur, result, q, 1e-9));
        std::set<std::string> labels;
        for (const IkSolution& solution : result.solutions) labels.insert(solution.label);
        QCOMPARE(labels.size(), 8U);
        QVERIFY(labels.contains("shoulder back, elbow down, wrist flipped"));
    }

    void baseToolAndFlips() {
        const Robot robot = robotWith(R"("joints": [{"a": 0.5, "flip": true}, {"a": 0.3}],
            "base": {"xyz": [1, 0, 0], "rpy": [0, 0, 90]}, "tool": {"xyz": [0.2, 0, 0], "rpy": [90, 0, 0]})");
        const IkResult result =
            solved(compile(robot), IkGoal::Pose, at(1.5, 0.5, 0) * turn(Axis::Z, pi / 2) * turn(Axis::X, pi / 2));
        QCOMPARE(result.solutions.size(), 1U);
        VERIFY_NEAR(Eigen::Vector2d(result.solutions[0].q.data()), Eigen::Vector2d(pi / 2, pi / 2), 1e-9);
    }

    void valuesAreFittedToTheLimits() {
        const Chain slide = chainWith(R"("joints": [{"type": "prismatic", "limits": [0, 8]}])");
        VERIFY_NEAR(solved(slide, IkGoal::Position, at(0, 0, 5)).solutions.at(0).q[0], 5, 1e-12);
        QVERIFY(!solved(slide, IkGoal::Position, at(0, 0, 9)).solutions.at(0).isWithinLimits);
        for (const auto& [limits, angle, expected, isWithin] :
             {std::tuple("[-200, 70]", 170, -190, true), std::tuple("[-200, 70]", 100, 100, false),
              std::tuple("[0, 180]", 180, 180, true), std::tuple("[-180, 0]", 180, -180, true),
              std::tuple("null", 180, 180, true), std::tuple("null", -180, 180, true),
              std::tuple("[400, 500]", 90, 450, true)}) {
            const Chain link = chainWith(R"("joints": [{"a": 1, "limits": )" + std::string(limits) + "}]");
            const IkSolution solution =
                solved(link, IkGoal::Position, at(std::cos(angle * degree), std::sin(angle * degree), 0))
                    .solutions.at(0);
            VERIFY_NEAR(solution.q[0] / degree, expected, 1e-7);
            QCOMPARE(solution.isWithinLimits, isWithin);
        }
    }

    void typedPoses() {
        const auto refusal = [](const std::vector<double>& numbers) {
            return refusalOf([&] {
                Warnings warnings;
                poseFromRows(numbers, warnings);
            });
        };
        VERIFY_CONTAINS(refusal({1, 0, 0, 0, 0, 1, 0, 0, 0, 0, -1, 0}), "mirror image");
        VERIFY_CONTAINS(refusal({2, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0}), "column n has the length 2");
        VERIFY_CONTAINS(refusal({1, 1, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0}), "n and o are not perpendicular");
        VERIFY_CONTAINS(refusal({1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 5, 0, 0, 1}), "last row");
        Warnings warnings;
        VERIFY_NEAR(
            poseFromRows(std::array{0.707, -0.707, 0.0, 1.0, 0.707, 0.707, 0.0, 2.0, 0.0, 0.0, 1.0, 3.0}, warnings),
            at(1, 2, 3) * turn(Axis::Z, pi / 4), 1e-14);
        QCOMPARE(warnings.size(), 1U);
    }

    void aRedundantArmStaysNearAndMovesInPlace() {
        const Robot robot = loadRobot("panda", {}).robot;
        const Chain panda = compile(robot);
        const JointValues q = currentPose(robot, panda);
        const IkResult result = IkSolver(panda, IkGoal::Pose).solve(at(0.01, 0, 0) * toolPose(panda, q), q);
        QVERIFY(result.isInfinite);
        QVERIFY(!result.isComplete);
        QVERIFY(jointDistance(panda, result.solutions.at(0).q, q) < 0.1);
        const SelfMotion motion = selfMotionThrough(panda, IkGoal::Pose, q);
        QVERIFY(jointDistance(panda, motion.poses.front(), q) + jointDistance(panda, motion.poses.back(), q) > 2);
        for (const JointValues& pose : motion.poses) {
            VERIFY_NEAR(toolPose(panda, pose), toolPose(panda, q), 1e-9);
            QCOMPARE(withinLimits(panda, pose), pose);
        }
        QCOMPARE(selfMotionThrough(bundledChain("planar-rr"), IkGoal::Position, JointValues{0.3, 0}).poses.size(), 1U);
    }

    void iterationKeepsTheLimitsAndLookupHelpsIt() {
        const Chain puma = bundledChain("puma560");
        const IkLookup table(puma, 20000);
        Random random(7);
        std::array<int, 2> converged{};
        for (int trial = 0; trial < 60; ++trial) {
            const Transform target = toolPose(puma, randomPose(random, puma));
            const std::array starts{JointValues(6), table.nearest(IkGoal::Pose, target)};
            for (std::size_t start = 0; start < 2; ++start) {
                const IkIteration run = dampedLeastSquares(puma, IkGoal::Pose, target, starts[start]);
                for (const IkStep& step : run.steps) QCOMPARE(withinLimits(puma, step.q), step.q);
                if (run.hasConverged) VERIFY_NEAR(toolPose(puma, run.steps.back().q), target, 2e-9);
                converged[start] += int(run.hasConverged);
            }
        }
        QVERIFY(converged[0] > 10);
        QVERIFY(converged[1] > converged[0]);
    }
};

ARMSCOPE_SUITE(IkTest)

} // namespace armscope::test

#include "ik_test.moc"
