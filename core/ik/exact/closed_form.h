#pragma once

#include "core/ik/exact/subproblems.h"
#include "core/simd/candidates.h"

// Closed forms, found from the geometry. Neighbouring joints that all leave some element in place, such as a wrist its
// centre or parallel axes a plane, drop out of the equation for that element. The other joints then form a subproblem,
// and the group is a smaller loop that is solved in the same way.
namespace armscope::detail {

using JointMoves = std::array<JointMove, mostExactJoints>;

/// The joints from `first` up to `end`, and the element that they keep, in the frames of the first and the last.
struct Stage {
    std::size_t first;
    std::size_t end;
    ElementKind kind;
    Element atFirst;
    Element atLast;
};

/// Each stage's group lies inside the one before, and the last is a single joint.
using Plan = std::vector<Stage>;

/// The groups inside these joints that leave at most three others, the largest first.
std::vector<Stage> stagesWithin(const Loop& loop, std::size_t first, std::size_t end);

/// Whether some joint could take any value at its stage, from the most to the least certain outcome.
enum class Undecided {
    Never,
    /// It took a value in each range for which the rest can be solved, so every family has a candidate.
    Swept,
    /// It took its preferred value, on which nothing later depends.
    AtLastStage,
    /// It took its preferred value, for which the rest may have no solution while it has for another.
    Earlier
};

/// The candidates still need checking.
Undecided solvePose(const Loop& loop, const Plan& plan, const Transform& target, const JointMoves& preferred,
                    Candidates& candidates);
/// For at most three joints.
Undecided solvePosition(const Loop& loop, const Vector3& target, const JointMoves& preferred, Candidates& candidates);

} // namespace armscope::detail
