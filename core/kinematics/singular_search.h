#pragma once

#include "core/kinematics/task.h"

namespace armscope {

/// How near a singularity the arm gets as one joint moves and the others stay.
struct ClearanceProfile {
    /// ArmTask::clearance at even steps, from one end of the range to the other.
    std::vector<double> clearances;
    /// Where the arm is singular, in radians or metres. Empty if it is singular all along.
    std::vector<double> singularAt;
    bool isSingularThroughout = false;
};

ClearanceProfile clearanceAlong(const ArmTask& arm, std::span<const double> q, std::size_t joint, Range range,
                                int steps);

/// The singular pose within the limits that needs the least joint motion, with prismatic joints measured in arm sizes.
/// It minimises |q′ − q| subject to σ_min(J(q′)) = 0, by Newton's method with dσ = uᵀ dJ v.
/// The search is numerical, from many starts. None if it finds no singularity.
std::optional<JointValues> nearestSingularity(const ArmTask& arm, std::span<const double> q);

namespace detail {
/// The joints that raise the Jacobian's rank, or end one of the causes, when they alone move. None if the pose is not
/// singular.
std::vector<std::size_t> jointsOutOfSingularity(const ArmTask& arm, std::span<const double> q);

/// One local search, from q.
std::optional<JointValues> descendToSingularity(const ArmTask& arm, const JointValues& q);
} // namespace detail

} // namespace armscope
