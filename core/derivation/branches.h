#pragma once

#include "core/derivation/derivation.h"

namespace armscope::detail {

/// How a step went for one target.
enum class Outcome {
    Regular,
    /// Its root is zero, so its two branches are one.
    Merged,
    /// Any value of its joint would do.
    Free,
    Failed
};

/// One way through the forks, as far as it leads.
struct DerivedBranch {
    /// For each step that was reached: 0 for +, 1 for −, or the number of the values that filled a gap.
    std::vector<std::size_t> choices;
    std::vector<Outcome> outcomes;
    /// Of the derivation's variables.
    std::vector<double> values;
    /// In radians and metres. A joint that was not found keeps its present value.
    JointValues q;

    bool isSolution() const { return outcomes.empty() || outcomes.back() != Outcome::Failed; }
};

/// The leaves of the tree, with + before −. A free joint keeps its `present` value. A gap is filled from `solutions`.
std::vector<DerivedBranch> branchesOf(const Derivation& derivation, const Transform& target,
                                      std::span<const double> present, std::span<const JointValues> solutions = {});

} // namespace armscope::detail
