// How much of the workspace FreeSpace leaves.

#include "core/base/parallel.h"
#include "core/kinematics/forward.h"
#include "core/kinematics/rank.h"
#include "core/workspace/cell_measure.h"
#include "core/workspace/free_space.h"
#include "core/workspace/sampling.h"

namespace armscope::detail {

// One probe in each cell near a free pose. Cells whose probe differs from a neighbour's are then probed anew, until the
// standard error is 0.15%.
double FreeSpace::measureByProbes(const Effort& effort) const {
    const auto probe = [&](int node, std::uint32_t sequence, std::uint32_t pass) {
        JointBuffer q;
        const Vector3 point = m_lattice.positionOf(node) + m_lattice.frame.linear() *
                                                               probeOffset(m_lattice, node, sequence, pass) *
                                                               m_lattice.spacing;
        return reaches(point, {q.data(), m_model.chain().joints().size()}, false);
    };
    std::vector<int> nodes;
    for (int node = 0; node < m_lattice.size(); ++node) {
        if (m_lattice.isInner(m_lattice.placeOf(node)) &&
            std::ranges::any_of(m_neighbourSteps, [&](int step) { return m_cells[node + step].count > 0; }))
            nodes.push_back(node);
    }
    std::vector<char> isFree(m_cells.size());
    parallelFor(nodes.size(), 32, effort,
                [&](std::size_t index) { isFree[nodes[index]] = char(probe(nodes[index], 2, 0)); });
    double inner = 0;
    std::vector<int> mixed;
    for (const int node : nodes) {
        const bool isEven =
            std::ranges::all_of(m_neighbourSteps, [&](int step) { return isFree[node + step] == isFree[node]; });
        if (isEven && (isFree[node] != 0 || m_cells[node].count == 0)) inner += isFree[node];
        else mixed.push_back(node);
    }
    return probedSum(inner, mixed, probe, {100000, 0.0015}, effort) *
           std::pow(m_lattice.spacing, m_lattice.dimensions());
}

// For a curve or a curved sheet. A cell holds more of it where it runs askew.
double FreeSpace::shareOfThinWorkspace(int dimension, const Effort& effort) const {
    const Chain& chain = m_model.chain();
    std::vector<JointValues> poses = workspacePoses(chain, dimension == 1 ? 160 : 70, effort);
    std::vector<std::array<double, 2>> weights(poses.size());
    parallelFor(poses.size(), 16, effort, [&](std::size_t index) {
        JointValues& q = poses[index];
        const Matrix6 tangents = decompose(unitFreeJacobian(chain, q, Task::Position)).directions;
        const Vector3 first = tangents.col(0).head<3>();
        const double weight = (dimension == 1 ? first : first.cross(tangents.col(1).head<3>())).cwiseAbs().maxCoeff();
        weights[index][reaches(toolPose(chain, q).translation(), q, true) ? 1 : 0] = weight;
    });
    std::array<double, 2> sums{tolerances::neverZero, 0};
    for (const auto& [lost, kept] : weights) sums = {sums[0] + lost, sums[1] + kept};
    return sums[1] / (sums[0] + sums[1]);
}

Range FreeSpace::freeReach() const {
    const Chain& chain = m_model.chain();
    const Vector3 origin = chain.base().translation();
    std::vector<Vector3> points;
    for (const SeedCell& cell : m_cells) {
        for (const Seed& seed : std::span(cell.seeds).first(cell.count))
            points.emplace_back(m_lattice.frame * (m_lattice.spacing * seed.place.cast<double>()));
    }
    Range reach{std::numeric_limits<double>::infinity(), 0};
    JointValues q(chain.joints().size());
    for (const double sign : {-1.0, 1.0}) {
        for (const std::uint32_t best :
             bestSamples(points, 12, [&](const Vector3& point) { return sign * (point - origin).norm(); })) {
            if (!reaches(points[best], q, false)) continue;
            // Inwards or outwards for as long as the pose stays free.
            double step = m_lattice.spacing;
            for (int round = 0; round < 60; ++round) {
                const Vector3 tool = toolPose(chain, q).translation();
                reach = {std::min(reach.min, (tool - origin).norm()), std::max(reach.max, (tool - origin).norm())};
                JointValues next = q;
                m_solver.approach(tool + sign * std::min(step, (tool - origin).norm()) * (tool - origin).normalized(),
                                  next, 1e-3 * step);
                if (m_model.isFree(next)) q = next;
                else step /= 2;
            }
        }
    }
    return reach.min <= reach.max ? reach : Range();
}

WorkspaceSize FreeSpace::size(const WorkspaceSize& plain, const Effort& effort) const {
    if (!m_hasCollidingSamples && m_model.leastHopefulClearance() == 0) return plain;
    const double measure = plain.dimension == m_lattice.dimensions() ? measureByProbes(effort)
                           : plain.dimension > 0 ? plain.measure * shareOfThinWorkspace(plain.dimension, effort)
                                                 : 0;
    return {measure > 0 ? plain.dimension : 0, std::min(measure, plain.measure), freeReach()};
}

WorkspaceSize freeWorkspaceSize(const CollisionModel& model, const Effort& effort) {
    return FreeSpace(model, FreeSpace::Thoroughness::Full, effort).size(workspaceSize(model.chain(), effort), effort);
}

} // namespace armscope::detail
