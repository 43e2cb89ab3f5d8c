#include "core/kinematics/sub_chain.h"

#include "core/kinematics/axes.h"
#include "core/kinematics/forward.h"
#include "core/kinematics/task.h"

#include <algorithm>

namespace armscope {

Chain withJointsHeld(const Chain& chain, std::span<const std::optional<double>> held) {
    JointValues q;
    for (const std::optional<double>& value : held) q.push_back(value.value_or(0));
    const std::vector<RowPlacement> placements = rowPlacements(chain, q);
    std::vector<DhRow> rows = chain.rows();
    for (std::size_t index = 0; index < held.size(); ++index) {
        const Joint& joint = chain.joints()[index];
        const DhRow& now = placements[joint.row].values;
        if (held[index]) rows[joint.row] = {JointType::Fixed, now.theta, now.d, now.a, now.alpha};
        // A prismatic joint's assumed range depends on the arm's length, which holding joints changes.
        else if (joint.type == JointType::Prismatic) rows[joint.row].limits = joint.range;
    }
    for (std::size_t index = 0; index < rows.size(); ++index) {
        const std::optional<Coupling>& whole = chain.rows()[index].coupling;
        if (!whole) continue;
        rows[index].theta = placements[index].values.theta;
        rows[index].d = placements[index].values.d;
        Coupling rest{whole->type};
        for (std::size_t joint = 0; joint < held.size(); ++joint) {
            if (!held[joint]) rest.factors.push_back(whole->factorOf(joint));
        }
        rows[index].coupling =
            std::ranges::count(rest.factors, 0.0) < std::ssize(rest.factors) ? std::optional(rest) : std::nullopt;
    }
    return detail::withRows(chain, std::move(rows));
}

Chain positioningChain(const Chain& chain, std::span<const double> q) {
    const std::size_t count = chain.joints().size();
    if (count <= 3 || chain.isCoupled()) return chain;
    const std::size_t wrist = std::max<std::size_t>(3, count - 3);
    std::vector<std::optional<double>> held(count);
    std::fill(held.begin() + std::ptrdiff_t(wrist), held.end(), 0.0);

    // Found at one fixed pose, so that the result does not change in its last bits as the joints move.
    const JointValues zero(count);
    const detail::ArmAxes axes(chain, zero);
    const Vector3 centre =
        wrist + 1 < count ? axes.nearestOnAxis(wrist, wrist + 1) : axes[wrist].projection(axes.tool());
    const Transform tool(Eigen::Translation3d(framePoses(chain, zero).back().inverse() * centre));
    const Chain toCentre(chain.convention(), withJointsHeld(chain, std::vector<std::optional<double>>(count)).rows(),
                         chain.base(), tool);

    // The first two joints stay, and the others are held in turn unless the wrist centre needs them.
    const auto rankOf = [&] { return ArmTask(withJointsHeld(toCentre, held), Task::Position).usualRank(); };
    const int fullRank = rankOf();
    for (std::size_t joint = 2; joint < wrist && std::count(held.begin(), held.end(), std::nullopt) > 3; ++joint) {
        held[joint] = q[joint];
        if (rankOf() < fullRank &&
            wrist - joint - 1 >= std::size_t(std::count(held.begin(), held.end(), std::nullopt)) - 2)
            held[joint].reset();
    }
    return withJointsHeld(toCentre, held);
}

} // namespace armscope
