#include "core/frames/mechanism.h"

#include "core/kinematics/forward.h"
#include "core/model/input_error.h"

namespace armscope {

void detail::requireUncoupled(const Chain& chain, const std::string& what) {
    if (chain.isCoupled())
        throw InputError(what + " needs each row to move by its own joint alone, but this arm has coupled rows");
}

Mechanism mechanismOf(const Chain& chain) {
    const JointValues zero(chain.joints().size());
    Mechanism mechanism{{}, toolPose(chain, zero), chain.base()};
    for (const Transform& frame : jointFrames(chain, zero))
        mechanism.axes.push_back(
            {frame.translation(), directionOf(frame, Axis::Z), chain.joints()[mechanism.axes.size()].type});
    return mechanism;
}

AxisPair pairOf(const JointAxis& first, const JointAxis& second, double armSize, double tolerance) {
    const Vector3 u = first.direction.normalized();
    const Vector3 v = second.direction.normalized();
    const Vector3 across = u.cross(v);
    const Vector3 gap = second.point - first.point;
    AxisPair pair{AxisRelation::Skew, first.point, first.point, std::atan2(across.norm(), u.dot(v))};
    if (across.norm() < tolerance) {
        pair.to = second.point - gap.dot(u) / v.dot(u) * v;
        pair.relation = (pair.to - pair.from).norm() < tolerance * armSize ? AxisRelation::Coincident
                        : u.dot(v) > 0                                     ? AxisRelation::Parallel
                                                                           : AxisRelation::Opposed;
        return pair;
    }
    pair.from += gap.cross(v).dot(across) / across.squaredNorm() * u;
    pair.to = pair.from + gap.dot(across) / across.squaredNorm() * across;
    if ((pair.to - pair.from).norm() < tolerance * armSize) pair.relation = AxisRelation::Intersecting;
    return pair;
}

} // namespace armscope
