#include "core/kinematics/dependence.h"

#include "core/base/text_tools.h"
#include "core/kinematics/axes.h"
#include "core/kinematics/forward.h"
#include "core/kinematics/rank.h"

#include <algorithm>
#include <numeric>

namespace armscope {
namespace {

using JointSet = std::vector<std::size_t>;

int rankOfJoints(const Jacobian& jacobian, const JointSet& joints) {
    return detail::rankOf(jacobian(Eigen::all, joints));
}

/// Drops joints, the last first, for as long as the rest still have the property.
template <class Property>
JointSet smallestSetWith(std::size_t count, Property holds) {
    JointSet joints(count);
    std::iota(joints.begin(), joints.end(), 0);
    for (std::size_t joint = count; joint-- > 0;) {
        JointSet fewer = joints;
        std::erase(fewer, joint);
        if (!fewer.empty() && holds(fewer)) joints = fewer;
    }
    return joints;
}

std::string whyAlwaysDependent(const detail::ArmAxes& axes, const JointSet& joints) {
    const std::string list = detail::jointList(joints);
    const auto all = [&](auto property) { return std::ranges::all_of(joints, property); };
    const bool areParallel = all([&](std::size_t joint) { return axes.areParallel(joints[0], joint); });
    if (all([&](std::size_t joint) { return !axes.isRevolute(joint); })) {
        if (areParallel) return "prismatic joints " + list + " are parallel";
        return "prismatic joints " + list +
               (joints.size() == 3 ? " lie in one plane" : " are more than three, and space has only three directions");
    }
    if (all([&](std::size_t joint) { return axes.areInLine(joints[0], joint); }))
        return "axes " + list + " are in line";
    if (areParallel && all([&](std::size_t joint) { return axes.isRevolute(joint); }))
        return "axes " + list + " are parallel";
    const Vector3 point = axes.nearestOnAxis(joints[0], joints[1]);
    if (all([&](std::size_t joint) { return axes.passesThrough(joint, point); }))
        return "axes " + list + " pass through one point";
    return "the motions of joints " + list + " are dependent";
}

} // namespace

std::string detail::jointList(std::span<const std::size_t> joints) {
    std::vector<std::string> numbers;
    for (const std::size_t joint : joints) numbers.push_back(std::to_string(joint + 1));
    return listed(numbers);
}

detail::Vector6 detail::lostWrench(const ArmTask& arm, std::span<const double> q) {
    // A planar arm never moves out of its plane, so of the missing directions take the one that a nearby pose has.
    JointValues nearby = genericPose(arm.chain(), 0);
    for (std::size_t joint = 0; joint < nearby.size(); ++joint) nearby[joint] = q[joint] + 0.01 * nearby[joint];
    const Decomposition here = decompose(unitFreeJacobian(arm.chain(), q, arm.task()));
    const Decomposition there = decompose(unitFreeJacobian(arm.chain(), nearby, arm.task()));
    Matrix6 missing = here.directions;
    missing.leftCols(std::min<Eigen::Index>((here.values.array() > lostBelow).count(), arm.usualRank() - 1)).setZero();
    const Jacobian shared = (missing * missing.transpose()).lazyProduct(there.directions.leftCols(arm.usualRank()));
    return decompose(shared).directions.col(0);
}

SingularityCause detail::dependenceCause(const ArmTask& arm, std::span<const double> q) {
    const Chain& chain = arm.chain();
    const Jacobian now = unitFreeJacobian(chain, q, arm.task());
    const Jacobian usual = unitFreeJacobian(chain, genericPose(chain, 0), arm.task());
    SingularityCause cause;
    cause.joints = smallestSetWith(
        q.size(), [&](const JointSet& joints) { return rankOfJoints(now, joints) < rankOfJoints(usual, joints); });
    const std::string list = jointList(cause.joints);
    if (cause.joints.size() == 1)
        cause.text = "Joint " + list +
                     (chain.isCoupled() ? " does not move the tool" : " does not move the tool, which is on its axis");
    else if (cause.joints.size() == 2) cause.text = "Joints " + list + " move the tool the same way";
    else cause.text = "The motions of joints " + list + " are dependent";

    const Vector6 wrench = lostWrench(arm, q);
    cause.isTurnLost = wrench.tail<3>().norm() > 2 * wrench.head<3>().norm();
    cause.lostDirection = wrench.segment<3>(cause.isTurnLost ? 3 : 0).normalized();
    cause.point = toolPose(chain, q).translation();
    return cause;
}

std::optional<std::string> missingFreedom(const Chain& chain) {
    const std::size_t count = chain.joints().size();
    const auto freedom = std::size_t(ArmTask(chain, Task::Pose).usualRank());
    if (freedom >= std::min<std::size_t>(count, 6)) return std::nullopt;
    const JointValues pose = detail::genericPose(chain, 0);
    const Jacobian jacobian = detail::unitFreeJacobian(chain, pose, Task::Pose);
    const JointSet joints =
        smallestSetWith(count, [&](const JointSet& some) { return rankOfJoints(jacobian, some) < std::ssize(some); });
    return "In every pose, the " + std::to_string(count) + " joints give only " + std::to_string(freedom) +
           (freedom == 1 ? " degree" : " degrees") + " of freedom: " +
           (chain.isCoupled() ? "the motions of joints " + detail::jointList(joints) + " are dependent"
                              : whyAlwaysDependent(detail::ArmAxes(chain, pose), joints));
}

} // namespace armscope
