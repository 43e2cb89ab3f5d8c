#include "core/io/robot_json.h"
#include "core/kinematics/forward.h"
#include "core/model/unit_change.h"
#include "core/sandbox/frame_graph.h"
#include "core/sandbox/matrix_check.h"
#include "core/sandbox/moves.h"
#include "core/spatial/screw.h"
#include "tests/support/checks.h"

namespace armscope::test {

class SandboxTest : public QObject {
    Q_OBJECT

    static Transform poseWith(const std::array<double, 9>& rows, const Vector3& p) {
        return Eigen::Translation3d(p) * Transform(Rotation(Rotation(rows.data()).transpose()));
    }

    static SandboxMove rot(Axis axis, double degrees, bool isAboutCurrent = false) {
        return {static_cast<MoveKind>(axis), degrees, {}, isAboutCurrent};
    }
    static SandboxMove trans(const ThreeNumbers& xyz, bool isAboutCurrent = false) {
        return {MoveKind::Slide, 0, xyz, isAboutCurrent};
    }

private slots:
    void theCoursesTable() {
        using enum Axis;
        const Transform turned = turn(Z, 40 * degree);
        const std::vector<std::pair<std::vector<SandboxMove>, Transform>> table{
            {{rot(Y, 90), trans({1, 3, -2}), rot(Z, -90)}, poseWith({0, 1, 0, 0, 0, -1, -1, 0, 0}, {3, -1, -2})},
            {{rot(Y, 90, true), trans({1, 3, -2}, true), rot(Z, -90, true)},
             poseWith({0, 0, 1, -1, 0, 0, 0, -1, 0}, {-2, 3, -1})},
            {{trans({6, 2, 0.1}), rot(Z, 40, true)}, Eigen::Translation3d(6, 2, 0.1) * turned},
            {{trans({6, 2, 0.1}), rot(Z, 40)}, Eigen::Translation3d(3.311, 5.389, 0.1) * turned},
            {{rot(Z, 180), trans({0, -4, 0}, true), rot(X, -90, true)},
             poseWith({-1, 0, 0, 0, 0, -1, 0, -1, 0}, {0, 4, 0})},
            {{rot(X, -90), trans({0.1, 1.2, 0.2})}, poseWith({1, 0, 0, 0, 0, 1, 0, -1, 0}, {0.1, 1.2, 0.2})}};
        for (const auto& [moves, expected] : table) VERIFY_NEAR(frameAfter(moves, 9), expected, 5e-4);
        QCOMPARE(factorOrder(std::array{rot(X, 1), rot(X, 1), rot(X, 1, true)}), (std::vector<std::size_t>{1, 0, 2}));
    }

    void theBoltFromTheGripper() {
        const std::vector<FrameLink> links{
            {"T", "B", {1, 0, 0}, {0, 0, 90}}, {"S", "B", {3, 0, 0}}, {"G", "S", {0, 1, 0}}, {"X", "Y"}, {"G", "B"}};
        const FrameGraph graph(std::span<const FrameLink>(links).first(4), LengthUnit::Metre, {}, {});
        const FrameGraph::Equation equation = graph.solve("G", "T").value();
        std::string text;
        for (const auto& factor : equation.factors)
            text += "T_" + factor.reference + '_' + factor.frame + (factor.isInverted ? "⁻¹ " : " ");
        QCOMPARE(text, "T_B_T⁻¹ T_B_S T_S_G ");
        VERIFY_NEAR(equation.value, Eigen::Translation3d(1, -2, 0) * turn(Axis::Z, -pi / 2), 1e-12);
        QVERIFY(!graph.solve("X", "B"));
        QVERIFY(!graph.contradiction());
        QCOMPARE(FrameGraph(links, LengthUnit::Metre, {}, {}).contradiction(), 4U);
    }

    void expAndLogThroughAwkwardRotations() {
        for (const Vector3& axis : {Vector3(0, 0, 1), Vector3(1, -1, 0), Vector3(1, 2, -3), Vector3(-1e-9, 1, 1e-5)}) {
            for (const double angle : {0.0, 1e-12, 1e-5, 0.999e-3, 1.001e-3, 1.0, pi - 1e-7, pi}) {
                const Transform pose = Eigen::Translation3d(1, -2, 3) * Eigen::AngleAxisd(angle, axis.normalized());
                VERIFY_NEAR(exponential(logarithm(pose)), pose, 1e-12);
                VERIFY_NEAR(logarithm(pose).w.norm(), angle, 1e-12);
            }
        }
        const Vector3 log = logarithm(poseWith({0, -1, 0, -1, 0, 0, 0, 0, -1}, {0, 0, 0})).w;
        VERIFY_NEAR(std::copysign(1, log.x()) * log, Vector3(2.221441, -2.221441, 0), 1e-6);
        const ScrewMotion screw = screwMotionOf(Eigen::Translation3d(1, -1, pi) * turn(Axis::Z, pi / 2));
        VERIFY_NEAR(screw.point, Vector3(1, 0, 0), 1e-12);
        VERIFY_NEAR(screw.pitch(), 2, 1e-12);
    }

    void typedMatrices() {
        constexpr std::nullopt_t blank = std::nullopt;
        QVERIFY(checkMatrix({0.707, -0.707, 0, 1, 0.707, 0.707, 0, 2, 0, 0, 1, 3}).pose);
        QVERIFY(checkMatrix({0, 1, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0}).isLeftHanded);
        const MatrixVerdict sheared = checkMatrix({1, 0.6, 0, 0, 0, 0.8, 0, 0, 0, 0, 2, 0});
        std::string marks;
        for (const Constraint& constraint : sheared.constraints) marks += constraint.holds ? 'y' : 'n';
        QCOMPARE(marks, "yynnyy");
        const MatrixVerdict filled = checkMatrix({0.707, blank, 0, 1, 0.707, blank, 0, 2, blank, blank, 1, blank});
        VERIFY_NEAR(Vector3(*filled.completed[1], *filled.completed[5], *filled.completed[8]),
                    Vector3(-0.707, 0.707, 0), 2e-3);
        QVERIFY(!filled.completed[11]);
        QVERIFY(!filled.pose);
        const MatrixVerdict open = checkMatrix({0.6, blank, blank, 0, blank, blank, blank, 0, 0, blank, blank, 0});
        QVERIFY(open.isPossible);
        QVERIFY(!open.completed[4]);
        QVERIFY(!open.completed[1]);
        QVERIFY(!open.sizes[1]);
        VERIFY_NEAR(*open.sizes[4], 0.8, 1e-6);
        QVERIFY(!checkMatrix({0.9, 0.9}).isPossible);
    }

    void itIsSavedWithTheRobot() {
        Robot robot;
        robot.sandbox = {
            {rot(Axis::Y, 0.1), trans({1, 2, 3}, true)}, {{1, 0, 0, 1}}, {0, 1, 0}, 33, {1, std::nullopt, 2},
            {{"bolt", "tool", {0.5, 0, 0}, {0, 0, 90}}}};
        Warnings warnings;
        QCOMPARE(robotFromJson(robotToJson(robot), warnings), robot);
        QCOMPARE(inUnits(robot, {LengthUnit::Millimetre}).sandbox.links[0].xyz[0], 500.0);
        VERIFY_CONTAINS(refusalOf([] { robotWith(R"("joints": [], "sandbox": {"moves": [{"kind": "rot_w"}]})"); }),
                        "sandbox, moves 1, kind");
    }
};

ARMSCOPE_SUITE(SandboxTest)

} // namespace armscope::test

#include "sandbox_test.moc"
