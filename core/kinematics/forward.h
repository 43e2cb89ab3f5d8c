#pragma once

#include "core/model/chain.h"

// Forward kinematics. Poses are in the world, and each function throws std::invalid_argument unless q has one value
// for each joint.
namespace armscope {

/// H = base · A₁ ··· Aₙ · tool. In standard DH, Aᵢ = Rz(θ) Tz(d) Tx(a) Rx(α) (Spong et al., Robot Modeling and Control,
/// chapter 3). In modified DH, Aᵢ = Rx(α) Tx(a) Rz(θ) Tz(d) (Craig, Introduction to Robotics, chapter 3).
Transform toolPose(const Chain& chain, std::span<const double> q);

/// Frames 0 to n: the base, then one for each row, fixed rows included.
std::vector<Transform> framePoses(const Chain& chain, std::span<const double> q);

/// Each joint's own frame before it moves: z points along its positive motion.
std::vector<Transform> jointFrames(const Chain& chain, std::span<const double> q);

/// Where a row's two screws begin. Standard DH makes the one about z first, modified DH the one about x.
struct RowPlacement {
    /// The row with q added to its θ or d. A passive row has the type that it moves as.
    DhRow values;
    /// θ rotates this frame's x about its z, and d runs along that z.
    Transform screwAboutZ;
    /// α rotates this frame's z about its x, and a runs along that x.
    Transform screwAboutX;
    Transform end;
};

std::vector<RowPlacement> rowPlacements(const Chain& chain, std::span<const double> q);

/// The arm as one line from the base to the tool, through the ends of every d and a segment.
std::vector<Vector3> linkCorners(const Chain& chain, std::span<const RowPlacement> placements);

} // namespace armscope
