#include "core/derivation/branches.h"

#include "core/base/angles.h"

#include <numbers>

namespace armscope::detail {
namespace {

class BranchWalker {
public:
    BranchWalker(const Derivation& derivation, std::span<const JointValues> solutions)
        : m_derivation(derivation), m_chain(derivation.loop.chain()), m_solutions(solutions) {}

    void walk(const DerivedBranch& branch) {
        if (!branch.isSolution() || branch.choices.size() == m_derivation.steps.size()) {
            m_leaves.push_back(branch);
            return;
        }
        const DerivationStep& step = m_derivation.steps[branch.choices.size()];
        if (step.kind == DerivationStep::Kind::Gap) {
            fillGap(branch, step);
            return;
        }
        const DerivedBranch first = taken(branch, step, 0);
        walk(first);
        if (step.equation.hasTwoRoots && first.outcomes.back() == Outcome::Regular) walk(taken(branch, step, 1));
    }

    std::vector<DerivedBranch> leaves() && { return std::move(m_leaves); }

private:
    double scaleOf(std::size_t joint) const {
        return m_derivation.loop.isRevolute(joint) ? 1 : fromSi(1, Quantity::Length, {m_derivation.unit});
    }

    /// Gives the joint's own variable the θ or d of this q.
    void setJoint(DerivedBranch& branch, std::size_t joint, double q) const {
        const DhRow& row = m_chain.rows()[m_chain.joints()[joint].row];
        branch.q[joint] = q;
        branch.values[m_derivation.results[joint]] = q * scaleOf(joint);
        branch.values[joint] =
            ((row.type == JointType::Revolute ? row.theta : row.d) + (row.flip ? -q : q)) * scaleOf(joint);
    }

    static Outcome outcomeOf(const DerivationStep& step, std::span<const double> values) {
        const auto differs = [&](const Equality& sides, double tolerance) {
            return !(std::abs(valueOf(sides.left, values, 1) - valueOf(sides.right, values, 1)) <= tolerance);
        };
        if (step.kind == DerivationStep::Kind::Conditions)
            return std::ranges::any_of(step.equalities,
                                       [&](const Equality& one) { return differs(one, one.tolerance); })
                       ? Outcome::Failed
                       : Outcome::Regular;
        const double square = step.square ? valueOf(step.square->value, values) / step.square->tiny : 2;
        if (square < -1) return Outcome::Failed;
        if (step.lever && valueOf(step.lever->value, values) < step.lever->tiny) return Outcome::Free;
        return square <= 1 ? Outcome::Merged : Outcome::Regular;
    }

    DerivedBranch taken(DerivedBranch branch, const DerivationStep& step, std::size_t choice) const {
        for (const DerivedLine& line : step.lines) {
            double& value = branch.values[line.variable];
            value = valueOf(line.value, branch.values, choice == 0 ? 1 : -1);
            if (m_derivation.variables[line.variable].quantity == Quantity::Angle) value = wrapped(value);
        }
        branch.choices.push_back(choice);
        Outcome& outcome = branch.outcomes.emplace_back(outcomeOf(step, branch.values));
        for (const std::size_t joint : step.joints) {
            if (outcome == Outcome::Free) setJoint(branch, joint, branch.q[joint]);
            else if (outcome != Outcome::Failed)
                branch.q[joint] = branch.values[m_derivation.results[joint]] / scaleOf(joint);
            // A prismatic joint that cannot move the point does not bring it to just any place.
            if (outcome == Outcome::Free && !m_derivation.loop.isRevolute(joint) &&
                std::abs(valueOf(step.excess, branch.values)) > 1e-6 * m_chain.size() * scaleOf(joint))
                outcome = Outcome::Failed;
        }
        return branch;
    }

    bool agree(std::span<const double> one, std::span<const double> other, const JointSet& joints) const {
        return std::ranges::all_of(joints, [&](std::size_t joint) {
            const double gap = one[joint] - other[joint];
            return std::abs(m_derivation.loop.isRevolute(joint) ? wrapped(gap) : gap / m_chain.size()) < 1e-4;
        });
    }

    void fillGap(const DerivedBranch& branch, const DerivationStep& step) {
        JointSet known;
        for (const DerivationStep& earlier : std::span(m_derivation.steps).first(branch.choices.size()))
            known.insert(earlier.joints.begin(), earlier.joints.end());
        std::vector<JointValues> fitting;
        for (const JointValues& q : m_solutions) {
            if (agree(q, branch.q, known) &&
                std::ranges::none_of(fitting, [&](const JointValues& other) { return agree(q, other, step.joints); }))
                fitting.push_back(q);
        }
        // The solver lists the nearest first, and the tree should hold still when the arm changes its branch.
        std::ranges::sort(fitting);
        for (std::size_t choice = 0; choice < std::max<std::size_t>(fitting.size(), 1); ++choice) {
            DerivedBranch next = branch;
            next.choices.push_back(choice);
            next.outcomes.push_back(fitting.empty() ? Outcome::Failed : Outcome::Regular);
            for (const std::size_t joint : fitting.empty() ? JointSet() : step.joints)
                setJoint(next, joint, fitting[choice][joint]);
            walk(next);
        }
    }

    const Derivation& m_derivation;
    const Chain& m_chain;
    std::span<const JointValues> m_solutions;
    std::vector<DerivedBranch> m_leaves;
};

} // namespace

std::vector<DerivedBranch> branchesOf(const Derivation& derivation, const Transform& target,
                                      std::span<const double> present, std::span<const JointValues> solutions) {
    DerivedBranch root{.q = {present.begin(), present.end()}};
    for (const Variable& variable : derivation.variables) {
        const double value = variable.entry ? target((*variable.entry)[0], (*variable.entry)[1]) : 0;
        root.values.push_back(variable.quantity == Quantity::Length ? fromSi(value, Quantity::Length, {derivation.unit})
                                                                    : value);
    }
    BranchWalker walker(derivation, solutions);
    walker.walk(root);
    return std::move(walker).leaves();
}

} // namespace armscope::detail
