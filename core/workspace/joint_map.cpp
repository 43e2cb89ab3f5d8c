#include "core/workspace/joint_map.h"

#include "core/base/parallel.h"
#include "core/base/tolerances.h"
#include "core/kinematics/forward.h"
#include "core/kinematics/singular_search.h"
#include "core/workspace/sampling.h"

#include <Eigen/Eigenvalues>
#include <map>

namespace armscope {
namespace {

/// In cells. A curve along a joint limit counts as within it.
constexpr double onTheLimit = 1e-3;
/// Lets y decide a direction that is at a right angle to x.
constexpr double tieBreak = 1e-3;
/// Keeps a cell that a singularity has flattened invertible.
constexpr double cellDamping = 1e-6;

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
            return ranges.exteriorDistance(point) < onTheLimit * spacing.minCoeff();
        };
        if (std::ranges::none_of(piece, isWithin)) continue;
        for (Vector2& point : piece) point = point.cwiseMax(ranges.min()).cwiseMin(ranges.max());
        map.singularCurves.push_back(piece);
    }
}

Transform viewOfSheet(const detail::BatchEvaluator& sheet, int steps) {
    Rotation facing = Rotation::Zero();
    for (int y = 0; y < steps; ++y) {
        for (int node = y * (steps + 1); node < y * (steps + 1) + steps; ++node) {
            const Vector3 area = (sheet.position(node + 1) - sheet.position(node))
                                     .cross(sheet.position(node + steps + 1) - sheet.position(node));
            facing += area * area.normalized().transpose();
        }
    }
    const Vector3 normal = Eigen::SelfAdjointEigenSolver<Rotation>(facing).eigenvectors().col(2);
    if (facing(2, 2) >= 0.6 * normal.dot(facing * normal)) return Transform::Identity();
    Vector3 level = Vector3::UnitZ().cross(normal).normalized();
    if (level.dot(Vector3(1, tieBreak, 0)) < 0) level = -level;
    return detail::uprightFrame(Vector3::Zero(), level);
}

} // namespace

JointMap jointMap(const ArmTask& arm, LengthUnit unit, std::span<const double> q, std::array<std::size_t, 2> joints,
                  int steps, const Effort& effort) {
    const Range first = arm.chain().joints().at(joints[0]).range;
    const Range second = arm.chain().joints().at(joints[1]).range;
    JointMap map;
    ScalarMap& grid = map.manipulability;
    grid = {{first.min, second.min},
            (Vector2(first.width(), second.width()) / steps).cwiseMax(tolerances::roundingNoise),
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
    map.view = viewOfSheet(batch, steps);
    const auto seen = [&](const Vector3& point) -> Vector2 { return (map.view.inverse() * point).head<2>(); };
    for (Eigen::Index index = 0; index < grid.values.size(); ++index) {
        grid.values(index) = batch.manipulability(index);
        map.images.push_back(seen(batch.position(index)));
    }
    addSingularCurves(map, arm, q, joints, steps, effort);
    if (map.isSingularThroughout) grid.values.setZero();
    map.singularImages = map.singularCurves;
    for (Polyline& curve : map.singularImages) {
        for (Vector2& point : curve) {
            for (const int axis : {0, 1}) pose[joints[axis]] = point[axis];
            point = seen(toolPose(arm.chain(), pose).translation());
        }
    }
    return map;
}

Vector2 jointValuesSeenAt(const JointMap& map, const Vector2& point, const Vector2& nearValues) {
    const ScalarMap& grid = map.manipulability;
    const Eigen::Index side = grid.values.rows();
    Vector2 best = nearValues;
    std::pair<double, double> leastCost(std::numeric_limits<double>::infinity(), 0);
    for (Eigen::Index y = 0; y + 1 < side; ++y) {
        for (Eigen::Index x = 0; x + 1 < side; ++x) {
            // Each cell is taken as a parallelogram, a little enlarged so that they leave no gaps.
            const Vector2& corner = map.images[x + y * side];
            Eigen::Matrix2d edges;
            edges << map.images[x + 1 + y * side] - corner, map.images[x + (y + 1) * side] - corner;
            const Eigen::Matrix2d damped =
                edges.transpose() * edges +
                (cellDamping * edges.squaredNorm() + tolerances::neverZero) * Eigen::Matrix2d::Identity();
            const Vector2 share =
                (damped.inverse() * edges.transpose() * (point - corner)).cwiseMax(-0.2).cwiseMin(1.2);
            const Vector2 values = grid.origin + grid.spacing.cwiseProduct(Vector2(x, y) + share);
            const double residual = (corner + edges * share - point).norm();
            const std::pair cost(residual < 0.01 * edges.norm() ? 0 : residual,
                                 (values - nearValues).cwiseQuotient(grid.spacing).norm());
            if (cost < leastCost) std::tie(leastCost, best) = std::pair(cost, values);
        }
    }
    return best;
}

} // namespace armscope
