#include "core/ik/exact/eigenvalues.h"

#include <Eigen/Eigenvalues>

#include <complex>
#include <limits>

namespace armscope::detail {
namespace {

using Eigenvalues = std::vector<std::complex<double>>;

/// Rounding scatters a double root by about √ε, and one of multiplicity three or four by its third or fourth root.
/// These are the squares of those distances, with a margin, and how far from the real line the matter is of interest.
constexpr double squaredPairGap = 1e-9;
constexpr double squaredClusterGap = 1e-5;
constexpr double clusterNearlyReal = 1e-2;

/// One double-shift QR step on the rows and columns from `first` to `last` of a Hessenberg matrix, whose shifts have
/// this sum and product (Golub and Van Loan, Matrix Computations, algorithm 7.5.1).
void francisStep(Eigen::MatrixXd& h, Eigen::Index first, Eigen::Index last, double sum, double product) {
    const double corner = h(first, first);
    double x = corner * (corner - sum) + h(first, first + 1) * h(first + 1, first) + product;
    double y = h(first + 1, first) * (corner + h(first + 1, first + 1) - sum);
    double z = h(first + 1, first) * h(first + 2, first + 1);
    for (Eigen::Index k = first; k < last; ++k) {
        // The last reflection has two rows. Its third weight is zero, so any row can stand in.
        const Eigen::Index third = k + 2 <= last ? k + 2 : k + 1;
        if (k > first) {
            x = h(k, k - 1);
            y = h(k + 1, k - 1);
            z = k + 2 <= last ? h(third, k - 1) : 0;
        }
        const double length = std::copysign(std::sqrt(x * x + y * y + z * z), x);
        if (length == 0) continue;
        // The Householder reflection I − βvvᵀ with v = (1, v1, v2), which takes (x, y, z) to (−length, 0, 0).
        const double beta = (x + length) / length;
        const double v1 = y / (x + length);
        const double v2 = z / (x + length);
        const auto reflect = [=](double& a, double& b, double& c) {
            const double along = beta * (a + v1 * b + v2 * c);
            a -= along;
            c -= along * v2;
            b -= along * v1;
        };
        if (k > first) {
            h(k, k - 1) = -length;
            h(k + 1, k - 1) = h(third, k - 1) = 0;
        }
        for (Eigen::Index column = k; column <= last; ++column)
            reflect(h(k, column), h(k + 1, column), h(third, column));
        for (Eigen::Index row = first; row <= std::min(k + 3, last); ++row)
            reflect(h(row, k), h(row, k + 1), h(row, third));
    }
}

/// Eigen's solver also keeps the whole Schur form up to date, which takes three times as long.
std::optional<Eigenvalues> eigenvaluesOf(const Eigen::MatrixXd& matrix) {
    constexpr double epsilon = std::numeric_limits<double>::epsilon();
    constexpr int mostStepsForOne = 120;
    Eigen::MatrixXd h = Eigen::HessenbergDecomposition<Eigen::MatrixXd>(matrix).matrixH();
    const double negligibleEntry = epsilon * epsilon * h.norm();
    Eigenvalues values;
    int steps = 0;
    for (Eigen::Index last = h.rows() - 1; last >= 0;) {
        Eigen::Index first = last;
        while (first > 0 &&
               std::abs(h(first, first - 1)) >
                   epsilon * (std::abs(h(first, first)) + std::abs(h(first - 1, first - 1))) + negligibleEntry)
            --first;
        if (first > 0) h(first, first - 1) = 0;
        if (first == last) {
            values.emplace_back(h(last, last));
        } else if (first == last - 1) {
            const double half = (h(first, first) - h(last, last)) / 2;
            const std::complex root = std::sqrt(std::complex(half * half + h(first, last) * h(last, first)));
            values.insert(values.end(), {h(last, last) + half + root, h(last, last) + half - root});
        } else {
            if (++steps > mostStepsForOne) return std::nullopt;
            const Eigen::Matrix2d corner = h.block<2, 2>(last - 1, last - 1);
            // Wilkinson's exceptional shifts break a cycle.
            const double spread = std::abs(h(last, last - 1)) + std::abs(h(last - 1, last - 2));
            const double centre = corner(1, 1) + 0.75 * spread;
            if (steps % 10 == 0) francisStep(h, first, last, 2 * centre, centre * centre + 0.4375 * spread * spread);
            else francisStep(h, first, last, corner.trace(), corner.determinant());
            continue;
        }
        last = first - 1;
        steps = 0;
    }
    return values;
}

} // namespace

std::optional<RootAngles> realRootAngles(const Eigen::MatrixXd& matrix, double nearlyReal) {
    const std::optional<Eigenvalues> values = matrix.allFinite() ? eigenvaluesOf(matrix) : std::nullopt;
    if (!values) return std::nullopt;
    RootAngles angles;
    for (const std::complex<double>& x : *values) {
        const double scale = 1 + std::norm(x);
        if (std::abs(x.imag()) > std::max(nearlyReal, clusterNearlyReal) * scale) continue;
        const auto countWithin = [&](double squaredGap) {
            return std::ranges::count_if(
                *values, [&](const auto& other) { return std::norm(other - x) < squaredGap * scale * scale; });
        };
        const auto neighbours = countWithin(squaredClusterGap);
        const double angle = 2 * std::atan(x.real());
        if (x.imag() >= 0 && x.imag() < nearlyReal * scale) angles.real.push_back({angle, neighbours == 1});
        if (neighbours >= 3 || (neighbours == 2 && countWithin(squaredPairGap) == 2)) angles.crowded.push_back(angle);
    }
    return angles;
}

} // namespace armscope::detail
