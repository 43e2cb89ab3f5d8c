#pragma once

#include "core/ik/descent.h"

// An arm that is a hair off a special geometry has no family where the special arm has one. It has a valley instead: a
// long curve of poses that all come within that hair of the target, with a few exact solutions at chance places on it.
namespace armscope::detail {

/// The residual that a valley stays under. It covers π/2 typed as 1.5708, and 10 µm on an arm of a metre.
inline constexpr double valleyHeight = 3e-5;
/// A solution on a valley has a singular value below this.
inline constexpr double nearlyLostBelow = 1e-4;

/// And along the whole valley, it stays below this.
inline constexpr double lostOnValleyBelow = 30 * nearlyLostBelow;

struct Valley {
    /// About 0.1 rad apart, with the solution among them.
    std::vector<JointValues> poses;
    /// The largest residual of those.
    double height = 0;
};

/// None if the residual soon rises whichever way the arm moves, as it does around a multiple root.
std::optional<Valley> valleyThrough(const Aim& aim, const JointValues& q);

/// The least residual halfway between two poses. Two approximations of one multiple root have a solution there.
double saddleBetween(const Aim& aim, const JointValues& one, const JointValues& other);

} // namespace armscope::detail
