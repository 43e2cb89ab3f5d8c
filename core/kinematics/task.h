#pragma once

#include "core/kinematics/jacobian.h"

namespace armscope {

/// Which rows of the geometric Jacobian count: the linear ones, the angular ones, or all.
enum class Task { Position, Orientation, Pose };

std::string nameOf(Task task);

/// Orientation for a wrist, whose axes all meet in a point. Pose for an arm that can rotate its tool without moving it.
/// Otherwise position.
Task defaultTask(const Chain& chain);

/// How well the arm moves in one pose. Lengths are in the unit asked for, angles in radians.
struct Mobility {
    int rank = 0;
    /// The rank is below the arm's usual one. Neither depends on the length unit.
    bool isSingular = false;
    /// Of the task's rows, largest first, one for each row or each joint, whichever are fewer.
    std::vector<double> singularValues;
    /// The product of as many singular values as the usual rank: √det(JJᵀ) where that is full (Yoshikawa's measure).
    double manipulability = 0;
    /// The largest of those over the least. Infinite at a singularity.
    double condition = 1;
};

/// Principal axes as the columns of a rotation, and the radius along each.
struct Ellipsoid {
    Rotation axes;
    Vector3 radii;
};

/// An arm together with what it is asked to do.
class ArmTask {
public:
    ArmTask(Chain chain, Task task);

    const Chain& chain() const { return m_chain; }
    Task task() const { return m_task; }
    /// The rank of the task's rows in almost every pose.
    int usualRank() const { return m_usualRank; }

    Mobility mobility(std::span<const double> q, LengthUnit unit) const;

    /// How far the pose is from a singularity: 0 at one, and about 1 where this arm moves best. It is the least of the
    /// usual singular values with lengths measured in arm sizes, over the best that it gets.
    double clearance(std::span<const double> q) const;

    /// The tool velocities that joint rates of unit norm give, where a prismatic joint's unit is the arm's size: linear
    /// ones in m/s, or angular ones for an orientation task. With J = UΣVᵀ, its axes are the columns of U and its radii
    /// the singular values. A radius that is lost is exactly 0.
    Ellipsoid velocityEllipsoid(std::span<const double> q) const;

    /// The same axes with the inverse radii: the forces that joint efforts of unit norm give. A radius is infinite
    /// where a singularity bears the load, and 0 in a direction that the arm never moves in.
    Ellipsoid forceEllipsoid(std::span<const double> q) const;

private:
    Chain m_chain;
    Task m_task;
    int m_usualRank = 0;
    double m_bestClearance = 1;
};

} // namespace armscope
