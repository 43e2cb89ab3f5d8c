#pragma once

#include "core/model/chain.h"

namespace armscope {

/// The world normal of the plane that the arm moves in: revolute axes are parallel to it, and prismatic axes
/// perpendicular. It points up where it can. None for an arm that is not planar or has no joints.
std::optional<Vector3> planeNormal(const Chain& chain);

/// The frame's axis that lies along the direction, either way round. A planar arm's 3×3 H between two frames is the
/// 4×4 without the row and the column of their axes along the normal.
std::optional<Axis> axisAlong(const Transform& frame, const Vector3& direction);

} // namespace armscope
