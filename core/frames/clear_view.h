#pragma once

#include "core/frames/walkthrough.h"

// Where to look from, so that a picture shows what it is meant to. Directions point from the arm to the viewer.

namespace armscope::detail {

/// A close view of a part of the arm, in the world.
struct Shot {
    Vector3 direction = Vector3::UnitX();
    Vector3 centre = Vector3::Zero();
    /// The length that the shorter side of the view should cover.
    double span = 1;
};

/// How far a step's axes are drawn to each side of their common normal, as a share of the span.
inline constexpr double shownAxisShare = 0.36;

/// The first of the two frames whose z axes decide the step's frame.
std::size_t firstOfPair(const Chain& chain, const WalkStep& step);

/// For a step in the pose q: near enough that its shortest length shows, and from a side where the two axes and their
/// normal are all seen long, and skew axes do not seem to cross. None for a step about the whole arm.
std::optional<Shot> shotOf(const Chain& chain, std::span<const double> q, const WalkStep& step);

/// For a figure of the whole arm: no link or axis is seen end on, and no joint hides another.
Vector3 clearDirection(const Chain& chain, std::span<const double> q);

} // namespace armscope::detail
