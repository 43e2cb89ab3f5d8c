#pragma once

#include "core/ik/branch_finder.h"
#include "core/ik/exact/root_finder.h"
#include "core/ik/joint_limits.h"
#include "core/ik/solver.h"

namespace armscope::detail {

/// What an IkSolver works out once for its arm.
struct PreparedIk {
    PreparedIk(Chain armChain, IkGoal armGoal);

    bool hasClosedForm() const { return exact && exact->isClosedForm(); }
    /// The exact solver for the arm with its spare joints held at q. None if that arm is degenerate.
    std::optional<RootFinder> withSparesHeld(std::span<const double> q) const;
    /// One of its roots, with the held values put back.
    JointValues withSpares(const SixValues& root, std::span<const double> q) const;

    Chain chain;
    IkGoal goal;
    /// How many of the target's coordinates the arm controls in almost every pose.
    int rank = 0;
    /// By joint: whether the others keep that rank without it. The last joints are the first to be spared.
    std::vector<bool> isSpare;
    /// For an arm without spare joints.
    std::optional<RootFinder> exact;
    /// For a coupled arm: the solver of its rows, if that one is exact.
    std::optional<IkSolver> uncoupled;
    BranchFinder branches;
    std::vector<JointLimits> limits;
};

} // namespace armscope::detail
