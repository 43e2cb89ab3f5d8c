#pragma once

#include "core/ik/goal.h"
#include "core/model/chain.h"

namespace armscope::detail {

class ArmAxes;

/// Names the side of each singularity that a pose is on. Which names apply is read from the arm's geometry.
class BranchNames {
public:
    BranchNames(const Chain& chain, IkGoal goal);

    /// Empty if none applies.
    std::string nameOf(const Chain& chain, std::span<const double> q) const;

private:
    /// The point that the first joints have to place.
    Vector3 wristOf(const ArmAxes& axes) const;
    /// Level, and across the second axis.
    static Vector3 forwardOf(const ArmAxes& axes);
    std::string elbowName(const ArmAxes& axes, std::size_t first, double shoulderSide) const;
    static double wristSide(const ArmAxes& axes);

    bool m_placesTool;
    bool m_isPlanar;
    /// The signs that are called front and unflipped, or 0 without a shoulder or a wrist.
    double m_front = 0;
    double m_unflipped = 0;
    /// The first of two parallel turns.
    std::optional<std::size_t> m_upperArm;
    /// A slide that runs away from an earlier turn's axis, and that turn.
    std::optional<std::pair<std::size_t, std::size_t>> m_slideAndTurn;
};

} // namespace armscope::detail
