#pragma once

#include <cmath>
#include <numbers>

namespace armscope::detail {

inline constexpr double fullTurn = 2 * std::numbers::pi;

/// The angle moved by whole turns into (−π, π].
inline double wrapped(double angle) {
    using std::numbers::pi;
    if (angle > -pi && angle <= pi) return angle;
    const double rest = std::remainder(angle, fullTurn);
    return rest <= -pi ? pi : rest;
}

} // namespace armscope::detail
