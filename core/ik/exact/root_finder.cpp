#include "core/ik/exact/root_finder.h"

#include "core/ik/valley.h"
#include "core/kinematics/axes.h"
#include "core/kinematics/forward.h"

namespace armscope::detail {
namespace {

/// A plan can be undecided in a pose where the arm is not. Another one then settles it.
constexpr std::size_t plansKept = 8;
constexpr double anyResidual = 1e3;
/// From one that only breaks exact ties to those that undo a special geometry. A double root turns real for one sign.
constexpr std::array perturbations{1e-13, 1e-3, -1e-3, 1e-5};
constexpr JointMoves allAtZero{};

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
    m_checked = {m_loop.count, m_loop.isPrismatic, {}, m_chain.size(), goal != IkGoal::Position};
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
    const auto turns = int(m_loop.count) - int(std::ranges::count(m_loop.isPrismatic, true));
    if (m_plans.empty() && turns < int(m_loop.count) &&
        rankOf(unitFreeJacobian(m_chain, trials[0], Task::Orientation)) == turns)
        m_revolutesAlone = std::make_shared<RootFinder>(m_chain, IkGoal::Orientation);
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
    if (findCandidates(plan, target, allAtZero, candidates) != Undecided::Never) return false;
    Roots roots;
    for (std::size_t index = 0; index < candidates.count; ++index) roots.values.add(candidates.valuesOf(index));
    return isAmong(sixValuesOf(q), roots);
}

bool RootFinder::isAmong(const SixValues& q, const Roots& roots) const {
    for (const SixValues& other : roots.values) {
        std::size_t joint = m_loop.count;
        for (; joint > 0; --joint) {
            const double gap = std::abs(q[joint - 1] - other[joint - 1]);
            if (m_loop.isPrismatic[joint - 1] ? gap > sameRoot * std::max(1.0, m_loop.size)
                                              : gap > sameRoot && gap < fullTurn - sameRoot)
                break;
        }
        if (joint == 0) return true;
    }
    return false;
}

double RootFinder::polish(const Transform& target, const SixValues& start, double reach, Roots& roots) const {
    const Aim aim(m_chain, taskOf(m_goal), target);
    JointValues q(start.begin(), start.begin() + std::ptrdiff_t(m_loop.count));
    double residual = aim.residual(q);
    if (residual < reach) residual = aim.descend(q);
    if (!(residual < solvedBelow)) return residual;
    for (std::size_t joint = 0; joint < q.size(); ++joint)
        q[joint] = m_loop.isPrismatic[joint] ? q[joint] : wrapped(q[joint]);
    if (const SixValues values = sixValuesOf(q); !isAmong(values, roots)) roots.values.add(values);
    return residual;
}

Undecided RootFinder::findCandidates(const Plan& plan, const Transform& target, const JointMoves& preferred,
                                     Candidates& candidates) const {
    const Undecided undecided = m_goal != IkGoal::Position
                                    ? solvePose(m_loop, plan, target, preferred, candidates)
                                    : solvePosition(m_loop, target.translation(), preferred, candidates);
    checkCandidates(m_checked, rowsOf(target), candidates);
    return undecided;
}

/// Returns whether the result can be trusted: a joint that was undecided did not matter.
bool RootFinder::runPlan(const Plan& plan, const Transform& target, const JointMoves& preferred, Roots& roots) const {
    Candidates candidates;
    const Undecided undecided = findCandidates(plan, target, preferred, candidates);
    bool areAllSolutions = candidates.count > 0;
    for (std::size_t index = 0; index < candidates.count; ++index) {
        const SixValues values = candidates.valuesOf(index);
        areAllSolutions = areAllSolutions && candidates.residual[index] < solvedBelow;
        if (!(candidates.residual[index] < needsNoPolish))
            polish(target, values, undecided <= Undecided::Swept ? worthPolishing : anyResidual, roots);
        else if (!isAmong(values, roots)) roots.values.add(values);
    }
    return undecided <= Undecided::Swept || (undecided == Undecided::AtLastStage && areAllSolutions);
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
        polish(target, {}, anyResidual, roots);
        return;
    }
    if (solveByPlans(target, roots) || solveRevolutesFirst(target, roots)) return;
    // With six joints, a closed form is only undecided on a family, which is no case for elimination.
    if (!(isClosedForm() && m_loop.count == mostExactJoints) && solveByElimination(target, 0, roots)) return;
    roots.isComplete = false;
    search(target, nearPose, roots);
}

bool RootFinder::solveDecided(const Transform& target, Candidates& candidates) const {
    // For an orientation, the chain here has no lengths, and its axes are not the arm's.
    if (m_plans.empty() || m_loop.count == 0 || m_goal == IkGoal::Orientation) return false;
    return findCandidates(m_plans.front(), target, allAtZero, candidates) == Undecided::Never;
}

bool RootFinder::check(const Roots& roots, const Transform& target, Candidates& candidates) const {
    if (roots.values.size() > Candidates::capacity || m_loop.count == 0 || m_goal == IkGoal::Orientation) return false;
    candidates.count = roots.values.size();
    for (std::size_t index = 0; index < candidates.count; ++index) {
        for (std::size_t joint = 0; joint < m_loop.count; ++joint) {
            const JointMove move = JointMove::of(m_loop.isPrismatic[joint], roots.values[index][joint]);
            candidates.x[joint][index] = move.cosine;
            candidates.y[joint][index] = move.sine + move.travel;
        }
    }
    checkCandidates(m_checked, rowsOf(target), candidates);
    return true;
}

bool RootFinder::solveByPlans(const Transform& target, Roots& roots) const {
    return std::ranges::any_of(m_plans, [&](const Plan& plan) { return runPlan(plan, target, allAtZero, roots); });
}

bool RootFinder::solveRevolutesFirst(const Transform& target, Roots& roots) const {
    if (!m_revolutesAlone) return false;
    Roots turns;
    m_revolutesAlone->solve(target, turns);
    bool isComplete = turns.isComplete;
    for (const SixValues& angles : turns.values) {
        JointValues q(m_loop.count);
        for (std::size_t joint = 0, turn = 0; joint < q.size(); ++joint) {
            if (!m_loop.isPrismatic[joint]) q[joint] = angles[turn++];
        }
        isComplete = isComplete &&
                     rankOf(unitFreeJacobian(m_chain, q, Task::Orientation)) == int(m_revolutesAlone->m_loop.count);
        // The position is linear in the prismatic joints, so one undamped step in those alone is exact.
        Jacobian isPrismatic = unitFreeJacobian(m_chain, q, Task::Position);
        for (std::size_t joint = 0; joint < q.size(); ++joint) {
            if (!m_loop.isPrismatic[joint]) isPrismatic.col(Eigen::Index(joint)).setZero();
        }
        const Aim aim(m_chain, Task::Position, target);
        q = movedBy(m_chain, q, dampedStep(isPrismatic, aim.errorAt(toolPose(m_chain, q)), 0));
        polish(target, sixValuesOf(q), 0.1, roots);
    }
    return isComplete;
}

bool RootFinder::solveByElimination(const Transform& target, double perturbation, Roots& roots) const {
    if (m_orderings.empty()) return false;
    SixLoop loop = sixLoopOf(m_loop, target);
    // Only prismatic joints reach far beyond the arm's size, and the equations need lengths near 1.
    const double scale = std::max(1.0, loop.links[5].p.norm());
    if (scale > 8 && std::ranges::count(loop.isPrismatic, true) == 0) return true;
    for (Rigid& link : loop.links) link.p /= scale;
    if (perturbation != 0) loop = perturbed(loop, perturbation);
    int triesLeft = perturbation == 0 ? 6 : 2;
    for (const Ordering& ordering : m_orderings) {
        const std::optional<Eliminated> result = eliminate(loop, ordering, perturbation == 0);
        if (!result) continue;
        bool isReliable = result->isReliable;
        for (SixValues values : result->candidates) {
            for (std::size_t joint = 0; joint < m_loop.count; ++joint)
                values[joint] *= m_loop.isPrismatic[joint] ? scale * m_loop.size : 1;
            const double residual =
                polish(target, values, perturbation == 0 ? worthPolishing * scale : anyResidual, roots);
            // Neither a solution nor clearly none. It may lie on a valley, with solutions further along.
            if (residual >= solvedBelow && residual < valleyHeight) isReliable = false;
        }
        if (isReliable) return true;
        if (--triesLeft == 0) break;
    }
    return false;
}

/// For a target that is singular or nearly so: finds what is left, though with no guarantee.
void RootFinder::search(const Transform& target, std::span<const double> nearPose, Roots& roots) const {
    if (!nearPose.empty()) polish(target, sixValuesOf(nearPose), anyResidual, roots);
    for (const double perturbation : perturbations) solveByElimination(target, perturbation, roots);
    for (int start = 0; start < 16; ++start) {
        const JointValues q = genericPose(m_chain, start);
        JointMoves preferred;
        for (std::size_t joint = 0; joint < q.size(); ++joint)
            preferred[joint] =
                JointMove::of(m_loop.isPrismatic[joint], q[joint] / (m_loop.isPrismatic[joint] ? m_loop.size : 1));
        if (!m_plans.empty()) runPlan(m_plans.front(), target, preferred, roots);
        polish(target, sixValuesOf(q), anyResidual, roots);
    }
}

} // namespace armscope::detail
