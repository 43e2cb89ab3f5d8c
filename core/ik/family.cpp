#include "core/ik/family.h"

#include "core/ik/follow.h"
#include "core/ik/prepared.h"
#include "core/ik/self_motion.h"
#include "core/kinematics/forward.h"

namespace armscope {
namespace detail {
namespace {

/// Two joints cancel each other if their columns do to this, which allows for a root known to half its digits.
constexpr double axesInLine = 1e-5;
/// A shorter projection onto the null space gives no direction.
constexpr double leastWay = 1e-3;
/// Sliding ends at a step of less than this share of the way, or this near to the nearest member.
constexpr double leastShare = 1e-3;
constexpr double atNearest = 1e-10;
/// This near, a step that gains nothing is lost in rounding.
constexpr double nearlyAtNearest = 1e-6;

/// A step along a family lands close to it, where little damping is needed.
constexpr DescentOptions correction{.steps = 40, .damping = 1e-3};

bool staysWithinLimits(const Chain& chain, const JointValues& q) {
    for (std::size_t joint = 0; joint < q.size(); ++joint) {
        if (!allows(chain, joint, q[joint])) return false;
    }
    return true;
}

/// One way only. Returns whether it came back to q.
bool walkOneWay(const Aim& aim, const JointValues& q, JointVector way, const FamilyWalk& walk,
                std::vector<JointValues>& poses) {
    JointValues at = q;
    for (int count = 1; count * walk.step < walk.length; ++count) {
        JointValues next = movedBy(aim.chain(), at, walk.step * NullSpace(aim, at).project(way).normalized());
        if (!aim.settle(next, correction) || (walk.keepsLimits && !staysWithinLimits(aim.chain(), next))) return false;
        way = jointChange(aim.chain(), at, next);
        if (way.norm() < 0.3 * walk.step) return false;
        at = next;
        poses.push_back(next);
        if (count > 2 && jointChange(aim.chain(), at, q).norm() < 0.7 * walk.step) return true;
    }
    return false;
}

} // namespace

NullSpace::NullSpace(const Aim& aim, std::span<const double> q, double lost) : m_joints(Eigen::Index(q.size())) {
    const Jacobian jacobian = unitFreeJacobian(aim.chain(), q, aim.task());
    const Decomposition parts = decompose(jacobian);
    for (int index = 0; index < 6 && parts.values[index] > lost; ++index)
        m_moving.emplace_back(jacobian.transpose() * parts.directions.col(index) / parts.values[index]);
}

JointVector NullSpace::project(JointVector rates) const {
    for (const JointVector& moving : m_moving) rates -= moving.dot(rates) * moving;
    return rates;
}

JointVector NullSpace::along(std::size_t joint) const {
    return project(JointVector::Unit(m_joints, Eigen::Index(joint)));
}

std::optional<JointVector> wayAlongFamily(const Aim& aim, const JointValues& q, std::optional<std::size_t> first) {
    constexpr double probe = 0.05;
    const NullSpace nulls(aim, q);
    std::vector<JointVector> ways;
    for (std::size_t joint = 0; joint < q.size(); ++joint) ways.push_back(nulls.along(joint));
    std::ranges::stable_sort(ways, std::greater(), [](const JointVector& way) { return std::round(way.norm() * 1e6); });
    if (first) ways.insert(ways.begin(), nulls.along(*first));
    // Two axes in line are the usual family, and the surest to follow where other singularities meet it.
    const Jacobian jacobian = unitFreeJacobian(aim.chain(), q, aim.task());
    const auto count = Eigen::Index(q.size());
    for (Eigen::Index pair = 0; pair < 2 * count * count && count <= 6; ++pair) {
        const JointVector way = JointVector::Unit(count, pair % count) +
                                (pair < count * count ? 1 : -1) * JointVector::Unit(count, pair / count % count);
        if ((jacobian * way).norm() < axesInLine) ways.push_back(way);
    }
    for (const JointVector& way : ways) {
        if (way.norm() < leastWay) continue;
        JointValues next = movedBy(aim.chain(), q, probe * way.normalized());
        if (!aim.settle(next, correction)) continue;
        if (const JointVector change = jointChange(aim.chain(), q, next); change.norm() > probe / 3) return change;
    }
    return std::nullopt;
}

std::pair<std::vector<JointValues>, std::size_t> walkFamily(const Aim& aim, const JointValues& q,
                                                            const JointVector& way, const FamilyWalk& walk) {
    std::vector<JointValues> ahead;
    std::vector<JointValues> poses;
    if (walkOneWay(aim, q, way, walk, ahead)) {
        // A closed loop is cut opposite the start.
        ahead.resize(ahead.size() / 2);
        walkOneWay(aim, q, -way, {walk.step, walk.step * double(ahead.size() + 2), walk.keepsLimits}, poses);
    } else {
        walkOneWay(aim, q, -way, walk, poses);
    }
    std::ranges::reverse(poses);
    const std::size_t start = poses.size();
    poses.push_back(q);
    poses.insert(poses.end(), ahead.begin(), ahead.end());
    return {poses, start};
}

void slideToward(const Aim& aim, JointValues& q, std::span<const double> nearPose) {
    const Chain& chain = aim.chain();
    const bool wasWithin = fitLimits(chain, q, nearPose);
    double share = 1;
    for (int step = 0; step < 80 && share > leastShare; ++step) {
        const JointVector away = jointChange(chain, q, nearPose);
        const JointVector way = NullSpace(aim, q).project(away);
        if (way.norm() < atNearest) return;
        JointValues next = movedBy(chain, q, share * std::min(1.0, 0.4 / way.norm()) * way);
        const bool isBetter = aim.settle(next, correction) && (fitLimits(chain, next, nearPose) || !wasWithin) &&
                              jointChange(chain, next, nearPose).norm() < away.norm();
        if (isBetter) q = next;
        else if (way.norm() < nearlyAtNearest) return;
        else share /= 3;
    }
}

} // namespace detail

SelfMotion selfMotionThrough(const Chain& chain, IkGoal goal, std::span<const double> q,
                             std::optional<std::size_t> joint) {
    const detail::Aim aim(chain, detail::taskOf(goal), toolPose(chain, q));
    const JointValues start(q.begin(), q.end());
    const auto way = detail::wayAlongFamily(aim, start, joint);
    if (!way) return {{start}, 0};
    auto [poses, index] = detail::walkFamily(aim, start, *way, {.step = 0.025, .keepsLimits = true});
    for (JointValues& pose : poses) pose = inJointRanges(chain, pose);
    return {poses, index};
}

} // namespace armscope
