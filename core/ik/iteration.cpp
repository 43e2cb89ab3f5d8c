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
    const auto best = std::ranges::min_element(m_poses, {}, [&](const auto& pose) {
        // 8(1 − |cos θ/2|) is θ² for a small angle θ. A radian counts as a third of the arm's size.
        const double turn = goal == IkGoal::Pose ? 8 * (1 - std::abs(orientation.dot(pose.second))) : 0;
        return (pose.first - target.translation()).squaredNorm() + turn * m_chain.size() * m_chain.size() / 9;
    });
    JointValues q(m_chain.joints().size());
    detail::sampleConfiguration(m_chain, std::uint32_t(best - m_poses.begin()), q);
    return q;
}

} // namespace armscope
