#pragma once

#include "core/ik/branch.h"
#include "core/ik/goal.h"
#include "core/model/chain.h"
#include "core/simd/candidates.h"

namespace armscope::detail {

class ArmAxes;

/// Finds the branch that a pose is on. Which parts the arm has is read from its geometry, once.
class BranchFinder {
public:
    BranchFinder(const Chain& chain, IkGoal goal);

    Branch branchOf(const Chain& chain, std::span<const double> q) const;
    /// The same, from the axes that checking a candidate has left.
    Branch branchOf(const Candidates& candidates, std::size_t index) const;

private:
    /// A point that stays at one place on a revolute joint's axis, or else the tool's.
    struct ArmPoint {
        std::optional<std::size_t> joint;
        double along = 0;
    };
    static ArmPoint pointOnAxis(const ArmAxes& axes, std::size_t joint, const Vector3& point);
    static ArmPoint wristPointOf(const ArmAxes& axes, IkGoal goal);
    ArmPoint forearmEndOf(const ArmAxes& axes, IkGoal goal, std::size_t upperArm) const;
    /// Returns 1 if z₁ × z₂ points to the front, and −1 if it points to the back.
    double frontSign(const Chain& chain) const;

    // `Axes` has origin(joint), direction(joint) and tool(), in the world frame.
    template <class Axes>
    static Vector3 placeOf(const ArmPoint& point, const Axes& axes);
    template <class Axes>
    Branch branchAt(const Axes& axes) const;
    template <class Axes>
    Elbow elbowAt(const Axes& axes, std::size_t upperArm, const Vector3& viewer) const;

    std::size_t m_count;
    double m_size;
    bool m_isPlanar;
    /// The point that the first joints have to place, and the one at which the forearm ends.
    ArmPoint m_wrist;
    ArmPoint m_forearmEnd;
    /// 1/|z₁ × z₂|, with the sign that makes z₁ × z₂ point to the front. 0 without a shoulder.
    double m_front = 0;
    /// The sign of the last three axes' triple product that is called unflipped. 0 without a wrist.
    double m_unflipped = 0;
    /// The first of two parallel revolute joints.
    std::optional<std::size_t> m_upperArm;
    /// A prismatic joint that runs away from an earlier revolute joint's axis, and that joint.
    std::optional<std::pair<std::size_t, std::size_t>> m_prismaticAndRevolute;
};

} // namespace armscope::detail
