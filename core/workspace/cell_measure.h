#pragma once

#include "core/workspace/reach_grid.h"

#include <functional>

namespace armscope::detail {

/// From a node to itself, and then to the 8 or 26 around it.
std::vector<int> stepsToAllNeighbours(const Lattice& lattice);

/// In cells from the node: a low-discrepancy sequence from a random start, which converges faster than fresh random
/// points. There are two such sequences, so that their difference tells the variance.
Vector3 probeOffset(const Lattice& lattice, int node, std::uint32_t sequence, std::uint32_t pass);

using CellProbe = std::function<double(int node, std::uint32_t sequence, std::uint32_t pass)>;
struct ProbeBudget {
    /// For each of the two sequences.
    std::size_t probes = 0;
    double relativeError = 0;
};
/// `inner` plus the mean probe of each node. It probes until the standard error is small enough or the budget ends.
double probedSum(double inner, std::span<const int> nodes, const CellProbe& probe, ProbeBudget budget,
                 const Effort& effort);

/// The integral of a smooth weight over the reachable part of the lattice's plane or space.
///
/// Cells deep inside count whole. Each cell that the boundary may cross is probed at scattered points, which is
/// unbiased however thin the workspace is, until the standard error is a small part of 1%.
double integrateOverReach(const ReachGrid& grid, const std::function<double(const Vector3&)>& weight,
                          const Effort& effort);

/// The area of a curved workspace without volume, from where the lattice's lines pierce it.
double sheetArea(const ReachGrid& grid, const Effort& effort);

} // namespace armscope::detail
