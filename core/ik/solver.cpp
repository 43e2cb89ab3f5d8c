#include "core/ik/solver.h"
#include <map>

#include "core/ik/family.h"
#include "core/ik/shortfall.h"
#include "core/kinematics/walk.h"

namespace armscope {
namespace {

using detail::Aim;
using detail::jointChange;

/// Turns roots into a result: one entry for each isolated solution and each family, fitted to the limits.
class SolutionList {
public:
    SolutionList(const detail::PreparedIk& ik, const Aim& aim, std::span<const double> nearPose)
        : m_ik(ik), m_chain(ik.chain), m_aim(aim), m_near(nearPose) {}

    void add(JointValues q) {
        if (!(m_aim.miss(q) < detail::solvedBelow) || isOnKnownFamily(q) || matchesEntry(q)) return;
        const int rank = detail::rankOf(detail::unitFreeJacobian(m_chain, q, m_aim.task()));
        IkSolution solution{.isSingular = rank < m_ik.rank};
        if (!m_ik.exact) {
            const detail::NullSpace nulls(m_aim, q);
            for (std::size_t joint = 0; joint < q.size(); ++joint) {
                if (nulls.along(joint).norm() > 1e-4) solution.tradingJoints.push_back(joint);
            }
            // At the rim of its workspace, even a redundant arm has only one pose.
            if (solution.isSingular && !detail::wayAlongFamily(m_aim, q)) solution.tradingJoints.clear();
        } else if (solution.isSingular) {
            solution.tradingJoints = exploreFamily(q, m_ik.rank - rank);
            if (matchesEntry(q)) return;
        }
        solution.isWithinLimits = detail::fitLimits(m_chain, q, m_near);
        solution.q = std::move(q);
        m_solutions.push_back(std::move(solution));
    }

    bool empty() const { return m_solutions.empty(); }

    std::vector<IkSolution> labelled() && {
        std::ranges::stable_sort(m_solutions, {}, [this](const IkSolution& one) { return distanceOf(one.q); });
        std::map<std::string, std::vector<IkSolution*>> byName;
        for (IkSolution& solution : m_solutions) byName[m_ik.branches.nameOf(m_chain, solution.q)].push_back(&solution);
        for (auto& [name, alike] : byName) {
            // Numbered by their values, so that a solution keeps its number wherever the arm stands.
            std::ranges::sort(alike, {}, [](const IkSolution* one) { return one->q; });
            for (std::size_t index = 0; index < alike.size(); ++index) {
                const std::string number = std::to_string(index + 1);
                alike[index]->label = name.empty()       ? "solution " + number
                                      : alike.size() > 1 ? name + " (" + number + ")"
                                                         : name;
            }
        }
        return std::move(m_solutions);
    }

private:
    double distanceOf(const JointValues& q) const { return jointChange(m_chain, q, m_near).norm(); }

    bool isOnKnownFamily(const JointValues& q) const {
        const auto isBeside = [&](const JointValues& member) { return jointChange(m_chain, member, q).norm() < 0.08; };
        return std::ranges::any_of(m_familyMembers, isBeside) && isSingular(q);
    }

    bool matchesEntry(const JointValues& q) const {
        return std::ranges::any_of(m_solutions, [&](const IkSolution& other) {
            detail::JointVector gap = jointChange(m_chain, other.q, q);
            // Two halves of a multiple root have a solution between them too.
            if (gap.norm() < 1e-2)
                return m_aim.miss(detail::movedBy(m_chain, other.q, gap / 2)) < 1e-11 || gap.norm() < 4e-6;
            if (!m_hasWideFamily || other.tradingJoints.empty()) return false;
            for (const std::size_t joint : other.tradingJoints) gap[Eigen::Index(joint)] = 0;
            return gap.norm() < 1e-4 && isSingular(q);
        });
    }

    bool isSingular(const JointValues& q) const {
        return detail::rankOf(detail::unitFreeJacobian(m_chain, q, m_aim.task())) < m_ik.rank;
    }

    /// Moves q to the best member of its family, and returns the joints that vary in it. None if it stands alone.
    std::vector<std::size_t> exploreFamily(JointValues& q, int lost) {
        std::vector<JointValues> members;
        const auto moves = [&](std::size_t joint) {
            return std::ranges::any_of(members, [&](const JointValues& member) {
                return std::abs(jointChange(m_chain, q, member)[Eigen::Index(joint)]) > 1e-3;
            });
        };
        std::vector<std::size_t> trading;
        // One walk covers a curve. A wider family gets another for each joint that has not moved yet.
        for (std::size_t joint = 0; joint < q.size(); ++joint) {
            if (joint == 0 || (lost > 1 && !members.empty() && !moves(joint))) {
                if (const auto way = detail::wayAlongFamily(m_aim, q, joint)) {
                    const std::vector<JointValues> walked = detail::walkFamily(m_aim, q, *way, {}).first;
                    members.insert(members.end(), walked.begin(), walked.end());
                }
            }
            if (moves(joint)) trading.push_back(joint);
        }
        if (trading.empty()) return trading;
        m_hasWideFamily = m_hasWideFamily || lost > 1;
        q = std::ranges::min(members, {}, [this](JointValues member) {
            return std::pair(!detail::fitLimits(m_chain, member, m_near), distanceOf(member));
        });
        detail::slideToward(m_aim, q, m_near);
        m_familyMembers.insert(m_familyMembers.end(), members.begin(), members.end());
        // Where a family crosses another singularity, a member can have passed for an isolated solution.
        std::erase_if(m_solutions,
                      [this](const IkSolution& one) { return one.tradingJoints.empty() && isOnKnownFamily(one.q); });
        return trading;
    }

    const detail::PreparedIk& m_ik;
    const Chain& m_chain;
    const Aim& m_aim;
    std::span<const double> m_near;
    std::vector<IkSolution> m_solutions;
    std::vector<JointValues> m_familyMembers;
    bool m_hasWideFamily = false;
};

/// For a solution that iteration did not find: the exact method may, with the spare joints where they came closest.
void tryHoldingSpares(const detail::PreparedIk& ik, const Transform& target, JointValues& q) {
    detail::Roots roots;
    if (const auto rest = ik.withSparesHeld(q)) rest->solve(target, roots);
    if (!roots.values.empty()) q = ik.withSpares(roots.values[0], q);
}

} // namespace

IkSolver::IkSolver(const Chain& chain, IkGoal goal) : m_prepared(std::make_shared<detail::PreparedIk>(chain, goal)) {}

const Chain& IkSolver::chain() const { return m_prepared->chain; }

IkGoal IkSolver::goal() const { return m_prepared->goal; }

IkMethod IkSolver::method() const {
    if (!m_prepared->exact) return IkMethod::Iteration;
    return m_prepared->exact->isClosedForm() ? IkMethod::ClosedForm : IkMethod::Elimination;
}

std::string IkSolver::branchOf(std::span<const double> q) const { return m_prepared->branches.nameOf(chain(), q); }

IkResult IkSolver::solve(const Transform& target, std::span<const double> nearPose) const {
    const detail::PreparedIk& ik = *m_prepared;
    detail::requireOneValueAJoint(ik.chain, nearPose);
    const Aim aim(ik.chain, detail::taskOf(ik.goal), target);
    SolutionList list(ik, aim, nearPose);
    IkResult result;
    detail::Roots roots;
    JointValues best(nearPose.begin(), nearPose.end());
    if (ik.exact) {
        ik.exact->solve(target, roots, nearPose);
        result.isComplete = roots.isComplete;
        if (roots.values.empty()) best = detail::bestDescent(aim, nearPose, 6, false);
    } else {
        best = detail::bestDescent(aim, nearPose, 24, true);
        if (aim.miss(best) >= detail::solvedBelow) best = detail::bestDescent(aim, nearPose, 24, false);
        if (aim.miss(best) >= detail::solvedBelow) tryHoldingSpares(ik, target, best);
        if (aim.miss(best) < detail::solvedBelow) {
            detail::slideToward(aim, best, nearPose);
            list.add(best);
            if (const auto rest = ik.withSparesHeld(best)) rest->solve(target, roots);
            // Members of one family would fill the list.
            if (!roots.isComplete) roots.values.clear();
        }
    }
    for (const detail::SixValues& root : roots.values) list.add(ik.withSpares(root, best));
    if (list.empty()) {
        list.add(best);
        if (list.empty()) result.shortfall = detail::shortfallOf(aim, best, nearPose);
        else result.isComplete = false;
    }
    result.solutions = std::move(list).labelled();
    result.isInfinite =
        std::ranges::any_of(result.solutions, [](const IkSolution& one) { return !one.tradingJoints.empty(); });
    return result;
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
    const IkSolution* best = nullptr;
    double least = std::numeric_limits<double>::infinity();
    // A singular pose lies on the branches of both sides, and a redundant arm has no fixed ones.
    const bool isOnOneBranch = solver.method() != IkMethod::Iteration && branch.find("singular") == std::string::npos &&
                               branch.find("straight") == std::string::npos &&
                               branch.find("folded") == std::string::npos;
    for (const IkSolution& solution : result.solutions) {
        const double distance = jointChange(solver.chain(), q, solution.q).norm();
        const bool isOther = isOnOneBranch && solver.branchOf(solution.q) != branch;
        // Another name is only reached by passing straight through a singularity, which is a small step.
        if (isOther && distance > 0.5) continue;
        if (const double cost = distance + (isOther ? 0.75 : 0); cost < least) {
            least = cost;
            best = &solution;
        }
    }
    return best;
}

} // namespace armscope
