#pragma once

#include "core/kinematics/task.h"

namespace armscope {

enum class SingularityKind { Wrist, Elbow, Shoulder, Other };

std::string nameOf(SingularityKind kind);

struct SingularityCause {
    SingularityKind kind = SingularityKind::Other;
    /// One sentence, such as "Wrist: axes 4 and 6 are in line".
    std::string text;
    /// Those that take part, from 0.
    std::vector<std::size_t> joints;
    /// The motion that is lost: along this unit direction, or about it through the point.
    Vector3 lostDirection = Vector3::UnitX();
    Vector3 point = Vector3::Zero();
    bool isTurnLost = false;
};

/// Why the pose is singular, from the geometry of the axes. At most one of each kind, and none if it is not singular.
std::vector<SingularityCause> singularityCauses(const ArmTask& arm, std::span<const double> q);

/// Why an arm has, in every pose, fewer degrees of freedom than its joints could give. None if it has them all.
std::optional<std::string> missingFreedom(const Chain& chain);

} // namespace armscope
