#include "core/ik/iteration.h"

#include "core/ik/descent.h"
#include "core/ik/follow.h"
#include "core/kinematics/forward.h"
#include "core/workspace/sampling.h"

namespace armscope {

IkIteration dampedLeastSquares(const Chain& chain, IkGoal goal, const Transform& target,
                               std::span<const double> start) {
    const detail::Aim aim(chain, detail::taskOf(goal), target);
    JointValues q = withinLimits(chain, start);
    std::vector<JointValues> trail{q};
    aim.descend(q, {.steps = 100, .keepsLimits = true, .damping = 1, .trail = &trail});
    IkIteration iteration;
    for (const JointValues& pose : trail) {
        const detail::Vector6 error = aim.errorAt(toolPose(chain, pose));
        iteration.steps.push_back(
            {inJointRanges(chain, pose), error.head<3>().norm() * chain.size(), error.tail<3>().norm()});
        iteration.hasConverged = error.norm() < detail::solvedBelow;
        if (iteration.hasConverged) break;
    }
    return iteration;
}

IkLookup::IkLookup(Chain chain, std::size_t samples) : m_chain(std::move(chain)) {
    JointValues q(m_chain.joints().size());
    m_poses.reserve(samples);
    for (std::uint32_t sample = 0; sample < samples; ++sample) {
        detail::sampleConfiguration(m_chain, sample, q);
        const Transform pose = toolPose(m_chain, q);
        m_poses.emplace_back(pose.translation(), pose.linear());
    }
}

JointValues IkLookup::nearest(IkGoal goal, const Transform& target) const {
    const Eigen::Quaterniond orientation(target.linear());
    std::vector<std::pair<double, std::uint32_t>> ranked;
    for (const auto& [position, turn] : m_poses) {
        // 8(1 − |cos θ/2|) is θ² for a small angle θ. A radian counts as a third of the arm's size.
        const double turned = goal == IkGoal::Position ? 0 : 8 * (1 - std::abs(orientation.dot(turn))) / 9;
        const double moved =
            goal == IkGoal::Orientation ? 0 : ((position - target.translation()) / m_chain.size()).squaredNorm();
        ranked.emplace_back(moved + turned, ranked.size());
    }
    const auto last = ranked.begin() + std::min<std::ptrdiff_t>(16, std::ssize(ranked));
    std::partial_sort(ranked.begin(), last, ranked.end());
    const detail::Aim aim(m_chain, detail::taskOf(goal), target);
    JointValues best(m_chain.joints().size());
    JointValues q = best;
    double least = std::numeric_limits<double>::infinity();
    for (auto sample = ranked.begin(); sample != last; ++sample) {
        detail::sampleConfiguration(m_chain, sample->second, q);
        JointValues stepped = q;
        if (const double residual = aim.descend(stepped, {.steps = 1, .keepsLimits = true}); residual < least)
            std::tie(least, best) = std::pair(residual, q);
    }
    return best;
}

} // namespace armscope
