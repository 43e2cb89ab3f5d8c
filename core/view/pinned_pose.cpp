#include "core/view/pinned_pose.h"

#include "core/ik/iteration.h"
#include "core/ik/solver.h"

namespace armscope::detail {

JointValues pinnedPose(const ArmState& pinned, const ArmState& open, Sharing sharing) {
    const Chain& chain = pinned.chain();
    JointValues q = pinned.q();
    if (sharing == Sharing::Nothing || q.empty()) return q;
    for (std::size_t joint = 0; joint < std::min(q.size(), open.q().size()); ++joint) {
        if (chain.joints()[joint].type == open.chain().joints()[joint].type) q[joint] = open.q()[joint];
    }
    q = withinLimits(chain, q);
    if (sharing == Sharing::JointValues) return q;
    for (const IkGoal goal : {defaultGoal(chain), IkGoal::Position}) {
        for (const IkSolution& solution : IkSolver(chain, goal).solve(open.toolPose(), q).solutions) {
            if (solution.isWithinLimits) return solution.q;
        }
    }
    return dampedLeastSquares(chain, IkGoal::Position, open.toolPose(), q).steps.back().q;
}

} // namespace armscope::detail
