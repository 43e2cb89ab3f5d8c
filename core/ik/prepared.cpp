#include "core/ik/prepared.h"

#include "core/kinematics/axes.h"
#include "core/kinematics/sub_chain.h"

namespace armscope::detail {

PreparedIk::PreparedIk(Chain armChain, IkGoal armGoal)
    : chain(std::move(armChain)), goal(armGoal), isSpare(chain.joints().size()), branches(chain.uncoupled(), goal) {
    for (std::size_t joint = 0; joint < isSpare.size(); ++joint) limits.push_back(limitsOf(chain, joint));
    Jacobian columns;
    for (int trial = 0; trial < 3; ++trial) {
        const Jacobian jacobian = unitFreeJacobian(chain, genericPose(chain, trial), taskOf(goal));
        if (trial > 0 && rankOf(jacobian) <= rank) continue;
        columns = jacobian;
        rank = rankOf(jacobian);
    }
    auto surplus = int(isSpare.size()) - rank;
    if (surplus == 0 && !chain.isCoupled()) exact.emplace(chain, goal);
    if (chain.isCoupled()) {
        if (const IkSolver rows(chain.uncoupled(), goal); rows.method() != IkMethod::Iteration) uncoupled = rows;
    }
    for (std::size_t joint = isSpare.size(); surplus > 0 && joint-- > 0;) {
        Jacobian without = columns;
        without.col(Eigen::Index(joint)).setZero();
        if (rankOf(without) < rank) continue;
        columns = without;
        isSpare[joint] = true;
        --surplus;
    }
}

std::optional<RootFinder> PreparedIk::withSparesHeld(std::span<const double> q) const {
    std::vector<std::optional<double>> held(q.size());
    for (std::size_t joint = 0; joint < q.size(); ++joint) {
        if (isSpare[joint]) held[joint] = q[joint];
    }
    Chain rest = withJointsHeld(chain, held);
    if (rest.isCoupled()) return std::nullopt;
    if (genericRank(rest, taskOf(goal)) != int(rest.joints().size())) return std::nullopt;
    return RootFinder(std::move(rest), goal);
}

JointValues PreparedIk::withSpares(const SixValues& root, std::span<const double> q) const {
    JointValues whole;
    for (std::size_t joint = 0, next = 0; joint < isSpare.size(); ++joint)
        whole.push_back(isSpare[joint] ? q[joint] : root[next++]);
    return whole;
}

} // namespace armscope::detail
