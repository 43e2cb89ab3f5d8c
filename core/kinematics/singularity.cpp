#include "core/kinematics/singularity.h"

#include "core/kinematics/axes.h"
#include "core/kinematics/dependence.h"

#include <algorithm>

namespace armscope {
namespace {

/// Looser than the test of rank, so that every singular pose gets its cause.
constexpr double linedUp = 1e-4;

using detail::ArmAxes;
using detail::jointList;
using MaybeCause = std::optional<SingularityCause>;

/// The point that the arm's first joints have to place, and how many joints move it.
struct WristCentre {
    Vector3 point;
    std::size_t armJoints;
    std::string name;
};

/// Each pattern is looked for in the present pose, and counts only if a generic pose lacks it.
class CauseFinder {
public:
    CauseFinder(const ArmTask& arm, std::span<const double> q)
        : m_task(arm.task()), m_now(arm.chain(), q, linedUp),
          m_usual(arm.chain(), detail::genericPose(arm.chain(), 0), linedUp), m_count(m_now.size()) {}

    MaybeCause wrist() const;
    MaybeCause elbow() const;
    MaybeCause shoulder() const;

private:
    WristCentre centreIn(const ArmAxes& axes) const;
    MaybeCause elbowAt(std::size_t joint) const;
    MaybeCause shoulderOnCylinder() const;

    Task m_task;
    ArmAxes m_now;
    ArmAxes m_usual;
    std::size_t m_count;
};

WristCentre CauseFinder::centreIn(const ArmAxes& axes) const {
    std::size_t armJoints = m_count;
    if (m_task == Task::Position) {
        while (armJoints > 0 && m_usual.passesThrough(armJoints - 1, m_usual.tool())) --armJoints;
    } else if (m_count >= 2 && m_usual.isRevolute(m_count - 1)) {
        armJoints = m_count - 1;
        while (armJoints > 1 && m_count - armJoints < 3 && m_usual.commonPoint(armJoints - 1, m_count)) --armJoints;
        return {axes.commonPoint(armJoints, m_count).value_or(axes[m_count - 1].projection(axes.tool())), armJoints,
                "the wrist centre"};
    }
    return {axes.tool(), armJoints, "the tool"};
}

MaybeCause CauseFinder::wrist() const {
    if (m_task == Task::Position || m_count < 3) return std::nullopt;
    const std::size_t first = m_count - 3;
    const std::size_t middle = m_count - 2;
    const std::size_t last = m_count - 1;
    if (!m_now.isRevolute(first) || !m_now.isRevolute(middle) || !m_now.isRevolute(last)) return std::nullopt;
    const auto spread = [&](const ArmAxes& axes) {
        return axes.direction(first).cross(axes.direction(middle)).dot(axes.direction(last));
    };
    if (!m_now.isSmall(spread(m_now)) || m_usual.isSmall(spread(m_usual))) return std::nullopt;

    SingularityCause cause{SingularityKind::Wrist, "",
                           {first, middle, last},  m_now.direction(first).cross(m_now.direction(middle)).normalized(),
                           centreIn(m_now).point,  true};
    std::vector<std::size_t> parallel;
    for (std::size_t joint = 0; joint < m_count; ++joint) {
        if (m_now.isRevolute(joint) && (joint == last || m_usual.areParallel(joint, first)) &&
            m_now.areParallel(joint, last))
            parallel.push_back(joint);
    }
    std::string how = " lie in one plane";
    if (m_now.areInLine(first, last)) {
        cause.joints = {first, last};
        how = " are in line";
    } else if (parallel.size() >= (m_task == Task::Orientation ? 2 : 4)) {
        cause.joints = parallel;
        how = " are parallel";
    } else if (m_task != Task::Orientation && !m_usual.commonPoint(first, m_count)) {
        return std::nullopt;
    }
    cause.text = "Wrist: axes " + jointList(cause.joints) + how;
    return cause;
}

/// An elbow is the one joint that changes the distance between a shoulder and a wrist. Each of those is a point where
/// axes meet, or an axis parallel to the elbow's.
MaybeCause CauseFinder::elbowAt(std::size_t joint) const {
    const auto parallelRevolute = [&](int step) -> std::optional<std::size_t> {
        for (std::size_t other = joint + step; other < m_count && m_usual.areParallel(joint, other); other += step) {
            if (m_usual.isRevolute(other)) return other;
        }
        return std::nullopt;
    };
    const std::optional<std::size_t> before = parallelRevolute(-1);
    const std::optional<std::size_t> after = parallelRevolute(1);
    const WristCentre centre = centreIn(m_now);
    if (!before && !m_usual.commonPoint(0, joint)) return std::nullopt;
    if (!after && joint + 1 != centre.armJoints && m_task != Task::Position) return std::nullopt;

    const auto linksIn = [&](const ArmAxes& axes) {
        const Vector3 shoulder =
            before ? axes[*before].origin() : axes.commonPoint(0, joint).value_or(axes[0].origin());
        const Vector3 wrist = after ? axes[*after].origin() : centreIn(axes).point;
        return std::pair<Vector3, Vector3>(axes[joint].projection(shoulder) - shoulder,
                                           wrist - axes[joint].projection(wrist));
    };
    const auto isStraight = [&](const ArmAxes& axes) {
        const auto [upper, fore] = linksIn(axes);
        return axes.isShort(upper.norm()) || axes.isShort(fore.norm()) ||
               axes.isSmall(upper.normalized().cross(fore.normalized()).norm());
    };
    if (!isStraight(m_now) || isStraight(m_usual)) return std::nullopt;
    const auto [upper, fore] = linksIn(m_now);
    SingularityCause cause{SingularityKind::Elbow,
                           upper.dot(fore) > 0 ? "Elbow: stretched" : "Elbow: folded",
                           {joint},
                           fore.normalized(),
                           m_task == Task::Position
                               ? m_now.tool()
                               : Vector3(after ? m_now[*after].projection(centre.point) : centre.point)};
    if (before) cause.joints.insert(cause.joints.begin(), *before);
    if (after) cause.joints.push_back(*after);
    return cause;
}

MaybeCause CauseFinder::elbow() const {
    for (std::size_t joint = 1; m_task != Task::Orientation && joint < centreIn(m_now).armJoints; ++joint) {
        if (MaybeCause cause = m_now.isRevolute(joint) ? elbowAt(joint) : std::nullopt) return cause;
    }
    return std::nullopt;
}

/// The joints after the first revolute one move the wrist centre in a plane. The arm is singular when that one cannot
/// take it out of the plane either.
MaybeCause CauseFinder::shoulderOnCylinder() const {
    const WristCentre centre = centreIn(m_now);
    std::size_t first = 0;
    while (first < m_count && !m_now.isRevolute(first)) ++first;
    if (first + 2 >= centre.armJoints) return std::nullopt;
    const auto normalIn = [&](const ArmAxes& axes) {
        const bool isAcross = axes.isRevolute(first + 1) || axes.isRevolute(first + 2);
        return isAcross ? axes.direction(axes.isRevolute(first + 1) ? first + 1 : first + 2)
                        : axes.direction(first + 1).cross(axes.direction(first + 2)).normalized();
    };
    const auto staysInPlane = [&](const ArmAxes& axes) {
        for (std::size_t joint = 0; joint < centre.armJoints; ++joint) {
            if (!axes.isShort(axes.velocityAt(joint, centreIn(axes).point).dot(normalIn(axes)))) return false;
        }
        return true;
    };
    const bool isOnAxis = m_now.passesThrough(first, centre.point) && !m_usual.areParallel(first, first + 1);
    if ((!staysInPlane(m_now) || staysInPlane(m_usual)) && !(isOnAxis && centre.armJoints == 3)) return std::nullopt;
    const std::string axis = "axis " + std::to_string(first + 1);
    const std::string where = m_now.passesThrough(first, centre.point)
                                  ? "on " + axis
                                  : "as near to " + axis + " as the shoulder offset allows";
    return SingularityCause{
        SingularityKind::Shoulder, "Shoulder: " + centre.name + " is " + where, {first}, normalIn(m_now), centre.point};
}

MaybeCause CauseFinder::shoulder() const {
    if (m_task == Task::Orientation) return std::nullopt;
    if (MaybeCause cause = shoulderOnCylinder()) return cause;
    if (m_count < 7 || !m_usual.commonPoint(0, 3) || !m_now.areInLine(0, 2) || m_usual.areInLine(0, 2))
        return std::nullopt;
    return SingularityCause{SingularityKind::Shoulder,
                            "Shoulder: axes 1 and 3 are in line",
                            {0, 2},
                            m_now.direction(3),
                            centreIn(m_now).point};
}

} // namespace

std::string nameOf(SingularityKind kind) {
    return std::array{"wrist", "elbow", "shoulder", "other"}.at(static_cast<std::size_t>(kind));
}

std::vector<SingularityCause> singularityCauses(const ArmTask& arm, std::span<const double> q) {
    if (!arm.mobility(q, LengthUnit::Metre).isSingular) return {};
    if (const Chain& chain = arm.chain(); chain.isCoupled()) {
        // Without passive rows, J is that of the uncoupled arm times a square C, and is singular where that one is.
        const bool isSquare = chain.uncoupled().joints().size() == q.size();
        std::vector<SingularityCause> same =
            isSquare ? singularityCauses({chain.uncoupled(), arm.task()}, chain.uncoupledValues(q))
                     : std::vector<SingularityCause>();
        return same.empty() || same.front().kind == SingularityKind::Other
                   ? std::vector{detail::dependenceCause(arm, q)}
                   : same;
    }
    const CauseFinder finder(arm, q);
    std::vector<SingularityCause> causes;
    for (const MaybeCause& cause : {finder.wrist(), finder.elbow(), finder.shoulder()}) {
        if (cause) causes.push_back(*cause);
    }
    if (causes.empty()) return {detail::dependenceCause(arm, q)};
    // Offsets tilt the lost direction a little from the pattern's own. With one cause, the Jacobian has it exactly.
    if (SingularityCause& only = causes.front(); causes.size() == 1 && !only.isTurnLost) {
        const Vector3 force = detail::lostWrench(arm, q).head<3>();
        if (force.norm() > 0.1)
            only.lostDirection = std::copysign(1.0, force.dot(only.lostDirection)) * force.normalized();
    }
    return causes;
}

} // namespace armscope
