#pragma once

#include "core/ik/solver.h"
#include "core/model/field.h"
#include "core/workspace/section_maps.h"

// What inverse kinematics says about each place of a section. Only solutions within the limits count.
namespace armscope {

enum class IkMapKind {
    /// For defaultGoal, so with the given orientation where the arm can turn its tool.
    SolutionCount,
    /// 1 where the tool can have the given orientation, and otherwise 0.
    WithOrientation,
    /// The share of orientations that the tool can have, of those that the arm takes anywhere.
    Capability
};

/// A count needs an arm without spare joints, and the others one that can turn its tool where it stands.
bool hasIkMap(const Chain& chain, IkMapKind kind);

/// The places of a section to ask about.
struct SectionGrid {
    Transform plane = Transform::Identity();
    /// In the plane's x and y.
    Eigen::AlignedBox2d bounds;
    /// Along the longer side.
    int cells = 32;
};

/// A capability is estimated from this many orientations. Throws Cancelled.
ScalarMap ikMap(const Chain& chain, IkMapKind kind, const SectionGrid& grid, const Rotation& orientation,
                int orientations, const Effort& effort = {});

/// The chain with an amount added to one row's θ, d, a or α. Throws std::logic_error for another field.
Chain withModelError(const Chain& chain, Field field, double amount);

struct BranchErrors {
    std::string branch;
    /// Where the model puts the tool, in the plane's x and y, and how far the true tool is from there, along its axes.
    std::vector<std::pair<Vector2, Vector3>> errors;
};

/// Each place is solved with the solver's chain, keeping the orientation of q, and the result given to the true chain.
/// Throws Cancelled.
std::vector<BranchErrors> toolErrors(const IkSolver& solver, const Chain& trueChain, std::span<const double> q,
                                     const SectionGrid& grid, const Effort& effort = {});

} // namespace armscope
