#pragma once

namespace armscope {

/// How much of a target the tool has to match.
enum class IkGoal { Position, Pose, Orientation };

} // namespace armscope
