#pragma once

#include "core/derivation/symbolic_loop.h"

namespace armscope::detail {

/// Solves the equation for its joint, and adds that step, after any that name what it uses.
void addJointStep(SymbolicLoop& symbols, Derivation& derivation, const LoopEquation& equation, const JointSet& unknown);

/// Adds it to the last step, or starts the step of conditions.
void addCondition(SymbolicLoop& symbols, Derivation& derivation, const LoopEquation& condition);

SymbolicLoop::Pins pinsAtZero(const JointSet& joints);

} // namespace armscope::detail
