#include "core/kinematics/forward.h"
#include "core/kinematics/sub_chain.h"
#include "core/model/compile.h"
#include "core/workspace/helix.h"
#include "core/workspace/section_maps.h"
#include "tests/support/checks.h"
#include "tests/support/reference.h"

namespace armscope::test {

class SurveyTest : public QObject {
    Q_OBJECT

    static double ball(double radius) { return 4 * pi * std::pow(radius, 3) / 3; }

    static Chain hollowArm(const std::string& firstLimits) {
        return chainWith(R"("joints": [{"d": 0.3, "alpha": -90)" + firstLimits +
                         R"(}, {"a": 0.7}, {"alpha": 90}, {"d": 0.3, "alpha": -90}, {"alpha": 90}, {"d": 0.1}])");
    }

    static double enclosedVolume(const WorkspaceSurface& surface) {
        double volume = 0;
        for (const auto& [a, b, c] : surface.triangles)
            volume += surface.vertices[a].dot(surface.vertices[b].cross(surface.vertices[c])) / 6;
        return volume;
    }

private slots:
    void aCoupledArmsCurveCountsEachPartOnce() {
        const auto lengthOf = [](const std::string& joints, const Coupling& coupling) {
            Robot robot = robotWith(R"("joints": )" + joints);
            robot.rows[1].coupling = coupling;
            return workspaceSize(compile(robot)).measure;
        };
        VERIFY_NEAR(lengthOf(R"([{"type": "prismatic", "limits": [0, 1]}, {"type": "prismatic", "limits": [0, 1]}])",
                             {JointType::Prismatic, {1, 1}}),
                    3, 0.01);
        VERIFY_NEAR(lengthOf(R"([{"limits": [0, 90]}, {"a": 1, "limits": [0, 45]}])", {JointType::Revolute, {1, -1}}),
                    225 * degree, 0.01);
        VERIFY_NEAR(lengthOf(R"([{"limits": [-360, 360]}, {"a": 1}])", {JointType::Revolute, {1, 1}}), 2 * pi, 0.03);
    }

    void sizesAgreeWithClosedForms_data() {
        QTest::addColumn<Chain>("chain");
        QTest::addColumn<int>("dimension");
        QTest::addColumn<double>("measure");

        const auto arm = [](const std::string& rows) {
            return chainWith(R"("base": {"xyz": [1, 0, 2], "rpy": [35, 20, 0]}, "joints": [)" + rows + "]");
        };
        const auto repeated = [](const char* rows, int times) {
            return QStringList(times, rows).join(", ").toStdString();
        };
        const std::vector<std::tuple<const char*, Chain, int, double>> cases{
            {"no joints", Chain(), 0, 0},
            {"a rotation about the tool", arm(R"({"d": 1})"), 0, 0},
            {"an arc", arm(R"({"a": 2, "limits": [-30, 60]})"), 1, pi},
            {"parallel prismatic axes", bundledChain("planar-pp-parallel"), 1, 0.8},
            {"a ring", bundledChain("planar-rr"), 2, pi * (0.64 - 0.04)},
            {"a hair of a ring", arm(R"({"a": 1}, {"a": 0.001})"), 2, 4 * pi * 0.001},
            {"a joint without range", arm(R"({"alpha": 90, "limits": [10, 10]}, {"a": 0.5}, {"a": 0.5})"), 2, pi},
            {"a sphere with a cap missing", bundledChain("euler-wrist"), 2, 2 * pi * 0.01 * 1.5},
            {"a torus", arm(R"({"a": 1, "alpha": 90}, {"a": 0.25})"), 2, 4 * pi * pi * 0.25},
            {"part of a cylinder", arm(R"({"a": 0.5, "limits": [0, 100]}, {"type": "prismatic", "limits": [0, 0.3]})"),
             2, 0.5 * 100 * degree * 0.3},
            {"a box", bundledChain("cartesian"), 3, 0.7 * 0.5 * 0.4},
            {"part of a tube", bundledChain("cylindrical"), 3, 160 * degree * (0.36 - 0.0225) * 0.4},
            {"a thin slab",
             arm(R"({"a": 0.5, "limits": [-30, 100]}, {"a": 0.4, "limits": [20, 140]}, {"type": "prismatic", "limits": [0, 0.002]})"),
             3, 0.002 * 0.2 * 130 * degree * (std::cos(20 * degree) - std::cos(140 * degree))},
            {"a thin shell", arm(R"({"alpha": 90}, {"a": 1}, {"a": 0.004})"), 3, ball(1.004) - ball(0.996)},
            {"a hollow ball", hollowArm(""), 3, ball(1.1) - ball(0.3)},
            {"the same from half a turn", hollowArm(R"(, "limits": [-100, 100])"), 3, ball(1.1) - ball(0.3)},
            {"a snake", arm(repeated(R"({"a": 0.1})", 20)), 2, pi * 4},
            {"the longest snake", arm(repeated(R"({"a": 0.1})", 64)), 2, pi * 6.4 * 6.4},
            {"a spatial snake", arm(repeated(R"({"alpha": 90}, {"alpha": -90}, {"d": 0.25})", 4)), 3, ball(1)}};
        for (const auto& [name, chain, dimension, measure] : cases)
            QTest::newRow(name) << chain << dimension << measure;
    }

    void sizesAgreeWithClosedForms() {
        QFETCH(Chain, chain);
        QFETCH(int, dimension);
        QFETCH(double, measure);
        const WorkspaceSize size = workspaceSize(chain);
        QCOMPARE(size.dimension, dimension);
        VERIFY_NEAR(size.measure, measure, 0.007 * measure);
    }

    void reachAndHeldJoints() {
        const Range ring = workspaceSize(bundledChain("planar-rr")).reach;
        VERIFY_NEAR(Vector2(ring.min, ring.max), Vector2(0.2, 0.8), 1e-6);
        const Range puma = workspaceSize(bundledChain("puma560")).reach;
        VERIFY_NEAR(puma.max, std::hypot(0.864, 0.1495) + 0.0565, 1e-6);
        const Chain held =
            withJointsHeld(bundledChain("planar-rrr"), std::vector<std::optional<double>>{std::nullopt, pi / 2, 0.0});
        VERIFY_NEAR(workspaceSize(held).measure, 2 * pi * std::hypot(0.45, 0.55), 1e-12);
    }

    void theSurfaceEnclosesTheVolumeAndItsVoid() {
        const WorkspaceSurface surface = workspaceSurface(hollowArm(""), 30);
        VERIFY_NEAR(enclosedVolume(surface), ball(1.1) - ball(0.3), 0.05);
        for (std::size_t vertex = 0; vertex < surface.vertices.size(); ++vertex) {
            const Vector3 radial = surface.vertices[vertex] - Vector3(0, 0, 0.3);
            VERIFY_NEAR(std::abs(radial.norm() - 0.7), 0.4, 0.025);
            QVERIFY(surface.normals[vertex].dot(radial.normalized()) * (radial.norm() - 0.7) > 0.35);
        }
    }

    void threadsDoNotChangeTheSize() {
        const Chain chain = bundledChain("irb120");
        QCOMPARE(workspaceSize(chain, {{}, 1}).measure - workspaceSize(chain, {{}, 7}).measure, 0.0);
    }

    void bestManipulabilityAgreesWithClosedForms() {
        // With the wrist square, w is that of the elbow arm: a2 d4 |sin θ3| times the distance from axis 1.
        const Chain chain = chainWith(
            R"("joints": [{"alpha": -90}, {"a": 0.6}, {"alpha": 90}, {"d": 0.4, "alpha": -90}, {"alpha": 90}, {}])");
        const ScalarMap map = bestManipulability({chain, Task::Pose}, LengthUnit::Metre, turn(Axis::X, pi / 2), 48, 48);
        for (const Vector2& place : {Vector2(0.7, 0.1), Vector2(-0.3, 0.5), Vector2(0.5, -0.6), Vector2(-0.45, 0)}) {
            const double cosine = (place.squaredNorm() - 0.36 - 0.16) / (2 * 0.24);
            VERIFY_NEAR(map.at(place).value(), 0.24 * std::sqrt(1 - cosine * cosine) * std::abs(place.x()), 0.002);
        }
        QVERIFY(!map.at({1.02, 1.02}));
    }

    void curvesLieWhereTheyShould() {
        const auto points = [](const std::vector<Polyline>& curves) {
            Polyline all;
            for (const Polyline& curve : curves) all.insert(all.end(), curve.begin(), curve.end());
            return all;
        };
        const SectionCurves planar = sectionCurves(
            chainWith(R"("joints": [{"a": 0.5}, {"a": 0.3, "limits": [-90, 90]}])"), Transform::Identity());
        QVERIFY(!planar.singular.empty());
        QVERIFY(!planar.limits.empty());
        for (const Vector2& point : points(planar.singular)) VERIFY_NEAR(point.norm(), 0.8, 1e-6);
        for (const Vector2& point : points(planar.limits)) VERIFY_NEAR(point.norm(), std::hypot(0.5, 0.3), 1e-9);

        // The PUMA's wrist centre is singular on its outer sphere and on the cylinder of its shoulder offset.
        const Chain wristCentre = positioningChain(bundledChain("puma560"), JointValues(6, 0.3));
        VERIFY_NEAR(toolPose(wristCentre, JointValues(3)).translation(), Vector3(0.432, 0.1495, 0.432), 1e-12);
        const SectionCurves puma = sectionCurves(wristCentre, turn(Axis::X, pi / 2));
        std::array<int, 2> counts{};
        for (const Vector2& point : points(puma.singular)) {
            const std::array misses{std::abs(point.norm() - std::hypot(0.864, 0.1495)),
                                    std::abs(std::abs(point.x()) - 0.1495)};
            QVERIFY(std::ranges::min(misses) < 0.01);
            ++counts.at(misses[0] < misses[1] ? 0 : 1);
        }
        QVERIFY(counts[0] > 20);
        QVERIFY(counts[1] > 20);
        QVERIFY(!puma.limits.empty());
        QCOMPARE(ArmTask(positioningChain(bundledChain("panda"), JointValues(7, 0.3)), Task::Position).usualRank(), 3);
    }

    void theHelixHasASheetForEachElbow() {
        QVERIFY(!HelicalWorkspace::of(bundledChain("planar-rp")));
        const HelicalWorkspace helix = HelicalWorkspace::of(bundledChain("planar-rr")).value();
        for (const int elbow : {0, 1}) {
            const WorkspaceSurface sheet = helix.sheet(elbow);
            QVERIFY(sheet.triangles.size() > 1000);
            for (const Vector3& point : sheet.vertices) {
                const Vector2 forearm =
                    0.3 * Vector2(std::cos(point.z() / helix.rise().z()), std::sin(point.z() / helix.rise().z()));
                const Vector2 upper = point.head<2>() - forearm;
                VERIFY_NEAR(upper.norm(), 0.5, 1e-12);
                QVERIFY((upper.x() * forearm.y() - upper.y() * forearm.x()) * (elbow == 0 ? 1 : -1) > -1e-12);
            }
        }
    }
};

ARMSCOPE_SUITE(SurveyTest)

} // namespace armscope::test

#include "survey_test.moc"
