#include "core/workspace/reach_grid.h"

#include "core/base/parallel.h"
#include "core/kinematics/forward.h"
#include "core/workspace/sampling.h"

#include <algorithm>
#include <map>
#include <utility>

namespace armscope::detail {
namespace {

// All in cells.
constexpr double reachedWithin = 0.01;
/// Above half a cell's diagonal, so that a workspace passing between the nodes is still followed.
constexpr float spreadsWithin = 0.9F;
constexpr float worthwhileGain = 0.03F;
constexpr int latticeMargin = 3;
constexpr float farAway = std::numeric_limits<float>::infinity();

} // namespace

Lattice Lattice::around(const Transform& axes, const Eigen::AlignedBox3d& box, int cells, int dimensions,
                        double leastSide) {
    Lattice lattice;
    lattice.spacing = std::max(box.sizes().head(dimensions).maxCoeff(), leastSide) / cells;
    Vector3 corner = Vector3::Zero();
    for (int axis = 0; axis < dimensions; ++axis) {
        // An even count keeps the nodes off the middle, where singular axes and flat workspaces tend to lie.
        lattice.counts[axis] =
            2 * (static_cast<int>(std::ceil(box.sizes()[axis] / lattice.spacing / 2)) + latticeMargin + 1);
        corner[axis] = box.center()[axis] - lattice.spacing * (lattice.counts[axis] - 1) / 2;
    }
    lattice.frame = axes * Eigen::Translation3d(corner);
    return lattice;
}

bool Lattice::isInner(const Eigen::Array3i& place) const {
    return (place.head(dimensions()) > 0).all() && (place < counts - 1).head(dimensions()).all();
}

Eigen::AlignedBox3d reachBounds(const Chain& chain, const Transform& axes, std::span<const Vector3> samples) {
    const ReachSolver solver(chain);
    Eigen::AlignedBox3d box;
    for (const Axis axis : {Axis::X, Axis::Y, Axis::Z}) {
        for (const double sign : {-1.0, 1.0})
            box.extend(axes.inverse() * solver.farthestAlong(sign * directionOf(axes, axis), samples));
    }
    return box;
}

ReachGrid::ReachGrid(const ReachSolver& solver, const Lattice& lattice, std::span<const Vector3> samples,
                     const Effort& effort)
    : m_solver(solver), m_lattice(lattice), m_jointCount(solver.chain().joints().size()),
      m_gaps(lattice.size(), farAway), m_residuals(lattice.size(), Eigen::Vector3f::Zero()),
      m_witnesses(lattice.size() * m_jointCount), m_improvedIn(lattice.size(), -1) {
    for (int axis = 0; axis < lattice.dimensions(); ++axis)
        m_neighbourSteps.insert(m_neighbourSteps.end(), {-lattice.stride(axis), lattice.stride(axis)});
    spread(seeds(samples), effort);

    // A joint limit can stop the spreading where another branch of the arm would go on. So boundary nodes are tried
    // from fresh starts, and one success spreads over all that its branch adds.
    const double share = lattice.dimensions() == 2 ? 0.5 : 0.08;
    for (std::uint32_t pass = 0, quietPasses = 0; pass < 12 && quietPasses < 2; ++pass) {
        std::vector<Attempt> attempts;
        for (int node = 0; node < lattice.size(); ++node) {
            if (!isReached(node) && m_gaps[node] < 1.5F && scatter(node, pass) < share)
                attempts.push_back({node, pass * lattice.size() + node});
        }
        const std::size_t negligible = attempts.size() / 200;
        quietPasses = spread(std::move(attempts), effort) <= negligible ? quietPasses + 1 : 0;
    }
    m_isThin = std::ranges::count(m_gaps, 0.0F) < std::ranges::count_if(
                                                      m_gaps, [](float gap) { return gap > 0 && gap < 1.05F; });
}

void ReachGrid::keepOnly(const PointFilter& filter, const Effort& effort) {
    std::vector<char> isLost(m_gaps.size());
    parallelFor(m_gaps.size(), 64, effort, [&](std::size_t node) {
        if (m_isThin ? m_gaps[node] > 1 : !isReached(int(node))) return;
        JointValues q(m_jointCount);
        witness(int(node), q);
        isLost[node] = char(!filter(toolPose(m_solver.chain(), q).translation(), q));
        std::ranges::copy(q, m_witnesses.begin() + std::ptrdiff_t(node * m_jointCount));
    });
    std::vector<Eigen::Vector3f> slopes(m_gaps.size(), Eigen::Vector3f::Zero());
    parallelFor(m_gaps.size(), 64, effort, [&](std::size_t index) {
        const auto node = int(index);
        if (isLost[node] == 0 || m_isThin) return;
        JointValues q(m_jointCount);
        for (const int step : m_neighbourSteps) {
            const int kept = node + step;
            if (!isReached(kept) || isLost[kept] != 0) continue;
            // From the lost node. A plane that cuts the axes there has the normal Σ direction / share.
            float share = 0.5F;
            for (const float half : {0.25F, 0.125F, 0.0625F}) {
                witness(kept, q);
                share += filter(m_lattice.positionOf(node) +
                                    share * (m_lattice.positionOf(kept) - m_lattice.positionOf(node)),
                                q)
                             ? -half
                             : half;
            }
            slopes[node] += (m_lattice.placeOf(node) - m_lattice.placeOf(kept)).cast<float>().matrix() / share;
        }
    });
    for (std::size_t node = 0; node < m_gaps.size(); ++node) {
        if (isLost[node] == 0) continue;
        const float squared = slopes[node].squaredNorm();
        m_residuals[node] = slopes[node] / std::max(squared, 1.0F);
        m_gaps[node] = squared < 1 ? farAway : m_residuals[node].norm();
    }
}

std::vector<ReachGrid::Attempt> ReachGrid::seeds(std::span<const Vector3> samples) const {
    const Transform T_lattice_world = m_lattice.frame.inverse();
    std::vector<std::tuple<double, std::uint32_t, int>> candidates;
    for (std::uint32_t sample = 0; sample < samples.size(); ++sample) {
        Vector3 local = T_lattice_world * samples[sample] / m_lattice.spacing;
        const double offPlane = m_lattice.dimensions() == 2 ? std::abs(std::exchange(local.z(), 0)) : 0;
        const Eigen::Array3i place = local.array().round().cast<int>();
        if (m_lattice.isInner(place))
            candidates.emplace_back(m_solver.ignores(directionOf(m_lattice.frame, Axis::Z)) ? 0 : offPlane, sample,
                                    m_lattice.nodeAt(place));
    }
    std::ranges::sort(candidates);
    candidates.resize(std::min<std::size_t>(candidates.size(), 100 + m_lattice.size() / 50));
    std::map<int, std::uint32_t> sampleOfNode;
    for (const auto& [offPlane, sample, node] : candidates) sampleOfNode.emplace(node, sample);
    std::vector<Attempt> attempts;
    attempts.reserve(sampleOfNode.size());
    for (const auto& [node, sample] : sampleOfNode) attempts.push_back({node, sample});
    return attempts;
}

// Each round reads only what earlier rounds wrote, so the result does not depend on the threads.
std::size_t ReachGrid::spread(std::vector<Attempt> attempts, const Effort& effort) {
    std::size_t improvements = 0;
    std::vector<Outcome> outcomes;
    std::vector<float> witnesses;
    std::vector<int> queuedIn(m_lattice.size(), -1);
    while (!attempts.empty()) {
        outcomes.resize(attempts.size());
        witnesses.resize(attempts.size() * m_jointCount);
        const auto witnessOf = [&](std::size_t index) {
            return std::span(witnesses).subspan(index * m_jointCount, m_jointCount);
        };
        parallelFor(attempts.size(), 16, effort,
                    [&](std::size_t index) { outcomes[index] = run(attempts[index], witnessOf(index)); });

        ++m_round;
        std::vector<int> improved;
        for (std::size_t index = 0; index < attempts.size(); ++index) {
            const int node = attempts[index].node;
            const Outcome& outcome = outcomes[index];
            if (!(outcome.gap < m_gaps[node])) continue;
            if (outcome.gap == 0 || outcome.gap < m_gaps[node] - worthwhileGain) improved.push_back(node);
            m_gaps[node] = outcome.gap;
            m_residuals[node] = outcome.residual;
            std::ranges::copy(witnessOf(index), m_witnesses.begin() + std::ptrdiff_t(node * m_jointCount));
        }
        attempts.clear();
        improvements += improved.size();
        for (const int node : improved) {
            if (m_gaps[node] > spreadsWithin) continue;
            m_improvedIn[node] = m_round;
            for (const int step : m_neighbourSteps) {
                const int neighbour = node + step;
                if (isReached(neighbour) || queuedIn[neighbour] == m_round ||
                    !m_lattice.isInner(m_lattice.placeOf(neighbour)))
                    continue;
                queuedIn[neighbour] = m_round;
                attempts.push_back({neighbour, std::nullopt});
            }
        }
    }
    return improvements;
}

/// A neighbour that misses can only help if it found a point beyond the boundary that this node knows.
bool ReachGrid::mayHelp(int source, int node) const {
    if (m_improvedIn[source] != m_round) return false;
    if (isReached(source) || m_gaps[node] == farAway) return true;
    const Eigen::Vector3f between = (m_lattice.placeOf(source) - m_lattice.placeOf(node)).cast<float>();
    return (between - m_residuals[source] + m_residuals[node]).dot(m_residuals[node]) > worthwhileGain * m_gaps[node];
}

ReachGrid::Outcome ReachGrid::run(const Attempt& attempt, std::span<float> found) const {
    const Vector3 target = m_lattice.positionOf(attempt.node);
    JointBuffer buffer;
    const std::span<double> q(buffer.data(), m_jointCount);
    Outcome best{farAway, Eigen::Vector3f::Zero()};
    const auto solve = [&] {
        const Vector3 residual = m_solver.approach(target, q, reachedWithin * m_lattice.spacing) / m_lattice.spacing;
        const auto gap = static_cast<float>(residual.norm() <= reachedWithin ? 0 : residual.norm());
        if (!(gap < best.gap)) return;
        best = {gap, (m_lattice.frame.linear().transpose() * residual).cast<float>()};
        std::ranges::transform(q, found.begin(), [](double value) { return static_cast<float>(value); });
    };
    if (attempt.sample) {
        sampleConfiguration(m_solver.chain(), *attempt.sample, q);
        solve();
        return best;
    }
    for (const bool fromInside : {true, false}) {
        for (const int step : m_neighbourSteps) {
            const int source = attempt.node + step;
            if (isReached(source) != fromInside || best.gap == 0 || !mayHelp(source, attempt.node)) continue;
            if (!fromInside && best.gap < farAway && m_gaps[attempt.node] == farAway) continue;
            witness(source, q);
            if (!fromInside) m_solver.unsettle(q, attempt.node, 0.05);
            solve();
        }
    }
    return best;
}

void ReachGrid::witness(int node, std::span<double> q) const {
    for (std::size_t index = 0; index < m_jointCount; ++index) {
        q[index] = withinRange(m_solver.chain().joints()[index], m_witnesses[node * m_jointCount + index]);
    }
}

// The boundary is taken as the plane through the nearest reachable point, perpendicular to the residual.
double ReachGrid::boundaryBetween(int reached, int missed) const {
    if (m_gaps[missed] == farAway) return 0.5;
    const Eigen::Vector3f outward = (m_lattice.placeOf(missed) - m_lattice.placeOf(reached)).cast<float>();
    const double along = outward.dot(m_residuals[missed]);
    const double squaredGap = m_residuals[missed].squaredNorm();
    if (along > squaredGap) return 1 - squaredGap / along;
    // The edge grazes the boundary, or the residual points to another part of it.
    return along > 0.5 * squaredGap ? 0 : std::max(0.0, 1.0 - m_gaps[missed]) / 2;
}

} // namespace armscope::detail
