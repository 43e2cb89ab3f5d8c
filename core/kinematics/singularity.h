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
    /// The motion that is lost: that of the point along this unit direction, or a rotation about it. The point is the
    /// wrist centre where a wrist could still swing the tool that way.
    Vector3 lostDirection = Vector3::UnitX();
    Vector3 point = Vector3::Zero();
    /// A rotation is lost, not a translation.
    bool isTurnLost = false;
};

/// Why the pose is singular, from the geometry of the axes: at most one cause of each kind, and none if it is not.
/// Directions and points are in the world. With a spherical wrist, det J = det J_arm · det J_wrist (Spong et al., Robot
/// Modeling and Control, chapter 4). The wrist is singular where its three axes are coplanar, the elbow where its two
/// links are in line, and the shoulder where no joint can move the wrist centre out of the arm's plane.
std::vector<SingularityCause> singularityCauses(const ArmTask& arm, std::span<const double> q);

/// Why an arm has, in every pose, fewer degrees of freedom than its joints could give. None if it has them all.
std::optional<std::string> missingFreedom(const Chain& chain);

} // namespace armscope
