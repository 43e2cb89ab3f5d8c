#include "core/workspace/obstacle_maps.h"

#include "core/base/parallel.h"
#include "core/base/tolerances.h"
#include "core/workspace/contour.h"

namespace armscope::detail {

std::vector<Polyline> obstacleOutline(const CollisionSolid& obstacle, const Transform& plane,
                                      const Eigen::AlignedBox2d& bounds) {
    constexpr int nodes = 90;
    Eigen::AlignedBox2d area = bounds;
    if (!std::holds_alternative<FloorSolid>(obstacle)) {
        const auto* box = std::get_if<BoxSolid>(&obstacle);
        const Vector2 centre =
            (plane.inverse() * (box ? Vector3(box->pose.translation()) : std::get<CapsuleSolid>(obstacle).from))
                .head<2>();
        const Vector2 half =
            Vector2::Constant(0.55 * (box ? box->size.norm() : 2 * std::get<CapsuleSolid>(obstacle).radius));
        area.clamp({centre - half, centre + half});
    }
    if (area.isEmpty()) return {};
    const Vector2 spacing = area.sizes() / (nodes - 1);
    const auto distanceAt = [&](int node) {
        const Eigen::Vector2i place(node % nodes, node / nodes);
        const Vector2 point = area.min() + spacing.cwiseProduct(place.cast<double>());
        // A rim that is outside closes every outline.
        return place.minCoeff() == 0 || place.maxCoeff() == nodes - 1
                   ? spacing.x()
                   : signedDistance(obstacle, plane * Vector3(point.x(), point.y(), 0));
    };
    std::vector<Polyline> outlines = traceContours(
        nodes, nodes, [&](int node) { return distanceAt(node) < 0; },
        [&](int inside, int outside) { return distanceAt(inside) / (distanceAt(inside) - distanceAt(outside)); });
    for (Polyline& outline : outlines) {
        for (Vector2& point : outline) point = area.min() + spacing.cwiseProduct(point);
    }
    return outlines;
}

ScalarMap configurationObstacles(const CollisionModel& model, std::span<const double> q,
                                 std::array<std::size_t, 2> joints, int steps, const Effort& effort) {
    const Range across = model.chain().joints().at(joints[0]).range;
    const Range up = model.chain().joints().at(joints[1]).range;
    ScalarMap map{{across.min, up.min},
                  (Vector2(across.width(), up.width()) / steps).cwiseMax(tolerances::roundingNoise),
                  Eigen::ArrayXXd(steps + 1, steps + 1)};
    parallelFor(std::size_t(steps) + 1, 2, effort, [&](std::size_t line) {
        JointValues pose(q.begin(), q.end());
        pose[joints[1]] = up.min + double(line) * map.spacing.y();
        for (int x = 0; x <= steps; ++x) {
            pose[joints[0]] = across.min + x * map.spacing.x();
            const std::optional<BodyPair> pair = model.firstContact(pose);
            map.values(x, Eigen::Index(line)) = !pair ? std::nan("") : pair->isWithObstacle ? double(pair->other) : -1;
        }
    });
    return map;
}

std::vector<Range> blockedShares(const CollisionModel& model, JointValues q, std::size_t joint) {
    constexpr int steps = 180;
    const Range range = model.chain().joints().at(joint).range;
    std::vector<Range> blocked;
    bool wasBlocked = false;
    for (int step = 0; step <= steps; ++step) {
        q[joint] = range.min + range.width() * step / steps;
        const bool isBlocked = model.firstContact(q).has_value();
        if (isBlocked && !wasBlocked) blocked.push_back({std::max(0.0, step - 0.5) / steps});
        if (isBlocked) blocked.back().max = std::min(1.0, (step + 0.5) / steps);
        wasBlocked = isBlocked;
    }
    return blocked;
}

} // namespace armscope::detail
