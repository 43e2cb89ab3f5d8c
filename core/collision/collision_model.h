#pragma once

#include "core/collision/bodies.h"
#include "core/simd/clearance.h"

namespace armscope::detail {

/// One of the arm's bodies, and an obstacle or a later body.
struct BodyPair {
    std::size_t body = 0;
    std::size_t other = 0;
    bool isWithObstacle = false;

    bool operator==(const BodyPair&) const = default;
};

struct PairGap : SolidGap {
    BodyPair pair;
};

struct ContactReport {
    std::vector<BodyPair> touching;
    /// None where no such pair is tested.
    std::optional<PairGap> toObstacle;
    std::optional<PairGap> toItself;

    bool hits(bool isObstacle) const { return std::ranges::count(touching, isObstacle, &BodyPair::isWithObstacle) > 0; }
};

/// An arm's bodies among its obstacles. Pairs that touch in every pose are not tested, and neither are the described
/// shapes of neighbouring links. Threads may share one.
class CollisionModel {
public:
    CollisionModel(const Robot& robot, Chain chain, std::vector<ArmBody> bodies);

    /// The same bodies and pairs, on a chain with the same rows: one with joints held, say.
    CollisionModel onChain(const Chain& chain) const;
    CollisionModel withoutObstacles() const;

    const Chain& chain() const { return m_chain; }
    const std::vector<ArmBody>& bodies() const { return m_bodies; }
    const std::vector<CollisionSolid>& obstacles() const { return m_obstacles; }
    const std::vector<BodyPair>& pairs() const { return m_pairs; }
    /// Those with an obstacle that touch in every pose.
    const std::vector<BodyPair>& ignoredPairs() const { return m_ignored; }
    /// Of those, the ones that are no mount, as an obstacle under the base and link 1 is. They must not look harmless.
    std::vector<BodyPair> unavoidablePairs() const;
    const std::string& otherName(BodyPair pair) const {
        return pair.isWithObstacle ? m_names[pair.other] : m_bodies[pair.other].name;
    }
    /// "link 2 hits the floor, and link 3 hits box 1". It names three at most.
    std::string hitsText(const std::vector<BodyPair>& pairs) const;

    /// These three are exact.
    std::optional<BodyPair> firstContact(std::span<const double> q) const;
    std::vector<BodyPair> contacts(std::span<const double> q) const;
    ContactReport report(std::span<const double> q) const;

    /// The least distance between the capsules by the kernel, which is negative for an overlap. Of meshes, it leaves
    /// out the pairs whose bounds mostly overlap.
    double roughClearance(std::span<const double> q) const;
    /// A pose whose rough clearance is lower is taken to collide, when searching.
    double leastHopefulClearance() const { return -m_slack; }
    /// The kernel's rough `clearance` decides, except where it leaves a doubt that only the exact shapes can settle.
    bool isFree(std::span<const double> q, double clearance) const;
    bool isFree(std::span<const double> q) const { return isFree(q, roughClearance(q)); }
    /// Whether the arm has to collide with its tool at this point.
    bool blocks(const Vector3& tool) const;

    static constexpr std::size_t batchSize = 1024;
    struct Samples {
        std::array<float, batchSize> x, y, z, clearances;
        Vector3 origin;

        Vector3 tool(std::size_t index) const { return origin + Vector3(x[index], y[index], z[index]); }
    };
    /// Those of sampleConfiguration, from this number on.
    void sample(std::uint32_t first, Samples& samples) const;

    struct FirstTouch {
        /// Of the way, up to which nothing touches.
        double share = 0;
        BodyPair pair;
    };
    /// Along the straight line in joint space. No step is longer than the clearance or than a body is thick, so even a
    /// thin obstacle is met.
    std::optional<FirstTouch> firstTouch(std::span<const double> from, std::span<const double> to) const;

private:
    void choosePairs();
    void packScene();
    std::vector<CollisionSolid> solidsAt(std::span<const double> q) const;
    const CollisionSolid& otherOf(BodyPair pair, const std::vector<CollisionSolid>& solids) const {
        return (pair.isWithObstacle ? m_obstacles : solids)[pair.other];
    }
    std::optional<BodyPair> firstAmong(const std::vector<BodyPair>& pairs, std::span<const double> q) const;

    Chain m_chain;
    std::vector<ArmBody> m_bodies;
    std::vector<CollisionSolid> m_obstacles;
    std::vector<std::string> m_names;
    std::vector<BodyPair> m_pairs;
    /// Those of them that the kernel leaves out.
    std::vector<BodyPair> m_closePairs;
    std::vector<BodyPair> m_ignored;
    /// How much thicker than a mesh its bound may well be. 0 without meshes.
    double m_slack = 0;
    ClearanceScene m_scene;
};

} // namespace armscope::detail
