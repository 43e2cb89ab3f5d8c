#include "core/ik/exact/root_finder.h"

#include "core/kinematics/axes.h"
#include "core/kinematics/forward.h"

#include <numbers>

namespace armscope::detail {
namespace {

/// A plan can be undecided in a pose where the arm is not. Another one then settles it.
constexpr std::size_t plansKept = 8;
constexpr double anyMiss = 1e3;

std::array<double, 12> rowsOf(const Transform& pose) {
    std::array<double, 12> rows{};
    Eigen::Map<Eigen::Matrix<double, 3, 4, Eigen::RowMajor>>(rows.data()) = pose.affine();
    return rows;
}

SixValues sixValuesOf(std::span<const double> q) {
    SixValues values{};
    std::ranges::copy(q, values.begin());
    return values;
}

Chain turnsOf(const Chain& chain) {
    std::vector<DhRow> rows = chain.rows();
    for (DhRow& row : rows) {
        row.a = row.d = 0;
        if (row.type == JointType::Prismatic) row.type = JointType::Fixed;
    }
    return {chain.convention(), rows, Transform(chain.base().linear()), Transform(chain.tool().linear())};
}

} // namespace

RootFinder::RootFinder(Chain chain, IkGoal goal)
    : m_chain(goal == IkGoal::Orientation ? turnsOf(chain) : std::move(chain)), m_goal(goal), m_loop(m_chain) {
    m_checked = {m_loop.count, m_loop.slides, {}, m_chain.size(), goal != IkGoal::Position};
    for (std::size_t joint = 0; joint < m_loop.count; ++joint)
        m_checked.links[joint] = rowsOf(m_chain.joints()[joint].origin);
    m_checked.links[m_loop.count] = rowsOf(m_chain.tip());
    Plan plan;
    if (goal == IkGoal::Position || m_loop.count <= 1) {
        m_plans.push_back(plan);
        return;
    }
    const std::array trials{genericPose(m_chain, 0), genericPose(m_chain, 1)};
    int budget = 300;
    findPlans(plan, trials, budget);
    const auto turns = int(m_loop.count) - int(std::ranges::count(m_loop.slides, true));
    if (m_plans.empty() && turns < int(m_loop.count) &&
        rankOf(unitFreeJacobian(m_chain, trials[0], Task::Orientation)) == turns)
        m_turnsAlone = std::make_shared<RootFinder>(m_chain, IkGoal::Orientation);
    m_orderings = orderingsFor(sixLoopOf(m_loop, toolPose(m_chain, trials[0])));
}

/// A plan is judged by trying it: it has to decide every joint and find the poses that made its targets.
void RootFinder::findPlans(Plan& plan, std::span<const JointValues> trials, int& budget) {
    const std::size_t first = plan.empty() ? 0 : plan.back().first;
    const std::size_t end = plan.empty() ? m_loop.count : plan.back().end;
    if (end == first + 1) {
        --budget;
        if (std::ranges::all_of(trials, [&](const JointValues& q) { return recovers(plan, q); }))
            m_plans.push_back(plan);
        return;
    }
    const std::size_t before = m_plans.size();
    for (const Stage& stage : stagesWithin(m_loop, first, end)) {
        if (budget <= 0 || m_plans.size() == plansKept || (!plan.empty() && m_plans.size() >= before + 2)) return;
        plan.push_back(stage);
        findPlans(plan, trials, budget);
        plan.pop_back();
    }
}

bool RootFinder::recovers(const Plan& plan, const JointValues& q) const {
    const Transform target = toolPose(m_chain, q);
    Candidates candidates;
    if (solvePose(m_loop, plan, target, {}, candidates) != Undecided::Never) return false;
    checkCandidates(m_checked, rowsOf(target), candidates);
    Roots roots;
    for (std::size_t index = 0; index < candidates.count; ++index) roots.values.add(candidates.valuesOf(index));
    return isAmong(sixValuesOf(q), roots);
}

bool RootFinder::isAmong(const SixValues& q, const Roots& roots) const {
    // Rounding splits a double root by about this much.
    constexpr double same = 2e-6;
    for (const SixValues& other : roots.values) {
        std::size_t joint = m_loop.count;
        for (; joint > 0; --joint) {
            const double gap = std::abs(q[joint - 1] - other[joint - 1]);
            if (m_loop.slides[joint - 1] ? gap > same * std::max(1.0, m_loop.size)
                                         : gap > same && gap < 2 * std::numbers::pi - same)
                break;
        }
        if (joint == 0) return true;
    }
    return false;
}

bool RootFinder::polish(const Transform& target, const SixValues& start, double reach, Roots& roots) const {
    const Aim aim(m_chain, taskOf(m_goal), target);
    JointValues q(start.begin(), start.begin() + std::ptrdiff_t(m_loop.count));
    if (!(aim.miss(q) < reach) || !aim.settle(q)) return false;
    for (std::size_t joint = 0; joint < q.size(); ++joint)
        q[joint] = m_loop.slides[joint] ? q[joint] : wrapped(q[joint]);
    if (const SixValues values = sixValuesOf(q); !isAmong(values, roots)) roots.values.add(values);
    return true;
}

/// Returns whether the result can be trusted: a joint that was undecided did not matter.
bool RootFinder::runPlan(const Plan& plan, const Transform& target, const JointMoves& preferred, Roots& roots) const {
    Candidates candidates;
    const Undecided undecided = m_goal != IkGoal::Position
                                    ? solvePose(m_loop, plan, target, preferred, candidates)
                                    : solvePosition(m_loop, target.translation(), preferred, candidates);
    checkCandidates(m_checked, rowsOf(target), candidates);
    bool areAllSolutions = candidates.count > 0;
    for (std::size_t index = 0; index < candidates.count; ++index) {
        const SixValues values = candidates.valuesOf(index);
        areAllSolutions = areAllSolutions && candidates.miss[index] < solvedBelow;
        if (!(candidates.miss[index] < 1e-12))
            polish(target, values, undecided == Undecided::Never ? 0.02 : anyMiss, roots);
        else if (!isAmong(values, roots)) roots.values.add(values);
    }
    return undecided == Undecided::Never || (undecided == Undecided::AtLastStage && areAllSolutions);
}

void RootFinder::solve(const Transform& target, Roots& roots, std::span<const double> nearPose) const {
    // Without lengths, the tool stays at the origin.
    if (m_goal == IkGoal::Orientation && !target.translation().isZero(0)) {
        solve(Transform(target.linear()), roots, nearPose);
        return;
    }
    roots.values.clear();
    roots.isComplete = true;
    if (m_loop.count == 0) {
        polish(target, {}, anyMiss, roots);
        return;
    }
    if (solveByPlans(target, roots) || solveTurnsFirst(target, roots)) return;
    // With six joints, a closed form is only undecided on a family, which is no case for elimination.
    if (!(isClosedForm() && m_loop.count == mostExactJoints) && solveByElimination(target, 0, roots)) return;
    roots.isComplete = false;
    search(target, nearPose, roots);
}

bool RootFinder::solveByPlans(const Transform& target, Roots& roots) const {
    static constexpr JointMoves zeros{};
    return std::ranges::any_of(m_plans, [&](const Plan& plan) { return runPlan(plan, target, zeros, roots); });
}

bool RootFinder::solveTurnsFirst(const Transform& target, Roots& roots) const {
    if (!m_turnsAlone) return false;
    Roots turns;
    m_turnsAlone->solve(target, turns);
    bool isComplete = turns.isComplete;
    for (const SixValues& angles : turns.values) {
        JointValues q(m_loop.count);
        for (std::size_t joint = 0, turn = 0; joint < q.size(); ++joint) {
            if (!m_loop.slides[joint]) q[joint] = angles[turn++];
        }
        isComplete =
            isComplete && rankOf(unitFreeJacobian(m_chain, q, Task::Orientation)) == int(m_turnsAlone->m_loop.count);
        // The position is linear in the slides, so one undamped step in those alone is exact.
        Jacobian slides = unitFreeJacobian(m_chain, q, Task::Position);
        for (std::size_t joint = 0; joint < q.size(); ++joint) {
            if (!m_loop.slides[joint]) slides.col(Eigen::Index(joint)).setZero();
        }
        const Aim aim(m_chain, Task::Position, target);
        q = movedBy(m_chain, q, dampedStep(slides, aim.errorAt(toolPose(m_chain, q)), 0));
        polish(target, sixValuesOf(q), 0.1, roots);
    }
    return isComplete;
}

bool RootFinder::solveByElimination(const Transform& target, double shake, Roots& roots) const {
    if (m_orderings.empty()) return false;
    SixLoop loop = sixLoopOf(m_loop, target);
    // Only slides reach far beyond the arm's size, and the equations need lengths near 1.
    const double scale = std::max(1.0, loop.links[5].p.norm());
    if (scale > 8 && std::ranges::count(loop.slides, true) == 0) return true;
    for (Rigid& link : loop.links) link.p /= scale;
    if (shake != 0) loop = shaken(loop, shake);
    int triesLeft = shake == 0 ? 6 : 2;
    for (const Ordering& ordering : m_orderings) {
        const std::optional<Eliminated> result = eliminate(loop, ordering, shake == 0);
        if (!result) continue;
        for (SixValues values : result->candidates) {
            for (std::size_t joint = 0; joint < m_loop.count; ++joint)
                values[joint] *= m_loop.slides[joint] ? scale * m_loop.size : 1;
            polish(target, values, shake == 0 ? 0.02 * scale : anyMiss, roots);
        }
        if (result->isReliable) return true;
        if (--triesLeft == 0) break;
    }
    return false;
}

/// For a target that is singular or nearly so: finds what is left, though with no guarantee.
void RootFinder::search(const Transform& target, std::span<const double> nearPose, Roots& roots) const {
    if (!nearPose.empty()) polish(target, sixValuesOf(nearPose), anyMiss, roots);
    for (const double shake : {1e-13, 1e-3, -1e-3, 1e-5}) solveByElimination(target, shake, roots);
    for (int start = 0; start < 16; ++start) {
        const JointValues q = genericPose(m_chain, start);
        JointMoves preferred;
        for (std::size_t joint = 0; joint < q.size(); ++joint)
            preferred[joint] = JointMove::of(m_loop.slides[joint], q[joint] / (m_loop.slides[joint] ? m_loop.size : 1));
        if (!m_plans.empty()) runPlan(m_plans.front(), target, preferred, roots);
        polish(target, sixValuesOf(q), anyMiss, roots);
    }
}

} // namespace armscope::detail
