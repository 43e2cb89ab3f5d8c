#include "core/frames/rewrite.h"
#include "core/ik/drive_check.h"
#include "core/ik/trajectory.h"
#include "core/io/load.h"
#include "core/io/robot_json.h"
#include "core/kinematics/forward.h"
#include "core/model/compile.h"
#include "core/model/unit_change.h"
#include "tests/support/checks.h"

namespace armscope::test {

class TimingTest : public QObject {
    Q_OBJECT

    const QString m_sample = ARMSCOPE_SOURCE_DIR "/tests/data/robot-v2.json";
    static constexpr std::array smooth{TimeScaling::Cubic, TimeScaling::Quintic, TimeScaling::Trapezoid};

    static std::vector<Eigen::VectorXd> knotsOf(std::initializer_list<double> values) {
        std::vector<Eigen::VectorXd> knots;
        for (const double value : values) knots.emplace_back(Eigen::VectorXd::Constant(1, value));
        return knots;
    }

private slots:
    void fromRestToRestTheyAreTheTextbooksPolynomials() {
        const auto coefficients = [](TimeScaling scaling) -> Eigen::MatrixXd {
            return detail::Trajectory(knotsOf({0, 1}), {scaling}, 1).pieces().at(0).coefficients;
        };
        VERIFY_NEAR(coefficients(TimeScaling::Cubic), (Eigen::MatrixXd{{0, 0, 3, -2}}), 1e-14);
        VERIFY_NEAR(coefficients(TimeScaling::Quintic), (Eigen::MatrixXd{{0, 0, 0, 10, -15, 6}}), 1e-14);
        const detail::Trajectory trapezoid(knotsOf({0, 1}), {TimeScaling::Trapezoid, 0.2}, 2);
        VERIFY_NEAR(trapezoid.at(1, 1)[0], 1 / (0.8 * 2), 1e-14);
        VERIFY_NEAR(trapezoid.at(0, 2)[0], 1 / (0.8 * 2) / 0.4, 1e-14);
        QCOMPARE(detail::Trajectory(knotsOf({0, 1}), {TimeScaling::Trapezoid, 0.5}, 2).pieces().size(), 2U);
    }

    void aPathPassesThroughItsPosesWithoutAJump() {
        const std::vector<Eigen::VectorXd> knots = knotsOf({0, 1, 3, 2, 2.5});
        for (const TimeScaling scaling : smooth) {
            const detail::Trajectory trajectory(knots, {scaling, 0.3, true}, 1.5);
            for (std::size_t knot = 0; knot < knots.size(); ++knot)
                VERIFY_NEAR(trajectory.at(1.5 * double(knot)), knots[knot], 1e-12);
            for (const double end : {0.0, 6.0}) VERIFY_NEAR(trajectory.at(end, 1)[0], 0, 1e-12);
            QVERIFY(trajectory.at(1.5, 1)[0] > 0.5);
            for (const detail::Trajectory::Piece& piece : trajectory.pieces()) {
                for (int derivative = 0; derivative <= (scaling == TimeScaling::Trapezoid ? 1 : 2); ++derivative)
                    VERIFY_NEAR(detail::Trajectory::valueOn(piece, piece.start, derivative),
                                trajectory.at(piece.start, derivative), 1e-11);
            }
        }
    }

    void ratesAndAccelerationsAreDerivativesOfTheValues() {
        const LoadedRobot puma = loadRobot("puma560");
        NamedPath path = puma.robot.paths.at(0);
        const std::vector<JointValues> poses = posesOnPath(puma.robot, puma.chain, path);
        const std::array times{0.299, 0.3, 0.301};
        for (int trial = 0; trial < 12; ++trial) {
            path.motion = trial % 2 == 0 ? PathMotion::Joint : PathMotion::Line;
            path.timing = {smooth.at(trial / 4), 0.4, trial % 4 >= 2};
            const PlannedPath planned = detail::planTimedPath(puma.chain, poses, path, {}, times);
            QVERIFY(!planned.obstacle);
            VERIFY_NEAR(toolPose(puma.chain, planned.poseAt(path.seconds)), toolPose(puma.chain, poses[1]), 1e-8);
            const PathSample& sample = *std::ranges::find(planned.samples, times[1], &PathSample::time);
            for (std::size_t joint = 0; joint < 6; ++joint) {
                const double before = planned.poseAt(times[0])[joint];
                const double after = planned.poseAt(times[2])[joint];
                VERIFY_NEAR(sample.rates[joint], (after - before) / 0.002, 1e-5);
                VERIFY_NEAR(sample.accelerations[joint], (after + before - 2 * sample.q[joint]) / 1e-6, 1e-4);
            }
        }
    }

    void theShortestTimeJustKeepsTheLimits() {
        const Chain arm = bundledChain("planar-rr");
        const auto check = [&](TimeScaling scaling, double seconds, DriveLimits drive) {
            const NamedPath path{.seconds = seconds, .timing = {scaling}};
            return detail::checkDrives(detail::planTimedPath(arm, std::array<JointValues, 2>{{{0, 1}, {2, 1}}}, path),
                                       path, std::array{drive, drive});
        };
        // The cubic's greatest rate is 1.5Δ/T and its greatest acceleration 6Δ/T². The quintic's is 10Δ/(√3 T²).
        QCOMPARE(check(TimeScaling::Cubic, 1, {.rate = 1}).shortestSeconds.value(), 3.0);
        QCOMPARE(check(TimeScaling::Cubic, 9, {.rate = 1, .acceleration = 0.75}).shortestSeconds.value(), 4.0);
        VERIFY_NEAR(check(TimeScaling::Quintic, 1, {.acceleration = 1}).shortestSeconds.value(),
                    std::sqrt(20 / std::sqrt(3.0)), 0.01);
        QVERIFY(check(TimeScaling::Cubic, 3, {.rate = 1}).excesses.empty());
        const detail::DriveExcess excess = check(TimeScaling::Cubic, 2.25, {.rate = 1}).excesses.at(0);
        VERIFY_NEAR(Vector2(excess.from, excess.to), Vector2(0.25, 0.75) * 2.25, 0.02);
        QVERIFY(check(TimeScaling::Linear, 9, {.acceleration = 1}).hasJumps);
        QVERIFY(!check(TimeScaling::Cubic, 1, {}).shortestSeconds);
    }

    void version2OpensWholeAndSavesTheSame() {
        const LoadedRobot loaded = loadRobot(m_sample.toStdString());
        QCOMPARE(QByteArray::fromStdString(robotToJson(loaded.robot)), fileBytes(m_sample));
        QVERIFY(loaded.warnings.empty());
        QVERIFY((loaded.robot.paths.at(0).timing == PathTiming{TimeScaling::Trapezoid, 0.3, true}));
        for (const Robot& robot : {loaded.robot, inUnits(loaded.robot, {LengthUnit::Inch, AngleUnit::Radian}),
                                   inConvention(loaded.robot, Convention::Modified)}) {
            const std::vector<DriveLimits> drives = detail::driveLimitsOf(robot);
            VERIFY_NEAR(Vector3(drives[0].rate.value(), drives[1].acceleration.value(), drives[1].effort.value()),
                        Vector3(pi / 2, 0.8, 150), 1e-9);
        }
    }

    void version1KeepsItsMeaning() {
        Warnings warnings;
        Robot robot = robotFromJson(
            robotFile(R"("joints": [{"a": 1, "max_rate": "fast"}], "paths": {"p": {"timing": "cubic"}})"), warnings);
        QCOMPARE(robot.paths[0].timing.scaling, TimeScaling::Linear);
        VERIFY_CONTAINS(warnings.at(1).c_str(), R"(only in a file with "version": 2)");
        VERIFY_CONTAINS(robotToJson(robot).c_str(), R"("version": 1)");
        robot.rows[0].drive.rate = 5;
        const Robot again = robotFromJson(robotToJson(robot), warnings);
        QCOMPARE(again.rows[0].drive.rate, 5);
        QCOMPARE(again.rows[0].unknownKeys.at(0).json, R"("fast")");
        QCOMPARE(again.paths[0].timing.scaling, TimeScaling::Linear);
        robot.rows[0].drive.effort = -1;
        VERIFY_CONTAINS(refusalOf([&] { compile(robot); }), "row 1: the greatest effort has to be above zero");
    }
};

ARMSCOPE_SUITE(TimingTest)

} // namespace armscope::test

#include "timing_test.moc"
