#include "core/ik/solver.h"

#include "core/ik/coupled_solutions.h"
#include "core/ik/family.h"
#include "core/ik/regular_solutions.h"
#include "core/ik/shortfall.h"
#include "core/ik/solution_list.h"
#include "core/ik/target_follower.h"
#include "core/kinematics/walk.h"

namespace armscope {
namespace {

using detail::Aim;
using detail::jointChange;

/// For a solution that iteration did not find: the exact method may, with the spare joints where they came closest.
void tryHoldingSpares(const detail::PreparedIk& ik, const Transform& target, JointValues& q) {
    detail::Roots roots;
    if (const auto rest = ik.withSparesHeld(q)) rest->solve(target, roots);
    if (!roots.values.empty()) q = ik.withSpares(roots.values[0], q);
}

IkResult finished(detail::SolutionList&& list, const Aim& aim, const JointValues& best,
                  std::span<const double> nearPose, bool isComplete) {
    const bool hasRoots = !list.empty();
    if (!hasRoots) list.add(best);
    // A solution that only the descent found shows that the roots were not all.
    const bool wasMissed = !hasRoots && !list.empty();
    IkResult result = std::move(list).result(isComplete && !wasMissed);
    if (result.solutions.empty()) result.shortfall = detail::shortfallOf(aim, best, nearPose);
    return result;
}

IkResult solveExactly(const detail::PreparedIk& ik, const detail::RootFinder& finder, const Transform& target,
                      std::span<const double> nearPose) {
    detail::Candidates candidates;
    if (finder.solveDecided(target, candidates)) {
        if (auto solutions = detail::regularSolutions(ik, candidates, nearPose)) return {std::move(*solutions), true};
    }
    detail::Roots roots;
    finder.solve(target, roots, nearPose);
    if (finder.check(roots, target, candidates)) {
        if (auto solutions = detail::regularSolutions(ik, candidates, nearPose))
            return {std::move(*solutions), roots.isComplete};
    }
    const Aim aim(ik.chain, detail::taskOf(ik.goal), target);
    const JointValues best = roots.values.empty() ? detail::bestDescent(aim, nearPose, 6, false)
                                                  : JointValues(nearPose.begin(), nearPose.end());
    detail::SolutionList list(ik, aim, nearPose);
    // On a valley, the arm may stand at a solution that is as good as the exact ones.
    if (!ik.hasClosedForm()) list.add(JointValues(nearPose.begin(), nearPose.end()));
    for (const detail::SixValues& root : roots.values) list.add(ik.withSpares(root, best));
    return finished(std::move(list), aim, best, nearPose, roots.isComplete);
}

/// Iteration finds one solution. With the spare joints held there, the exact method finds the other branches.
IkResult solveRedundant(const detail::PreparedIk& ik, const Transform& target, std::span<const double> nearPose) {
    const Aim aim(ik.chain, detail::taskOf(ik.goal), target);
    JointValues best = detail::descentPreferringLimits(aim, nearPose);
    if (aim.residual(best) >= detail::solvedBelow) tryHoldingSpares(ik, target, best);
    detail::SolutionList list(ik, aim, nearPose);
    if (aim.residual(best) < detail::solvedBelow) {
        detail::slideToward(aim, best, nearPose);
        list.add(best);
        detail::Roots roots;
        if (const auto rest = ik.withSparesHeld(best)) rest->solve(target, roots);
        // Members of one family would fill the list.
        if (!roots.isComplete) roots.values.clear();
        for (const detail::SixValues& root : roots.values) list.add(ik.withSpares(root, best));
    }
    return finished(std::move(list), aim, best, nearPose, false);
}

} // namespace

IkSolver::IkSolver(const Chain& chain, IkGoal goal) : m_prepared(std::make_shared<detail::PreparedIk>(chain, goal)) {}

const Chain& IkSolver::chain() const { return m_prepared->chain; }

IkGoal IkSolver::goal() const { return m_prepared->goal; }

IkMethod IkSolver::method() const {
    if (!m_prepared->exact) return m_prepared->uncoupled ? m_prepared->uncoupled->method() : IkMethod::Iteration;
    return m_prepared->exact->isClosedForm() ? IkMethod::ClosedForm : IkMethod::Elimination;
}

std::string IkSolver::branchOf(std::span<const double> q) const { return detail::labelOf(detail::branchOf(*this, q)); }

IkResult IkSolver::solve(const Transform& target, std::span<const double> nearPose) const {
    const detail::PreparedIk& ik = *m_prepared;
    detail::requireOneValueAJoint(ik.chain, nearPose);
    if (ik.exact) return solveExactly(ik, *ik.exact, target, nearPose);
    return (ik.chain.isCoupled() ? detail::solveCoupled : solveRedundant)(ik, target, nearPose);
}

IkGoal defaultGoal(const Chain& chain) {
    const Task task = defaultTask(chain);
    return task == Task::Pose ? IkGoal::Pose : task == Task::Position ? IkGoal::Position : IkGoal::Orientation;
}

double jointDistance(const Chain& chain, std::span<const double> from, std::span<const double> to) {
    detail::requireOneValueAJoint(chain, from);
    detail::requireOneValueAJoint(chain, to);
    return jointChange(chain, from, to).norm();
}

const IkSolution* continuation(const IkSolver& solver, const IkResult& result, std::span<const double> q,
                               const std::string& branch) {
    return detail::continuationOn(solver, result, q, detail::branchLabelled(branch));
}

} // namespace armscope
