#pragma once

#include "core/ik/solver.h"
#include "core/spatial/orientation.h"

// Targets as people give them: rounded, or with only a part of the orientation.
namespace armscope::detail {

/// In metres and radians.
struct PoseGap {
    double distance = 0;
    double angle = 0;
};

/// What rounding a printed pose can do: 0.2% of the arm's size, and 0.2°.
PoseGap usualTolerance(const Chain& chain);

/// The tool's z, or its x for an arm that cannot tilt its z.
Axis pointingAxisOf(const Chain& chain);

/// An orientation whose axis has this pitch, and this heading about the vertical.
Rotation pointingRotation(Axis axis, double pitch, double heading);
/// The other way round. The heading is given as the yaw, and the roll is zero.
RollPitchYaw pointingAnglesOf(const Transform& pose, Axis axis);

struct TargetResult : IkResult {
    /// How far the target had to be moved to have solutions.
    std::optional<PoseGap> approximation;
};

/// Each freedom that the target leaves becomes a revolute joint at the tool point, so that the exact methods apply.
class TargetSolver {
public:
    /// `pointing` counts only for a pose.
    TargetSolver(const IkSolver& solver, Pointing pointing);

    /// Of the last target.
    IkMethod method() const { return m_widened.value_or(m_solver).method(); }

    /// A target without a solution that is within the tolerance of one with solutions is solved as that one.
    TargetResult solve(const Transform& target, std::span<const double> nearPose, PoseGap tolerance);

private:
    IkSolver m_solver;
    Pointing m_pointing;
    Axis m_axis;
    std::optional<IkSolver> m_widened;
    /// The angle between the two added joints, if there are two.
    std::optional<double> m_twist;
};

/// "The target was moved by …", or nothing.
std::string approximationText(const TargetResult& result, Units units);

/// The other values of a revolute joint, whole rotations away, that its limits allow: the nearest four at most.
std::vector<double> otherTurnsOf(const Chain& chain, std::size_t joint, double value);

} // namespace armscope::detail
