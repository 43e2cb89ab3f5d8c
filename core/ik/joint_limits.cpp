#include "core/ik/joint_limits.h"

#include "core/base/angles.h"

#include <algorithm>

namespace armscope::detail {
namespace {

/// A solution that stands exactly at a limit, or at 180°, may come out this far beyond it.
constexpr double limitSlack = 1e-10;

} // namespace

JointLimits limitsOf(const Chain& chain, std::size_t joint) {
    const auto [min, max] = chain.joints()[joint].range;
    const bool isRevolute = chain.joints()[joint].type == JointType::Revolute;
    const bool hasLimits = chain.rows()[chain.joints()[joint].row].limits.has_value();
    const double unit = isRevolute ? 1 : chain.size();
    const double slack = limitSlack * unit;
    return {
        min,     max, slack, min + (hasLimits ? -slack : slack), chain.joints()[joint].isPeriodic ? 1 / fullTurn : 0,
        1 / unit};
}

bool fitLimits(const Chain& chain, JointValues& q, std::span<const double> nearPose) {
    bool areWithin = true;
    for (std::size_t joint = 0; joint < q.size(); ++joint) {
        const JointLimits limit = limitsOf(chain, joint);
        const auto turnsTo = [&](double goal) { return (goal - q[joint]) * limit.turnsPerUnit; };
        const double least = std::ceil(turnsTo(limit.lowest));
        const double most = std::floor(turnsTo(limit.max + limit.slack));
        q[joint] += fullTurn * (least <= most ? std::clamp(std::round(turnsTo(nearPose[joint])), least, most)
                                              : std::round(turnsTo((limit.min + limit.max) / 2)));
        const double allowed = std::clamp(q[joint], limit.min, limit.max);
        if (std::abs(allowed - q[joint]) <= limit.slack) q[joint] = allowed;
        else areWithin = false;
    }
    return areWithin;
}

} // namespace armscope::detail
