#include "core/kinematics/axes.h"

#include "core/kinematics/forward.h"

namespace armscope::detail {

ArmAxes::ArmAxes(const Chain& chain, std::span<const double> q, double tolerance)
    : m_tool(toolPose(chain, q).translation()), m_armSize(chain.size()), m_tolerance(tolerance) {
    for (const Transform& frame : jointFrames(chain, q))
        m_lines.emplace_back(frame.translation(), directionOf(frame, Axis::Z));
    for (const Joint& joint : chain.joints()) m_types.push_back(joint.type);
}

Vector3 ArmAxes::nearestOnAxis(std::size_t joint, std::size_t other) const {
    const Line& line = m_lines[joint];
    if (areParallel(joint, other)) return line.projection(m_lines[other].origin());
    const Vector3 across = direction(other).cross(line.direction().cross(direction(other)));
    return line.pointAt(across.dot(m_lines[other].origin() - line.origin()) / across.dot(line.direction()));
}

std::optional<Vector3> ArmAxes::commonPoint(std::size_t first, std::size_t end) const {
    std::size_t crossing = first + 1;
    while (crossing < end && areParallel(first, crossing)) ++crossing;
    if (crossing >= end) return std::nullopt;
    const Vector3 point = nearestOnAxis(first, crossing);
    for (std::size_t joint = first; joint < end; ++joint) {
        if (!passesThrough(joint, point)) return std::nullopt;
    }
    return point;
}

Vector3 ArmAxes::velocityAt(std::size_t joint, const Vector3& point) const {
    return isRevolute(joint) ? direction(joint).cross(point - m_lines[joint].origin())
                             : Vector3(m_armSize * direction(joint));
}

JointValues genericPose(const Chain& chain, int number) {
    JointValues q;
    for (const Joint& joint : chain.joints()) {
        // Multiples of irrational numbers never land on a round angle, or on each other.
        const auto index = double(q.size() + 1);
        const double share =
            std::fmod(index * 0.7548776662 + (number + 1) * (0.5698402910 + index * index * 0.4142135624), 1.0);
        q.push_back(joint.type == JointType::Revolute ? 6 * share - 3 : chain.size() * (0.2 + 0.6 * share));
    }
    return q;
}

} // namespace armscope::detail
