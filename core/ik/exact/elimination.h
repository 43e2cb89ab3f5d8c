#pragma once

#include "core/ik/exact/eigenvalues.h"
#include "core/ik/exact/loop.h"

// Every solution of a six-joint loop as an eigenproblem, after Raghavan and Roth (1993) and Manocha and Canny (1994).
// Round the loop, the sixth joint drops out of 14 equations for its own axis, and the first two by linear elimination.
// Six equations of degree two in each of the other three remain. Multiplied once by one of those, they become a 12×12
// matrix, quadratic in another, whose determinant vanishes at every solution.
namespace armscope::detail {

using SixValues = std::array<double, mostExactJoints>;

struct SixLoop {
    std::array<bool, mostExactJoints> isPrismatic;
    std::array<Rigid, mostExactJoints> links;
    /// How far from real a root may be and still be tried. A perturbation can split a multiple root into complex ones.
    double nearlyReal = usualNearlyReal;
};

/// A loop of fewer joints gets revolute joints about odd axes added, which are at zero in the solutions of the real
/// arm.
SixLoop sixLoopOf(const Loop& loop, const Transform& target);

/// With every link moved a little. No special geometry survives that, while every regular solution does.
SixLoop perturbed(SixLoop loop, double amount);

/// Where to begin counting round the loop, which way, and which of the middle three joints becomes the eigenvalue.
/// Special geometry makes some of the 36 degenerate, but seldom all.
struct Ordering {
    std::size_t start;
    bool isReversed;
    std::size_t hidden;
    /// Multiplied by both other joints, for a 16×16 matrix. That is slower, but stays regular where the usual one does
    /// not in any ordering, as when a cobot's tool points straight down.
    bool isWide = false;
};

/// Those that eliminate a revolute joint, the best conditioned for this loop first.
std::vector<Ordering> orderingsFor(const SixLoop& loop);

struct Eliminated {
    /// With prismatic joints in arm sizes. They include spurious roots, and need polishing.
    std::vector<SixValues> candidates;
    /// Every step was well conditioned, so the candidates include every solution.
    bool isReliable = false;
};

/// None if the ordering is degenerate for this loop, or too badly conditioned for a result that has to be reliable.
std::optional<Eliminated> eliminate(const SixLoop& loop, const Ordering& ordering, bool mustBeReliable);

} // namespace armscope::detail
