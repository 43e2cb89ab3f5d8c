#include "core/ik/regular_solutions.h"

#include "core/ik/valley.h"

namespace armscope::detail {
namespace {

/// The bound that checking gives is quick but cautious, so a candidate that fails it gets its singular values.
bool isClearOfSingularities(const PreparedIk& ik, const Candidates& candidates, std::size_t index) {
    const double least = ik.hasClosedForm() ? lostBelow : nearlyLostBelow;
    if (candidates.leastEigenvalueBound[index] > 4 * least * least) return true;
    const SixValues q = candidates.valuesOf(index);
    return leastUsualValue(ik.chain, {q.data(), ik.limits.size()}, taskOf(ik.goal), ik.rank) > least;
}

} // namespace

std::optional<std::vector<IkSolution>> regularSolutions(const PreparedIk& ik, Candidates& candidates,
                                                        std::span<const double> nearPose) {
    fitCandidates(ik.limits.data(), nearPose.data(), nearPose.size(), candidates);
    std::array<std::size_t, Candidates::capacity> kept;
    std::array<double, Candidates::capacity> distances;
    std::size_t count = 0;
    for (std::size_t index = 0; index < candidates.count; ++index) {
        if (candidates.residual[index] > worthPolishing) continue;
        if (!(candidates.residual[index] < needsNoPolish) || !isClearOfSingularities(ik, candidates, index))
            return std::nullopt;
        distances[count] = candidates.squaredDistance[index];
        // Not a number, which could not be sorted.
        if (!(distances[count] >= 0)) return std::nullopt;
        kept[count++] = index;
    }
    if (count == 0) return std::nullopt;

    std::vector<IkSolution> solutions(count);
    std::array<Branch, Candidates::capacity> branches;
    for (std::size_t one = 0; one < count; ++one) {
        // Counting the nearer ones sorts so few faster than comparing and swapping does.
        std::size_t place = 0;
        for (std::size_t other = 0; other < one; ++other) place += std::size_t(distances[other] <= distances[one]);
        for (std::size_t other = one + 1; other < count; ++other)
            place += std::size_t(distances[other] < distances[one]);
        IkSolution& solution = solutions[place];
        const SixValues q = candidates.valuesOf(kept[one]);
        solution.isWithinLimits = candidates.jointsOutside[kept[one]] == 0;
        solution.q = JointValues(q.data(), q.data() + nearPose.size());
        branches[place] = ik.branches.branchOf(candidates, kept[one]);
    }
    for (std::size_t one = 1; one < count; ++one) {
        // A subproblem can give one root twice, and the two then stand together.
        if (branches[one] == branches[one - 1] &&
            jointChange(ik.chain, solutions[one].q, solutions[one - 1].q).norm() < sameRoot)
            return std::nullopt;
    }
    labelSolutions(solutions, {branches.data(), count});
    return solutions;
}

void labelSolutions(std::span<IkSolution> solutions, std::span<const Branch> branches) {
    for (std::size_t one = 0; one < solutions.size(); ++one) {
        std::size_t alike = 0;
        for (const Branch other : branches) alike += std::size_t(other == branches[one]);
        const std::string& label = labelOf(branches[one]);
        if (alike == 1 && !label.empty()) {
            solutions[one].label = label;
            continue;
        }
        // Numbered by their values, so that a solution keeps its number wherever the arm stands.
        std::size_t number = 1;
        for (std::size_t other = 0; other < solutions.size(); ++other)
            number += std::size_t(branches[other] == branches[one] && solutions[other].q < solutions[one].q);
        solutions[one].label =
            label.empty() ? "solution " + std::to_string(number) : label + " (" + std::to_string(number) + ')';
    }
}

} // namespace armscope::detail
