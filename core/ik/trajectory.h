#pragma once

#include "core/model/robot.h"

#include <Eigen/Core>

#include <span>

namespace armscope::detail {

/// Any coordinates over time, as polynomials between knots that are equally far apart in time.
///
/// From rest to rest and with u = t/T, the cubic is 3u² − 2u³, the quintic 10u³ − 15u⁴ + 6u⁵, and a trapezoid cruises
/// at 1/((1 − b)T). To pass through knots, the cubic becomes the spline with a continuous acceleration, and the quintic
/// takes that spline's rates and accelerations there. The trapezoid ramps to the mean of the two legs' slopes, or to
/// zero where the coordinate turns back.
class Trajectory {
public:
    /// It needs a knot, and holds still if there is only one.
    Trajectory(std::span<const Eigen::VectorXd> knots, PathTiming timing, double legSeconds);

    struct Piece {
        std::size_t leg = 0;
        double start = 0;
        double seconds = 0;
        /// Column k holds the factors of tᵏ, with t counted from the piece's start.
        Eigen::MatrixXd coefficients;
    };

    const std::vector<Piece>& pieces() const { return m_pieces; }
    /// Where two meet, the earlier one.
    const Piece& pieceAt(double time) const;
    /// The values, or their first or second derivative.
    Eigen::VectorXd at(double time, int derivative = 0) const { return valueOn(pieceAt(time), time, derivative); }
    /// Also a little beyond its ends.
    static Eigen::VectorXd valueOn(const Piece& piece, double time, int derivative = 0);

private:
    std::vector<Piece> m_pieces;
};

} // namespace armscope::detail
