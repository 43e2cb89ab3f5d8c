#include "core/kinematics/forward.h"
#include "core/kinematics/motion.h"
#include "core/kinematics/rates.h"
#include "core/kinematics/statics.h"
#include "core/model/compile.h"
#include "core/spatial/orientation.h"
#include "core/workspace/section_maps.h"
#include "tests/support/checks.h"
#include "tests/support/reference.h"

namespace armscope::test {

class StaticsTest : public QObject {
    Q_OBJECT

    const Chain m_elbow = chainWith(R"("joints": [{"d": 0.4, "alpha": 90}, {"a": 0.35}, {"a": 0.25}])");

    static Eigen::VectorXd asVector(const JointValues& values) {
        return Eigen::VectorXd::Map(values.data(), Eigen::Index(values.size()));
    }

private slots:
    void theWorkedExampleHoldsItsWeight() {
        const JointValues q{30 * degree, 45 * degree, -60 * degree};
        VERIFY_NEAR(asVector(detail::jointEfforts(m_elbow, q, {{0, 0, 20}})), Vector3(0, 9.78, 4.83), 0.005);
        const auto lever =
            detail::leverArm(jointFrames(m_elbow, q)[1], toolPose(m_elbow, q).translation(), {0, 0, 20}).value();
        VERIFY_NEAR((lever[1] - lever[0]).norm(), 0.35 * std::cos(45 * degree) + 0.25 * std::cos(15 * degree), 1e-12);
        QVERIFY(!detail::leverArm(jointFrames(m_elbow, q)[0], toolPose(m_elbow, q).translation(), {0, 0, 20}));
    }

    void effortsDoTheVirtualWorkOfTheWrench() {
        Random random(31);
        for (int trial = 0; trial < 40; ++trial) {
            const Robot robot = randomRobot(random, 1 + trial % 7);
            const Chain chain = compile(robot);
            const JointValues q = randomPose(random, chain);
            const detail::Wrench wrench{{uniform(random, -9, 9), 2, -3}, {1, uniform(random, -9, 9), 4}};
            const JointValues efforts = detail::jointEfforts(chain, q, wrench);
            for (std::size_t joint = 0; joint < q.size(); ++joint) {
                std::array<Transform, 2> ends;
                for (const int side : {0, 1}) {
                    JointValues moved = q;
                    moved[joint] += side == 0 ? -1e-5 : 1e-5;
                    ends.at(side) = kdlPose(kdlChain(robot), moved);
                }
                const AxisAngle turned = axisAngleOf(ends[1].linear() * ends[0].linear().transpose());
                VERIFY_NEAR(efforts[joint],
                            (wrench.force.dot(ends[1].translation() - ends[0].translation()) +
                             turned.angle * wrench.moment.dot(turned.axis)) /
                                2e-5,
                            1e-5);
            }
        }
    }

    void theWeakestJointSetsThePayload() {
        const std::vector<DriveLimits> drives{{.effort = 1}, {.effort = 20}, {.effort = 8}};
        const detail::Payload level = detail::greatestPayload(m_elbow, JointValues(3), drives).value();
        VERIFY_NEAR(level.mass, 32 / detail::gravity, 1e-12);
        QCOMPARE(level.joint, 2U);
        QVERIFY(!detail::greatestPayload(m_elbow, JointValues{0, pi / 2, 0}, drives));

        // With the shoulder alone limited, the mass is that limit over g times the distance from the first axis.
        const ScalarMap map = detail::bestPayload(m_elbow, {m_elbow, {{}, {}, {}}, {{}, {.effort = 20}, {}}},
                                                  turn(Axis::X, pi / 2), 64, 16, {});
        for (const double distance : {0.3, 0.5})
            VERIFY_NEAR(map.at({distance, 0.45}).value() * detail::gravity * distance, 20, 0.3);
    }

    void thePlanarRrsRatesFollowTheClosedForm() {
        const ArmTask arm(bundledChain("planar-rr"), Task::Position);
        using enum detail::RateMethod;
        detail::Vector6 outwards = detail::Vector6::Zero();
        outwards[0] = 1;
        for (const double elbow : {1.0, 0.01}) {
            // q̇₁ = c₁₂/(a₁s₂) and q̇₂ = −(a₁c₁ + a₂c₁₂)/(a₁a₂s₂).
            const Vector2 rates =
                Vector2(0.3 * std::cos(elbow), -0.5 - 0.3 * std::cos(elbow)) / (0.15 * std::sin(elbow));
            for (const auto method : {Inverse, Pseudoinverse})
                VERIFY_NEAR(asVector(detail::ratesFor(arm, JointValues{0, elbow}, {outwards, method}).value()), rates,
                            1e-7);
            QVERIFY(asVector(detail::ratesFor(arm, JointValues{0, elbow}, {outwards, Damped, 0.1}).value()).norm() <=
                    1 / (2 * 0.1));
        }
        QVERIFY(!detail::ratesFor(arm, JointValues{0, 0}, {outwards, Inverse}));
        VERIFY_NEAR(asVector(detail::ratesFor(arm, JointValues{0, 0}, {outwards, Pseudoinverse}).value()),
                    Vector2::Zero(), 1e-12);
        // From (0.5, 0.3) along x, the rim is at x = √(0.8² − 0.3²).
        VERIFY_NEAR(detail::followRates(arm, {0, pi / 2}, {outwards, Inverse}, 5).back().time, std::sqrt(0.55) - 0.5,
                    0.005);
    }

    void dampedAndLeastRatesMatchTheirFormulas() {
        const Chain panda = bundledChain("panda");
        Random random(32);
        const JointValues q = randomPose(random, panda);
        const Eigen::MatrixXd jacobian = poseAndJacobian(panda, q, JacobianFrame::Geometric).jacobian;
        const detail::Vector6 velocity = detail::Vector6::LinSpaced(-1, 2);
        for (const double damping : {0.0, 0.2}) {
            const detail::Matrix6 gram =
                jacobian * jacobian.transpose() + damping * damping * detail::Matrix6::Identity();
            VERIFY_NEAR(
                asVector(
                    detail::ratesFor({panda, Task::Pose}, q, {velocity, detail::RateMethod::Damped, damping}).value()),
                jacobian.transpose() * gram.inverse() * velocity, 1e-8);
        }
        QVERIFY(!detail::ratesFor({panda, Task::Pose}, q, {velocity, detail::RateMethod::Inverse}));
    }

    void linkVelocitiesAndAngleRatesAreDerivativesOfKdlsPoses() {
        Random random(33);
        for (int trial = 0; trial < 30; ++trial) {
            const Robot robot = randomRobot(random, 1 + trial % 7);
            const Chain chain = compile(robot);
            const JointValues q = randomPose(random, chain);
            const JointValues rates = randomPose(random, chain);
            const auto poseAt = [&](double time, int segments) {
                const Eigen::VectorXd moved = asVector(q) + time * asVector(rates);
                return kdlPose(kdlChain(robot), {moved.data(), q.size()}, segments);
            };
            const std::vector<detail::LinkVelocity> links = detail::linkVelocities(chain, q, rates);
            for (std::size_t frame = 0; frame < links.size(); ++frame) {
                const int segments = frame + 1 == links.size() ? -1 : 1 + 2 * int(frame);
                VERIFY_NEAR(links[frame].linear,
                            (poseAt(1e-6, segments).translation() - poseAt(-1e-6, segments).translation()) / 2e-6,
                            1e-6);
            }
            VERIFY_NEAR(links.back().angular, toolVelocity(chain, q, rates).spatialAngular, 1e-12);
            for (const auto kind : {detail::AnalyticAngles::RollPitchYaw, detail::AnalyticAngles::EulerZyz}) {
                const auto anglesAt = [&](double time) {
                    const RollPitchYaw rpy = rollPitchYawOf(poseAt(time, -1).linear());
                    const EulerZyz zyz = eulerZyzOf(poseAt(time, -1).linear());
                    return kind == detail::AnalyticAngles::EulerZyz ? Vector3(zyz.phi, zyz.theta, zyz.psi)
                                                                    : Vector3(rpy.roll, rpy.pitch, rpy.yaw);
                };
                VERIFY_NEAR(Eigen::MatrixXd(detail::analyticJacobian(chain, q, kind).jacobian).bottomRows(3) *
                                asVector(rates),
                            (anglesAt(1e-6) - anglesAt(-1e-6)) / 2e-6, 1e-5);
            }
        }
    }

    void aRepresentationSingularityIsNotTheArms() {
        const Chain wrist = bundledChain("euler-wrist");
        const JointValues level{0.3, pi / 2, 0};
        QVERIFY(detail::analyticJacobian(wrist, level, detail::AnalyticAngles::RollPitchYaw).isRepresentationSingular);
        QVERIFY(!ArmTask(wrist, Task::Orientation).mobility(level, LengthUnit::Metre).isSingular);
        VERIFY_NEAR(detail::analyticJacobian(wrist, level, detail::AnalyticAngles::EulerZyz).jacobian.bottomRows<3>(),
                    Rotation::Identity(), 1e-12);
    }
};

ARMSCOPE_SUITE(StaticsTest)

} // namespace armscope::test

#include "statics_test.moc"
