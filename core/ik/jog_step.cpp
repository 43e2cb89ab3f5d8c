#include "core/ik/jog_step.h"

#include "core/ik/follow.h"
#include "core/kinematics/forward.h"

namespace armscope::detail {

JogMove jogStep(const Chain& chain, const JointValues& from, std::optional<JogFrame> frame, std::size_t coordinate,
                double amount, const CollisionModel* collisions) {
    JointValues q = from;
    std::optional<Obstacle> obstacle;
    if (frame) {
        const Transform start = toolPose(chain, from);
        obstacle = followWay(
            IkSolver(chain, defaultGoal(chain)),
            [&](double share) { return jogged(start, *frame, int(coordinate), share * amount); }, q);
    } else {
        q[coordinate] += amount;
        if (!allows(chain, coordinate, q[coordinate])) obstacle = {ObstacleKind::Limit, coordinate};
        q[coordinate] = withinLimits(chain, q)[coordinate];
    }
    if (collisions && !collisions->firstContact(from)) {
        if (const auto touch = collisions->firstTouch(from, q))
            return {inJointRanges(chain, posePartWay(from, q, touch->share)), collisions->hitsText({touch->pair})};
    }
    return {inJointRanges(chain, q), obstacle ? textOf(*obstacle) : ""};
}

} // namespace armscope::detail
