#pragma once

#include "core/kinematics/task.h"

// Rank without units: lengths are measured in arm sizes, so the entries are near 1 for any arm.
namespace armscope::detail {

using Vector6 = Eigen::Matrix<double, 6, 1>;
using Matrix6 = Eigen::Matrix<double, 6, 6>;

/// A singular value of a unit-free Jacobian below this is lost: about 0.0003° from a wrist singularity.
inline constexpr double lostBelow = 1e-6;

/// With the rows that are not the task's set to zero.
Jacobian taskRows(Jacobian jacobian, Task task);
Jacobian unitFreeJacobian(const Chain& chain, std::span<const double> q, Task task);

/// All six, largest first, to about 1e-8 of the largest. Several times quicker than a full decomposition.
Vector6 roughSingularValues(const Jacobian& jacobian);
int rankOf(const Jacobian& unitFree);
/// In a pose with nothing special about it.
int genericRank(const Chain& chain, Task task);
/// The singular value that a singularity takes away from an arm of this rank, which is at least 1.
double leastUsualValue(const Chain& chain, std::span<const double> q, Task task, int rank);

/// The condition number σ_max / σ_min of the unit-free Jacobian. Unlike that of J itself, it is the same in any unit.
double unitFreeCondition(const ArmTask& arm, std::span<const double> q);

struct Decomposition {
    /// All six, largest first.
    Vector6 values;
    /// The left singular vectors, as columns.
    Matrix6 directions;
};

/// To full precision.
Decomposition decompose(const Jacobian& jacobian);

} // namespace armscope::detail
