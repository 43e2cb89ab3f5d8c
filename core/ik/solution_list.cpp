#include "core/ik/solution_list.h"

#include "core/ik/family.h"
#include "core/ik/regular_solutions.h"
#include "core/ik/valley.h"

namespace armscope::detail {
namespace {

/// A pose on a family is at most this far from a member that the walk along it has met.
constexpr double besideMember = 0.08;
/// A joint that moves less along a family, in radians, stands still.
constexpr double leastTrade = 1e-3;
/// A smaller share of a unit rate in the null space is rounding. So is a smaller move of a joint that a family leaves
/// out.
constexpr double leastNullShare = 1e-4;
/// Exact roots that are further apart are different ones, however flat the residual is between them.
constexpr double widestExactRoot = 0.015;
/// A root of multiplicity eight is found to about half of this.
constexpr double widestMultipleRoot = 0.2;
/// The residual between the halves of a multiple root. It is below solvedBelow, to keep apart the close roots of a
/// closed form, which are known well.
constexpr double flatBetweenRoots = 1e-11;
/// A general arm with six joints has no more (Lee and Liang, 1988).
constexpr std::size_t mostIsolatedSolutions = 16;

bool isBesideAny(const Chain& chain, std::span<const JointValues> members, const JointValues& q) {
    return std::ranges::any_of(
        members, [&](const JointValues& member) { return jointChange(chain, member, q).norm() < besideMember; });
}

bool movesAmong(const Chain& chain, std::span<const JointValues> members, const JointValues& q, std::size_t joint,
                double least) {
    return std::ranges::any_of(members, [&](const JointValues& member) {
        return std::abs(jointChange(chain, q, member)[Eigen::Index(joint)]) > least;
    });
}

} // namespace

void SolutionList::add(JointValues q) {
    if (!(m_aim.residual(q) < solvedBelow) || isOnKnownFamily(q) || joinsValley(q) || mergesWithEntry(q)) return;
    const int rank = rankOf(unitFreeJacobian(m_chain, q, m_aim.task()));
    IkSolution solution{.isSingular = rank < m_ik.rank};
    if (!m_ik.exact) {
        solution.tradingJoints = redundantJoints(q, solution.isSingular);
    } else {
        if (!m_ik.hasClosedForm() && clearanceOf(q) < nearlyLostBelow) solution.tradingJoints = exploreValley(q);
        if (solution.isSingular && solution.tradingJoints.empty()) {
            solution.tradingJoints = exploreFamily(q, m_ik.rank - rank);
            if (mergesWithEntry(q)) return;
        }
    }
    solution.isSingular = solution.isSingular || (m_ik.exact && !solution.tradingJoints.empty());
    solution.q = std::move(q);
    m_solutions.push_back(std::move(solution));
}

IkResult SolutionList::result(bool isComplete) && {
    IkResult result{.solutions = std::move(m_solutions), .isComplete = isComplete && m_valleys.empty()};
    std::vector<IkSolution>& solutions = result.solutions;
    for (IkSolution& solution : solutions) solution.isWithinLimits = fitLimits(m_chain, solution.q, m_nearPose);
    result.isInfinite =
        std::ranges::any_of(solutions, [](const IkSolution& one) { return !one.tradingJoints.empty(); });
    result.familyDrift = m_valleyHeight * m_chain.size();
    if (m_ik.exact && solutions.size() > mostIsolatedSolutions) {
        // Then some are one root or family, in a way that was not seen. The singular ones furthest away are left out.
        std::ranges::stable_sort(
            solutions, {}, [this](const IkSolution& one) { return std::pair(one.isSingular, distanceOf(one.q)); });
        solutions.resize(mostIsolatedSolutions);
        result.isComplete = false;
    }
    std::ranges::stable_sort(solutions, {}, [this](const IkSolution& one) { return distanceOf(one.q); });
    std::vector<Branch> branches(solutions.size());
    std::ranges::transform(solutions, branches.begin(),
                           [this](const IkSolution& one) { return m_ik.branches.branchOf(m_chain, one.q); });
    labelSolutions(solutions, branches);
    return result;
}

std::pair<bool, double> SolutionList::preferenceOf(JointValues q) const {
    const bool isWithinLimits = fitLimits(m_chain, q, m_nearPose);
    return {!isWithinLimits, distanceOf(q)};
}

double SolutionList::clearanceOf(const JointValues& q) const {
    return m_ik.rank == 0 ? 1 : leastUsualValue(m_chain, q, m_aim.task(), m_ik.rank);
}

bool SolutionList::isOnKnownFamily(const JointValues& q) const {
    return isBesideAny(m_chain, m_familyMembers, q) && clearanceOf(q) <= lostBelow;
}

/// Of the exact solutions on a valley, the best one stands for it.
bool SolutionList::joinsValley(const JointValues& q) {
    for (auto& [poses, listed] : m_valleys) {
        if (!isBesideAny(m_chain, poses, q) || clearanceOf(q) >= lostOnValleyBelow) continue;
        if (preferenceOf(q) < preferenceOf(listed))
            listed = std::ranges::find(m_solutions, listed, &IkSolution::q)->q = q;
        return true;
    }
    return false;
}

bool SolutionList::mergesWithEntry(const JointValues& q) {
    for (IkSolution& other : m_solutions) {
        JointVector gap = jointChange(m_chain, other.q, q);
        if (gap.norm() < 2 * sameRoot) return true;
        if (m_ik.hasClosedForm() || !m_ik.exact || !other.tradingJoints.empty()) {
            if (gap.norm() < widestExactRoot && m_aim.residual(movedBy(m_chain, other.q, gap / 2)) < flatBetweenRoots)
                return true;
        } else if (gap.norm() < widestMultipleRoot) {
            const double residual = m_aim.residual(q);
            const double otherResidual = m_aim.residual(other.q);
            const bool areDistinct = gap.lpNorm<Eigen::Infinity>() > widestExactRoot &&
                                     std::max(residual, otherResidual) < needsNoPolish / 100;
            if (!areDistinct && saddleBetween(m_aim, other.q, q) < solvedBelow) {
                if (residual < otherResidual / 2) other.q = q;
                other.isSingular = true;
                return true;
            }
        }
        if (!m_hasWideFamily || other.tradingJoints.empty()) continue;
        for (const std::size_t joint : other.tradingJoints) gap[Eigen::Index(joint)] = 0;
        if (gap.norm() < leastNullShare && clearanceOf(q) <= lostBelow) return true;
    }
    return false;
}

std::vector<std::size_t> SolutionList::redundantJoints(const JointValues& q, bool isSingular) const {
    // At the rim of its workspace, even a redundant arm has only one pose.
    if (isSingular && !wayAlongFamily(m_aim, q)) return {};
    const NullSpace nulls(m_aim, q);
    std::vector<std::size_t> joints;
    for (std::size_t joint = 0; joint < q.size(); ++joint) {
        if (nulls.along(joint).norm() > leastNullShare) joints.push_back(joint);
    }
    return joints;
}

std::vector<std::size_t> SolutionList::exploreFamily(JointValues& q, int lost) {
    std::vector<JointValues> members;
    const auto moves = [&](std::size_t joint) { return movesAmong(m_chain, members, q, joint, leastTrade); };
    std::vector<std::size_t> trading;
    // One walk covers a curve. A wider family gets another for each joint that has not moved yet.
    for (std::size_t joint = 0; joint < q.size(); ++joint) {
        if (joint == 0 || (lost > 1 && !members.empty() && !moves(joint))) {
            if (const auto way = wayAlongFamily(m_aim, q, joint)) {
                const std::vector<JointValues> walked = walkFamily(m_aim, q, *way, {}).first;
                members.insert(members.end(), walked.begin(), walked.end());
            }
        }
        if (moves(joint)) trading.push_back(joint);
    }
    if (trading.empty()) {
        // Along a family that lies on a second singularity, only the slower walk across the valley keeps its way.
        const std::optional<Valley> valley = lost > 1 ? valleyThrough(m_aim, q) : std::nullopt;
        if (!valley || valley->height >= solvedBelow) return trading;
        members = valley->poses;
        for (std::size_t joint = 0; joint < q.size(); ++joint) {
            if (moves(joint)) trading.push_back(joint);
        }
    }
    m_hasWideFamily = m_hasWideFamily || lost > 1;
    q = std::ranges::min(members, {}, [this](const JointValues& member) { return preferenceOf(member); });
    slideToward(m_aim, q, m_nearPose);
    m_familyMembers.insert(m_familyMembers.end(), members.begin(), members.end());
    // Where a family crosses another singularity, a member can have passed for an isolated solution.
    std::erase_if(m_solutions,
                  [this](const IkSolution& one) { return one.tradingJoints.empty() && isOnKnownFamily(one.q); });
    return trading;
}

std::vector<std::size_t> SolutionList::exploreValley(const JointValues& q) {
    std::optional<Valley> valley = valleyThrough(m_aim, q);
    // One without a height is a true family, whose members can be chosen freely.
    if (!valley || (valley->height < solvedBelow && clearanceOf(q) <= lostBelow && wayAlongFamily(m_aim, q))) return {};
    std::vector<std::size_t> trading;
    for (std::size_t joint = 0; joint < q.size(); ++joint) {
        // The deviation from the special geometry moves the other joints, by up to its square root beside a
        // singularity.
        if (movesAmong(m_chain, valley->poses, q, joint, 3 * std::sqrt(valleyHeight))) trading.push_back(joint);
    }
    std::erase_if(m_solutions, [&](const IkSolution& one) {
        return one.tradingJoints.empty() && isBesideAny(m_chain, valley->poses, one.q) &&
               clearanceOf(one.q) < lostOnValleyBelow;
    });
    m_valleyHeight = std::max(m_valleyHeight, valley->height);
    m_valleys.emplace_back(std::move(valley->poses), q);
    return trading;
}

} // namespace armscope::detail
