#include "core/frames/through_points.h"

#include "core/base/tolerances.h"
#include "core/frames/assign.h"
#include "core/frames/check.h"
#include "core/kinematics/forward.h"
#include "core/spatial/orientation.h"

namespace armscope::detail {

Chain chainThroughPoints(const Mechanism& mechanism) {
    const Chain textbook = assignFrames(mechanism, Convention::Standard).chain;
    const double least = tolerances::invisible * textbook.size();
    Transform frame = textbook.base();
    std::vector<DhRow> rows;
    for (std::size_t joint = 0; joint < mechanism.axes.size(); ++joint) {
        const bool isLast = joint + 1 == mechanism.axes.size();
        const Vector3 z = directionOf(frame, Axis::Z);
        const Vector3 step =
            (isLast ? Vector3(mechanism.tool.translation()) : mechanism.axes[joint + 1].point) - frame.translation();
        const Vector3 nextZ =
            isLast ? directionOf(mechanism.tool, Axis::Z) : mechanism.axes[joint + 1].direction.normalized();
        const Vector3 out = step - z * z.dot(step);
        const Vector3 x = out.norm() > least                                      ? out.normalized()
                          : z.cross(nextZ).norm() > tolerances::shortestDirection ? z.cross(nextZ).normalized()
                                                                                  : directionOf(frame, Axis::X);
        rows.push_back({mechanism.axes[joint].type, angleAbout(z, directionOf(frame, Axis::X), x), z.dot(step),
                        out.norm() > least ? out.norm() : 0, angleAbout(x, z, nextZ)});
        frame = framePoses({Convention::Standard, rows, textbook.base()}, JointValues(rows.size())).back();
    }
    Chain chain(Convention::Standard, rows, textbook.base(), frame.inverse() * mechanism.tool);
    return movesAlike(chain, textbook) ? chain : textbook;
}

} // namespace armscope::detail
