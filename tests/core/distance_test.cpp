#include "core/collision/painting_order.h"
#include "core/collision/solid.h"
#include "core/io/mesh/shape_mesh.h"
#include "core/spatial/orientation.h"
#include "tests/support/checks.h"
#include "tests/support/reference.h"

namespace armscope::test {

/// Every pair of shapes is tried against a search that needs only the nearest point of each shape to a given point.
class DistanceTest : public QObject {
    Q_OBJECT

    struct Convex {
        detail::CollisionSolid solid;
        std::function<Vector3(const Vector3&)> nearestTo;
        std::shared_ptr<detail::CollisionMesh> mesh;
    };

    static std::shared_ptr<detail::CollisionMesh> meshOfBox(const Vector3& size) {
        const detail::ShapeMesh box = detail::meshOf({.kind = ShapeKind::Box, .size = {size.x(), size.y(), size.z()}});
        std::vector<Vector3> corners;
        for (const std::uint32_t index : box.indices) corners.emplace_back(box.corners[index].position.cast<double>());
        return std::make_shared<detail::CollisionMesh>(corners);
    }

    /// One in three is lined up with the world's axes, since parallel faces and edges are the hard case.
    static Convex randomShape(const QString& kind, Random& random) {
        const auto three = [&](double least, double most) {
            return Vector3{uniform(random, least, most), uniform(random, least, most), uniform(random, least, most)};
        };
        const Vector3 angles = uniform(random, 0, 3) < 1 ? Vector3::Zero() : three(-3, 3);
        const Transform pose = detail::poseFromXyzRpy(three(-0.3, 0.3), angles);
        const Vector3 size = three(0.02, 0.6);
        if (kind == "floor") {
            const double height = pose(2, 3) - 0.2;
            return {detail::FloorSolid{height}, [height](const Vector3& point) {
                        return Vector3(point.x(), point.y(), std::min(point.z(), height));
                    }};
        }
        if (kind == "sphere" || kind == "capsule") {
            const double half = kind == "sphere" ? 0 : size.z() / 2;
            const double radius = size.x() / 4;
            return {detail::CapsuleSolid{pose * Vector3(0, 0, -half), pose * Vector3(0, 0, half), radius},
                    [=](const Vector3& point) -> Vector3 {
                        const Vector3 centre =
                            pose * Vector3(0, 0, std::clamp((pose.inverse() * point).z(), -half, half));
                        return centre + std::min(radius, (point - centre).norm()) * (point - centre).normalized();
                    }};
        }
        const auto nearestInBox = [=](const Vector3& point) -> Vector3 {
            return pose * (pose.inverse() * point).cwiseMax(-size / 2).cwiseMin(size / 2).eval();
        };
        if (kind == "box") return {detail::BoxSolid{pose, size}, nearestInBox};
        const std::shared_ptr<detail::CollisionMesh> mesh = meshOfBox(size);
        return {detail::MeshSolid{mesh.get(), pose}, nearestInBox, mesh};
    }

private slots:
    void everyPairHasItsTrueDistance_data() {
        QTest::addColumn<QString>("body");
        QTest::addColumn<QString>("other");
        for (const char* body : {"sphere", "capsule", "mesh"}) {
            for (const char* other : {"floor", "sphere", "capsule", "box", "mesh"})
                QTest::addRow("%s to %s", body, other) << body << other;
        }
    }

    /// Two convex shapes have no other local minimum of their distance. So a gap is the true one exactly if each of its
    /// ends is its own shape's nearest point to the other end.
    void everyPairHasItsTrueDistance() {
        QFETCH(const QString, body);
        QFETCH(const QString, other);
        Random random(27);
        int apart = 0;
        const int trials = 120;
        for (int trial = 0; trial < trials; ++trial) {
            const Convex one = randomShape(body, random);
            const Convex two = randomShape(other, random);
            detail::SolidGap gap = detail::gapBetween(one.solid, two.solid);
            const QByteArray which = "trial " + QByteArray::number(trial) + ", " + QByteArray::number(gap.distance);
            QVERIFY2(detail::touches(one.solid, two.solid) == (gap.distance == 0), which);
            if (gap.distance == 0) {
                // Going to and fro between two shapes that touch ends at a point of both.
                Vector3 point = Vector3::Zero();
                const auto miss = [&] { return (one.nearestTo(point) - point).norm(); };
                for (int step = 0; step == 0 || (step < 5000 && miss() > 1e-4); ++step)
                    point = two.nearestTo(one.nearestTo(point));
                QVERIFY2(miss() <= 1e-4, which);
                continue;
            }
            ++apart;
            if ((one.nearestTo(gap.from) - gap.from).norm() > 1e-6) std::swap(gap.from, gap.to);
            QVERIFY2((one.nearestTo(gap.to) - gap.from).norm() < 1e-6, which);
            QVERIFY2((two.nearestTo(gap.from) - gap.to).norm() < 1e-6, which);
            VERIFY_NEAR(gap.distance, (gap.from - gap.to).norm(), 1e-9);
        }
        QVERIFY2(apart > 0 && apart < trials, qPrintable(QString("%1 trials were apart").arg(apart)));
    }

    void aBoxOnATableIsPaintedAfterItFromAbove() {
        const detail::BoxSolid table{Transform::Identity(), {2, 2, 0.02}};
        const detail::BoxSolid farBox{Transform(Eigen::Translation3d(-0.8, 0, 0.11)), {0.2, 0.2, 0.2}};
        const std::array boxes{farBox, table};
        QCOMPARE(detail::backToFront(boxes, {4, 0, 2}), (std::vector<std::size_t>{1, 0}));
        QCOMPARE(detail::backToFront(boxes, {4, 0, -2}), (std::vector<std::size_t>{0, 1}));
    }

    void whatLiesInsideAClosedMeshTouchesIt() {
        const auto large = meshOfBox({1, 1, 1});
        const auto small = meshOfBox({0.1, 0.1, 0.1});
        const detail::MeshSolid link{large.get(), turn(Axis::X, 0.4)};
        const Vector3 centre(0.1, 0, 0);
        const detail::CollisionSolid ball = detail::CapsuleSolid{centre, centre, 0.05};
        const detail::CollisionSolid part = detail::MeshSolid{small.get(), slide(Axis::X, 0.1)};
        for (const auto& inside :
             {ball, part, detail::CollisionSolid(detail::BoxSolid{slide(Axis::X, 0.1), {0.1, 0.1, 0.1}})}) {
            QVERIFY(detail::touches(link, inside));
            QCOMPARE(detail::gapBetween(link, inside).distance, 0.0);
        }
        QVERIFY(detail::touches(part, link));
        QVERIFY(detail::touches(ball, link));

        // Without its top and its bottom, the box is a tube, and a ball in the middle of it touches nothing.
        std::vector<Vector3> walls;
        for (std::size_t first = 0; first < large->corners().size(); first += 3) {
            const auto triangle = std::span(large->corners()).subspan(first, 3);
            const bool isLevel = triangle[0].z() == triangle[1].z() && triangle[0].z() == triangle[2].z();
            for (const Vector3& corner : triangle) {
                if (!isLevel) walls.emplace_back(corner.x(), corner.y(), corner.z() / 5);
            }
        }
        const detail::CollisionMesh tube(walls);
        VERIFY_NEAR(detail::gapBetween(detail::MeshSolid{&tube, Transform::Identity()}, ball).distance, 0.35, 1e-9);
    }
};

ARMSCOPE_SUITE(DistanceTest)

} // namespace armscope::test

#include "distance_test.moc"
