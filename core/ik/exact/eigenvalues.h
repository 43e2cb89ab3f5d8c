#pragma once

#include <Eigen/Core>

#include <optional>
#include <vector>

namespace armscope::detail {

/// How far from real a root may be and still be tried: rounding moves a root of multiplicity five about this far.
inline constexpr double usualNearlyReal = 1e-3;

/// Eigenvalues x as angles 2·atan(x).
struct RootAngles {
    struct Real {
        double angle;
        /// No other eigenvalue is near.
        bool isSimple;
    };
    /// Nearly real pairs count once, since rounding moves a double root off the real line.
    std::vector<Real> real;
    /// Where several lie close to the real line and each other. That is how rounding scatters a multiple root, whose
    /// place is then uncertain.
    std::vector<double> crowded;
};

/// None if the iteration fails.
std::optional<RootAngles> realRootAngles(const Eigen::MatrixXd& matrix, double nearlyReal = usualNearlyReal);

} // namespace armscope::detail
