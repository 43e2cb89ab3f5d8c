#include "core/ik/trajectory.h"

#include "core/base/tolerances.h"

namespace armscope::detail {
namespace {

using Coordinates = Eigen::VectorXd;

/// vₖ₋₁ + 4vₖ + vₖ₊₁ = 3(xₖ₊₁ − xₖ₋₁)/T, with the ends at rest. It is tridiagonal, so one sweep each way solves it.
std::vector<Coordinates> splineRates(std::span<const Coordinates> knots, double seconds) {
    std::vector<Coordinates> rates(knots.size(), Coordinates::Zero(knots[0].size()));
    std::vector<double> factors(knots.size());
    for (std::size_t knot = 1; knot + 1 < knots.size(); ++knot) {
        factors[knot] = 1 / (4 - factors[knot - 1]);
        rates[knot] = (3 * (knots[knot + 1] - knots[knot - 1]) / seconds - rates[knot - 1]) * factors[knot];
    }
    for (std::size_t knot = knots.size() - 1; knot-- > 1;) rates[knot] -= factors[knot] * rates[knot + 1];
    return rates;
}

std::vector<Coordinates> ratesAtKnots(std::span<const Coordinates> knots, PathTiming timing, double seconds) {
    if (timing.passesThrough && timing.scaling != TimeScaling::Trapezoid) return splineRates(knots, seconds);
    std::vector<Coordinates> rates(knots.size(), Coordinates::Zero(knots[0].size()));
    for (std::size_t knot = 1; knot + 1 < knots.size() && timing.passesThrough; ++knot) {
        const Eigen::ArrayXd before = knots[knot] - knots[knot - 1];
        const Eigen::ArrayXd after = knots[knot + 1] - knots[knot];
        rates[knot] = (before * after > 0).select((before + after) / (2 * seconds), 0);
    }
    return rates;
}

Eigen::MatrixXd asColumns(std::initializer_list<Coordinates> columns) {
    Eigen::MatrixXd matrix(columns.begin()->size(), columns.size());
    for (Eigen::Index index = 0; const Coordinates& column : columns) matrix.col(index++) = column;
    return matrix;
}

} // namespace

Trajectory::Trajectory(std::span<const Coordinates> knots, PathTiming timing, double legSeconds) {
    const double t = legSeconds;
    const std::vector<Coordinates> rates = ratesAtKnots(knots, timing, t);
    const auto splineAcceleration = [&](std::size_t knot) -> Coordinates {
        if (!timing.passesThrough || knot == 0 || knot + 1 == knots.size()) return Coordinates::Zero(knots[0].size());
        return (6 * (knots[knot + 1] - knots[knot]) / t - 4 * rates[knot] - 2 * rates[knot + 1]) / t;
    };
    if (knots.size() == 1) m_pieces.push_back({0, 0, 0, knots[0]});
    for (std::size_t leg = 0; leg + 1 < knots.size(); ++leg) {
        const auto add = [&](double from, double to, std::initializer_list<Coordinates> coefficients) {
            if (to > from)
                m_pieces.push_back({leg, (double(leg) + from) * t, (to - from) * t, asColumns(coefficients)});
        };
        const Coordinates& x = knots[leg];
        const Coordinates slope = (knots[leg + 1] - x) / t;
        const Coordinates& v0 = rates[leg];
        const Coordinates& v1 = rates[leg + 1];
        if (timing.scaling == TimeScaling::Linear) {
            add(0, 1, {x, slope});
        } else if (timing.scaling == TimeScaling::Cubic) {
            add(0, 1, {x, v0, (3 * slope - 2 * v0 - v1) / t, (v0 + v1 - 2 * slope) / (t * t)});
        } else if (timing.scaling == TimeScaling::Quintic) {
            const Coordinates a0 = splineAcceleration(leg) * t;
            const Coordinates a1 = splineAcceleration(leg + 1) * t;
            add(0, 1,
                {x, v0, a0 / (2 * t), (20 * slope - 12 * v0 - 8 * v1 - 3 * a0 + a1) / (2 * t * t),
                 (16 * v0 + 14 * v1 - 30 * slope + 3 * a0 - 2 * a1) / (2 * t * t * t),
                 (12 * slope - 6 * v0 - 6 * v1 - a0 + a1) / (2 * t * t * t * t)});
        } else {
            const double b = timing.blend;
            const Coordinates cruise = (slope - b * (v0 + v1) / 2) / (1 - b);
            add(0, b, {x, v0, (cruise - v0) / (2 * b * t)});
            add(b, 1 - b, {x + (v0 + cruise) * b * t / 2, cruise});
            add(1 - b, 1, {knots[leg + 1] - (cruise + v1) * b * t / 2, cruise, (v1 - cruise) / (2 * b * t)});
        }
    }
}

const Trajectory::Piece& Trajectory::pieceAt(double time) const {
    const auto later = std::ranges::lower_bound(m_pieces, time * (1 - tolerances::roundingNoise), {}, &Piece::start);
    return later == m_pieces.begin() ? *later : *std::prev(later);
}

Eigen::VectorXd Trajectory::valueOn(const Piece& piece, double time, int derivative) {
    Coordinates value = Coordinates::Zero(piece.coefficients.rows());
    for (Eigen::Index power = piece.coefficients.cols() - 1; power >= derivative; --power) {
        const Eigen::Index factor = derivative == 0 ? 1 : derivative == 1 ? power : power * (power - 1);
        value = value * (time - piece.start) + double(factor) * piece.coefficients.col(power);
    }
    return value;
}

} // namespace armscope::detail
