#pragma once

#include "core/workspace/section_maps.h"

namespace armscope {

/// A slice of joint space: two joints over their ranges, and the others at q.
struct JointMap {
    /// x is the first joint's value and y the second's.
    ScalarMap manipulability;
    /// The tool's position at each of those places, x changing fastest.
    std::vector<Vector3> positions;
    /// In joint values.
    std::vector<Polyline> singularCurves;
    /// The joints that stay keep the arm singular over the whole slice. There are no curves then.
    bool isSingularThroughout = false;
};

/// `steps` is the number of cells along each side. Throws Cancelled.
JointMap jointMap(const ArmTask& arm, LengthUnit unit, std::span<const double> q, std::array<std::size_t, 2> joints,
                  int steps, const Effort& effort = {});

} // namespace armscope
