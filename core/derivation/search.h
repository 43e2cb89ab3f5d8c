#pragma once

#include "core/derivation/loop.h"

#include <set>

// Which equations to use. That is decided in numbers, in a pose where nothing lines up by chance, so that only the
// chosen ones have to be worked out in symbols.
namespace armscope::detail {

using JointSet = std::set<std::size_t>;

/// Of the equations with just one of these unknowns, the one that a textbook would take next. `earlier` are those
/// taken so far.
std::optional<LoopEquation> nextEquation(const ArmLoop& loop, const JointSet& unknown,
                                         std::span<const LoopEquation> earlier);

/// The point that the target fixes and that the fewest unknown joints move, with those joints.
std::optional<std::pair<Landmark, JointSet>> decouplingPoint(const ArmLoop& loop, const JointSet& unknown);

/// Joint values that solve the equations, and yet leave the tool off this target.
struct FalseSolution {
    JointValues q;
    Transform target;
};

/// What the target has to fulfil besides the equations, on an arm with fewer joints than the goal has freedoms.
std::vector<LoopEquation> conditionsBeyond(const ArmLoop& loop, std::span<const LoopEquation> equations);

/// The simplest condition that it breaks.
std::optional<LoopEquation> conditionAgainst(const ArmLoop& loop, std::span<const LoopEquation> equations,
                                             const FalseSolution& wrong);

} // namespace armscope::detail
