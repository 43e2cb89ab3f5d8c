#pragma once

#include "core/kinematics/singularity.h"

namespace armscope::detail {

/// "4 and 6", "2, 3 and 4", counting from 1.
std::string jointList(std::span<const std::size_t> joints);

/// The cause to give when the axes show no known pattern: which joints' motions are dependent.
SingularityCause dependenceCause(const ArmTask& arm, std::span<const double> q);

/// The wrench at the tool that the arm could work against near this pose but not in it, force first, unit-free.
Eigen::Matrix<double, 6, 1> lostWrench(const ArmTask& arm, std::span<const double> q);

} // namespace armscope::detail
