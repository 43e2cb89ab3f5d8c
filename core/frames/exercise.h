#pragma once

#include "core/model/chain.h"
#include "core/model/robot.h"

#include <cstdint>

namespace armscope {

enum class Difficulty {
    /// Three joints, without θ offsets.
    Easy,
    /// Four, one of them prismatic.
    Medium,
    /// Six, with offsets, opposed axes and lengths of either sign.
    Hard
};

/// An arm with right angles and round lengths, none of whose joints is spare. It is the same on every machine.
Robot generatedArm(std::uint32_t seed, Difficulty difficulty);

/// A row of zeros for each of the arm's joints, in standard DH and the arm's units. It keeps only a base and a tool
/// with which some such table is right. Throws InputError for a bad robot.
Robot blankAnswerFor(const Robot& arm);

namespace detail {

/// The pose that an arm is set in. Every joint is at zero but a prismatic one that would have no length there or cannot
/// go there: that is half out, so that it hides no other joint.
JointValues poseToSet(const Chain& chain);

/// Gives a student's new prismatic joint the travel of the exercise's, and leaves that one where it was shown.
void matchTravel(Robot& answer, std::size_t row, const Chain& arm);
/// The standard table whose frame 0 an exercise gives.
Chain givenTableOf(const Chain& arm);
} // namespace detail
} // namespace armscope
