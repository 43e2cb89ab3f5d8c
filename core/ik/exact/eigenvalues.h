#pragma once

#include <Eigen/Core>

#include <optional>
#include <vector>

namespace armscope::detail {

/// The angles 2·atan(x) of the matrix's real eigenvalues x. Nearly real pairs count once, since rounding moves a double
/// root off the real line. None if the iteration fails.
std::optional<std::vector<double>> realRootAngles(const Eigen::MatrixXd& matrix);

} // namespace armscope::detail
