#include "core/kinematics/forward.h"
#include "core/kinematics/motion.h"
#include "core/model/compile.h"
#include "core/spatial/orientation.h"
#include "core/workspace/sampling.h"
#include "tests/support/checks.h"
#include "tests/support/reference.h"

#include <hwy/targets.h>
#include <kdl/chainjnttojacsolver.hpp>

namespace armscope::test {

class JacobianTest : public QObject {
    Q_OBJECT

    static JointValues advanced(JointValues q, const JointValues& rates, const JointValues& accelerations,
                                double time) {
        for (std::size_t joint = 0; joint < q.size(); ++joint)
            q[joint] += rates[joint] * time + accelerations[joint] * time * time / 2;
        return q;
    }

    /// (v, ω) of a 4×4 twist matrix.
    static Eigen::VectorXd twistOf(const Eigen::Matrix4d& m) {
        return Eigen::Matrix<double, 6, 1>(m(0, 3), m(1, 3), m(2, 3), m(2, 1), m(0, 2), m(1, 0));
    }

private slots:
    void cleanup() { hwy::SetSupportedTargetsForTest(0); }

    void geometricAgreesWithKdl() {
        Random random(10);
        for (int trial = 0; trial < 200; ++trial) {
            const Robot robot = randomRobot(random, 1 + trial % 12);
            const Chain chain = compile(robot);
            const JointValues q = randomPose(random, chain);
            const KDL::Chain reference = kdlChain(robot);
            KDL::Jacobian expected(q.size());
            QCOMPARE(KDL::ChainJntToJacSolver(reference).JntToJac(kdlJoints(q), expected), 0);
            VERIFY_NEAR(poseAndJacobian(chain, q, JacobianFrame::Geometric).jacobian, expected.data, 1e-12);
        }
    }

    void twistsAgreeWithFiniteDifferences() {
        Random random(11);
        for (int trial = 0; trial < 60; ++trial) {
            const Robot robot = randomRobot(random, 2 + trial % 6);
            const Chain chain = compile(robot);
            const JointValues q = randomPose(random, chain);
            const JointValues rates = randomPose(random, chain);
            const auto poseAt = [&](double time) -> Eigen::Matrix4d {
                return kdlPose(kdlChain(robot), advanced(q, rates, JointValues(q.size()), time)).matrix();
            };
            const Eigen::Matrix4d change = (poseAt(1e-6) - poseAt(-1e-6)) / 2e-6;
            const Eigen::VectorXd space = twistOf(change * poseAt(0).inverse());
            const Eigen::VectorXd body = twistOf(poseAt(0).inverse() * change);
            const Eigen::VectorXd speeds = kdlJoints(rates).data;
            const Jacobian spaceJacobian = poseAndJacobian(chain, q, JacobianFrame::Space).jacobian;
            VERIFY_NEAR(spaceJacobian.lazyProduct(speeds), space, 1e-7);
            VERIFY_NEAR(poseAndJacobian(chain, q, JacobianFrame::Body).jacobian.lazyProduct(speeds), body, 1e-7);

            const Transform fixture = Eigen::Translation3d(0.3, -0.2, 0.5) * Transform(rotationOf({0.4, -1, 2}));
            const Eigen::Matrix4d toFixture = fixture.inverse().matrix();
            VERIFY_NEAR(inFixture(spaceJacobian, JacobianFrame::Space, fixture).lazyProduct(speeds),
                        twistOf(toFixture * change * (toFixture * poseAt(0)).inverse()), 1e-7);
            const Jacobian geometric = inFixture(poseAndJacobian(chain, q, JacobianFrame::Geometric).jacobian,
                                                 JacobianFrame::Geometric, fixture);
            VERIFY_NEAR(geometric.lazyProduct(speeds).head(3), (toFixture * change).col(3).head(3), 1e-7);

            const ToolVelocity velocity = toolVelocity(chain, q, rates);
            Eigen::VectorXd all(15);
            all << velocity.point, velocity.spatialLinear, velocity.spatialAngular, velocity.bodyLinear,
                velocity.bodyAngular;
            VERIFY_NEAR(all, (Eigen::VectorXd(15) << change.col(3).head(3), space, body).finished(), 1e-7);
        }
    }

    void accelerationTermsAgreeWithFiniteDifferences() {
        Random random(12);
        for (int trial = 0; trial < 60; ++trial) {
            const Robot robot = randomRobot(random, 6);
            const Chain chain = compile(robot);
            const KDL::Chain reference = kdlChain(robot);
            const JointValues q = randomPose(random, chain);
            const JointValues rates = randomPose(random, chain);
            const JointValues accelerations = randomPose(random, chain);
            const int frame = trial % 7;
            constexpr double step = 1e-4;
            std::array<Transform, 3> link;
            std::array<Vector3, 3> tool;
            std::array<Vector3, 3> local;
            for (int at = 0; at < 3; ++at) {
                const JointValues then = advanced(q, rates, accelerations, (at - 1) * step);
                link[at] = kdlPose(reference, then, 1 + 2 * frame);
                tool[at] = kdlPose(reference, then).translation();
                local[at] = link[at].inverse() * tool[at];
            }
            const auto second = [](const Vector3& before, const Vector3& now, const Vector3& after) -> Vector3 {
                return (before - 2 * now + after) / (step * step);
            };
            const Rotation turning = (link[2].linear() - link[0].linear()) / (2 * step);
            const AccelerationTerms terms = toolAcceleration(chain, q, rates, accelerations, frame);
            VERIFY_NEAR(terms.total(), second(tool[0], tool[1], tool[2]), 1e-4);
            VERIFY_NEAR(terms.relative, link[1].linear() * second(local[0], local[1], local[2]), 1e-4);
            VERIFY_NEAR(terms.origin, second(link[0].translation(), link[1].translation(), link[2].translation()),
                        1e-4);
            VERIFY_NEAR(terms.coriolis, turning * (local[2] - local[0]) / step, 1e-4);
            VERIFY_NEAR(terms.centrifugal, turning * link[1].linear().transpose() * turning * local[1], 1e-4);
        }
    }

    void thePlanarRrsDeterminantAndEllipses() {
        const ArmTask arm(bundledChain("planar-rr"), Task::Position);
        VERIFY_NEAR(arm.mobility(JointValues{0.3, 1.1}, LengthUnit::Metre).manipulability, 0.5 * 0.3 * std::sin(1.1),
                    1e-14);
        VERIFY_NEAR(arm.mobility(JointValues{0.3, 1.1}, LengthUnit::Millimetre).manipulability,
                    500 * 300 * std::sin(1.1), 1e-8);
        const Ellipsoid stretched = arm.velocityEllipsoid(JointValues{0, 0});
        VERIFY_NEAR(stretched.radii, Vector3(std::hypot(0.8, 0.3), 0, 0), 1e-9);
        VERIFY_NEAR(stretched.axes.cwiseAbs(), (Rotation{{0, 1, 0}, {1, 0, 0}, {0, 0, 1}}), 1e-3);
        const Vector3 forces = arm.forceEllipsoid(JointValues{0, 0}).radii;
        QVERIFY(std::isinf(forces[1]));
        QVERIFY(forces[2] == 0);
    }

    void everyInstructionSetAgreesWithTheDoublePath() {
        for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
            hwy::SetSupportedTargetsForTest(target);
            Random random(13);
            for (int trial = 0; trial < 36; ++trial) {
                const Robot robot = randomRobot(random, trial == 0 ? 64 : trial % 10);
                const ArmTask arm(compile(robot), static_cast<Task>(trial % 3));
                const Chain& chain = arm.chain();
                const LengthUnit unit = robot.units.length;
                detail::BatchEvaluator positions(chain);
                detail::BatchEvaluator sampled(arm, unit);
                detail::BatchEvaluator given(arm, unit);
                constexpr std::size_t count = 37;
                positions.sample(1000, count);
                sampled.sample(1000, count);
                std::vector<JointValues> poses(count, JointValues(chain.joints().size()));
                std::vector<double> flat;
                double best = 0;
                for (std::uint32_t index = 0; index < count; ++index) {
                    detail::sampleConfiguration(chain, 1000 + index, poses[index]);
                    flat.insert(flat.end(), poses[index].begin(), poses[index].end());
                    best = std::max(best, arm.mobility(poses[index], unit).manipulability);
                }
                given.evaluate(flat, count);
                for (std::size_t index = 0; index < count; ++index) {
                    const Transform expected = kdlPose(kdlChain(robot), poses[index]);
                    VERIFY_NEAR(toolPose(chain, poses[index]), expected, 1e-12);
                    for (const auto* batch : {&positions, &sampled, &given})
                        VERIFY_NEAR(batch->position(index), expected.translation(), 1e-5 * chain.size());
                    for (const auto* batch : {&sampled, &given})
                        VERIFY_NEAR(batch->manipulability(index), arm.mobility(poses[index], unit).manipulability,
                                    3e-3 * best);
                }
            }
        }
    }
};

ARMSCOPE_SUITE(JacobianTest)

} // namespace armscope::test

#include "jacobian_test.moc"
