#include "core/io/robot_json.h"
#include "core/model/compile.h"
#include "core/model/edits.h"
#include "core/model/unit_change.h"
#include "core/parallel/continuation.h"
#include "core/parallel/parallel_state.h"
#include "core/parallel/parallel_workspace.h"
#include "core/view/arm_state.h"
#include "tests/support/checks.h"
#include "tests/support/reference.h"

#include <thread>

namespace armscope::test {

using detail::ParallelMechanism;
using detail::PlatformPose;
using detail::Posture;

class ParallelTest : public QObject {
    Q_OBJECT

    static ParallelMechanism made(const std::string& name, const std::vector<double>& sizes,
                                  std::optional<Range> limits = {}) {
        const detail::ParallelKind& kind = *detail::parallelKindNamed(name);
        std::map<std::string, double> dimensions;
        for (std::size_t index = 0; index < sizes.size(); ++index)
            dimensions[kind.dimensions[index].name] = sizes[index];
        return {kind, dimensions, std::vector(kind.coordinates.size(), limits)};
    }

    static void addKinds() {
        QTest::addColumn<Robot>("robot");
        for (const detail::ParallelKind& kind : detail::parallelKinds())
            QTest::newRow(kind.name.c_str()) << robotOf(kind);
    }

private slots:
    void thePublishedRprHasSixAssemblyModes() {
        // Innocenti and Parenti-Castelli's, with the platform's sides 17.04, 16.54 and 20.84.
        const double x = (17.04 * 17.04 + 20.84 * 20.84 - 16.54 * 16.54) / (2 * 17.04);
        const ParallelMechanism rpr =
            made("3-rpr", {0, 0, 15.91, 0, 0, 10, 0, 0, 17.04, 0, x, std::sqrt(20.84 * 20.84 - x * x)});
        QCOMPARE(rpr.assemblyModes(JointValues{14.98, 15.38, 12}).size(), 6U);
        QVERIFY(rpr.assemblyModes(JointValues{1, 100, 1}).empty());
    }

    void everyPoseIsAnAssemblyOfItsOwnMotorValues_data() { addKinds(); }

    void everyPoseIsAnAssemblyOfItsOwnMotorValues() {
        QFETCH(const Robot, robot);
        const detail::ParallelKind& kind = *detail::parallelKindNamed(robot.parallel.value().kind);
        Random random(21);
        int closed = 0;
        for (int trial = 0; trial < 600; ++trial) {
            std::vector<double> sizes;
            for (const detail::ParallelDimension& dimension : kind.dimensions)
                sizes.push_back(dimension.usual * uniform(random, 0.5, 1.5));
            // In a third of the trials, a 3-RPR's triangles are similar or flat, which defeats Cramer's rule.
            for (std::size_t index = 6; index < sizes.size() && trial % 3 == 0; ++index)
                sizes[index] = 0.4 * sizes[index - 6];
            for (std::size_t index = 1; index < sizes.size() && sizes.size() == 12 && trial % 6 == 0; index += 2)
                sizes[index] = 0;
            if (sizes.size() == 12 && trial % 6 == 0) sizes[10] = 0.05;
            const ParallelMechanism mechanism = made(kind.name, sizes);
            PlatformPose pose = PlatformPose::Zero();
            for (const int coordinate : kind.coordinates)
                pose[coordinate] =
                    coordinate == 3 ? (trial % 9 == 1 ? pi : uniform(random, -pi, pi)) : uniform(random, -0.35, 0.35);
            const std::vector<Posture> working = mechanism.workingModes(pose);
            QVERIFY(working.empty() || working.size() == mechanism.modes().size());
            for (const Posture& posture : working) {
                const std::vector<Posture> assemblies = mechanism.assemblyModes(posture.q);
                QVERIFY2(assemblies.size() % 2 == 0 && assemblies.size() <= 6, QByteArray::number(trial));
                QVERIFY2(std::ranges::any_of(
                             assemblies,
                             [&](const Posture& mode) { return mechanism.distanceBetween(mode.pose, pose) < 1e-7; }),
                         QByteArray::number(trial));
                ++closed;
            }
        }
        QVERIFY(closed > 300);
    }

    void aDeltaOnItsAxisHasTheClosedForm() {
        const std::vector<Posture> modes = made("delta", {0.2, 0.45, 0.15, 0.04}).assemblyModes(JointValues(3, 0.5));
        QCOMPARE(modes.size(), 2U);
        const double radius = 0.11 + 0.2 * std::cos(0.5);
        VERIFY_NEAR(modes[0].pose,
                    PlatformPose(0, 0, -0.2 * std::sin(0.5) - std::sqrt(0.45 * 0.45 - radius * radius), 0), 1e-12);
    }

    void theLoopMatricesRelateTheRates_data() { addKinds(); }

    void theLoopMatricesRelateTheRates() {
        QFETCH(const Robot, robot);
        const auto [mechanism, posture] = detail::ArmState(robot).parallel().value();
        const detail::LoopJacobians loop = mechanism.jacobiansAt(posture);
        for (Eigen::Index column = 0; const int coordinate : mechanism.kind().coordinates) {
            const JointValues q =
                mechanism.nearestInMode(posture.pose + 1e-7 * PlatformPose::Unit(coordinate), mechanism.modeOf(posture))
                    .q;
            for (Eigen::Index leg = 0; leg < loop.B.size(); ++leg)
                VERIFY_NEAR(loop.A(leg, column) + loop.B[leg] * (q[leg] - posture.q[leg]) / 1e-7, 0, 1e-5);
            ++column;
        }
        const detail::GrublerCount& count = mechanism.kind().count;
        QCOMPARE(count.mobility() - (count.remark.empty() ? 0 : 6), int(posture.q.size()));
    }

    void aFiveBarsSingularitiesAreWhereItsLinksLineUp() {
        const ParallelMechanism bar = made("five-bar", {0.25, 0.25, 0.25, 0.25, 0.2});
        // The elbows are 0.5 apart where the cranks lean out by asin 0.6.
        const double lean = std::asin(0.6);
        const std::vector<Posture> flat = bar.assemblyModes(JointValues{pi / 2 + lean, pi / 2 - lean});
        QCOMPARE(flat.size(), 1U);
        QVERIFY(bar.jacobiansAt(flat[0]).isParallelSingular(1e-5));
        QVERIFY(!bar.movesWithMotorsLocked(flat[0]));
        VERIFY_NEAR(bar.freestMotion(flat[0]).cwiseAbs(), PlatformPose(0, 1, 0, 0), 1e-5);
        const std::vector<Posture> stretched = bar.workingModes({0.2, 0.4, 0, 0});
        QCOMPARE(stretched.size(), 2U);
        QVERIFY(bar.jacobiansAt(stretched[0]).isSerialSingular(detail::singularMargin));
        const std::vector<Posture> crossed = bar.assemblyModes(JointValues{std::acos(0.4), pi - std::acos(0.4)});
        QCOMPARE(crossed.size(), 1U);
        QVERIFY(bar.movesWithMotorsLocked(crossed[0]));

        const Posture upright = bar.assemblyModes(JointValues{pi / 2, pi / 2}).at(0);
        const detail::LoopMove move = driveMotors(bar, upright, JointValues{pi, 0});
        QVERIFY(!move.stop.empty());
        VERIFY_NEAR(move.posture.q[0], pi / 2 + lean, 1e-6);
        const detail::LoopMove back = driveMotors(bar, move.posture, upright.q);
        QVERIFY(back.stop.empty());
        VERIFY_NEAR(back.posture.pose, upright.pose, 1e-9);
        VERIFY_NEAR(drivePlatform(bar, upright, {0, 2, 0, 0}).posture.pose.y(), std::sqrt(0.24), 1e-6);
    }

    void workspacesHaveTheirClosedForms() {
        const auto lens = [](double radius, double apart) {
            return 2 * radius * radius * std::acos(apart / 2 / radius) -
                   apart / 2 * std::sqrt(4 * radius * radius - apart * apart);
        };
        VERIFY_NEAR(parallelWorkspaceMeasure(made("five-bar", {0.25, 0.25, 0.25, 0.25, 0.2}), std::nullopt).value() /
                        lens(0.5, 0.2),
                    1, 0.003);
        // All three legs from one point to one point of the platform, which then circles that point's ring.
        const std::vector<double> together{0, 0, 0, 0, 0, 0, 0.1, 0, 0.1, 0, 0.1, 0};
        VERIFY_NEAR(parallelWorkspaceMeasure(made("3-rpr", together, Range{0.3, 0.5}), std::nullopt).value() /
                        (pi * (0.36 - 0.04)),
                    1, 0.003);
        QVERIFY(!parallelWorkspaceMeasure(made("3-rpr", together), std::nullopt));
    }

    void aMechanismSavesAndChangesItsUnits_data() { addKinds(); }

    void aMechanismSavesAndChangesItsUnits() {
        QFETCH(const Robot, robot);
        Warnings warnings;
        QVERIFY(robotFromJson(robotToJson(robot), warnings) == robot);
        VERIFY_NEAR(detail::ArmState(inUnits(robot, {LengthUnit::Millimetre, AngleUnit::Radian})).toolPose(),
                    detail::ArmState(robot).toolPose(), 1e-9);
        VERIFY_CONTAINS(refusalOf([&] { loadRobot(robot.parallel.value().kind); }), "parallel mechanism");
        VERIFY_CONTAINS(refusalOf([&] { compile(robotFromJson(robotToJson(robot), warnings)); }), "parallel mechanism");
    }

    void aChangeOfUnitsKeepsTiedDimensionsAndAnglesAsTheyAre() {
        Robot robot = detail::robotOf(*detail::parallelKindNamed("five-bar"));
        detail::setParameter(robot, {"l3", "l1"});
        robot.parameters.push_back({"lim", 170.0});
        robot.rows[0].limits = {"-lim", "lim"};
        const Robot converted = inUnits(robot, {LengthUnit::Millimetre});
        QCOMPARE(textOf(std::ranges::find(converted.parameters, "l3", &Parameter::name)->value), "l1");
        QCOMPARE(textOf(converted.parameters.back().value), "170");
        VERIFY_NEAR(detail::ArmState(converted).toolPose(), detail::ArmState(robot).toolPose(), 1e-9);
    }

    void theListedRprHasSixPosesWithItsLegLengths() {
        const detail::ParallelKind& kind = *detail::parallelKindNamed("3-rpr");
        const detail::ParallelState state =
            detail::ArmState(detail::robotOf(kind, kind.examples.at(0))).parallel().value();
        const std::vector<detail::Posture> modes = state.mechanism.assemblyModes(state.posture.q);
        QCOMPARE(modes.size(), 6U);
        for (const detail::Posture& mode : modes) {
            for (std::size_t index = 0; const detail::Leg& leg : state.mechanism.legs())
                VERIFY_NEAR((detail::platformFrame(mode.pose) * leg.onPlatform - leg.anchor).norm(),
                            kind.examples[0].q[index++], 1e-9);
        }
    }

    void aSectionCanBeCancelledAtAnyStage() {
        const detail::ParallelMechanism mechanism =
            detail::requireMechanism(detail::robotOf(detail::parallelKinds().front()));
        int cancelled = 0;
        for (int wait = 0; wait < 30; ++wait) {
            std::stop_source stop;
            const std::jthread stopper([&] {
                std::this_thread::sleep_for(std::chrono::milliseconds(wait));
                stop.request_stop();
            });
            try {
                // Until the stop comes, so that the waits land in each of a section's stages.
                for (;;) parallelSection(mechanism, 0, Transform::Identity(), 0, 40, {stop.get_token()});
            } catch (const Cancelled&) {
                ++cancelled;
            }
        }
        QCOMPARE(cancelled, 30);
    }

    void aDeltaHasHalfItsVolumeBelowTheMotors() {
        // Turning every motor the other way mirrors the whole mechanism in the motors' plane.
        const detail::ParallelState delta = detail::ArmState(robotOf(detail::deltaKind())).parallel().value();
        const detail::SideOfMotors side = sideOfPlatform(delta.mechanism, delta.posture.pose);
        QCOMPARE(side, detail::SideOfMotors::Below);
        const double below = parallelWorkspaceMeasure(delta.mechanism, std::nullopt, {}, side).value();
        VERIFY_NEAR(below / parallelWorkspaceMeasure(delta.mechanism, std::nullopt).value(), 0.5, 0.005);
    }

    void theSavedSampleOpens() {
        const QString file = ARMSCOPE_SOURCE_DIR "/tests/data/five-bar-v2.json";
        const LoadedRobot loaded = loadRobot(file.toStdString(), {.acceptsParallel = true});
        QVERIFY(loaded.warnings.empty());
        QCOMPARE(QByteArray::fromStdString(robotToJson(loaded.robot)), fileBytes(file));
        VERIFY_NEAR(detail::ArmState(loaded.robot).toolPose().translation(), Vector3(0, 0.1, 0), 1e-12);
    }

    void dimensionsThatCannotCloseAreRefused() {
        Robot robot = robotOf(detail::fiveBarKind());
        detail::setParameter(robot, {"base", 1.0});
        QVERIFY(!detail::closeLoop(robot));
        const auto [mechanism, posture] = detail::ArmState(robot).parallel().value();
        QVERIFY(mechanism.isClosed(posture));
        detail::setParameter(robot, {"base", 2.0});
        VERIFY_CONTAINS(refusalOf([&] { detail::closeLoop(robot); }), "cannot close");
        detail::setParameter(robot, {"l2", -1.0});
        VERIFY_CONTAINS(refusalOf([&] { detail::closeLoop(robot); }), "parameter l2");
    }
};

ARMSCOPE_SUITE(ParallelTest)

} // namespace armscope::test

#include "parallel_test.moc"
