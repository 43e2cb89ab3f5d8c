#include "core/ik/branch.h"

#include "core/kinematics/axes.h"
#include "core/kinematics/planar.h"

namespace armscope::detail {
namespace {

constexpr double onTheFence = 1e-6;

std::string sideName(double side, const std::string& part, const char* positive, const char* negative) {
    return part + (std::abs(side) < onTheFence ? "singular" : side > 0 ? positive : negative);
}

Vector3 upward(const Vector3& direction) { return direction.z() < -1e-9 ? -direction : direction; }

} // namespace

BranchNames::BranchNames(const Chain& chain, IkGoal goal)
    : m_placesTool(goal == IkGoal::Position), m_isPlanar(planeNormal(chain).has_value()) {
    const std::size_t count = chain.joints().size();
    // Loose, so that a calibrated arm keeps the names of its design.
    const ArmAxes axes(chain, genericPose(chain, 0), 0.02);
    const auto areCrossingTurns = [&](std::size_t first) {
        return axes.turns(first) && axes.turns(first + 1) && !axes.areParallel(first, first + 1);
    };
    const bool hasWrist = !m_placesTool && count >= 3 && areCrossingTurns(count - 3) && areCrossingTurns(count - 2) &&
                          axes.commonPoint(count - 3, count - 1).has_value();
    if (hasWrist) {
        JointValues bent(count);
        bent[count - 2] = 1;
        m_unflipped = std::copysign(1, wristSide(ArmAxes(chain, bent)));
    }
    if (count >= (hasWrist ? 5 : 3) && areCrossingTurns(0) && (count > 3 || m_placesTool)) {
        // The front is where the arm points in its zero pose, or else leans as joint 2 turns.
        JointValues q = withinLimits(chain, JointValues(count));
        for (int attempt = 0; attempt < 2; ++attempt, q[1] += 0.5) {
            const ArmAxes home(chain, q);
            m_front = forwardOf(home).dot(wristOf(home) - home[0].origin());
            if (!home.isShort(m_front)) break;
        }
        m_front = std::copysign(1, m_front);
    }
    for (std::size_t joint = 0; joint + 1 < std::min<std::size_t>(count, 4); ++joint) {
        const std::size_t next = joint + 1;
        if (!m_upperArm && axes.turns(joint) && axes.turns(next) && axes.areParallel(joint, next) &&
            !axes.areInLine(joint, next))
            m_upperArm = joint;
        for (std::size_t turn = next; turn-- > 0 && !m_slideAndTurn && !axes.turns(next);) {
            if (axes.turns(turn) && !axes.areParallel(turn, next)) m_slideAndTurn = {next, turn};
        }
    }
}

Vector3 BranchNames::wristOf(const ArmAxes& axes) const {
    const std::size_t last = axes.size() - 1;
    if (m_placesTool || !axes.turns(last)) return axes.tool();
    if (last >= 4 && axes.turns(last - 1) && !axes.areParallel(last - 1, last))
        return axes.nearestOnAxis(last - 1, last);
    return axes[last].projection(axes.tool());
}

Vector3 BranchNames::forwardOf(const ArmAxes& axes) { return axes.direction(0).cross(axes.direction(1)).normalized(); }

double BranchNames::wristSide(const ArmAxes& axes) {
    const std::size_t first = axes.size() - 3;
    return axes.direction(first).cross(axes.direction(first + 1)).dot(axes.direction(first + 2));
}

std::string BranchNames::elbowName(const ArmAxes& axes, std::size_t first, double shoulderSide) const {
    Vector3 end = wristOf(axes);
    if (const std::size_t next = first + 2; !m_placesTool && next < axes.size() && axes.turns(next)) {
        if (axes.direction(first).cross(axes.direction(next)).norm() < 0.02) end = axes[next].origin();
        else if (next + 1 < axes.size()) end = axes.nearestOnAxis(next, next + 1);
    }
    const Vector3 elbow = axes[first + 1].projection(end);
    const Vector3 upperArm = (elbow - axes[first].projection(end)).normalized();
    const Vector3 forearm = (end - elbow).normalized();
    const Vector3 bend = upperArm.cross(forearm);
    if (bend.norm() < onTheFence) return upperArm.dot(forearm) >= 0 ? "elbow straight" : "elbow folded";
    const bool isUpright = m_front != 0 && first == 1;
    const Vector3 toViewer =
        isUpright ? Vector3(std::copysign(1, shoulderSide) * forwardOf(axes).cross(upward(axes.direction(0))))
                  : upward(axes.direction(first));
    const double side = -bend.dot(toViewer);
    return isUpright || m_isPlanar ? sideName(side, "elbow ", "up", "down") : sideName(side, "elbow ", "left", "right");
}

std::string BranchNames::nameOf(const Chain& chain, std::span<const double> q) const {
    const ArmAxes axes(chain, q);
    std::string name;
    const auto add = [&name](const std::string& part) { name += (name.empty() ? "" : ", ") + part; };
    double shoulderSide = 1;
    if (m_front != 0) {
        shoulderSide = forwardOf(axes).dot(wristOf(axes) - axes[0].origin()) / chain.size();
        add(sideName(shoulderSide * m_front, "shoulder ", "front", "back"));
        if (std::abs(shoulderSide) < onTheFence) shoulderSide = m_front;
    }
    if (m_upperArm) add(elbowName(axes, *m_upperArm, shoulderSide));
    if (m_slideAndTurn) {
        const auto [slide, turn] = *m_slideAndTurn;
        const Vector3 wrist = wristOf(axes);
        const double out = axes.direction(slide).dot(wrist - axes[turn].projection(wrist)) / chain.size();
        add(sideName(out, "slide ", "out", "reversed"));
    }
    if (m_unflipped != 0) add(sideName(wristSide(axes) * m_unflipped, "wrist ", "unflipped", "flipped"));
    return name;
}

} // namespace armscope::detail
