#pragma once

#include "core/model/chain.h"

namespace armscope::detail {

using Line = Eigen::ParametrizedLine<double, 3>;

/// Axes that are this near to parallel or to meeting count as such, which allows for π/2 typed as 1.5708.
inline constexpr double typedGeometry = 1e-5;

/// The joint axes in one pose, with the questions that geometry asks of them. Tolerances scale with the arm.
class ArmAxes {
public:
    ArmAxes(const Chain& chain, std::span<const double> q, double tolerance = typedGeometry);

    std::size_t size() const { return m_lines.size(); }
    const Line& operator[](std::size_t joint) const { return m_lines[joint]; }
    const Vector3& origin(std::size_t joint) const { return m_lines[joint].origin(); }
    const Vector3& direction(std::size_t joint) const { return m_lines[joint].direction(); }
    const Vector3& tool() const { return m_tool; }
    bool isRevolute(std::size_t joint) const { return m_types[joint] == JointType::Revolute; }

    bool isSmall(double ratio) const { return std::abs(ratio) < m_tolerance; }
    bool isShort(double length) const { return isSmall(length / m_armSize); }
    bool areParallel(std::size_t one, std::size_t other) const {
        return isSmall(direction(one).cross(direction(other)).norm());
    }
    bool passesThrough(std::size_t joint, const Vector3& point) const {
        return isRevolute(joint) && isShort(m_lines[joint].distance(point));
    }
    bool areInLine(std::size_t one, std::size_t other) const {
        return isRevolute(one) && areParallel(one, other) && passesThrough(other, m_lines[one].origin());
    }

    /// The point of one axis that is nearest to another.
    Vector3 nearestOnAxis(std::size_t joint, std::size_t other) const;
    /// Where the revolute axes from `first` up to `end` all cross. None if they do not, or are all in line.
    std::optional<Vector3> commonPoint(std::size_t first, std::size_t end) const;
    /// What a unit rate of the joint does to a point that it carries. A prismatic joint's unit is the arm's size.
    Vector3 velocityAt(std::size_t joint, const Vector3& point) const;

private:
    std::vector<Line> m_lines;
    std::vector<JointType> m_types;
    Vector3 m_tool;
    double m_armSize;
    double m_tolerance;
};

/// Poses where nothing lines up by chance: what holds in them holds in every pose. They ignore the limits.
JointValues genericPose(const Chain& chain, int number);

} // namespace armscope::detail
