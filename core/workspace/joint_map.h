#pragma once

#include "core/workspace/section_maps.h"

namespace armscope {

/// A slice of joint space: two joints over their ranges, and the others at q.
struct JointMap {
    /// x is the first joint's value and y the second's.
    ScalarMap manipulability;
    /// The level or upright plane on which the tool's positions spread most.
    Transform view = Transform::Identity();
    /// The tool's position at each of those places, seen on that plane, with x changing fastest.
    std::vector<Vector2> images;
    /// In joint values.
    std::vector<Polyline> singularCurves;
    /// The same curves, seen on the plane.
    std::vector<Polyline> singularImages;
    /// The joints that stay keep the arm singular over the whole slice. There are no curves then.
    bool isSingularThroughout = false;
};

/// `steps` is the number of cells along each side. Throws Cancelled.
JointMap jointMap(const ArmTask& arm, LengthUnit unit, std::span<const double> q, std::array<std::size_t, 2> joints,
                  int steps, const Effort& effort = {});

/// The two joint values whose image is at the point, or nearest to it. Of several, those nearest to `nearValues`.
Vector2 jointValuesSeenAt(const JointMap& map, const Vector2& point, const Vector2& nearValues);

} // namespace armscope
