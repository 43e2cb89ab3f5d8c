#include "core/ik/coupled_solutions.h"

#include "core/base/tolerances.h"
#include "core/ik/descent.h"
#include "core/ik/joint_limits.h"
#include "core/ik/regular_solutions.h"
#include "core/ik/shortfall.h"
#include "core/kinematics/axes.h"

#include <numeric>

namespace armscope::detail {
namespace {

class CoupledList {
public:
    CoupledList(const PreparedIk& ik, const Aim& aim, std::span<const double> nearPose)
        : m_ik(ik), m_aim(aim), m_nearPose(nearPose) {}

    void tryFrom(JointValues q, int steps, const std::vector<std::size_t>& tradingJoints = {}) {
        if (!m_aim.settle(q, {.steps = steps})) return;
        const bool isWithinLimits = fitLimits(m_ik.chain, q, m_nearPose);
        const bool isSingular = rankOf(unitFreeJacobian(m_ik.chain, q, m_aim.task())) < m_ik.rank;
        // A search would list one member of a family after another, and a geared joint one turn after another.
        const bool isEndless = steps > polishingSteps &&
                               (isSingular || !std::ranges::all_of(q, [&](const double& value) {
                                    const auto joint = std::size_t(&value - q.data());
                                    return m_ik.chain.joints()[joint].isPeriodic || allows(m_ik.chain, joint, value);
                                }));
        const auto isListed = [&](const IkSolution& known) {
            return jointChange(m_ik.chain, known.q, q).norm() < 1e-4 ||
                   (isEndless && (known.isSingular || !isSingular));
        };
        if (std::ranges::none_of(m_solutions, isListed))
            m_solutions.push_back({q, {}, isWithinLimits, isSingular, tradingJoints});
    }

    std::vector<IkSolution> sorted() && {
        std::ranges::stable_sort(m_solutions, {}, [this](const IkSolution& one) {
            return jointChange(m_ik.chain, m_nearPose, one.q).norm();
        });
        std::vector<Branch> branches;
        branches.reserve(m_solutions.size());
        for (const IkSolution& solution : m_solutions)
            branches.push_back(m_ik.branches.branchOf(m_ik.chain, solution.q));
        labelSolutions(m_solutions, branches);
        return std::move(m_solutions);
    }

    static constexpr int polishingSteps = 8;

private:
    const PreparedIk& m_ik;
    const Aim& m_aim;
    std::span<const double> m_nearPose;
    std::vector<IkSolution> m_solutions;
};

/// Adds the exact solutions, and returns what can be claimed of them.
IkResult addExactSolutions(const PreparedIk& ik, const IkSolver& rows, const Transform& target,
                           std::span<const double> nearPose, CoupledList& list) {
    const Chain& chain = ik.chain;
    std::vector<Eigen::Index> ownRows;
    for (const Joint& joint : chain.joints())
        ownRows.push_back(Eigen::Index(chain.uncoupled().jointOfRow(joint.row).value()));
    const Eigen::FullPivLU<Eigen::MatrixXd> own(chain.couplingMatrix()(ownRows, Eigen::all));
    const bool isSquare = ownRows.size() == chain.uncoupled().joints().size();
    const IkResult all = rows.solve(target, chain.uncoupledValues(nearPose));
    for (const IkSolution& solution : all.solutions) {
        const Eigen::VectorXd q =
            own.solve(Eigen::VectorXd::Map(solution.q.data(), std::ssize(solution.q))(ownRows).eval());
        list.tryFrom({q.begin(), q.end()}, CoupledList::polishingSteps,
                     isSquare ? solution.tradingJoints : std::vector<std::size_t>());
    }
    // With whole factors and a determinant of ±1, whole turns of the rows are whole turns of the joints.
    const bool keepsTurns = std::abs(std::abs(own.determinant()) - 1) < tolerances::sameGeometry &&
                            std::ranges::all_of(chain.joints(), [](const Joint& joint) {
                                return joint.isPeriodic || (joint.type == JointType::Prismatic && joint.isPlain);
                            });
    return {.isComplete = all.isComplete && (all.solutions.empty() || (keepsTurns && (isSquare || !all.isInfinite))),
            .isInfinite = all.isInfinite && isSquare};
}

} // namespace

IkResult solveCoupled(const PreparedIk& ik, const Transform& target, std::span<const double> nearPose) {
    const Chain& chain = ik.chain;
    const Aim aim(chain, taskOf(ik.goal), target);
    CoupledList list(ik, aim, nearPose);
    IkResult result;
    if (ik.rank < std::ssize(nearPose)) {
        const JointValues best = descentPreferringLimits(aim, nearPose);
        std::vector<std::size_t> every(nearPose.size());
        std::iota(every.begin(), every.end(), 0);
        list.tryFrom(best, CoupledList::polishingSteps, every);
        result.isInfinite = true;
    } else {
        if (ik.uncoupled && !nearPose.empty()) result = addExactSolutions(ik, *ik.uncoupled, target, nearPose, list);
        if (!result.isComplete) list.tryFrom({nearPose.begin(), nearPose.end()}, 100);
        for (int start = 0; start < 24 * std::ssize(nearPose) && !result.isComplete; ++start)
            list.tryFrom(genericPose(chain, start), 60);
    }
    result.solutions = std::move(list).sorted();
    if (!result.solutions.empty()) return result;
    result.isInfinite = false;
    result.shortfall = shortfallOf(aim, bestDescent(aim, nearPose, 6, false), nearPose);
    return result;
}

} // namespace armscope::detail
