#pragma once

#include "core/base/angles.h"
#include "core/ik/goal.h"
#include "core/kinematics/rank.h"

// Newton's method with damping. Nothing here has a unit: lengths, and the travel of prismatic joints, are in arm sizes.
namespace armscope::detail {

/// A solution's residual is below this, in arm sizes and in radians.
inline constexpr double solvedBelow = 1e-9;

using JointVector = Eigen::Matrix<double, Eigen::Dynamic, 1, Eigen::ColMajor, limits::rows, 1>;

inline Task taskOf(IkGoal goal) {
    return goal == IkGoal::Pose ? Task::Pose : goal == IkGoal::Position ? Task::Position : Task::Orientation;
}

/// to − from, with turns taken the short way round.
JointVector jointChange(const Chain& chain, std::span<const double> from, std::span<const double> to);
JointValues movedBy(const Chain& chain, std::span<const double> q, const JointVector& change);

/// Jᵀ(JJᵀ + damping·I)⁻¹ error.
JointVector dampedStep(const Jacobian& jacobian, const Vector6& error, double damping);

struct DescentOptions {
    int steps = 60;
    bool keepsLimits = false;
    /// The damping λ² starts at this multiple of the squared error, and adapts.
    double damping = 0.1;
    /// It stops when a step gains less than this share of the residual.
    double leastGain = 1e-7;
    /// If given, it gets the pose after every step.
    std::vector<JointValues>* trail = nullptr;
    /// If given, no step has a part along this unit vector.
    const JointVector* heldDirection = nullptr;
};

/// An arm and a target for it. The chain has to outlive it.
class Aim {
public:
    Aim(const Chain& chain, Task task, const Transform& target) : m_chain(chain), m_task(task), m_target(target) {}

    const Chain& chain() const { return m_chain; }
    Task task() const { return m_task; }
    const Transform& target() const { return m_target; }

    /// The move and the turn that take this tool pose to the target, and their length.
    Vector6 errorAt(const Transform& pose) const;
    double residual(std::span<const double> q) const;

    /// Steps by Δq = Jᵀ(JJᵀ + λ²I)⁻¹e until the residual is at rounding level or stops shrinking, and returns it.
    double descend(JointValues& q, const DescentOptions& options = {}) const;
    /// Whether the descent ends at a solution.
    bool settle(JointValues& q, const DescentOptions& options = {}) const { return descend(q, options) < solvedBelow; }

private:
    const Chain& m_chain;
    Task m_task;
    Transform m_target;
};

} // namespace armscope::detail
