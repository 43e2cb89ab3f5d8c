#include "core/kinematics/planar.h"

#include "core/base/tolerances.h"
#include "core/kinematics/forward.h"

namespace armscope {
namespace {

constexpr double planarTolerance = tolerances::sameGeometry;

/// Prismatic joints alone leave a choice when they are all parallel. Then the most level plane is taken.
Vector3 normalOfPrismatics(const std::vector<Transform>& frames) {
    const Vector3 first = directionOf(frames.front(), Axis::Z);
    for (const Transform& frame : frames) {
        const Vector3 across = first.cross(directionOf(frame, Axis::Z));
        if (across.norm() > tolerances::shortestDirection) return across.normalized();
    }
    const Vector3 level = Vector3::UnitZ() - first.z() * first;
    return level.norm() > tolerances::shortestDirection ? level.normalized() : Vector3(-Vector3::UnitY());
}

} // namespace

std::optional<Vector3> planeNormal(const Chain& chain) {
    if (chain.isCoupled()) return planeNormal(chain.uncoupled());
    const std::vector<Joint>& joints = chain.joints();
    if (joints.empty()) return std::nullopt;
    const std::vector<Transform> frames = jointFrames(chain, JointValues(joints.size()));
    Vector3 normal = normalOfPrismatics(frames);
    for (std::size_t joint = 0; joint < joints.size(); ++joint) {
        if (joints[joint].type == JointType::Revolute) normal = directionOf(frames[joint], Axis::Z);
    }
    for (std::size_t joint = 0; joint < joints.size(); ++joint) {
        const Vector3 axis = directionOf(frames[joint], Axis::Z);
        const double astray =
            joints[joint].type == JointType::Revolute ? axis.cross(normal).norm() : std::abs(axis.dot(normal));
        if (astray > planarTolerance) return std::nullopt;
    }
    const Vector3 viewer(1e-6, -1e-3, 1); // Above, or else in front.
    return normal.dot(viewer) < 0 ? Vector3(-normal) : normal;
}

std::optional<Axis> axisAlong(const Transform& frame, const Vector3& direction) {
    for (const Axis axis : {Axis::X, Axis::Y, Axis::Z}) {
        if (directionOf(frame, axis).cross(direction).norm() < planarTolerance) return axis;
    }
    return std::nullopt;
}

} // namespace armscope
