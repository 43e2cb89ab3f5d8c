#pragma once

#include "core/ik/path.h"
#include "core/ik/trajectory.h"
#include "core/kinematics/task.h"

namespace armscope::detail {

/// The polynomials of a path: those of its joints, or for a path of lines those of the tool. That has the number of
/// legs done as its one coordinate, or x, y, z and a quaternion if it passes through its poses.
Trajectory trajectoryOf(const Chain& chain, std::span<const JointValues> poses, const NamedPath& path);

/// The tool's pose over time, on a path of lines.
class ToolWay {
public:
    ToolWay(const Chain& chain, std::span<const JointValues> poses, const NamedPath& path);

    Transform at(double time) const { return on(m_trajectory.pieceAt(time), time); }
    /// Fills in the rates q̇ = J⁺ẋ and the accelerations q̈ = J⁺(ẍ − J̇q̇).
    void differentiate(const ArmTask& arm, PathSample& sample) const;

private:
    Transform on(const Trajectory::Piece& piece, double time) const;

    std::vector<Transform> m_tools;
    Trajectory m_trajectory;
};

} // namespace armscope::detail
