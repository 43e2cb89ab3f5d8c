#pragma once

#include "core/derivation/branches.h"

namespace armscope::detail {

/// One side of a fork. It spans the leaves from `first` up to `end`.
struct ForkNode {
    std::size_t step = 0;
    std::size_t first = 0;
    std::size_t end = 0;
    /// How the leaves fare at this fork, or Failed if they all end by the next.
    Outcome outcome = Outcome::Regular;
    /// "+", "−", "±" where the two are one, or a number in a gap.
    std::string sign;
    /// What all its leaves' labels have in common and its sibling's do not, such as "up". It may be empty.
    std::string word;

    bool operator==(const ForkNode&) const = default;
};

/// Fork by fork. `labels` are the solver's, one for each leaf.
std::vector<std::vector<ForkNode>> forkTreeOf(const Derivation& derivation, std::span<const DerivedBranch> leaves,
                                              std::span<const std::string> labels);

/// Of the node's leaves, the one that makes the most of the same later choices as `present`, and a solution if it can.
std::size_t leafThrough(const ForkNode& node, std::span<const DerivedBranch> leaves, std::size_t present);

/// The leaf that the arm stands at, or else the one whose known joints are nearest to it.
std::size_t nearestLeaf(const Chain& chain, std::span<const DerivedBranch> leaves, std::span<const double> q);

} // namespace armscope::detail
