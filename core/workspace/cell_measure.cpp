#include "core/workspace/cell_measure.h"

#include "core/base/parallel.h"
#include "core/kinematics/forward.h"
#include "core/kinematics/rank.h"
#include "core/workspace/sampling.h"

#include <numeric>

namespace armscope::detail {
namespace {

/// How near a probe has to be reached, in cells. The size is off by about this share of a cell along the boundary.
constexpr double reachedInVolume = 2e-4;
constexpr double reachedOnSheet = 1e-3;

/// `offset` is from the node, in cells.
bool reachesNear(const ReachGrid& grid, int node, const Vector3& offset, std::span<const int> neighbourSteps) {
    const Lattice& lattice = grid.lattice();
    const Vector3 residual = grid.residual(node).cast<double>();
    // Nothing is nearer to the node than its gap.
    if (offset.norm() < grid.gap(node) - 0.05) return false;
    const Vector3 target = lattice.positionOf(node) + lattice.frame.linear() * offset * lattice.spacing;
    const double tolerance = reachedInVolume * lattice.spacing;
    JointBuffer buffer;
    const std::span<double> q(buffer.data(), grid.solver().chain().joints().size());
    const auto reachesFrom = [&](int start) {
        grid.witness(start, q);
        if (!grid.isReached(start)) grid.solver().unsettle(q, start, 0.3);
        return grid.solver().approach(target, q, tolerance, 0.003).norm() <= tolerance;
    };
    if (reachesFrom(node)) return true;
    // That start may be stuck at a limit, on another branch than the one which reaches the point.
    if (!grid.isReached(node) && (offset + residual).dot(residual.normalized()) > 0.3) return false;
    std::array<std::pair<double, int>, 2> nearest{{{1e9, -1}, {1e9, -1}}};
    for (const int step : neighbourSteps.subspan(1)) {
        if (!grid.isReached(node + step)) continue;
        const std::pair candidate(
            ((lattice.placeOf(node + step) - lattice.placeOf(node)).cast<double>().matrix() - offset).squaredNorm(),
            node + step);
        nearest[1] = std::min(nearest[1], candidate);
        if (nearest[1] < nearest[0]) std::swap(nearest[0], nearest[1]);
    }
    return std::ranges::any_of(nearest,
                               [&](const auto& start) { return start.second >= 0 && reachesFrom(start.second); });
}

} // namespace

std::vector<int> stepsToAllNeighbours(const Lattice& lattice) {
    std::vector<int> steps{0};
    for (int axis = 0; axis < lattice.dimensions(); ++axis) {
        for (const int step : std::vector(steps))
            steps.insert(steps.end(), {step - lattice.stride(axis), step + lattice.stride(axis)});
    }
    return steps;
}

Vector3 probeOffset(const Lattice& lattice, int node, std::uint32_t sequence, std::uint32_t pass) {
    Vector3 offset = Vector3::Zero();
    for (int axis = 0; axis < lattice.dimensions(); ++axis) {
        const double stride = lattice.dimensions() == 2 ? std::array{0.7548776662, 0.5698402910}.at(axis)
                                                        : std::array{0.8191725134, 0.6710436067, 0.5497004779}.at(axis);
        offset[axis] = std::fmod(scatter(node, 3 * sequence + axis) + pass * stride, 1.0) - 0.5;
    }
    return offset;
}

double probedSum(double inner, std::span<const int> nodes, const CellProbe& probe, ProbeBudget budget,
                 const Effort& effort) {
    std::vector<std::array<double, 2>> sums(nodes.size());
    double total = inner;
    for (std::uint32_t pass = 1; !nodes.empty() && (pass == 1 || pass * nodes.size() < budget.probes); ++pass) {
        parallelFor(nodes.size(), 32, effort, [&](std::size_t index) {
            for (const std::uint32_t sequence : {0U, 1U}) sums[index][sequence] += probe(nodes[index], sequence, pass);
        });
        total = inner;
        double variance = 0;
        for (const auto& [first, second] : sums) {
            total += (first + second) / (2 * pass);
            variance += std::pow((first - second) / (2 * pass), 2);
        }
        if (total > 0 && std::sqrt(variance) < budget.relativeError * total) break;
    }
    return total;
}

double integrateOverReach(const ReachGrid& grid, const std::function<double(const Vector3&)>& weight,
                          const Effort& effort) {
    const Lattice& lattice = grid.lattice();
    const int dimensions = lattice.dimensions();
    const std::vector<int> steps = stepsToAllNeighbours(lattice);
    double inner = 0;
    std::vector<int> crossed;
    for (int node = 0; node < lattice.size(); ++node) {
        if (grid.gap(node) > 0.5 * std::sqrt(dimensions)) continue;
        if (std::ranges::all_of(steps, [&](int step) { return grid.isReached(node + step); }))
            inner += weight(lattice.positionOf(node));
        else crossed.push_back(node);
    }

    const auto probe = [&](int node, std::uint32_t sequence, std::uint32_t pass) {
        const Vector3 offset = probeOffset(lattice, node, sequence, pass);
        return reachesNear(grid, node, offset, steps)
                   ? weight(lattice.positionOf(node) + lattice.frame.linear() * offset * lattice.spacing)
                   : 0;
    };
    return probedSum(inner, crossed, probe, {600000, 0.0017}, effort) * std::pow(lattice.spacing, dimensions);
}

// Each piece of the sheet is counted by the lines that run most nearly along its normal n, where one piercing stands
// for an area of spacing² / |n · line|.
double sheetArea(const ReachGrid& grid, const Effort& effort) {
    const Lattice& lattice = grid.lattice();
    const Chain& chain = grid.solver().chain();
    std::vector<int> nearNodes;
    for (int node = 0; node < lattice.size(); ++node) {
        if (grid.gap(node) < 0.6F) nearNodes.push_back(node);
    }
    std::vector<double> areas(nearNodes.size());
    parallelFor(nearNodes.size(), 32, effort, [&](std::size_t index) {
        const Vector3 node = lattice.positionOf(nearNodes[index]);
        JointValues q(chain.joints().size());
        for (int axis = 0; axis < 3; ++axis) {
            const Vector3 line = lattice.frame.linear().col(axis);
            grid.witness(nearNodes[index], q);
            const ReachSolver solver(chain, Rotation::Identity() - line * line.transpose());
            const double tolerance = reachedOnSheet * lattice.spacing;
            if (solver.approach(node, q, tolerance, 0.003).norm() > tolerance) continue;
            const double along = (toolPose(chain, q).translation() - node).dot(line) / lattice.spacing;
            if (along < -0.5 || along >= 0.5) continue;
            const Matrix6 tangents = decompose(unitFreeJacobian(chain, q, Task::Position)).directions;
            const Vector3 normal = tangents.col(0).head<3>().cross(tangents.col(1).head<3>());
            const Vector3 slants = (lattice.frame.linear().transpose() * normal).cwiseAbs();
            if (slants[axis] > 0.5 && slants[axis] == slants.maxCoeff()) areas[index] += 1 / slants[axis];
        }
    });
    return std::accumulate(areas.begin(), areas.end(), 0.0) * lattice.spacing * lattice.spacing;
}

} // namespace armscope::detail
