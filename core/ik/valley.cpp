#include "core/ik/valley.h"

#include "core/ik/family.h"

namespace armscope::detail {
namespace {

constexpr double valleyStep = 0.1;
/// Around a root of multiplicity six, the residual stays under the height for about four steps.
constexpr std::size_t fewestValleySteps = 7;
/// Twice round a joint.
constexpr int mostValleySteps = 130;

/// Moves q to the floor of the valley, at a right angle to `way`, and returns the residual there.
double descendAcross(const Aim& aim, JointValues& q, const JointVector& way) {
    const JointVector held = way.normalized();
    return aim.descend(q, {.steps = 20, .leastGain = 0.01, .heldDirection = &held});
}

/// Predictor and corrector, along the last step's direction. Returns whether it came back to the start.
bool followValley(const Aim& aim, const JointValues& start, JointVector way, Valley& valley) {
    JointValues at = start;
    for (int count = 1; count <= mostValleySteps; ++count) {
        JointValues next = movedBy(aim.chain(), at, valleyStep * way.normalized());
        const double residual = descendAcross(aim, next, way);
        way = jointChange(aim.chain(), at, next);
        if (!(residual < valleyHeight) || way.norm() > 3 * valleyStep) return false;
        valley.height = std::max(valley.height, residual);
        valley.poses.push_back(next);
        at = next;
        if (count > 2 && jointChange(aim.chain(), at, start).norm() < 0.7 * valleyStep) return true;
    }
    return false;
}

} // namespace

std::optional<Valley> valleyThrough(const Aim& aim, const JointValues& q) {
    // Where several directions are nearly lost, the valley runs along only one of them, so each joint's is tried.
    const NullSpace nearlyLost(aim, q, lostOnValleyBelow);
    Valley whole{{q}};
    for (std::size_t joint = 0; joint < q.size(); ++joint) {
        const JointVector way = nearlyLost.along(joint);
        const JointValues first = movedBy(aim.chain(), q, valleyStep * way.normalized());
        const auto isBeside = [&](const JointValues& pose) {
            return jointChange(aim.chain(), pose, first).norm() < valleyStep / 2;
        };
        if (way.norm() < 0.2 || std::ranges::any_of(whole.poses, isBeside)) continue;
        Valley part;
        if (!followValley(aim, q, way, part)) followValley(aim, q, -way, part);
        if (part.poses.size() < fewestValleySteps) continue;
        whole.poses.insert(whole.poses.end(), part.poses.begin(), part.poses.end());
        whole.height = std::max(whole.height, part.height);
    }
    return whole.poses.size() > 1 ? std::optional(std::move(whole)) : std::nullopt;
}

double saddleBetween(const Aim& aim, const JointValues& one, const JointValues& other) {
    const JointVector gap = jointChange(aim.chain(), one, other);
    JointValues middle = movedBy(aim.chain(), one, gap / 2);
    return descendAcross(aim, middle, gap);
}

} // namespace armscope::detail
