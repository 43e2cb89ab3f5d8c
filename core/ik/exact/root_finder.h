#pragma once

#include "core/ik/descent.h"
#include "core/ik/exact/closed_form.h"
#include "core/ik/exact/elimination.h"

#include <memory>

namespace armscope::detail {

/// A candidate with a smaller residual is as exact as Newton's method could make it.
inline constexpr double needsNoPolish = 1e-12;
/// One with a larger residual is spurious: no error of rounding is that large.
inline constexpr double worthPolishing = 0.02;
/// Rounding splits a double root by about this much, in radians.
inline constexpr double sameRoot = 2e-6;

struct Roots {
    /// Distinct, and each checked by forward kinematics. Angles lie in [−π, π]; limits play no part.
    Few<SixValues, 160> values;
    /// The method guarantees that no isolated solution is missing, nor a member of any family.
    bool isComplete = true;
};

/// All solutions for an arm that has no joint to spare: at most six for a pose, and three for a position or an
/// orientation.
class RootFinder {
public:
    RootFinder(Chain chain, IkGoal goal);

    bool isClosedForm() const { return !m_plans.empty() || m_revolutesAlone; }

    /// A family of solutions is given by one or several of its members, and `nearPose` is a further start
    /// where only a search is left.
    void solve(const Transform& target, Roots& roots, std::span<const double> nearPose = {}) const;

    /// The quick way, for a closed form in which no joint is undecided: its checked candidates include every solution.
    /// Returns whether that is the case.
    bool solveDecided(const Transform& target, Candidates& candidates) const;
    /// Makes checked candidates of the roots. Returns whether they fit.
    bool check(const Roots& roots, const Transform& target, Candidates& candidates) const;

private:
    void findPlans(Plan& plan, std::span<const JointValues> trials, int& budget);
    bool recovers(const Plan& plan, const JointValues& q) const;
    Undecided findCandidates(const Plan& plan, const Transform& target, const JointMoves& preferred,
                             Candidates& candidates) const;
    bool runPlan(const Plan& plan, const Transform& target, const JointMoves& preferred, Roots& roots) const;
    // Each of these adds to the roots, and returns whether they are then complete.
    bool solveByPlans(const Transform& target, Roots& roots) const;
    bool solveRevolutesFirst(const Transform& target, Roots& roots) const;
    bool solveByElimination(const Transform& target, double perturbation, Roots& roots) const;
    void search(const Transform& target, std::span<const double> nearPose, Roots& roots) const;
    /// Keeps it if its residual is below `reach` and then converges. Returns the residual that is left.
    double polish(const Transform& target, const SixValues& start, double reach, Roots& roots) const;
    bool isAmong(const SixValues& q, const Roots& roots) const;

    Chain m_chain;
    IkGoal m_goal;
    Loop m_loop;
    CheckedChain m_checked{};
    std::vector<Plan> m_plans;
    /// Where at most three joints are revolute, the orientation alone decides them. These are those joints, without
    /// lengths.
    std::shared_ptr<const RootFinder> m_revolutesAlone;
    std::vector<Ordering> m_orderings;
};

} // namespace armscope::detail
