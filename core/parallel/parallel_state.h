#pragma once

#include "core/parallel/parallel_mechanism.h"

// A parallel mechanism as a Robot, so that it is saved, undone and shown like any other. These throw InputError.
namespace armscope::detail {

struct ParallelState {
    ParallelMechanism mechanism;
    Posture posture;
};

/// With its usual sizes, in its usual pose.
Robot robotOf(const ParallelKind& kind);
Robot robotOf(const ParallelKind& kind, const ParallelExample& example);

/// Checks that the robot's parameters and rows are those of its kind.
ParallelMechanism requireMechanism(const Robot& robot);

/// In the assembly mode that the robot names.
ParallelState parallelStateOf(const Robot& robot, std::span<const double> q);

void setPosture(Robot& robot, const Posture& posture);

/// After an edit or a reading. It keeps the motors' values if the loop can close with them, and returns whether it did.
/// Otherwise it keeps the pose, and failing that takes any.
bool closeLoop(Robot& robot);

} // namespace armscope::detail
