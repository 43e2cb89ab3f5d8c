#include "core/kinematics/forward.h"
#include "core/kinematics/planar.h"
#include "core/model/compile.h"
#include "tests/support/checks.h"
#include "tests/support/reference.h"

#include <QDir>

namespace armscope::test {

class ForwardTest : public QObject {
    Q_OBJECT

private slots:
    void agreesWithKdlOnRandomChains() {
        Random random(2);
        for (int trial = 0; trial < 400; ++trial) {
            const Robot robot = randomRobot(random, trial < 3 ? 64 : trial % 10);
            const Chain chain = compile(robot);
            const KDL::Chain reference = kdlChain(robot);
            const JointValues q = randomPose(random, chain);
            VERIFY_NEAR(toolPose(chain, q), kdlPose(reference, q), 1e-12);
            const std::vector<Transform> frames = framePoses(chain, q);
            QCOMPARE(frames.size(), robot.rows.size() + 1);
            for (int frame = 0; frame < int(frames.size()); ++frame)
                VERIFY_NEAR(frames[frame], kdlPose(reference, q, 1 + 2 * frame), 1e-12);
            VERIFY_NEAR(linkCorners(chain, rowPlacements(chain, q)).back(), kdlPose(reference, q).translation(), 1e-12);
        }
    }

    void refusesTheWrongNumberOfValues() {
        QVERIFY_THROWS_EXCEPTION(std::invalid_argument, toolPose(bundledChain("scara"), JointValues(3)));
    }

    void planarRr() {
        const double q1 = 0.4;
        const double q2 = -1.1;
        Transform expected = Transform::Identity();
        expected.linear() = Eigen::AngleAxisd(q1 + q2, Vector3::UnitZ()).matrix();
        expected.translation() << 0.5 * std::cos(q1) + 0.3 * std::cos(q1 + q2),
            0.5 * std::sin(q1) + 0.3 * std::sin(q1 + q2), 0;
        VERIFY_NEAR(toolPose(bundledChain("planar-rr"), JointValues{q1, q2}), expected, 1e-15);
    }

    void cartesianAndCylindrical() {
        const Eigen::Matrix4d expected{{0, 0, 1, 0.3}, {1, 0, 0, 0.2}, {0, 1, 0, 0.1}, {0, 0, 0, 1}};
        VERIFY_NEAR(toolPose(bundledChain("cartesian"), JointValues{0.1, 0.2, 0.3}).matrix(), expected, 0);
        VERIFY_NEAR(toolPose(bundledChain("cylindrical"), JointValues{0.7, 0.2, 0.3}).translation(),
                    Vector3(-0.3 * std::sin(0.7), 0.3 * std::cos(0.7), 0.25 + 0.2), 1e-15);
    }

    void eulerWrist() {
        const Transform pose = toolPose(bundledChain("euler-wrist"), JointValues{0.3, 0.8, -1.2});
        const KDL::Rotation expected = KDL::Rotation::EulerZYZ(0.3, 0.8, -1.2);
        VERIFY_NEAR(pose.linear(), Eigen::Map<const Rotation>(expected.data).transpose(), 1e-15);
        VERIFY_NEAR(pose.translation(),
                    0.1 * Vector3(std::cos(0.3) * std::sin(0.8), std::sin(0.3) * std::sin(0.8), std::cos(0.8)), 1e-15);
    }

    void publishedZeroPoses() {
        const auto atZero = [](const std::string& name) {
            const Chain chain = bundledChain(name);
            return toolPose(chain, JointValues(chain.joints().size()));
        };
        VERIFY_NEAR(atZero("puma560"), Transform(Eigen::Translation3d(0.432, 0.1495, 0.4885)), 1e-15);
        VERIFY_NEAR(atZero("panda").translation(), Vector3(0.088, 0, 0.926), 1e-15);
        VERIFY_NEAR(atZero("irb120").translation(), Vector3(0.374, 0, 0.63), 1e-15);
        VERIFY_NEAR(atZero("ur5e").translation(), Vector3(-0.8172, -0.2329, 0.0628), 1e-15);
        VERIFY_NEAR(atZero("scara").translation(), Vector3(0.6, 0, 0.387), 1e-15);
    }

    void everyRobotFileIsBundledAndSound() {
        QCOMPARE(std::size_t(QDir(ARMSCOPE_SOURCE_DIR "/robots").entryList({"*.json"}).size()), bundledRobots().size());
        for (const BundledRobot& bundled : bundledRobots()) {
            const auto [robot, chain, file, warnings, kind] = loadRobot(bundled);
            QVERIFY2(warnings.empty(), bundled.name.data());
            QVERIFY2(!robot.name.empty(), bundled.name.data());
            QVERIFY2(!robot.description.empty(), bundled.name.data());
            QVERIFY2(!robot.q.empty(), bundled.name.data());
            QVERIFY2(limitWarnings(chain, currentPose(robot, chain), robot.units).empty(), bundled.name.data());
            for (const NamedPose& pose : robot.poses)
                QVERIFY2(limitWarnings(chain, jointValuesOf(robot, chain, pose.q), robot.units).empty(),
                         bundled.name.data());
        }
    }

    void thePlanarFamilyLiesInTheXyPlane() {
        Random random(3);
        for (const BundledRobot& bundled : bundledRobots()) {
            const Chain chain = loadRobot(bundled).chain;
            const std::optional<Vector3> normal = planeNormal(chain);
            QVERIFY2(normal.has_value() == bundled.group.starts_with("Planar"), bundled.name.data());
            if (!normal) continue;
            VERIFY_NEAR(*normal, Vector3::UnitZ(), 1e-12);
            const Transform pose = toolPose(chain, randomPose(random, chain));
            VERIFY_NEAR(pose.translation().z(), 0, 1e-12);
            QVERIFY2(axisAlong(pose, *normal).has_value(), bundled.name.data());
        }
    }
};

ARMSCOPE_SUITE(ForwardTest)

} // namespace armscope::test

#include "forward_test.moc"
