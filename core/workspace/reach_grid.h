#pragma once

#include "core/base/effort.h"
#include "core/workspace/reach_solver.h"

#include <cstdint>
#include <functional>

namespace armscope::detail {

/// Evenly spaced nodes in a box, or in a rectangle when the third count is 1.
struct Lattice {
    /// Node (0, 0, 0) and the lattice's axes.
    Transform frame = Transform::Identity();
    double spacing = 1;
    Eigen::Array3i counts = Eigen::Array3i::Ones();

    /// Around a box given in the coordinates of `axes`, with `cells` along its longest side and a margin of free nodes.
    static Lattice around(const Transform& axes, const Eigen::AlignedBox3d& box, int cells, int dimensions,
                          double leastSide);

    int dimensions() const { return counts.z() > 1 ? 3 : 2; }
    int size() const { return counts.prod(); }
    int stride(int axis) const { return counts.head(axis).prod(); }
    int nodeAt(const Eigen::Array3i& place) const {
        return place.x() + counts.x() * (place.y() + counts.y() * place.z());
    }
    Eigen::Array3i placeOf(int node) const {
        return {node % counts.x(), node / counts.x() % counts.y(), node / (counts.x() * counts.y())};
    }
    Vector3 positionOf(int node) const { return frame * (spacing * placeOf(node).cast<double>().matrix()); }
    bool isInner(const Eigen::Array3i& place) const;
};

/// The box around everything that the tool can reach, in the coordinates of `axes`.
Eigen::AlignedBox3d reachBounds(const Chain& chain, const Transform& axes, std::span<const Vector3> samples);

/// Whether a point that the arm reaches with the pose q still counts. It may leave another pose in q.
using PointFilter = std::function<bool(const Vector3& point, std::span<double> q)>;

/// Which nodes of a lattice the tool can reach, and by how much it misses those just outside.
///
/// Each node is solved for from its neighbours' joint values, spreading out from a few samples. So the inside has no
/// gaps, and a residual gives the distance and the direction to the boundary, however few samples would land there.
class ReachGrid {
public:
    /// `samples` are those of samplePositions. Throws Cancelled.
    ReachGrid(const ReachSolver& solver, const Lattice& lattice, std::span<const Vector3> samples,
              const Effort& effort);

    /// Takes out what the filter turns down, and finds the new boundary by bisection. Throws Cancelled.
    void keepOnly(const PointFilter& filter, const Effort& effort);

    const Lattice& lattice() const { return m_lattice; }
    const ReachSolver& solver() const { return m_solver; }
    bool isReached(int node) const { return m_gaps[node] == 0; }
    /// The distance to the workspace in cells: 0 if reached, and infinite for a node that is far from it.
    float gap(int node) const { return m_gaps[node]; }
    /// From the nearest reachable point to the node, in cells along the lattice's axes.
    const Eigen::Vector3f& residual(int node) const { return m_residuals[node]; }
    /// Writes the joint values that reach the node, or come nearest.
    void witness(int node, std::span<double> q) const;

    /// Whether the reached nodes are too few to outline: a curve, or a sheet thinner than a cell.
    bool isThin() const { return m_isThin; }
    /// How far from the reached node towards its unreached neighbour the boundary lies, from 0 to 1.
    double boundaryBetween(int reached, int missed) const;

private:
    /// One go at a node, from a sample or else from its freshly improved neighbours.
    struct Attempt {
        int node;
        std::optional<std::uint32_t> sample;
    };
    struct Outcome {
        float gap;
        Eigen::Vector3f residual;
    };

    std::vector<Attempt> seeds(std::span<const Vector3> samples) const;
    /// Returns how many nodes got better.
    std::size_t spread(std::vector<Attempt> attempts, const Effort& effort);
    Outcome run(const Attempt& attempt, std::span<float> found) const;
    bool mayHelp(int source, int node) const;

    const ReachSolver& m_solver;
    Lattice m_lattice;
    std::size_t m_jointCount;
    std::vector<int> m_neighbourSteps;
    std::vector<float> m_gaps;
    std::vector<Eigen::Vector3f> m_residuals;
    std::vector<float> m_witnesses;
    /// The round in which each node last got better.
    std::vector<int> m_improvedIn;
    int m_round = 0;
    bool m_isThin = false;
};

} // namespace armscope::detail
