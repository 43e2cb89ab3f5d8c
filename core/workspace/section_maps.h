#pragma once

#include "core/kinematics/task.h"
#include "core/workspace/region.h"

// What can be drawn on a section besides its outline. Coordinates are those of Region.
namespace armscope {

/// Values on an even grid.
struct ScalarMap {
    /// The place of the first value, and the step to the next along x and y.
    Vector2 origin = Vector2::Zero();
    Vector2 spacing = Vector2::Ones();
    /// Indexed (x, y). NaN where there is no value.
    Eigen::ArrayXXd values;

    /// Interpolated among the values around the point. None if there are none.
    std::optional<double> at(const Vector2& point) const;
};

/// For each place in the plane, the greatest manipulability w = √det(JJᵀ) of the poses that put the tool there. It is
/// found by a search, whose `rounds` trade time for accuracy. Values go on a little beyond the workspace's edge. Throws
/// Cancelled.
ScalarMap bestManipulability(const ArmTask& arm, LengthUnit unit, const Transform& plane, int cells, int rounds,
                             const Effort& effort = {});

namespace detail {
/// Whether sectionCurves can trace them for this chain.
bool hasSectionCurves(const Chain& chain);

struct PayloadQuestion {
    /// The whole arm, since held joints bear the load too.
    Chain chain;
    std::vector<std::optional<double>> held;
    std::vector<DriveLimits> drives;

    bool operator==(const PayloadQuestion&) const = default;
};

/// The same search for the greatest mass, in kg, that the motors can hold there. `free` is the arm without its held
/// joints. The mass has no bound where its line passes through the axes, so it is cut off at three times the median.
ScalarMap bestPayload(const Chain& free, const PayloadQuestion& question, const Transform& plane, int cells, int rounds,
                      const Effort& effort);
} // namespace detail

struct SectionCurves {
    /// Where some pose that puts the tool there cannot move it in every direction.
    std::vector<Polyline> singular;
    /// Where some such pose is stopped by a joint limit.
    std::vector<Polyline> limits;
};

/// The singular curves are the image of det J = 0, for the position Jacobian J. A limit curve is the image of the poses
/// with one joint at a limit. For a chain of up to three joints, such as positioningChain gives; longer ones get no
/// curves. For a planar chain they are those of its own plane, if that is parallel to this one.
SectionCurves sectionCurves(const Chain& chain, const Transform& plane);

} // namespace armscope
