#pragma once

#include "core/frames/mechanism.h"

// From axes to a table.
namespace armscope {

/// What the rules left open about the frame between two joints, and so was chosen.
struct PairChoice {
    AxisPair pair;
    /// The sign of x is always free. It points from the first axis to the second, or else as near as it can to the x
    /// before it. This is set where x points back instead, to save a θ of 180°.
    bool isXReversed = false;
    /// Parallel, opposed and coincident axes: the origin could be anywhere along them, and was put where d = 0.
    bool wasOriginFree = false;
    /// Coincident axes: x could point in any direction perpendicular to them, and was kept.
    bool wasXFree = false;
    /// The second axis is a prismatic joint's, and was moved parallel to itself to make lengths zero.
    bool wasSlideMoved = false;
    /// The axes are so nearly parallel that their common normal lies far from the arm. They were treated as parallel,
    /// and a fixed row makes up the tilt.
    bool hasTiltRow = false;
};

struct FrameAssignment {
    /// It moves as the mechanism does. It has no limits.
    Chain chain;
    /// One for each two neighbouring joints.
    std::vector<PairChoice> choices;
};

/// The Denavit-Hartenberg procedure (Spong et al., Robot Modeling and Control, chapter 3): each z lies along a joint
/// axis, and each x along the common normal of two neighbouring ones. The row's values are then read from the two
/// frames. Lengths below `tolerance` arm sizes, and angles below as many radians, count as zero. Throws InputError for
/// an axis without a direction, a number that is not finite, or a table past the limit of rows.
FrameAssignment assignFrames(const Mechanism& mechanism, Convention convention, double tolerance = 1e-9);

} // namespace armscope
