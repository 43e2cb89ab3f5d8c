#include "core/ik/clear_pose.h"

#include "core/ik/solver.h"
#include "core/kinematics/forward.h"
#include "core/kinematics/task.h"
#include "core/workspace/sampling.h"

#include <map>
#include <numbers>

namespace armscope::detail {

JointValues clearPose(const Chain& chain) {
    constexpr double step = std::numbers::pi / 12;
    const ArmTask arm(chain, defaultTask(chain));
    std::multimap<double, JointValues, std::greater<>> ranked;
    for (std::uint32_t sample = 0; sample < 400; ++sample) {
        JointValues q;
        for (const Joint& joint : chain.joints()) {
            const double share = scatter(sample, std::uint32_t(q.size()));
            // The first joint only turns the picture.
            q.push_back(joint.type == JointType::Prismatic ? std::lerp(joint.range.min, joint.range.max, share)
                        : q.empty()                        ? 0
                                                           : step * std::round(14 * share - 7));
        }
        q = withinLimits(chain, q);
        double lowest = 0;
        for (const Transform& frame : framePoses(chain, q))
            lowest = std::min(lowest, (frame.translation() - chain.base().translation()).z());
        const double reach = (toolPose(chain, q).translation() - chain.base().translation()).norm();
        ranked.emplace(std::min(arm.clearance(q), 0.5) + (5 * lowest + 0.2 * reach) / chain.size(), q);
    }
    if (chain.joints().size() > 6) return ranked.begin()->second;
    const IkSolver solver(chain, defaultGoal(chain));
    ranked.erase(std::next(ranked.begin(), 40), ranked.end());
    return std::ranges::max_element(ranked, {},
                                    [&](const auto& entry) {
                                        const IkResult result =
                                            solver.solve(toolPose(chain, entry.second), entry.second);
                                        return result.isInfinite ? 0 : result.solutions.size();
                                    })
        ->second;
}

} // namespace armscope::detail
