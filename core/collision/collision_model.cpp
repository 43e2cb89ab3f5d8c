#include "core/collision/collision_model.h"

#include "core/base/text_tools.h"
#include "core/base/tolerances.h"
#include "core/kinematics/batch_chain.h"
#include "core/kinematics/shapes.h"
#include "core/model/limits.h"

namespace armscope::detail {
namespace {

/// A pair that touches in this many scattered poses is taken to touch in all.
constexpr std::uint32_t posesForAlways = 200;
/// In arm sizes. A described base that is this near to an obstacle stands on it.
constexpr double standsOn = 0.005;
/// In arm sizes. No step along a motion has to be shorter, unless a body is thinner.
constexpr double shortestSweepStep = 0.002;

ClearanceScene::Point floatsOf(const Vector3& point) { return {float(point.x()), float(point.y()), float(point.z())}; }

ClearanceScene::Test testAgainst(const CollisionSolid& obstacle, std::size_t capsule, double radius,
                                 const Vector3& origin) {
    using enum ClearanceScene::Other;
    if (const auto* floor = std::get_if<FloorSolid>(&obstacle))
        return {capsule, Floor, 0, float(radius + floor->height - origin.z()), {}, {}};
    if (const auto* sphere = std::get_if<CapsuleSolid>(&obstacle))
        return {capsule, Sphere, 0, float(radius + sphere->radius), {}, floatsOf(sphere->from - origin)};
    const auto& box = std::get<BoxSolid>(obstacle);
    ClearanceScene::Test test{capsule, Box, 0, float(radius), {}, floatsOf(box.size / 2)};
    Eigen::Map<Eigen::Matrix<float, 3, 4, Eigen::RowMajor>>(test.toBox.data()) =
        (box.pose.inverse() * Eigen::Translation3d(origin)).affine().cast<float>();
    return test;
}

} // namespace

CollisionModel::CollisionModel(const Robot& robot, Chain chain, std::vector<ArmBody> bodies)
    : m_chain(std::move(chain)), m_bodies(std::move(bodies)) {
    for (const WorldObstacle& obstacle : robot.obstacles) {
        m_names.push_back(obstacleName(robot, m_obstacles.size()));
        m_obstacles.push_back(solidOf(obstacle, robot.units));
    }
    for (const ArmBody& body : m_bodies) m_slack = std::max(m_slack, body.mesh ? body.radius : 0);
    choosePairs();
    packScene();
}

void CollisionModel::choosePairs() {
    std::vector<std::vector<CollisionSolid>> poses;
    JointValues q(m_chain.joints().size());
    for (std::uint32_t index = 0; index < posesForAlways; ++index) {
        sampleConfiguration(m_chain, index, q);
        poses.push_back(solidsAt(q));
    }
    const auto consider = [&](BodyPair pair) {
        const ArmBody& body = m_bodies[pair.body];
        const bool isStand = body.isDescribed && pair.isWithObstacle && linkOfFrame(m_chain, body.to.frame) == 0;
        const bool isAlways =
            isStand ? gapBetween(poses[0][pair.body], m_obstacles[pair.other]).distance < standsOn * m_chain.size()
                    : std::ranges::all_of(poses, [&](const std::vector<CollisionSolid>& solids) {
                          return touches(solids[pair.body], otherOf(pair, solids));
                      });
        if (isAlways && pair.isWithObstacle) m_ignored.push_back(pair);
        if (isAlways) return;
        m_pairs.push_back(pair);
        const auto areBoundsTouching = [&](const std::vector<CollisionSolid>& solids) {
            return touches(boundOf(solids[pair.body]), boundOf(otherOf(pair, solids)));
        };
        if (m_slack > 0 && std::ranges::count_if(std::span(poses).first(20), areBoundsTouching) > 12)
            m_closePairs.push_back(pair);
    };
    for (std::size_t body = 0; body < m_bodies.size(); ++body) {
        for (std::size_t obstacle = 0; obstacle < m_obstacles.size(); ++obstacle) consider({body, obstacle, true});
    }
    for (std::size_t body = 0; body < m_bodies.size(); ++body) {
        const std::size_t link = linkOfFrame(m_chain, m_bodies[body].from.frame);
        for (std::size_t other = body + 1; other < m_bodies.size(); ++other) {
            if (linkOfFrame(m_chain, m_bodies[other].to.frame) > link + (m_bodies[body].isDescribed ? 1 : 0))
                consider({body, other, false});
        }
    }
}

void CollisionModel::packScene() {
    const Chain& rows = m_chain.uncoupled();
    const Vector3 origin = batchOriginOf(rows);
    const JointValues zero(rows.joints().size());
    const std::vector<Transform> frames = framePoses(rows, zero);
    std::vector<Transform> links = jointFrames(rows, zero);
    links.emplace(links.begin(), Eigen::Translation3d(origin));
    m_scene = {batchChainOf(rows, 1)};
    for (const ArmBody& body : m_bodies) {
        for (const ArmBody::End& end : {body.from, body.to}) {
            const std::size_t link = linkOfFrame(rows, end.frame);
            m_scene.ends.push_back(
                {link, floatsOf(links[link].inverse() * frames[end.frame] * end.place), m_scene.ends.size()});
        }
    }
    std::ranges::sort(m_scene.ends, {}, &ClearanceScene::End::link);
    for (const BodyPair& pair : m_pairs) {
        if (std::ranges::count(m_closePairs, pair) > 0) continue;
        const double radius = m_bodies[pair.body].radius;
        m_scene.tests.push_back(pair.isWithObstacle ? testAgainst(m_obstacles[pair.other], pair.body, radius, origin)
                                                    : ClearanceScene::Test{pair.body,
                                                                           ClearanceScene::Other::Capsule,
                                                                           pair.other,
                                                                           float(radius + m_bodies[pair.other].radius),
                                                                           {},
                                                                           {}});
    }
}

CollisionModel CollisionModel::onChain(const Chain& chain) const {
    CollisionModel model = *this;
    model.m_chain = chain;
    model.packScene();
    return model;
}

CollisionModel CollisionModel::withoutObstacles() const {
    CollisionModel model = *this;
    for (std::vector<BodyPair>* pairs : {&model.m_pairs, &model.m_closePairs})
        std::erase_if(*pairs, std::mem_fn(&BodyPair::isWithObstacle));
    model.packScene();
    return model;
}

std::vector<BodyPair> CollisionModel::unavoidablePairs() const {
    std::vector<BodyPair> pairs = m_ignored;
    std::erase_if(pairs, [this](BodyPair pair) { return linkOfFrame(m_chain, m_bodies[pair.body].to.frame) <= 1; });
    return pairs;
}

std::string CollisionModel::hitsText(const std::vector<BodyPair>& pairs) const {
    std::vector<std::string> clauses;
    for (const BodyPair& pair : pairs) {
        const std::string& own = m_bodies[pair.body].name;
        const std::string clause =
            pair.isWithObstacle ? own + " hits " + otherName(pair) : otherName(pair) + " hits " + own;
        if (clauses.size() < 3 && std::ranges::count(clauses, clause) == 0) clauses.push_back(clause);
    }
    return listed(clauses, ", and ");
}

std::vector<CollisionSolid> CollisionModel::solidsAt(std::span<const double> q) const {
    const std::vector<Transform> frames = framePoses(m_chain, q);
    std::vector<CollisionSolid> solids;
    solids.reserve(m_bodies.size());
    for (const ArmBody& body : m_bodies) solids.push_back(body.solidAt(frames));
    return solids;
}

std::optional<BodyPair> CollisionModel::firstAmong(const std::vector<BodyPair>& pairs,
                                                   std::span<const double> q) const {
    if (pairs.empty()) return std::nullopt;
    const std::vector<CollisionSolid> solids = solidsAt(q);
    const auto pair =
        std::ranges::find_if(pairs, [&](BodyPair one) { return touches(solids[one.body], otherOf(one, solids)); });
    return pair == pairs.end() ? std::nullopt : std::optional(*pair);
}

std::optional<BodyPair> CollisionModel::firstContact(std::span<const double> q) const {
    // The kernel's floats are good to far less than this.
    return firstAmong(roughClearance(q) > 1e-4 * m_chain.size() ? m_closePairs : m_pairs, q);
}

std::vector<BodyPair> CollisionModel::contacts(std::span<const double> q) const {
    const std::vector<CollisionSolid> solids = solidsAt(q);
    std::vector<BodyPair> touching;
    std::ranges::copy_if(m_pairs, std::back_inserter(touching),
                         [&](BodyPair pair) { return touches(solids[pair.body], otherOf(pair, solids)); });
    return touching;
}

ContactReport CollisionModel::report(std::span<const double> q) const {
    const std::vector<CollisionSolid> solids = solidsAt(q);
    std::vector<std::pair<double, BodyPair>> byBounds;
    byBounds.reserve(m_pairs.size());
    for (const BodyPair& pair : m_pairs)
        byBounds.emplace_back(gapBetween(boundOf(solids[pair.body]), boundOf(otherOf(pair, solids))).distance, pair);
    std::ranges::stable_sort(byBounds, {}, &std::pair<double, BodyPair>::first);
    ContactReport found{contacts(q)};
    for (const BodyPair& pair : found.touching)
        (pair.isWithObstacle ? found.toObstacle : found.toItself) = PairGap{{}, pair};
    for (const auto& [bound, pair] : byBounds) {
        std::optional<PairGap>& nearest = pair.isWithObstacle ? found.toObstacle : found.toItself;
        if (nearest && nearest->distance <= bound) continue;
        const PairGap gap{gapBetween(solids[pair.body], otherOf(pair, solids)), pair};
        if (!nearest || gap.distance < nearest->distance) nearest = gap;
    }
    return found;
}

double CollisionModel::roughClearance(std::span<const double> q) const {
    const JointValues coupled = m_chain.isCoupled() ? m_chain.uncoupledValues(q) : JointValues();
    if (m_chain.isCoupled()) q = coupled;
    std::array<float, limits::rows> values;
    for (std::size_t joint = 0; joint < q.size(); ++joint)
        values[joint] = float(q[joint] * (m_scene.chain.joints[joint].isPrismatic ? 1 : turnsPerRadian));
    return clearanceOfPose(m_scene, values.data());
}

bool CollisionModel::isFree(std::span<const double> q, double clearance) const {
    return clearance > -m_slack && !firstAmong(clearance > 0 ? m_closePairs : m_pairs, q);
}

bool CollisionModel::blocks(const Vector3& tool) const {
    const ArmBody& last = m_bodies.back();
    return std::ranges::any_of(m_pairs, [&](BodyPair pair) {
        return pair.isWithObstacle && pair.body + 1 == m_bodies.size() &&
               signedDistance(m_obstacles[pair.other], tool) < (last.isDescribed ? 0 : last.radius);
    });
}

void CollisionModel::sample(std::uint32_t first, Samples& samples) const {
    samples.origin = batchOriginOf(m_chain.uncoupled());
    if (!m_chain.isCoupled()) {
        sampleClearances(m_scene, first, batchSize, {samples.x.data(), samples.y.data(), samples.z.data(), nullptr},
                         samples.clearances.data());
        return;
    }
    JointValues q(m_chain.joints().size());
    for (std::uint32_t index = 0; index < batchSize; ++index) {
        sampleConfiguration(m_chain, first + index, q);
        const ClearanceScene::Point tool = floatsOf(toolPose(m_chain, q).translation() - samples.origin);
        std::tie(samples.x[index], samples.y[index], samples.z[index]) = std::tie(tool[0], tool[1], tool[2]);
        samples.clearances[index] = float(roughClearance(q));
    }
}

std::optional<CollisionModel::FirstTouch> CollisionModel::firstTouch(std::span<const double> from,
                                                                     std::span<const double> to) const {
    double lever = m_chain.size();
    double leastStep = shortestSweepStep * m_chain.size();
    for (const ArmBody& body : m_bodies) {
        if (body.isDescribed)
            lever =
                std::max(lever, m_chain.size() + std::max(body.from.place.norm(), body.to.place.norm()) + body.radius);
        leastStep = std::min(leastStep, std::max(body.radius, tolerances::invisible * m_chain.size()));
    }
    // No point of the arm goes farther than this.
    double travel = tolerances::neverZero;
    const JointValues start = m_chain.uncoupledValues(from);
    const JointValues end = m_chain.uncoupledValues(to);
    for (std::size_t joint = 0; joint < start.size(); ++joint)
        travel += std::abs(end[joint] - start[joint]) * (m_scene.chain.joints[joint].isPrismatic ? 1 : lever);
    double clear = 0;
    double share = 0;
    std::optional<BodyPair> pair = firstContact(from);
    while (!pair && share < 1) {
        clear = share;
        const double clearance = m_closePairs.empty() ? roughClearance(posePartWay(from, to, share)) : 0;
        share = std::min(1.0, share + std::max(leastStep, clearance) / travel);
        pair = firstContact(posePartWay(from, to, share));
    }
    if (!pair) return std::nullopt;
    while ((share - clear) * travel > 1e-3 * leastStep) {
        const double middle = (clear + share) / 2;
        (firstContact(posePartWay(from, to, middle)) ? share : clear) = middle;
    }
    return FirstTouch{clear, firstContact(posePartWay(from, to, share)).value_or(*pair)};
}

} // namespace armscope::detail
