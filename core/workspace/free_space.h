#pragma once

#include "core/collision/collision_model.h"
#include "core/workspace/reach_grid.h"
#include "core/workspace/survey.h"

namespace armscope::detail {

/// Finds a pose without a collision for a point, on any branch and with any orientation of the tool.
///
/// The kernel samples joint space, and each cell of the workspace keeps a few of its free poses. A point is solved for
/// from the nearest of those, then from scattered starts, and last by climbing the clearance along the self-motion.
class FreeSpace {
public:
    enum class Thoroughness { Rough, Full };

    /// Throws Cancelled.
    FreeSpace(CollisionModel model, Thoroughness thoroughness, const Effort& effort);
    FreeSpace(const FreeSpace&) = delete;
    FreeSpace& operator=(const FreeSpace&) = delete;

    /// Leaves the pose in q, which is tried first if `hasStart`. Threads may call it.
    bool reaches(const Vector3& point, std::span<double> q, bool hasStart) const;
    /// It must not outlive this.
    PointFilter filter() const {
        return [this](const Vector3& point, std::span<double> q) { return reaches(point, q, true); };
    }

    /// Of the part that is free of collisions. `plain` is the size without them. Throws Cancelled.
    WorkspaceSize size(const WorkspaceSize& plain, const Effort& effort) const;

private:
    struct Seed {
        Eigen::Vector3f place;
        std::uint32_t sample;
    };
    static constexpr std::size_t seedsInACell = 8;
    struct SeedCell {
        std::array<Seed, seedsInACell> seeds;
        std::size_t count = 0;
    };
    class Search;

    /// In cells.
    Vector3 latticePlaceOf(const Vector3& point) const;
    /// None outside the lattice.
    std::optional<int> nodeNear(const Vector3& place) const;
    double measureByProbes(const Effort& effort) const;
    double shareOfThinWorkspace(int dimension, const Effort& effort) const;
    Range freeReach() const;

    CollisionModel m_model;
    ReachSolver m_solver;
    Thoroughness m_thoroughness;
    Lattice m_lattice;
    std::vector<int> m_neighbourSteps;
    std::vector<SeedCell> m_cells;
    bool m_hasSpareJoints = false;
    bool m_hasCollidingSamples = false;
};

/// Over the poses that hit nothing, whether or not a path leads there. Throws Cancelled.
WorkspaceSize freeWorkspaceSize(const CollisionModel& model, const Effort& effort = {});

} // namespace armscope::detail
