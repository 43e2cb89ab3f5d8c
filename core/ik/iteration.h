#pragma once

#include "core/ik/goal.h"
#include "core/model/chain.h"

// The two ways to solve that need no formula: iterating, and looking up.
namespace armscope {

struct IkStep {
    JointValues q;
    /// What is left to the target, in metres and radians. What the goal leaves free is 0.
    double distance = 0;
    double angle = 0;
};

struct IkIteration {
    /// The start, moved into the limits, and then the pose after each step.
    std::vector<IkStep> steps;
    /// The last is a solution, to 1e-9 of the arm's size. Otherwise it is a local minimum, often at a limit.
    bool hasConverged = false;
};

/// Steps of Δq = Jᵀ(JJᵀ + λ²I)⁻¹e within the limits, where λ shrinks with the error e. J and e are along
/// the world's axes, with lengths in arm sizes. See Siciliano et al., Robotics, chapter 3.
IkIteration dampedLeastSquares(const Chain& chain, IkGoal goal, const Transform& target, std::span<const double> start);

/// The tool's pose in each of the first samples of the workspace.
class IkLookup {
public:
    IkLookup(Chain chain, std::size_t samples);

    /// Of the samples whose tools are nearest to the target, the one from which a first step within the limits does
    /// best.
    JointValues nearest(IkGoal goal, const Transform& target) const;

private:
    Chain m_chain;
    std::vector<std::pair<Vector3, Eigen::Quaterniond>> m_poses;
};

} // namespace armscope
