#include "core/collision/obstacle_on_ray.h"
#include "core/ik/contact.h"
#include "core/ik/task_points.h"
#include "core/io/mesh/collision_meshes.h"
#include "core/io/robot_json.h"
#include "core/kinematics/batch_chain.h"
#include "core/kinematics/forward.h"
#include "core/model/compile.h"
#include "core/model/unit_change.h"
#include "core/workspace/design_study.h"
#include "core/workspace/free_space.h"
#include "core/workspace/losses.h"
#include "core/workspace/obstacle_maps.h"
#include "tests/support/checks.h"
#include "tests/support/reference.h"

namespace armscope::test {

class CollisionTest : public QObject {
    Q_OBJECT

    static Robot cell(const std::string& members) {
        Warnings warnings;
        return robotFromJson(R"({"format": "armscope-robot", "version": 2, "link_radius": 0.03, )" + members + '}',
                             warnings);
    }

    static detail::CollisionModel modelOf(const Robot& robot) {
        Warnings warnings;
        return detail::collisionModelOf(robot, compile(robot), warnings);
    }

    static Robot besidePost() {
        return cell(R"("joints": [{"a": 0.8}], "obstacles": [{"shape": "sphere", "xyz": [0, 0.5, 0], "radius": 0.1}])");
    }

private slots:
    void theKernelAgreesWithTheExactDistances() {
        Random random(20);
        for (int trial = 0; trial < 60; ++trial) {
            Robot robot = inUnits(randomRobot(random, 2 + trial % 6), {});
            const Chain chain = compile(robot);
            const auto three = [&](double least, double most) {
                return std::array{uniform(random, least, most), uniform(random, least, most),
                                  uniform(random, least, most)};
            };
            const double size = chain.size();
            robot.linkRadius = 0.01 * size;
            robot.obstacles = {{ObstacleShape(trial % 3), three(-0.6 * size, 0.3 * size), three(-90, 90),
                                three(0.01 * size, 0.4 * size), 0.1 * size}};
            const detail::CollisionModel model = modelOf(robot);
            if (model.pairs().empty()) continue;
            detail::CollisionModel::Samples samples;
            model.sample(0, samples);
            JointValues q(chain.joints().size());
            for (std::uint32_t index = 0; index < 40; ++index) {
                detail::sampleConfiguration(chain, index, q);
                const detail::ContactReport report = model.report(q);
                const detail::PairGap far{{1e9}};
                const double exact =
                    std::min(report.toObstacle.value_or(far).distance, report.toItself.value_or(far).distance);
                VERIFY_NEAR(std::max(0.0F, samples.clearances[index]), exact, 3e-5 * size);
                VERIFY_NEAR(std::max(0.0, model.roughClearance(q)), exact, 3e-5 * size);
                VERIFY_NEAR(samples.tool(index), kdlPose(kdlChain(robot), q).translation(), 3e-5 * size);
            }
        }
    }

    void distancesHaveTheirClosedForms_data() {
        QTest::addColumn<std::string>("obstacle");
        QTest::addColumn<double>("distance");
        const auto row = [](const char* name, const std::string& obstacle, double distance) {
            QTest::newRow(name) << obstacle << distance;
        };
        row("a floor", R"({"shape": "floor", "z": -0.4})", 0.4);
        row("a sphere beyond the end", R"({"shape": "sphere", "xyz": [1.3, 0.4, 0], "radius": 0.1})", 0.4);
        row("a box's face", R"({"shape": "box", "xyz": [0.5, 0.4, 0], "size": [0.2, 0.2, 0.2]})", 0.3);
        row("a box's edge", R"({"shape": "box", "xyz": [0.5, 0.4, 0], "rpy": [0, 0, 45], "size": [0.2, 0.2, 0.2]})",
            0.4 - 0.1 * std::sqrt(2));
    }

    void distancesHaveTheirClosedForms() {
        QFETCH(const std::string, obstacle);
        QFETCH(const double, distance);
        const Robot robot = cell(R"("joints": [{"a": 1}], "obstacles": [)" + obstacle + ']');
        Robot boxed = robot;
        boxed.rows[0].shapes = {
            {.kind = ShapeKind::Box, .size = {1, 1e-7, 1e-7}, .xyz = {-0.5, 0, 0}, .isForCollision = true}};
        Warnings warnings;
        for (const auto& [form, radius] : {std::pair(robot, 0.03), std::pair(boxed, 0.0),
                                           std::pair(inUnits(robot, {LengthUnit::Inch, AngleUnit::Radian}), 0.03),
                                           std::pair(robotFromJson(robotToJson(boxed), warnings), 0.0)}) {
            const detail::PairGap gap = modelOf(form).report(JointValues{0}).toObstacle.value();
            VERIFY_NEAR(gap.distance, distance - radius, 1e-6);
            VERIFY_NEAR((gap.from - gap.to).norm(), gap.distance, 1e-6);
        }
    }

    void whatTouchesInEveryPoseIsNotTested() {
        const detail::CollisionModel model = modelOf(
            cell(R"("joints": [{"d": 0.4, "alpha": 90}, {"a": 0.5}, {"a": 0.3}], "obstacles": [{"shape": "floor"}])"));
        QVERIFY(model.contacts(JointValues{0, 0, 0}).empty());
        QCOMPARE(model.hitsText(model.contacts(JointValues{0, -0.7, 0})), "link 3 hits the floor");
        QCOMPARE(model.hitsText(model.contacts(JointValues{0, 0, pi})), "");
        QCOMPARE(model.hitsText(model.contacts(JointValues{0, -1, -2.4})),
                 "link 2 hits the floor, link 3 hits the floor, and link 3 hits link 1");
    }

    void aBuriedArmDoesNotLookHarmless() {
        const std::string arm = R"("joints": [{"d": 0.4, "alpha": 90}, {"a": 0.5}], "obstacles": [{"shape": "floor")";
        QVERIFY(modelOf(cell(arm + "}]")).unavoidablePairs().empty());
        const detail::CollisionModel buried = modelOf(cell(arm + R"(, "z": 5}])"));
        QCOMPARE(buried.hitsText(buried.unavoidablePairs()), "link 2 hits the floor");
    }

    void aRayPassesOverWhatLiesBehindIt() {
        const Robot robot = cell(
            R"("joints": [{"a": 1}], "obstacles": [{"shape": "sphere", "xyz": [-3, 0, 0], "radius": 1}, {"shape": "box", "xyz": [-6, 0, 0], "size": [1, 1, 1]}, {"shape": "sphere", "xyz": [3, 0, 0], "radius": 1}])");
        QVERIFY(detail::obstacleOnRay(robot, {Vector3::Zero(), Vector3::UnitX()}) == 2U);
    }

    void aPathDoesNotStepOverAThinObstacle() {
        Robot robot = cell(
            R"("joints": [{"a": 1}], "obstacles": [{"shape": "box", "xyz": [0, 0.9, 0], "size": [0.0002, 0.1, 0.1]}])");
        robot.linkRadius = 1e-4;
        const detail::CollisionModel model = modelOf(robot);
        PlannedPath path = planPath(model.chain(), std::vector<JointValues>{{0}, {3}}, PathMotion::Joint, 3);
        QCOMPARE(model.hitsText({detail::stopAtContact(path, model).value()}), "link 1 hits the box");
        VERIFY_NEAR(path.samples.back().time, pi / 2 - 2e-4 / 0.85, 1e-5);
        QVERIFY(!model.firstContact(path.samples.back().q));
    }

    void aPostTakesItsAngleFromAnArc() {
        const detail::CollisionModel model = modelOf(besidePost());
        const double half = std::asin(0.13 / 0.5);
        VERIFY_NEAR(detail::freeWorkspaceSize(model).measure / (0.8 * (2 * pi - 2 * half)), 1, 0.01);
        const std::vector<Range> blocked = detail::blockedShares(model, {0}, 0);
        QCOMPARE(blocked.size(), 1U);
        VERIFY_NEAR(Vector2(blocked[0].min, blocked[0].max), Vector2(0.75 - half / 2 / pi, 0.75 + half / 2 / pi),
                    0.004);
    }

    void aFloorCutsACapFromTheBall_data() {
        QTest::addColumn<std::string>("rows");
        QTest::newRow("three joints") << std::string(R"({"alpha": 90}, {"a": 0.5}, {"a": 0.5})");
        QTest::newRow("six joints") << std::string(
            R"({"alpha": 90}, {"a": 0.45}, {"alpha": 90}, {"d": 0.45, "alpha": -90}, {"alpha": 90}, {"d": 0.1})");
    }

    void aFloorCutsACapFromTheBall() {
        QFETCH(const std::string, rows);
        const detail::CollisionModel model =
            modelOf(cell(R"("obstacles": [{"shape": "floor", "z": -0.33}], "joints": [)" + rows + ']'));
        const double cap = 0.7;
        const WorkspaceSize size = detail::freeWorkspaceSize(model);
        VERIFY_NEAR(size.measure / (4 * pi / 3 - pi * cap * cap * (3 - cap) / 3), 1, 0.006);
        VERIFY_NEAR(size.reach.max, 1, 1e-3);
        QCOMPARE(detail::freeWorkspaceSize(model, {.threads = 1}).measure, size.measure);

        double area = 0;
        for (const Polyline& loop : detail::nestedSections(model, turn(Axis::X, pi / 2), false, {}).free.outlines) {
            for (std::size_t index = 1; index < loop.size(); ++index)
                area += (loop[index - 1].x() * loop[index].y() - loop[index].x() * loop[index - 1].y()) / 2;
        }
        VERIFY_NEAR(area / (pi - std::acos(0.3) + 0.3 * std::sqrt(0.91)), 1, 0.01);
    }

    void eachMissedPointHasItsCause() {
        using enum detail::PointVerdict;
        const detail::CollisionModel model = modelOf(cell(R"("joints": [{"a": 0.5, "limits": [-90, 90]}, {"a": 0.3}],
            "obstacles": [{"shape": "sphere", "xyz": [0.4, 0, 0], "radius": 0.05}])"));
        const std::vector<Vector3> points{{0.5, 0, 0}, {0.79, 0, 0},  {1, 0, 0},
                                          {0.1, 0, 0}, {0.5, 0, 0.1}, {-0.6, 0, 0}};
        QCOMPARE(detail::verdictsOn(model.chain(), &model, points, {}),
                 (std::vector{Reached, Obstacle, TooFar, InHole, OffSurface, Limits}));
    }

    void withAFixedSumTheRingIsLargestAtEqualLinks() {
        const Robot robot = loadRobot("planar-rr").robot;
        const std::vector<Field> fields = detail::sweepableFields(robot);
        for (const double first : {0.2, 0.4, 0.7}) {
            const Chain chain = compile(detail::withValueAt(robot, fields[0], first, fields[1]));
            const detail::DesignFigures figures =
                detail::designFiguresOf({chain, Task::Position}, LengthUnit::Metre, {});
            VERIFY_NEAR(figures.size.measure / (4 * pi * first * (0.8 - first)), 1, 0.01);
            VERIFY_NEAR(figures.meanManipulability / (2 / pi * first * (0.8 - first)), 1, 0.01);
        }
    }

    void anObstacleGoesByItsName() {
        const std::string saved = fileBytes(ARMSCOPE_SOURCE_DIR "/tests/data/robot-v3.json").toStdString();
        Warnings warnings;
        const Robot robot = robotFromJson(saved, warnings);
        QCOMPARE(warnings, Warnings());
        QVERIFY(robot.writesThetaAndD);
        QCOMPARE(robotToJson(robot), saved);
        const detail::CollisionModel model = modelOf(robot);
        QCOMPARE(model.hitsText(model.contacts(JointValues{0, -0.7})), "link 2 hits bench");

        // In version 2 the key had no meaning, so its value has to be kept apart from a real name.
        Robot older = cell(R"("joints": [], "obstacles": [{"shape": "floor", "name": 7}])");
        VERIFY_CONTAINS(robotToJson(older).c_str(), R"("name": 7)");
        older.obstacles[0].name = "ground";
        VERIFY_CONTAINS(robotToJson(older).c_str(), R"("name_unused": 7)");
    }

    void badObstaclesAreRefusedByPlace() {
        const auto refusal = [](const std::string& obstacle) {
            return refusalOf([&] { compile(cell(R"("joints": [], "obstacles": [)" + obstacle + ']')); });
        };
        VERIFY_CONTAINS(refusal(R"({"shape": "cone"})"), "obstacle 1, shape");
        VERIFY_CONTAINS(refusal(R"({"shape": "floor"}, {"shape": "sphere"})"), "obstacle 2: a sphere needs a radius");
        VERIFY_CONTAINS(refusal(R"({"shape": "box", "size": [1, 0, 1]})"), "obstacle 1: a box needs a size");
    }
};

ARMSCOPE_SUITE(CollisionTest)

} // namespace armscope::test

#include "collision_test.moc"
