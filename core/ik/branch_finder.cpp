#include "core/ik/branch_finder.h"

#include "core/base/tolerances.h"
#include "core/kinematics/axes.h"
#include "core/kinematics/batch_chain.h"
#include "core/kinematics/planar.h"
#include "core/kinematics/rank.h"
#include "core/spatial/orientation.h"

namespace armscope::detail {
namespace {

/// Loose, so that a calibrated arm keeps the names of its design.
constexpr double designTolerance = 0.02;

template <class Side>
Side sideOf(double measure, Side positive, Side negative) {
    return std::abs(measure) < lostBelow ? Side::Singular : measure > 0 ? positive : negative;
}

Vector3 upward(const Vector3& direction) { return direction.z() < -tolerances::sameGeometry ? -direction : direction; }

/// z₄ × z₅ · z₆ on a six-joint arm, which is zero where the wrist is singular.
template <class Axes>
double wristTripleProduct(const Axes& axes, std::size_t count) {
    return axes.direction(count - 3).cross(axes.direction(count - 2)).dot(axes.direction(count - 1));
}

/// From the axis to the point, at a right angle to the axis.
template <class Axes>
Vector3 offsetFromAxis(const Axes& axes, std::size_t joint, const Vector3& point) {
    return perpendicularPart(point - axes.origin(joint), axes.direction(joint));
}

struct CandidateAxes {
    const Candidates& candidates;
    std::size_t index;

    Vector3 vectorIn(const std::array<Candidates::Row, 3>& rows) const {
        return {rows[0][index], rows[1][index], rows[2][index]};
    }
    Vector3 origin(std::size_t joint) const { return vectorIn(candidates.origins[joint]); }
    Vector3 direction(std::size_t joint) const { return vectorIn(candidates.directions[joint]); }
    Vector3 tool() const { return vectorIn(candidates.tool); }
};

} // namespace

template <class Axes>
EIGEN_ALWAYS_INLINE Vector3 BranchFinder::placeOf(const ArmPoint& point, const Axes& axes) {
    return point.joint ? Vector3(axes.origin(*point.joint) + point.along * axes.direction(*point.joint)) : axes.tool();
}

BranchFinder::ArmPoint BranchFinder::pointOnAxis(const ArmAxes& axes, std::size_t joint, const Vector3& point) {
    return {joint, axes.direction(joint).dot(point - axes.origin(joint))};
}

BranchFinder::ArmPoint BranchFinder::wristPointOf(const ArmAxes& axes, IkGoal goal) {
    const std::size_t last = axes.size() - 1;
    if (axes.size() == 0 || goal == IkGoal::Position || !axes.isRevolute(last)) return {};
    if (last >= 4 && axes.isRevolute(last - 1) && !axes.areParallel(last - 1, last))
        return pointOnAxis(axes, last - 1, axes.nearestOnAxis(last - 1, last));
    return pointOnAxis(axes, last, axes.tool());
}

BranchFinder::ArmPoint BranchFinder::forearmEndOf(const ArmAxes& axes, IkGoal goal, std::size_t upperArm) const {
    const std::size_t next = upperArm + 2;
    if (goal == IkGoal::Position || next >= axes.size() || !axes.isRevolute(next)) return m_wrist;
    if (axes.direction(upperArm).cross(axes.direction(next)).norm() < designTolerance) return {next};
    return next + 1 < axes.size() ? pointOnAxis(axes, next, axes.nearestOnAxis(next, next + 1)) : m_wrist;
}

/// The front is where the arm points with its revolute joints at zero. If the limits keep the arm from that pose, or
/// end in it, zero says little about how the arm is used. The front is then the side on which most of its poses lie.
double BranchFinder::frontSign(const Chain& chain) const {
    const auto reachAhead = [&](const JointValues& q) {
        const ArmAxes axes(chain, q);
        const Vector3 across = axes.direction(0).cross(axes.direction(1)).normalized();
        const double ahead = across.dot(placeOf(m_wrist, axes) - axes.origin(0));
        return axes.isShort(ahead) ? 0 : ahead;
    };
    JointValues home = withinLimits(chain, JointValues(m_count));
    bool isZeroUsual = true;
    for (std::size_t joint = 1; joint < m_count; ++joint) {
        const Joint& limited = chain.joints()[joint];
        if (limited.type != JointType::Revolute) continue;
        home[joint] = 0;
        isZeroUsual = isZeroUsual && limited.range.min < 0 && limited.range.max > 0;
    }
    if (!isZeroUsual) {
        constexpr int samples = 64;
        int lead = 0;
        JointValues q(m_count);
        for (std::uint32_t sample = 0; sample < samples; ++sample) {
            sampleConfiguration(chain, sample, q);
            lead += reachAhead(q) > 0 ? 1 : -1;
        }
        // Two poses of three on one side are more than chance gives an arm that reaches both sides alike.
        if (3 * std::abs(lead) >= samples) return std::copysign(1, lead);
    }
    // An arm that stands upright at zero has its front where it leans as joint 2 turns.
    if (reachAhead(home) == 0) home[1] += 0.5;
    return std::copysign(1, reachAhead(home));
}

BranchFinder::BranchFinder(const Chain& chain, IkGoal goal)
    : m_count(chain.joints().size()), m_size(chain.size()), m_isPlanar(planeNormal(chain).has_value()) {
    const ArmAxes exact(chain, genericPose(chain, 0));
    const ArmAxes design(chain, genericPose(chain, 0), designTolerance);
    m_wrist = wristPointOf(exact, goal);
    const auto areCrossingRevolutes = [&](std::size_t first) {
        return design.isRevolute(first) && design.isRevolute(first + 1) && !design.areParallel(first, first + 1);
    };
    const bool hasWrist = goal != IkGoal::Position && m_count >= 3 && areCrossingRevolutes(m_count - 3) &&
                          areCrossingRevolutes(m_count - 2) && design.commonPoint(m_count - 3, m_count - 1).has_value();
    if (hasWrist) {
        JointValues bent(m_count);
        bent[m_count - 2] = 1;
        m_unflipped = std::copysign(1, wristTripleProduct(ArmAxes(chain, bent), m_count));
    }
    if (m_count >= (hasWrist ? 5 : 3) && areCrossingRevolutes(0) && (m_count > 3 || goal == IkGoal::Position)) {
        m_front = frontSign(chain) / exact.direction(0).cross(exact.direction(1)).norm();
    }
    for (std::size_t joint = 0; joint + 1 < std::min<std::size_t>(m_count, 4); ++joint) {
        const std::size_t next = joint + 1;
        if (!m_upperArm && design.isRevolute(joint) && design.isRevolute(next) && design.areParallel(joint, next) &&
            !design.areInLine(joint, next)) {
            m_upperArm = joint;
            m_forearmEnd = forearmEndOf(exact, goal, joint);
            // A point on the elbow's own axis has no side.
            if (exact.isShort(offsetFromAxis(exact, next, placeOf(m_forearmEnd, exact)).norm())) m_forearmEnd = m_wrist;
        }
        for (std::size_t earlier = next; earlier-- > 0 && !m_prismaticAndRevolute && !design.isRevolute(next);) {
            if (design.isRevolute(earlier) && !design.areParallel(earlier, next))
                m_prismaticAndRevolute = {next, earlier};
        }
    }
}

/// The elbow is up where the forearm turns clockwise from the upper arm, for the viewer. `viewer` is a unit vector.
template <class Axes>
EIGEN_ALWAYS_INLINE Elbow BranchFinder::elbowAt(const Axes& axes, std::size_t upperArm, const Vector3& viewer) const {
    const Vector3 end = placeOf(m_forearmEnd, axes);
    const Vector3 fore = offsetFromAxis(axes, upperArm + 1, end);
    const Vector3 upper = offsetFromAxis(axes, upperArm, end) - fore;
    const Vector3 bend = upper.cross(fore);
    // In squares, which need no roots.
    const double least = lostBelow * lostBelow * upper.squaredNorm() * fore.squaredNorm();
    // Without one of the two lengths, only rounding would choose a side.
    if (std::min(upper.squaredNorm(), fore.squaredNorm()) < lostBelow * lostBelow * m_size * m_size)
        return Elbow::Straight;
    if (bend.squaredNorm() <= least) return upper.dot(fore) >= 0 ? Elbow::Straight : Elbow::Folded;
    const double clockwise = -bend.dot(viewer);
    if (clockwise * clockwise < least) return Elbow::Singular;
    if (m_isPlanar || (m_front != 0 && upperArm == 1)) return clockwise > 0 ? Elbow::Up : Elbow::Down;
    return clockwise > 0 ? Elbow::Left : Elbow::Right;
}

template <class Axes>
Branch BranchFinder::branchAt(const Axes& axes) const {
    Branch branch;
    const Vector3 wrist = placeOf(m_wrist, axes);
    // Level, and towards the side of axis 1 that the wrist is on.
    Vector3 outward = Vector3::Zero();
    if (m_front != 0) {
        const Vector3 front = m_front * axes.direction(0).cross(axes.direction(1));
        branch.shoulder = sideOf(front.dot(wrist - axes.origin(0)) / m_size, Shoulder::Front, Shoulder::Back);
        outward = (branch.shoulder == Shoulder::Back ? -1 : 1) * front;
    }
    if (m_upperArm) {
        const bool isUpright = m_front != 0 && *m_upperArm == 1;
        branch.elbow = elbowAt(axes, *m_upperArm,
                               isUpright ? Vector3(outward.cross(upward(axes.direction(0))))
                                         : upward(axes.direction(*m_upperArm)));
    }
    if (m_prismaticAndRevolute) {
        const auto [prismatic, revolute] = *m_prismaticAndRevolute;
        const double out = axes.direction(prismatic).dot(offsetFromAxis(axes, revolute, wrist)) / m_size;
        branch.slide = sideOf(out, Slide::Out, Slide::Reversed);
    }
    if (m_unflipped != 0)
        branch.wrist = sideOf(m_unflipped * wristTripleProduct(axes, m_count), Wrist::Unflipped, Wrist::Flipped);
    return branch;
}

Branch BranchFinder::branchOf(const Chain& chain, std::span<const double> q) const {
    return branchAt(chain.isCoupled() ? ArmAxes(chain.uncoupled(), chain.uncoupledValues(q)) : ArmAxes(chain, q));
}

[[gnu::flatten]] Branch BranchFinder::branchOf(const Candidates& candidates, std::size_t index) const {
    return branchAt(CandidateAxes{candidates, index});
}

} // namespace armscope::detail
