#include "core/ik/exact/eigenvalues.h"

#include <Eigen/Eigenvalues>

namespace armscope::detail {

std::optional<std::vector<double>> realRootAngles(const Eigen::MatrixXd& matrix) {
    if (!matrix.allFinite()) return std::nullopt;
    const Eigen::EigenSolver<Eigen::MatrixXd> solver(matrix, false);
    if (solver.info() != Eigen::Success) return std::nullopt;
    std::vector<double> angles;
    for (const std::complex<double>& x : solver.eigenvalues()) {
        if (x.imag() >= 0 && x.imag() < 2e-4 * (1 + std::norm(x))) angles.push_back(2 * std::atan(x.real()));
    }
    return angles;
}

} // namespace armscope::detail
