#include "core/ik/contact.h"

#include "core/kinematics/forward.h"

namespace armscope::detail {

std::optional<BodyPair> stopAtContact(PlannedPath& path, const CollisionModel& model) {
    for (std::size_t index = 1; index < path.samples.size(); ++index) {
        const PathSample& before = path.samples[index - 1];
        PathSample& sample = path.samples[index];
        const std::optional<CollisionModel::FirstTouch> touch = model.firstTouch(before.q, sample.q);
        if (!touch) continue;
        sample.time = std::lerp(before.time, sample.time, touch->share);
        sample.q = posePartWay(before.q, sample.q, touch->share);
        sample.tool = toolPose(model.chain(), sample.q);
        path.samples.resize(touch->share > 0 ? index + 1 : index);
        path.obstacle.reset();
        return touch->pair;
    }
    return std::nullopt;
}

void rankCollidingLast(IkResult& result, const CollisionModel& model) {
    std::stable_partition(result.solutions.begin(), result.solutions.end(),
                          [&](const IkSolution& solution) { return !model.firstContact(solution.q); });
}

} // namespace armscope::detail
