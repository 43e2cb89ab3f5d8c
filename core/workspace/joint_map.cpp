#include "core/workspace/joint_map.h"

#include "core/kinematics/singular_search.h"
#include "core/workspace/parallel.h"
#include "core/workspace/sampling.h"

#include <map>

namespace armscope {
namespace {

/// The singularities along every line of a grid, by the cell that they border.
using CellCrossings = std::map<std::array<int, 2>, std::vector<Vector2>>;

/// Joins each cell's crossings. A singular value has no sign, so the usual contouring does not apply.
std::vector<Polyline> joinedCrossings(const CellCrossings& cells) {
    std::vector<Polyline> pieces;
    for (const auto& [cell, points] : cells) {
        if (points.size() == 2) pieces.push_back(points);
        if (points.size() <= 2) continue;
        Vector2 middle = Vector2::Zero();
        for (const Vector2& point : points) middle += point / double(points.size());
        for (const Vector2& point : points) pieces.push_back({point, middle});
    }
    return pieces;
}

void addSingularCurves(JointMap& map, const ArmTask& arm, std::span<const double> q, std::array<std::size_t, 2> joints,
                       int steps, const Effort& effort) {
    // A little beyond the ranges, and off the round angles, so that no grid line runs along a singular line.
    const Eigen::Array2d spacing = map.manipulability.spacing;
    const Eigen::Array2d low = map.manipulability.origin.array() - 0.618 * spacing;
    const int cells = steps + 1;
    std::vector<ClearanceProfile> profiles(2 * (cells + 1));
    detail::parallelFor(profiles.size(), 2, effort, [&](std::size_t index) {
        const int along = int(index % 2);
        const int line = int(index / 2);
        JointValues pose(q.begin(), q.end());
        pose[joints[1 - along]] = low[1 - along] + spacing[1 - along] * line;
        profiles[index] =
            clearanceAlong(arm, pose, joints[along], {low[along], low[along] + cells * spacing[along]}, cells);
    });
    map.isSingularThroughout = std::ranges::all_of(profiles, &ClearanceProfile::isSingularThroughout);

    CellCrossings crossings;
    for (std::size_t index = 0; index < profiles.size(); ++index) {
        const int along = int(index % 2);
        const int line = int(index / 2);
        for (const double value : profiles[index].singularAt) {
            Vector2 point = low + spacing * line;
            point[along] = value;
            for (const int side : {line - 1, line}) {
                std::array cell{side, side};
                cell[along] = int((value - low[along]) / spacing[along]);
                crossings[cell].push_back(point);
            }
        }
    }
    const Eigen::AlignedBox2d ranges(map.manipulability.origin, map.manipulability.origin + steps * spacing.matrix());
    for (Polyline piece : joinedCrossings(crossings)) {
        const auto isWithin = [&](const Vector2& point) {
            return ranges.exteriorDistance(point) < 1e-3 * spacing.minCoeff();
        };
        if (std::ranges::none_of(piece, isWithin)) continue;
        for (Vector2& point : piece) point = point.cwiseMax(ranges.min()).cwiseMin(ranges.max());
        map.singularCurves.push_back(piece);
    }
}

} // namespace

JointMap jointMap(const ArmTask& arm, LengthUnit unit, std::span<const double> q, std::array<std::size_t, 2> joints,
                  int steps, const Effort& effort) {
    const Range first = arm.chain().joints().at(joints[0]).range;
    const Range second = arm.chain().joints().at(joints[1]).range;
    JointMap map;
    ScalarMap& grid = map.manipulability;
    grid = {{first.min, second.min},
            (Vector2(first.width(), second.width()) / steps).cwiseMax(1e-12),
            Eigen::ArrayXXd(steps + 1, steps + 1)};
    std::vector<double> poses;
    JointValues pose(q.begin(), q.end());
    for (int y = 0; y <= steps; ++y) {
        for (int x = 0; x <= steps; ++x) {
            pose.at(joints[0]) = grid.origin.x() + x * grid.spacing.x();
            pose.at(joints[1]) = grid.origin.y() + y * grid.spacing.y();
            poses.insert(poses.end(), pose.begin(), pose.end());
        }
    }
    detail::BatchEvaluator batch(arm, unit);
    batch.evaluate(poses, grid.values.size());
    for (Eigen::Index index = 0; index < grid.values.size(); ++index) {
        grid.values(index) = batch.manipulability(index);
        map.positions.push_back(batch.position(index));
    }
    addSingularCurves(map, arm, q, joints, steps, effort);
    if (map.isSingularThroughout) grid.values.setZero();
    return map;
}

} // namespace armscope
