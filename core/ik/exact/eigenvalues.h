#pragma once

#include <Eigen/Core>

#include <optional>
#include <vector>

namespace armscope::detail {

/// Eigenvalues x as angles 2·atan(x).
struct RootAngles {
    /// Nearly real pairs count once, since rounding moves a double root off the real line.
    std::vector<double> real;
    /// Where several lie close to the real line and each other. That is how rounding scatters a multiple root, whose
    /// place is then uncertain.
    std::vector<double> crowded;
};

/// None if the iteration fails.
std::optional<RootAngles> realRootAngles(const Eigen::MatrixXd& matrix, double nearlyReal = 1e-3);

} // namespace armscope::detail
