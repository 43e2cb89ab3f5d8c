#include "core/ik/exact/eigenvalues.h"

#include <Eigen/Eigenvalues>

namespace armscope::detail {

std::optional<RootAngles> realRootAngles(const Eigen::MatrixXd& matrix, double nearlyReal) {
    if (!matrix.allFinite()) return std::nullopt;
    const Eigen::EigenSolver<Eigen::MatrixXd> solver(matrix, false);
    if (solver.info() != Eigen::Success) return std::nullopt;
    RootAngles angles;
    for (const std::complex<double>& x : solver.eigenvalues()) {
        const double scale = 1 + std::norm(x);
        if (x.imag() >= 0 && x.imag() < nearlyReal * scale) angles.real.push_back(2 * std::atan(x.real()));
        if (std::abs(x.imag()) > 1e-2 * scale) continue;
        const Eigen::ArrayXd gaps = (solver.eigenvalues().array() - x).abs2() / (scale * scale);
        if ((gaps < 1e-9).count() >= 2 || (gaps < 1e-5).count() >= 3) angles.crowded.push_back(2 * std::atan(x.real()));
    }
    return angles;
}

} // namespace armscope::detail
