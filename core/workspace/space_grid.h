#pragma once

#include "core/base/tolerances.h"
#include "core/workspace/reach_grid.h"
#include "core/workspace/sampling.h"

namespace armscope::detail {

/// A ReachGrid laid around the whole workspace, with all that it needs. The chain has to outlive it.
struct SpaceGrid {
    /// With 2 dimensions, the lattice lies in the plane z = 0 of `axes`.
    SpaceGrid(const Chain& chain, const Transform& axes, int cells, int dimensions, const Effort& effort,
              const Eigen::Matrix3d& weight = Eigen::Matrix3d::Identity())
        : samples(samplePositions(chain, dimensions == 2 ? 1024 : 4096)), bounds(reachBounds(chain, axes, samples)),
          solver(chain, weight),
          grid(solver,
               Lattice::around(axes, bounds, std::clamp(cells, 4, dimensions == 2 ? 2048 : 200), dimensions,
                               bounds.sizes().head(dimensions).maxCoeff() > tolerances::shortestDirection * chain.size()
                                   ? 0
                                   : 0.01 * chain.size()),
               samples, effort) {}
    SpaceGrid(const SpaceGrid&) = delete;
    SpaceGrid& operator=(const SpaceGrid&) = delete;

    std::vector<Vector3> samples;
    /// In the coordinates of `axes`.
    Eigen::AlignedBox3d bounds;
    ReachSolver solver;
    ReachGrid grid;
};

} // namespace armscope::detail
