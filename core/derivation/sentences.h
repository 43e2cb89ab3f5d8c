#pragma once

#include "core/derivation/branches.h"

// What a derivation says in words. Symbols stand between dollar signs.
namespace armscope::detail {

/// Gives each step its title and its sentence, and the derivation its preface.
void putIntoWords(Derivation& derivation);

/// Why no equation has one of these unknowns alone, from the axes. `isPosition` says that they are just the joints that
/// move a known point.
std::string obstacleFor(const ArmLoop& loop, const JointSet& joints, bool isPosition);

/// Why a step failed, or has no unique answer. Empty for a regular one.
std::string remarkOn(const Derivation& derivation, const DerivedBranch& branch, std::size_t step);

/// The letter that an earlier step gave to a point. Empty if none did.
std::string letterOf(const Derivation& derivation, const Landmark& point);

/// For a step about a direction: "a", "x4" or "axis 5".
std::string directionLabelOf(const Derivation& derivation, const DerivationStep& step);

} // namespace armscope::detail
