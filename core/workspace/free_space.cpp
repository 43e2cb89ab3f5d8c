#include "core/workspace/free_space.h"

#include "core/base/parallel.h"
#include "core/kinematics/forward.h"
#include "core/kinematics/planar.h"
#include "core/workspace/cell_measure.h"
#include "core/workspace/sampling.h"

#include <bit>
#include <utility>

namespace armscope::detail {
namespace {

/// In arm sizes: how near a point has to be reached.
constexpr double freelyReachedWithin = 1e-4;
constexpr std::size_t nearestSeedsTried = 14;
/// A point that this many free poses around it cannot get to is out of reach.
constexpr int missesToGiveUp = 5;
constexpr std::uint32_t scatteredStarts = 6;
constexpr std::uint32_t climbingSteps = 30;

Lattice latticeAroundWorkspace(const Chain& chain, bool isRough) {
    const std::vector<Vector3> samples = samplePositions(chain, 2048);
    const std::optional<Vector3> normal = planeNormal(chain);
    // Askew in space, so that no layer of cells runs along a floor or a wall.
    const Transform axes = normal ? frameAlong(samples[0], *normal) : turn(Axis::X, 0.43) * turn(Axis::Y, 0.71);
    return Lattice::around(axes, reachBounds(chain, axes, samples), (normal ? 120 : 26) / (isRough ? 2 : 1),
                           normal ? 2 : 3, 0.01 * chain.size());
}

} // namespace

/// One point's attempts. It remembers the pose that came nearest to being free.
class FreeSpace::Search {
public:
    Search(const FreeSpace& space, const Vector3& point, std::span<double> q)
        : m_space(space), m_point(point), m_q(q),
          m_seed(std::bit_cast<std::uint32_t>(float(point.dot(Vector3(1, 3.7, 11.3))))) {}

    bool isHopeless() const { return m_misses >= missesToGiveUp && !m_hasReached; }

    bool fromPresentPose() {
        const double tolerance = freelyReachedWithin * m_space.m_model.chain().size();
        if (m_space.m_solver.approach(m_point, m_q, tolerance, 0.01).norm() > tolerance) {
            ++m_misses;
            return false;
        }
        const double clearance = m_space.m_model.roughClearance(m_q);
        if (m_space.m_model.isFree(m_q, clearance)) return true;
        if (!std::exchange(m_hasReached, true) || clearance > m_bestClearance) {
            m_bestClearance = clearance;
            std::ranges::copy(m_q, m_best.begin());
        }
        return false;
    }

    bool fromSample(std::uint32_t sample) {
        sampleConfiguration(m_space.m_model.chain(), sample, m_q);
        return fromPresentPose();
    }

    bool fromScatteredStarts() {
        for (std::uint32_t start = 0; m_hasReached && start < scatteredStarts; ++start) {
            if (fromSample(m_seed + start)) return true;
        }
        return false;
    }

    bool byClimbing() {
        const Chain& chain = m_space.m_model.chain();
        for (std::uint32_t step = 0; m_hasReached && step < climbingSteps; ++step) {
            const double width = std::array{2.4, 1.0, 0.4}.at(step % 3);
            for (std::uint32_t index = 0; index < m_q.size(); ++index) {
                const Joint& joint = chain.joints()[index];
                const double unit = joint.type == JointType::Prismatic ? 0.25 * joint.range.width() : 1;
                m_q[index] = withinRange(joint, m_best[index] + width * unit * (scatter(m_seed + step, index) - 0.5));
            }
            if (fromPresentPose()) return true;
        }
        return false;
    }

private:
    const FreeSpace& m_space;
    const Vector3& m_point;
    std::span<double> m_q;
    std::uint32_t m_seed;
    int m_misses = 0;
    bool m_hasReached = false;
    double m_bestClearance = 0;
    JointBuffer m_best{};
};

FreeSpace::FreeSpace(CollisionModel model, Thoroughness thoroughness, const Effort& effort)
    : m_model(std::move(model)), m_solver(m_model.chain()), m_thoroughness(thoroughness),
      m_lattice(latticeAroundWorkspace(m_model.chain(), thoroughness == Thoroughness::Rough)),
      m_neighbourSteps(stepsToAllNeighbours(m_lattice)), m_cells(m_lattice.size()),
      m_hasSpareJoints(std::ssize(m_model.chain().joints()) > ArmTask(m_model.chain(), Task::Position).usualRank()) {
    std::vector<CollisionModel::Samples> batches(thoroughness == Thoroughness::Rough ? 24
                                                 : m_model.chain().isCoupled()       ? 128
                                                                                     : 384);
    parallelFor(batches.size(), 8, effort, [&](std::size_t batch) {
        m_model.sample(std::uint32_t(batch * CollisionModel::batchSize), batches[batch]);
    });
    // Poses that only the exact shapes can tell to be free get the places that are left.
    for (const bool isSure : {true, false}) {
        for (std::uint32_t sample = 0; sample < batches.size() * CollisionModel::batchSize; ++sample) {
            const CollisionModel::Samples& batch = batches[sample / CollisionModel::batchSize];
            const float clearance = batch.clearances[sample % CollisionModel::batchSize];
            m_hasCollidingSamples = m_hasCollidingSamples || clearance <= 0;
            if ((clearance > 0) != isSure || clearance <= m_model.leastHopefulClearance()) continue;
            const Vector3 place = latticePlaceOf(batch.tool(sample % CollisionModel::batchSize));
            const std::optional<int> node = nodeNear(place);
            if (node && m_cells[*node].count < seedsInACell)
                m_cells[*node].seeds[m_cells[*node].count++] = {place.cast<float>(), sample};
        }
    }
}

Vector3 FreeSpace::latticePlaceOf(const Vector3& point) const {
    Vector3 place = m_lattice.frame.linear().transpose() * (point - m_lattice.frame.translation()) / m_lattice.spacing;
    if (m_lattice.dimensions() == 2) place.z() = 0;
    return place;
}

std::optional<int> FreeSpace::nodeNear(const Vector3& place) const {
    const Eigen::Array3i nearest = (place.array().min(1e6).max(-1e6) + 0.5).cast<int>();
    return m_lattice.isInner(nearest) ? std::optional(m_lattice.nodeAt(nearest)) : std::nullopt;
}

bool FreeSpace::reaches(const Vector3& point, std::span<double> q, bool hasStart) const {
    if (m_model.blocks(point)) return false;
    Search search(*this, point, q);
    if (hasStart && search.fromPresentPose()) return true;
    const Vector3 place = latticePlaceOf(point);
    const std::optional<int> node = nodeNear(place);
    if (!node) return false;
    if (m_cells[*node].count > 0 && search.fromSample(m_cells[*node].seeds[0].sample)) return true;
    std::array<std::pair<float, std::uint32_t>, 27 * seedsInACell> starts;
    std::size_t count = 0;
    for (const int step : m_neighbourSteps) {
        const SeedCell& cell = m_cells[*node + step];
        for (std::size_t seed = step == 0 ? 1 : 0; seed < cell.count; ++seed)
            starts[count++] = {(cell.seeds[seed].place - place.cast<float>()).squaredNorm(), cell.seeds[seed].sample};
    }
    const bool isRough = m_thoroughness == Thoroughness::Rough;
    const std::size_t tried = std::min(count, nearestSeedsTried / (isRough ? 3 : 1));
    std::partial_sort(starts.begin(), starts.begin() + tried, starts.begin() + count);
    for (std::size_t start = 0; start < tried && !search.isHopeless(); ++start) {
        if (search.fromSample(starts[start].second)) return true;
    }
    return !isRough && (search.fromScatteredStarts() || (m_hasSpareJoints && count > 0 && search.byClimbing()));
}

} // namespace armscope::detail
