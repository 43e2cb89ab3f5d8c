#pragma once

#include "core/ik/prepared.h"
#include "core/ik/solver.h"

namespace armscope::detail {

/// The result for almost every target: checked candidates that are all exact and away from any singularity, fitted to
/// the limits, labelled and sorted. None if some candidate needs the care of SolutionList.
std::optional<std::vector<IkSolution>> regularSolutions(const PreparedIk& ik, Candidates& candidates,
                                                        std::span<const double> nearPose);

/// Gives each solution the label of its branch, with a number where that is not enough to tell it from another.
void labelSolutions(std::span<IkSolution> solutions, std::span<const Branch> branches);

} // namespace armscope::detail
