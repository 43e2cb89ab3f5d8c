#include "core/ik/jog.h"
#include "core/ik/maps.h"
#include "core/io/path_export.h"
#include "core/io/robot_json.h"
#include "core/kinematics/forward.h"
#include "core/model/compile.h"
#include "core/model/edits.h"
#include "tests/support/checks.h"

namespace armscope::test {

/// What is built on inverse kinematics: paths, jogging and maps.
class PathTest : public QObject {
    Q_OBJECT

    static PlannedPath line(const Chain& chain, const JointValues& from, const JointValues& to) {
        return planPath(chain, std::array{from, to}, PathMotion::Line, 2);
    }

    static SectionGrid square(double half, int cells) {
        return {Transform::Identity(), {Vector2(-half, -half), Vector2(half, half)}, cells};
    }

private slots:
    void jointSpaceHasSteadyRates() {
        const Chain arm = bundledChain("planar-rr");
        const PlannedPath path =
            planPath(arm, std::array<JointValues, 3>{{{0, 1}, {1, -1}, {1, 0}}}, PathMotion::Joint, 2);
        QVERIFY(!path.obstacle);
        QCOMPARE(path.samples.back().time, 4.0);
        VERIFY_NEAR(Vector2(path.poseAt(0.5).data()), Vector2(0.25, 0.5), 1e-12);
        VERIFY_NEAR(Vector2(path.samples[7].rates.data()), Vector2(0.5, -1), 1e-9);
        VERIFY_NEAR(path.samples[60].clearance, 0, 1e-6);
        const QStringList lines = QString::fromStdString(pathCsv(arm, path, {})).split('\n');
        QCOMPARE(
            lines[0],
            "time_s,q1_deg,q2_deg,rate1_deg_per_s,rate2_deg_per_s,x_m,y_m,z_m,roll_deg,pitch_deg,yaw_deg,clearance");
        VERIFY_NEAR(lines[1].section(',', 5, 5).toDouble(), 0.5 + 0.3 * std::cos(1), 1e-12);
    }

    void aLineIsStraightAndSmooth() {
        const Chain ur = bundledChain("ur5e");
        const PlannedPath path = line(ur, {0, -1.2, 1.5, -1.9, -1.5, 0}, {1.4, -1, 1.1, -1.2, -1.1, 0.8});
        QVERIFY(!path.obstacle);
        QVERIFY(!path.changesBranch);
        const Vector3 start = path.samples.front().tool.translation();
        const Vector3 move = path.samples.back().tool.translation() - start;
        for (const PathSample& sample : path.samples) {
            VERIFY_NEAR(sample.tool.translation(), start + sample.time / 2 * move, 1e-8);
            QVERIFY(Eigen::VectorXd::Map(sample.rates.data(), 6).norm() < 3);
        }
    }

    void aLineStopsAtTheHole() {
        const PlannedPath path =
            line(bundledChain("planar-rr"), {-std::atan2(0.3, 0.5), pi / 2}, {pi - std::atan2(0.3, 0.5), pi / 2});
        QCOMPARE(path.obstacle->kind, ObstacleKind::Boundary);
        VERIFY_NEAR(path.samples.back().tool.translation(), Vector3(0.2, 0, 0), 1e-4);
        VERIFY_NEAR(path.obstacle->share, (1 - 0.2 / std::hypot(0.5, 0.3)) / 2, 1e-4);
    }

    void theBranchIsChosenForTheWholePath() {
        const Chain arm = chainWith(R"("joints": [{"a": 0.5, "limits": [-10, 170]}, {"a": 0.5}])");
        // With this elbow, the shoulder would have to pass −10° on the way to the second pose.
        const PlannedPath path = line(arm, {20 * degree, 80 * degree}, {40 * degree, -80 * degree});
        QVERIFY(path.changesBranch);
        QVERIFY(!path.obstacle);
        VERIFY_NEAR(Vector2(path.samples.front().q.data()), Vector2(100, -80) * degree, 1e-7);
        const PlannedPath stopped =
            planPath(arm, std::array<JointValues, 2>{{{10 * degree, 1}, {-70 * degree, 1}}}, PathMotion::Joint, 1);
        QVERIFY(stopped.obstacle->kind == ObstacleKind::Limit);
        QVERIFY(stopped.obstacle->joint == 0);
        VERIFY_NEAR(stopped.obstacle->share, 0.25, 1e-9);
    }

    void joggingChangesOneCoordinate() {
        const Transform tool = Eigen::Translation3d(0, 2, 1) * turn(Axis::Y, pi / 2);
        VERIFY_NEAR(jogged(tool, JogFrame::World, 0, 0.5).translation(), Vector3(0.5, 2, 1), 1e-12);
        VERIFY_NEAR(jogged(tool, JogFrame::Tool, 0, 0.5).translation(), Vector3(0, 2, 0.5), 1e-12);
        VERIFY_NEAR(jogged(tool, JogFrame::Cylindrical, 0, 0.5).translation(), Vector3(0, 2.5, 1), 1e-12);
        VERIFY_NEAR(jogged(tool, JogFrame::Cylindrical, 1, pi / 2).translation(), Vector3(-2, 0, 1), 1e-12);
        VERIFY_NEAR(jogged(tool, JogFrame::Tool, 5, 0.3), tool * turn(Axis::Z, 0.3), 1e-12);
        QCOMPARE(possibleMoves(bundledChain("scara")), (std::array{true, true, true, false, false, true}));
    }

    void aSingularWristStopsTheTool() {
        const Chain puma = bundledChain("puma560");
        JointValues q{0, -1, 2.5, 0, 0, 0};
        const Transform start = toolPose(puma, q);
        // The bend is about the tool's y axis, so a turn about its x would need joint 4 to jump by 90°.
        const auto about = [&](Axis axis) {
            return followWay(
                IkSolver(puma, IkGoal::Pose),
                [&](double share) {
                    return start * slide(Axis::Z, -0.0565) * turn(axis, 0.2 * share) * slide(Axis::Z, 0.0565);
                },
                q);
        };
        QCOMPARE(about(Axis::X)->kind, ObstacleKind::Singularity);
        q = {0, -1, 2.5, 0, 0, 0};
        QVERIFY(!about(Axis::Y));
        VERIFY_NEAR(q[4], 0.2, 1e-8);
    }

    void mapsOfPlanarArms() {
        const Chain two = bundledChain("planar-rr");
        const ScalarMap count = ikMap(two, IkMapKind::SolutionCount, square(1, 40), Rotation::Identity(), 0);
        VERIFY_NEAR(Vector3(*count.at({0.5, 0}), *count.at({0.05, 0}), *count.at({0, 0.9})), Vector3(2, 0, 0), 1e-12);
        QVERIFY(!hasIkMap(two, IkMapKind::Capability));
        QVERIFY(!hasIkMap(bundledChain("panda"), IkMapKind::SolutionCount));

        const Chain three = chainWith(R"("joints": [{"a": 0.5}, {"a": 0.5}, {"a": 0.2}])");
        const ScalarMap kept = ikMap(three, IkMapKind::WithOrientation, square(1.3, 52), Rotation::Identity(), 0);
        VERIFY_NEAR(Vector2(*kept.at({1.1, 0}), *kept.at({-0.9, 0})), Vector2(1, 0), 1e-12);
        // At distance 1, the wrist is in reach where cos φ > 0.1.
        const ScalarMap share = ikMap(three, IkMapKind::Capability, square(1.3, 52), Rotation::Identity(), 200);
        VERIFY_NEAR(Vector2(*share.at({0.5, 0}), *share.at({0, 1})), Vector2(1, std::acos(0.1) / pi), 0.01);
    }

    void aWrongLengthPointsAlongItsLink() {
        const Chain arm = bundledChain("planar-rr");
        const auto branches = toolErrors(IkSolver(arm, IkGoal::Position), withModelError(arm, {FieldKind::A, 1}, 0.01),
                                         JointValues{0, 1}, square(0.8, 8));
        QCOMPARE(branches.size(), 2U);
        for (const BranchErrors& branch : branches) {
            QVERIFY(branch.errors.size() > 20);
            for (const auto& [place, error] : branch.errors) {
                const Vector2 elbow = place - 30 * error.head<2>();
                VERIFY_NEAR(Vector2(elbow.norm(), error.norm()), Vector2(0.5, 0.01), 1e-9);
                QCOMPARE(place.x() * elbow.y() > place.y() * elbow.x(), branch.branch == "elbow up");
            }
        }
    }

    void pathsAreSavedWithTheRobot() {
        const std::string poses = R"("joints": [{"a": 1}], "poses": {"a": [0], "b": [90]}, )";
        Robot robot = robotWith(
            poses + R"("paths": {"p": {"poses": ["a", "b", "a"], "motion": "line", "seconds": 0.5, "note": 1}})");
        QCOMPARE(robot.paths.at(0), (NamedPath{"p", {"a", "b", "a"}, PathMotion::Line, 0.5, {{"note", "1"}}}));
        Warnings warnings;
        QCOMPARE(robotFromJson(robotToJson(robot), warnings), robot);
        removePose(robot, "a");
        QCOMPARE(robot.paths[0].poses, std::vector<std::string>{"b"});
        const auto refusal = [&](const std::string& path) {
            return refusalOf([&] { chainWith(poses + R"("paths": {"p": )" + path + '}'); });
        };
        VERIFY_CONTAINS(refusal(R"({"poses": ["c"]})"), R"(path "p": there is no pose named "c")");
        VERIFY_CONTAINS(refusal(R"({"seconds": 0})"), "seconds");
        VERIFY_CONTAINS(refusal(R"({"motion": "arc"})"), "joint or line");
    }
};

ARMSCOPE_SUITE(PathTest)

} // namespace armscope::test

#include "path_test.moc"
