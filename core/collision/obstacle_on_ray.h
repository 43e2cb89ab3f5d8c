#pragma once

#include "core/model/robot.h"
#include "core/spatial/transform.h"

namespace armscope::detail {

/// The first box or sphere along the line, which is in metres and has a unit direction.
std::optional<std::size_t> obstacleOnRay(const Robot& robot, const Eigen::ParametrizedLine<double, 3>& ray);

} // namespace armscope::detail
