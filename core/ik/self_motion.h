#pragma once

#include "core/ik/goal.h"
#include "core/model/chain.h"

namespace armscope {

/// Poses along which the arm moves while its tool stays, evenly spaced in joint space.
struct SelfMotion {
    std::vector<JointValues> poses;
    /// Which of them it started from.
    std::size_t start = 0;
};

/// Followed both ways from q until it closes, meets a limit, or has run two turns. It is q alone if the arm cannot move
/// so. Where the arm can move in several ways, it takes the one that moves the joint most, or else the freest joint.
SelfMotion selfMotionThrough(const Chain& chain, IkGoal goal, std::span<const double> q,
                             std::optional<std::size_t> joint = {});

} // namespace armscope
