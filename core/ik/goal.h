#pragma once

namespace armscope {

/// How much of a target the tool has to match.
enum class IkGoal { Position, Pose, Orientation };

namespace detail {
/// How much of its orientation a pose asks for. The approach is the target's z. The pitch is the angle of its pointing
/// axis above the horizontal.
enum class Pointing { Whole, Approach, Pitch };
} // namespace detail

} // namespace armscope
