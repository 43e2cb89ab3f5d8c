#include "core/base/parallel.h"
#include "core/kinematics/statics.h"
#include "core/workspace/section_maps.h"
#include "core/workspace/space_grid.h"
#include <utility>

namespace armscope {
namespace {

using Merit = std::function<double(std::span<const double>)>;

/// Each round, every node tries one other pose that reaches it: a neighbour's, its own perturbed, or a promising
/// sample. Good poses thus spread across the section, and climb as they go.
class BestPoseSearch {
public:
    /// Without a merit, it is the manipulability, which the kernels give for many poses at once.
    BestPoseSearch(const ArmTask& arm, LengthUnit unit, const detail::ReachGrid& grid, Merit merit)
        : m_grid(grid), m_chain(arm.chain()), m_jointCount(m_chain.joints().size()), m_batch(arm, unit),
          m_merit(std::move(merit)), m_slotOfNode(grid.lattice().size(), -1) {
        for (int node = 0; node < grid.lattice().size(); ++node) {
            if (grid.gap(node) > 1.5F) continue;
            m_slotOfNode[node] = int(m_nodes.size());
            m_nodes.push_back(node);
        }
        m_poses.resize(m_nodes.size() * m_jointCount);
        for (std::size_t slot = 0; slot < m_nodes.size(); ++slot) grid.witness(m_nodes[slot], poseIn(m_poses, slot));
        m_batch.evaluate(m_poses, m_nodes.size());
        for (std::size_t slot = 0; slot < m_nodes.size(); ++slot) m_values.push_back(meritOf(m_poses, slot));
        findPromisingSamples();
    }

    void improve(std::uint32_t round, double perturbation, const Effort& effort) {
        std::vector<double> trials = m_poses;
        detail::parallelFor(m_nodes.size(), 32, effort, [&](std::size_t slot) {
            const std::span<double> q = poseIn(trials, slot);
            const int node = m_nodes[slot];
            propose(slot, round, perturbation, q);
            const double spacing = m_grid.lattice().spacing;
            const double gap =
                m_grid.solver().approach(m_grid.lattice().positionOf(node), q, 0.01 * spacing, 0.003).norm() / spacing;
            if (gap > m_grid.gap(node) + 0.02) std::ranges::copy(poseIn(m_poses, slot), q.begin());
        });
        m_batch.evaluate(trials, m_nodes.size());
        for (std::size_t slot = 0; slot < m_nodes.size(); ++slot) {
            const double merit = meritOf(trials, slot);
            if (merit <= m_values[slot]) continue;
            m_values[slot] = merit;
            std::ranges::copy(poseIn(trials, slot), poseIn(m_poses, slot).begin());
        }
    }

    Eigen::ArrayXXd values() const {
        const Eigen::Array3i& counts = m_grid.lattice().counts;
        Eigen::ArrayXXd result =
            Eigen::ArrayXXd::Constant(counts.x(), counts.y(), std::numeric_limits<double>::quiet_NaN());
        for (std::size_t slot = 0; slot < m_nodes.size(); ++slot) result(m_nodes[slot]) = m_values[slot];
        return result;
    }

private:
    std::span<double> poseIn(std::vector<double>& poses, std::size_t slot) const {
        return std::span(poses).subspan(slot * m_jointCount, m_jointCount);
    }

    double meritOf(std::vector<double>& poses, std::size_t slot) const {
        return m_merit ? m_merit(poseIn(poses, slot)) : m_batch.manipulability(slot);
    }

    double meritOfSample(std::uint32_t first, std::uint32_t index) const {
        if (!m_merit) return m_batch.manipulability(index);
        JointValues q(m_jointCount);
        detail::sampleConfiguration(m_chain, first + index, q);
        return m_merit(q);
    }

    /// For each node, the best of many samples that land near it.
    void findPromisingSamples() {
        const detail::Lattice& lattice = m_grid.lattice();
        const Transform T_lattice_world = lattice.frame.inverse();
        m_promising.assign(m_nodes.size(), {0, 0});
        constexpr std::uint32_t block = 1024;
        for (std::uint32_t first = 0; first < 12 * m_nodes.size(); first += block) {
            m_batch.sample(first, block);
            for (std::uint32_t index = 0; index < block; ++index) {
                Eigen::Array3i place = (T_lattice_world * m_batch.position(index) / lattice.spacing)
                                           .array()
                                           .round()
                                           .cwiseMax(-1e6)
                                           .cwiseMin(1e6)
                                           .cast<int>();
                if (std::abs(std::exchange(place.z(), 0)) > 3 || !lattice.isInner(place)) continue;
                if (const int slot = m_slotOfNode[lattice.nodeAt(place)]; slot >= 0)
                    m_promising[slot] = std::max(m_promising[slot], {meritOfSample(first, index), first + index});
            }
        }
    }

    void propose(std::size_t slot, std::uint32_t round, double perturbation, std::span<double> q) {
        const auto seed = std::uint32_t(round * m_nodes.size() + slot);
        if (round == 0 || round % 8 == 3) {
            detail::sampleConfiguration(m_chain,
                                        round == 0 && m_promising[slot].first > 0 ? m_promising[slot].second : seed, q);
            return;
        }
        // Far neighbours at times, so that a better branch crosses the section in a few rounds.
        const detail::Lattice& lattice = m_grid.lattice();
        const int range = round % 4 == 1 ? 6 : 1;
        const auto offset = [&](std::uint32_t stream) {
            return int(detail::scatter(seed, stream) * (2 * range + 1)) - range;
        };
        const Eigen::Array3i place = lattice.placeOf(m_nodes[slot]) + Eigen::Array3i(offset(100), offset(101), 0);
        const int neighbour = lattice.isInner(place) ? m_slotOfNode[lattice.nodeAt(place)] : -1;
        if (round % 4 != 0 && neighbour >= 0) std::ranges::copy(poseIn(m_poses, neighbour), q.begin());
        for (std::size_t index = 0; index < m_jointCount && (round % 4 == 0 || neighbour < 0); ++index) {
            const Joint& joint = m_chain.joints()[index];
            q[index] += perturbation * (2 * detail::scatter(seed, std::uint32_t(index)) - 1) *
                        (joint.type == JointType::Revolute ? 1 : 0.3 * joint.range.width());
            q[index] = detail::withinRange(joint, q[index]);
        }
    }

    const detail::ReachGrid& m_grid;
    const Chain& m_chain;
    std::size_t m_jointCount;
    detail::BatchEvaluator m_batch;
    Merit m_merit;
    std::vector<int> m_slotOfNode;
    std::vector<int> m_nodes;
    std::vector<double> m_poses;
    std::vector<double> m_values;
    std::vector<std::pair<double, std::uint32_t>> m_promising;
};

ScalarMap bestOver(const ArmTask& arm, LengthUnit unit, const Merit& merit, const Transform& plane, int cells,
                   int rounds, const Effort& effort) {
    const detail::SpaceGrid space(arm.chain(), plane, cells, 2, effort);
    BestPoseSearch search(arm, unit, space.grid, merit);
    for (int round = 0; round < rounds; ++round)
        search.improve(round, 0.9 * std::pow(0.12, double(round) / rounds), effort);
    const detail::Lattice& lattice = space.grid.lattice();
    return {(plane.inverse() * lattice.frame.translation()).head<2>(), Vector2::Constant(lattice.spacing),
            search.values()};
}

} // namespace

ScalarMap bestManipulability(const ArmTask& arm, LengthUnit unit, const Transform& plane, int cells, int rounds,
                             const Effort& effort) {
    return bestOver(arm, unit, {}, plane, cells, rounds, effort);
}

ScalarMap detail::bestPayload(const Chain& free, const PayloadQuestion& question, const Transform& plane, int cells,
                              int rounds, const Effort& effort) {
    const Merit payload = [&](std::span<const double> freeValues) {
        JointValues q;
        for (auto next = freeValues.begin(); const std::optional<double>& held : question.held)
            q.push_back(held ? *held : *next++);
        return greatestPayload(question.chain, q, question.drives).value_or(Payload{limits::magnitude}).mass;
    };
    ScalarMap map = bestOver({free, Task::Position}, LengthUnit::Metre, payload, plane, cells, rounds, effort);
    std::vector<double> values;
    std::ranges::copy_if(map.values.reshaped(), std::back_inserter(values),
                         [](double value) { return !std::isnan(value); });
    if (values.empty()) return map;
    std::ranges::sort(values);
    const double top = std::min(values.back(), 3 * values[values.size() / 2]);
    map.values = (map.values > top).select(top, map.values);
    return map;
}

} // namespace armscope
