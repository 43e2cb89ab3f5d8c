#include "core/derivation/fork_tree.h"

#include "core/ik/branch.h"
#include "core/ik/solver.h"

#include <map>

namespace armscope::detail {
namespace {

/// The side of the part that the labels of these leaves agree on, for each part.
std::map<std::string_view, std::string_view> sharedSides(const ForkNode& node, std::span<const std::string> labels) {
    std::map<std::string_view, std::string_view> sides;
    for (const std::string& label : labels.subspan(node.first, node.end - node.first)) {
        for (const BranchWords& words : wordsOf(branchLabelled(label).value_or(Branch()))) {
            if (sides.try_emplace(words.part, words.side).first->second != words.side) sides[words.part] = {};
        }
    }
    return sides;
}

void nameSiblings(ForkNode& one, ForkNode& other, std::span<const std::string> labels) {
    auto others = sharedSides(other, labels);
    for (const auto& [part, side] : sharedSides(one, labels)) {
        if (side.empty() || others[part].empty() || side == others[part]) continue;
        one.word = side;
        other.word = others[part];
    }
}

} // namespace

std::vector<std::vector<ForkNode>> forkTreeOf(const Derivation& derivation, std::span<const DerivedBranch> leaves,
                                              std::span<const std::string> labels) {
    std::vector<std::size_t> forks;
    for (std::size_t step = 0; step < derivation.steps.size(); ++step) {
        if (derivation.steps[step].equation.hasTwoRoots || derivation.steps[step].kind == DerivationStep::Kind::Gap)
            forks.push_back(step);
    }
    std::vector<std::vector<ForkNode>> levels;
    for (const std::size_t step : forks) {
        const std::size_t next = levels.size() + 1 < forks.size() ? forks[levels.size() + 1] : derivation.steps.size();
        std::vector<ForkNode>& nodes = levels.emplace_back();
        for (std::size_t leaf = 0; leaf < leaves.size(); ++leaf) {
            const DerivedBranch& branch = leaves[leaf];
            if (branch.choices.size() <= step) continue;
            const auto sameUpTo = [&](std::size_t end) {
                return !nodes.empty() &&
                       std::equal(branch.choices.begin(), branch.choices.begin() + std::ptrdiff_t(end),
                                  leaves[nodes.back().first].choices.begin());
            };
            if (sameUpTo(step + 1)) {
                nodes.back().end = leaf + 1;
                continue;
            }
            const bool isGap = derivation.steps[step].kind == DerivationStep::Kind::Gap;
            const std::string sign = isGap ? std::to_string(branch.choices[step] + 1)
                                     : branch.outcomes[step] != Outcome::Regular ? "±"
                                     : branch.choices[step] == 0                 ? "+"
                                                                                 : "−";
            nodes.push_back(
                {step, leaf, leaf + 1,
                 !branch.isSolution() && branch.choices.size() <= next ? Outcome::Failed : branch.outcomes[step],
                 sign});
        }
        for (std::size_t node = 1; node < nodes.size(); ++node) {
            if (nodes[node].sign == "−") nameSiblings(nodes[node - 1], nodes[node], labels);
        }
    }
    return levels;
}

std::size_t leafThrough(const ForkNode& node, std::span<const DerivedBranch> leaves, std::size_t present) {
    const auto likeness = [&](const DerivedBranch& leaf) {
        std::size_t same = 0;
        for (std::size_t step = 0; step < std::min(leaf.choices.size(), leaves[present].choices.size()); ++step)
            same += std::size_t(leaf.choices[step] == leaves[present].choices[step]);
        return std::pair(leaf.isSolution(), same);
    };
    const std::span own = leaves.subspan(node.first, node.end - node.first);
    return node.first + std::size_t(std::ranges::max_element(own, {}, likeness) - own.begin());
}

std::size_t nearestLeaf(const Chain& chain, std::span<const DerivedBranch> leaves, std::span<const double> q) {
    const auto distance = [&](const DerivedBranch& leaf) {
        const double away = jointDistance(chain, q, leaf.q);
        return std::pair(!leaf.isSolution() || away > 1e-3, away);
    };
    return std::size_t(std::ranges::min_element(leaves, {}, distance) - leaves.begin());
}

} // namespace armscope::detail
