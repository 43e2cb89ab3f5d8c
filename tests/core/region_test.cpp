#include "core/kinematics/forward.h"
#include "core/model/compile.h"
#include "core/workspace/region.h"
#include "tests/support/checks.h"
#include "tests/support/reference.h"

namespace armscope::test {

class RegionTest : public QObject {
    Q_OBJECT

    static double areaOf(const Region& region) {
        double twice = 0;
        for (const Polyline& loop : region.outlines) {
            for (std::size_t point = 1; point < loop.size(); ++point)
                twice += loop[point - 1].x() * loop[point].y() - loop[point].x() * loop[point - 1].y();
        }
        return twice / 2;
    }

    /// Inside the region by the even-odd rule, or beside its outline.
    static bool comesWithin(const Region& region, const Vector2& point, double margin) {
        bool isInside = false;
        for (const Polyline& loop : region.outlines) {
            for (std::size_t corner = 1; corner < loop.size(); ++corner) {
                const Vector2 from = loop[corner - 1] - point;
                const Vector2 step = loop[corner] - loop[corner - 1];
                const double share = step.isZero(0) ? 0 : std::clamp(-from.dot(step) / step.squaredNorm(), 0.0, 1.0);
                if ((from + share * step).lpNorm<Eigen::Infinity>() <= margin) return true;
                const bool crossesRow = (from.y() > 0) != (loop[corner].y() > point.y());
                if (crossesRow && from.x() - from.y() * step.x() / step.y() > 0) isInside = !isInside;
            }
        }
        return isInside;
    }

private slots:
    void theRingOfThePlanarRr() {
        const Region ring = workspaceProjection(bundledChain("planar-rr"), Transform::Identity(), 100);
        QCOMPARE(ring.outlines.size(), 2U);
        VERIFY_NEAR(areaOf(ring), pi * (0.8 * 0.8 - 0.2 * 0.2), 0.002);
        for (const Polyline& loop : ring.outlines) {
            for (const Vector2& point : loop) VERIFY_NEAR(std::abs(point.norm() - 0.5), 0.3, 0.004);
        }
    }

    void limitsCutTheRegion() {
        // With one elbow, the area is a1 a2 Δθ1 (cos θ2min − cos θ2max).
        const Chain chain =
            chainWith(R"("joints": [{"a": 0.5, "limits": [-30, 100]}, {"a": 0.4, "limits": [20, 140]}])");
        const double expected = 0.2 * 130 * degree * (std::cos(20 * degree) - std::cos(140 * degree));
        VERIFY_NEAR(areaOf(workspaceProjection(chain, Transform::Identity(), 120)), expected, 0.003 * expected);
    }

    void aSectionShowsTheVoidThatAShadowHides() {
        const Chain chain = chainWith(R"("joints": [{"d": 0.3, "alpha": 90}, {"a": 0.7}, {"a": 0.3}])");
        const VerticalPlane plane = verticalPlaneThroughTool(chain, JointValues{0.5, 0.2, 0.3});
        QVERIFY(plane.holdsAxis);
        QVERIFY(plane.isSymmetric);
        VERIFY_NEAR(areaOf(workspaceSection(chain, plane.frame, 100)), pi * (1 - 0.4 * 0.4), 0.005);
        VERIFY_NEAR(areaOf(workspaceProjection(chain, Transform::Identity(), 100)), pi, 0.005);
    }

    void curvesAndPointsStillShow() {
        const Chain wrist = bundledChain("euler-wrist");
        const Region arc = workspaceSection(wrist, verticalPlaneThroughTool(wrist, JointValues{0, 1, 0}).frame, 100);
        QVERIFY(arc.isThin);
        QVERIFY(comesWithin(arc, {0, 0.1}, 1e-4));
        QVERIFY(!comesWithin(arc, {0, 0}, 0.05));
        const Region point = workspaceProjection(Chain(), Transform::Identity(), 50);
        QVERIFY(point.isThin);
        QVERIFY(comesWithin(point, {0, 0}, 1e-3));
    }

    void everyPoseLiesInBothPictures() {
        Random random(7);
        std::vector<Chain> chains;
        for (const BundledRobot& bundled : bundledRobots()) chains.push_back(loadRobot(bundled).chain);
        for (int trial = 0; trial < 30; ++trial) chains.push_back(compile(randomRobot(random, 2 + trial % 7)));
        for (const Chain& chain : chains) {
            const Region top = workspaceProjection(chain, Transform::Identity(), 60);
            const double margin = top.bounds.sizes().maxCoeff() / 60 + 1e-3;
            for (int pose = 0; pose < 100; ++pose)
                QVERIFY(comesWithin(top, toolPose(chain, randomPose(random, chain)).translation().head<2>(), margin));
            const JointValues q = randomPose(random, chain);
            const Transform plane = verticalPlaneThroughTool(chain, q).frame;
            const Vector3 tool = plane.inverse() * toolPose(chain, q).translation();
            VERIFY_NEAR(tool.z(), 0, 1e-12);
            QVERIFY(comesWithin(workspaceSection(chain, plane, 60), tool.head<2>(), chain.size() / 30));
        }
    }

    void threadsDoNotChangeTheResultAndAStopEndsIt() {
        const Chain chain = bundledChain("irb120");
        const Transform plane = turn(Axis::X, pi / 2);
        QVERIFY(workspaceSection(chain, plane, 80, {{}, 1}).outlines ==
                workspaceSection(chain, plane, 80, {{}, 5}).outlines);
        std::stop_source stop;
        stop.request_stop();
        QVERIFY_THROWS_EXCEPTION(Cancelled, workspaceSection(chain, plane, 80, {stop.get_token()}));
    }
};

ARMSCOPE_SUITE(RegionTest)

} // namespace armscope::test

#include "region_test.moc"
