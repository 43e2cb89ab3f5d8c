#include "core/frames/rewrite.h"
#include "core/ik/target_solver.h"
#include "core/ik/unreached_point.h"
#include "core/io/load.h"
#include "core/io/pose_text.h"
#include "core/kinematics/forward.h"
#include "core/model/compile.h"
#include "core/spatial/orientation.h"
#include "tests/support/checks.h"
#include "tests/support/reference.h"

namespace armscope::test {

/// Poses as people have them.
class TargetTest : public QObject {
    Q_OBJECT

    static Robot hobbyArm(bool hasRoll) {
        Robot arm{.rows = {{.d = 0.1, .alpha = 90.0}, {.a = 0.2}, {.a = 0.18}, {.a = 0.08}}};
        if (hasRoll) arm.rows = {arm.rows[0], arm.rows[1], arm.rows[2], {.alpha = 90.0}, {.d = 0.1}};
        return arm;
    }

    static bool hasSolution(const Chain& chain, const IkResult& result, const JointValues& q, double within) {
        return std::ranges::any_of(result.solutions,
                                   [&](const IkSolution& one) { return jointDistance(chain, one.q, q) < within; });
    }

    static Rotation fromKdl(const KDL::Rotation& rotation) {
        return Eigen::Map<const Rotation>(rotation.data).transpose();
    }

private slots:
    void everyFormReadsBackAlsoAtGimbalLock() {
        Random random(3);
        for (const detail::RotationForm& form : detail::rotationForms()) {
            for (int trial = 0; trial < 40; ++trial) {
                const auto angle = [&] {
                    return trial % 2 == 0 ? uniform(random, -pi, pi) : pi / 2 * double(random() % 4);
                };
                const Transform pose = Eigen::Translation3d(0.1, -0.2, 3) *
                                       Transform(fromKdl(KDL::Rotation::RPY(angle(), angle(), angle())));
                VERIFY_NEAR(detail::rotationFrom(form, detail::numbersOf(form, pose.linear()).values), pose.linear(),
                            1e-12);
                Warnings none;
                VERIFY_NEAR(detail::poseFromText(detail::poseText(pose, {}, form, 9), {}, &form, none).pose, pose,
                            1e-8);
            }
        }
    }

    void theFormsMeanWhatKdlMeans() {
        const std::array angles{0.3, 0.7, -1.1};
        const auto ours = [&](const char* key) {
            return detail::rotationFrom(*detail::rotationFormNamed(key), angles);
        };
        VERIFY_NEAR(ours("abc"), fromKdl(KDL::Rotation::EulerZYX(0.3, 0.7, -1.1)), 1e-14);
        VERIFY_NEAR(ours("fixed-xyz"), fromKdl(KDL::Rotation::RPY(0.3, 0.7, -1.1)), 1e-14);
        VERIFY_NEAR(ours("moving-zyz"), fromKdl(KDL::Rotation::EulerZYZ(0.3, 0.7, -1.1)), 1e-14);
        const KDL::Vector vector(0.3, 0.7, -1.1);
        VERIFY_NEAR(ours("rotvec"), fromKdl(KDL::Rotation::Rot(vector, vector.Norm())), 1e-14);
    }

    void aPosePastesAsItIsPrinted_data() {
        QTest::addColumn<QString>("text");
        for (
            const char* text :
            {"{E6POS: X 400.0, Y -50.5, Z 300.0, A 90.0, B 0.0, C 0.0, S 2, T 35}",
             "X: 400.000 mm Y: -50.500 Z: 300.000\nW: 0.000 P: 0.000 R: 90.000",
             "movel(p[0.4, -0.0505, 0.3, 0, 0, 1.5708], a=1.2, v=0.25)",
             "X 400 Y -50.5 Z 300 RX 0.000 RY 0.000 RZ 1.571",
             "X400 Y-50,5 Z300 Rx 0 Ry 0 Rz 90",
             "X 400 Y –50.5 Z 300 A 90 B 0 C 0",
             "CONST robtarget p10 := [[400,-50.5,300],[0.70711,0,0,0.70711],[0,0,0,0],[9E9,9E9,9E9,9E9,9E9,9E9]];",
             "position:\n x: 0.4\n y: -0.0505\n z: 0.3\norientation:\n x: 0\n y: 0\n z: 0.70711\n w: 0.70711",
             "At time 0.0\n- Translation: [0.400, -0.0505, 0.300]\n- Rotation: in Quaternion [0, 0, 0.707, 0.707]",
             "P[1]{ GP1: UF : 0, CONFIG : 'N U T, 0, 0, 0', X = 400, Y = -50.5, Z = 300, W = 0, P = 0, R = 90 };",
             "P[12:\"pick 2\"] X 400 W 0\nY -50.5 P 0\nZ 300 R 90",
             "R1 X400 Y-50.5 Z300 W0 P0 R90",
             "CONST robtarget Target_10:=[[400,-50.5,300],[0.70711,0,0,0.70711],[0,0,0,0],[9E9,9E9,9E9,9E9,9E9,9E9]];",
             "PERS robtarget points{2}:=[[[400,-50.5,300],[0.70711,0,0,0.70711],[0,0,0,0]],[[1,2,3],[1,0,0,0]]];",
             "orientation:\n w: 0.70711\n x: 0\n y: 0\n z: 0.70711\nposition:\n x: 0.4\n y: -0.0505\n z: 0.3",
             R"({"seq": 7, "rotation": {"x": 0, "y": 0, "z": 0.70711, "w": 0.70711}, "translation": {"z": 0.3, "y": -0.0505, "x": 0.4}})",
             "x: 0 y: 0 z: 0.70711 w: 0.70711 x: 0.4 y: -0.0505 z: 0.3",
             "- Translation: [0.4, -0.0505, 0.3]\n- Rotation: in Quaternion (xyzw) [0, 0, 0.707, 0.707]",
             "Waypoint_1_p = p[0.4, -0.0505, 0.3, 0, 0, 1.5708]",
             "P1 = (400,-50.5,300,0,0,90)(7,0)",
             "X [m] 0.4 Y [m] -0.0505 Z [m] 0.3 W [rad] 0 P [rad] 0 R [rad] 1.5708",
             "X\tY\tZ\tW\tP\tR\n400\t-50.5\t300\t0\t0\t90",
             R"(<origin rpy="0 0 1.5708" xyz="0.4 -0.0505 0.3"/>)",
             "[[0, -1, 0, 0.4], [1, 0, 0, -0.0505], [0, 0, 1, 0.3], [0, 0, 0, 1]]"})
            QTest::newRow(text) << text;
    }

    void aPosePastesAsItIsPrinted() {
        QFETCH(const QString, text);
        Warnings none;
        Transform pose = Transform::Identity();
        QCOMPARE(refusalOf([&] { pose = detail::poseFromText(text.toStdString(), {}, nullptr, none).pose; }),
                 "accepted");
        VERIFY_NEAR(pose, Eigen::Translation3d(0.4, -0.0505, 0.3) * turn(Axis::Z, pi / 2), 3e-4);
    }

    void theVendorDecidesWhatSharedLabelsMean() {
        using KDL::Rotation;
        const Rotation first = Rotation::RotX(10 * degree);
        const Rotation second = Rotation::RotY(20 * degree);
        const Rotation third = Rotation::RotZ(30 * degree);
        const char* abc = "X 400 Y 0 Z 300 A 10 B 20 C 30";
        const char* rxRyRz = "X 400 Y 0 Z 300 Rx 10 Ry 20 Rz 30";
        for (const auto& [text, vendor, expected] :
             {std::tuple(abc, "kuka", Rotation::EulerZYX(10 * degree, 20 * degree, 30 * degree)),
              std::tuple(abc, "mitsubishi", third * second * first),
              std::tuple(rxRyRz, "yaskawa", third * second * first),
              std::tuple(rxRyRz, "staubli", first * second * third)}) {
            Warnings none;
            const detail::PastedPose guessed = detail::poseFromText(text, {}, nullptr, none);
            QVERIFY(guessed.isGuess);
            QCOMPARE(guessed.possibleVendors.size(), 2U);
            const detail::PastedPose chosen =
                detail::poseFromText(text, {}, nullptr, none, detail::poseVendorNamed(vendor));
            QVERIFY(!chosen.isGuess);
            VERIFY_NEAR(chosen.pose.linear(), fromKdl(expected), 1e-12);
        }
    }

    void onlyARealDoubtIsAGuess() {
        Warnings warnings;
        const auto isGuess = [&](const char* text, const char* form) {
            return detail::poseFromText(text, {}, detail::rotationFormNamed(form), warnings).isGuess;
        };
        QVERIFY(!isGuess("X 400 Y 0 Z 300 A 0 B 20 C 0", ""));
        QVERIFY(!isGuess("{E6POS: X 400, Y 0, Z 300, A 10, B 20, C 30}", ""));
        QVERIFY(!isGuess("X 400 Y 0 Z 300 A 10 B 20 C 30", "abc"));
        QVERIFY(isGuess("X 400 Y 0 Z 300 A 10 B 20 C 30", "rpy"));
        QVERIFY(isGuess("X 400 Y 0 Z 300 Rx 0 Ry 0 Rz 3", ""));
        QVERIFY(warnings.empty());
        QVERIFY(!isGuess("p[1, 0, 0, 0, 0, 0]\np[2, 0, 0, 0, 0, 0]", ""));
        VERIFY_CONTAINS(QString::fromStdString(warnings.at(0)), "2 poses");
    }

    void anAmbiguousPoseIsRefused() {
        Warnings none;
        const auto refusal = [&](const char* text) {
            return refusalOf([&] { detail::poseFromText(text, {}, nullptr, none); });
        };
        VERIFY_CONTAINS(refusal("1 2 3 0 0 0 1"), "either order");
        VERIFY_CONTAINS(refusal("1 2 3 0 0 90"), "several kinds");
        VERIFY_CONTAINS(refusal("x 1 y 2 z 3 qx 1 qy 1 qz 0 qw 0"), "length 1.414");
        VERIFY_CONTAINS(refusal("X - 400 Y 0 Z 0 A 0 B 0 C 0"), "minus sign");
        VERIFY_CONTAINS(refusal("X 1,400.5 Y 0 Z 0 A 0 B 0 C 0"), "thousands");
        VERIFY_CONTAINS(refusal("roll 0.4 pitch 0.1 yaw 0.3"), "not labelled x, y and z");
        VERIFY_CONTAINS(refusal("A1 10 A2 20 A3 30"), "not labelled x, y and z");
        VERIFY_CONTAINS(refusal("X 1 Y 2 Z 3 P 4 W 0 P 0 R 0"), "several numbers have the label p");
        VERIFY_NEAR(detail::poseFromText("z 3 y 2 x 1", {}, nullptr, none).pose.translation(), Vector3(1, 2, 3), 0);
    }

    void whatFkPrintsIkSolves() {
        Random random(8);
        for (const Robot& robot : {hobbyArm(false), hobbyArm(true), loadRobot("scara").robot}) {
            const Chain chain = compile(robot);
            detail::TargetSolver solver({chain, IkGoal::Pose}, detail::Pointing::Whole);
            for (int trial = 0; trial < 20; ++trial) {
                const Transform exact = kdlPose(kdlChain(robot), randomPose(random, chain));
                Warnings none;
                const Transform printed = detail::poseFromText(detail::poseText(exact, {.angle = AngleUnit::Radian},
                                                                                detail::rotationForms()[0], 3),
                                                               {}, nullptr, none)
                                              .pose;
                const JointValues zero(chain.joints().size());
                const detail::TargetResult result = solver.solve(printed, zero, detail::usualTolerance(chain));
                QVERIFY(!result.solutions.empty());
                QVERIFY(result.approximation && result.approximation->distance <= 0.002 * chain.size());
                VERIFY_NEAR(toolPose(chain, result.solutions[0].q), printed, 0.004);
                QVERIFY(solver.solve(printed, zero, {}).shortfall);
            }
        }
    }

    void anUnreachedPointGetsItsTrueReason() {
        const auto reason = [](const std::string& members, const Vector3& point) {
            return QString::fromStdString(detail::whyUnreached(chainWith(members), JointValues{0.3, 0.4}, point, {}));
        };
        const std::string free = R"("joints": [{"a": 0.5}, {"a": 0.3}])";
        VERIFY_CONTAINS(reason(free, {0.1, 0, 0}), "inner radius is |a₁ − a₂| = 0.2 m");
        VERIFY_CONTAINS(reason(free, {0, 0.9, 0}), "outer radius is a₁ + a₂ = 0.8 m");
        VERIFY_CONTAINS(reason(free, {0.5, 0, 0.2}), "0.2 m off the plane");
        VERIFY_CONTAINS(reason(R"("joints": [{"a": 0.5, "limits": [-30, 30]}, {"a": 0.3}])", {-0.6, 0, 0}), "limits");
        VERIFY_CONTAINS(reason(R"("joints": [{"a": 0.5}, {}], "tool": {"xyz": [0.4, 0, 0]})", {0.05, 0, 0}),
                        "difference of the link lengths, 0.1 m");
    }

    void aTiltedTargetStaysOutOfReach() {
        const Chain scara = bundledChain("scara");
        const JointValues q{0.3, 0.9, 0.1, 0.2};
        const Transform tilted = toolPose(scara, q) * turn(Axis::X, 0.25 * degree);
        detail::TargetSolver solver({scara, IkGoal::Pose}, detail::Pointing::Whole);
        QVERIFY(solver.solve(tilted, q, detail::usualTolerance(scara)).shortfall);
        VERIFY_NEAR(solver.solve(tilted, q, {0, degree}).approximation.value().angle, 0.25 * degree, 1e-6);
    }

    void aPointWithAPitchOrAnApproachHasAllItsSolutions() {
        Random random(4);
        Robot offsetTool = hobbyArm(true);
        offsetTool.tool = {{0.03, 0.01, 0.02}, {20.0, 50.0, 0.0}};
        using enum detail::Pointing;
        for (const auto& [arm, pointing, axis, count] :
             {std::tuple(hobbyArm(false), Pitch, Axis::X, 4U), std::tuple(hobbyArm(true), Pitch, Axis::Z, 4U),
              std::tuple(hobbyArm(true), Approach, Axis::Z, 4U), std::tuple(offsetTool, Approach, Axis::Z, 2U)}) {
            for (const Convention convention : {Convention::Standard, Convention::Modified}) {
                const Chain chain = compile(inConvention(arm, convention));
                detail::TargetSolver solver({chain, IkGoal::Pose}, pointing);
                const JointValues q = randomPose(random, chain);
                const Transform pose = toolPose(chain, q);
                const detail::TargetResult result = solver.solve(pose * turn(axis, 1), q, {});
                QVERIFY(solver.method() != IkMethod::Iteration);
                QVERIFY(result.isComplete && result.solutions.size() >= count && hasSolution(chain, result, q, 1e-7));
                for (const IkSolution& solution : result.solutions) {
                    const Transform reached = kdlPose(kdlChain(arm), solution.q);
                    VERIFY_NEAR(reached.translation(), pose.translation(), 1e-8);
                    const Vector3 gap = directionOf(reached, axis) - directionOf(pose, axis);
                    VERIFY_NEAR(pointing == Pitch ? gap.z() : gap.norm(), 0, 1e-8);
                }
            }
        }
    }

    void aCoupledLastJointIsNoFreeSpin() {
        Robot arm = robotWith(
            R"("joints": [{"d": 0.4, "alpha": 90}, {"a": 0.4}, {"theta": 90, "alpha": 90}, {"d": 0.4, "alpha": -90}, {"alpha": 90}, {"d": 0.1}])");
        const KDL::Chain uncoupled = kdlChain(arm);
        arm.rows[4].coupling = Coupling{JointType::Revolute, {0, 0, 0, 0, 1, 1}};
        const Transform target = frameAlong({0.5, 0.1, 0.3}, -Vector3::UnitZ());
        const detail::TargetResult result =
            detail::TargetSolver({compile(arm), IkGoal::Pose}, detail::Pointing::Approach)
                .solve(target, JointValues{0, 0, 0, 0, 0, 0.7}, {});
        QVERIFY(!result.solutions.empty());
        for (IkSolution solution : result.solutions) {
            solution.q[4] += solution.q[5];
            VERIFY_NEAR(kdlPose(uncoupled, solution.q).matrix().rightCols<2>(), target.matrix().rightCols<2>(), 1e-7);
        }
    }

    void otherTurnsAreThoseWithinTheLimits() {
        const Chain irb = bundledChain("irb120");
        QCOMPARE(detail::otherTurnsOf(irb, 5, 30 * degree), (std::vector{30 * degree - 2 * pi, 30 * degree + 2 * pi}));
        QCOMPARE(detail::otherTurnsOf(irb, 5, 50 * degree).size(), 1U);
        QVERIFY(detail::otherTurnsOf(irb, 0, 0).empty());
    }
};

ARMSCOPE_SUITE(TargetTest)

} // namespace armscope::test

#include "target_test.moc"
