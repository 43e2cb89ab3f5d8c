#pragma once

#include "core/base/effort.h"
#include "core/model/chain.h"

// Flat pictures of the workspace: where the tool point can go within the joint limits.
namespace armscope {

using Polyline = std::vector<Vector2>;

/// A part of a plane, in metres along the x and y axes of the plane's frame.
struct Region {
    /// Closed loops: anticlockwise around the region, clockwise around its holes.
    std::vector<Polyline> outlines;
    /// The region is a curve or a point, and the outlines are a narrow band around it.
    bool isThin = false;
    /// Around the whole workspace as seen on the plane, not only this region.
    Eigen::AlignedBox2d bounds;
};

/// The workspace's shadow on the plane z = 0 of a frame: the x and y of plane⁻¹ p(q), for all q within the limits.
/// `cells` is the resolution along the longer side; edges are found to a small part of a cell. Throws Cancelled.
Region workspaceProjection(const Chain& chain, const Transform& plane, int cells, const Effort& effort = {});

/// As workspaceProjection, but only the points that lie in the plane.
Region workspaceSection(const Chain& chain, const Transform& plane, int cells, const Effort& effort = {});

struct VerticalPlane {
    /// x is level and y points up. The origin is at height 0.
    Transform frame;
    /// The plane holds the arm's upright first axis, at x = 0. Otherwise x is measured from the world's origin.
    bool holdsAxis = false;
    /// Rotating the plane about that axis does not change the section.
    bool isSymmetric = false;
};

/// The vertical plane through the tool that shows most of this arm.
VerticalPlane verticalPlaneThroughTool(const Chain& chain, std::span<const double> q);

namespace detail {
/// With x along the level direction, y up, and its origin at height 0 below the point.
Transform uprightFrame(const Vector3& origin, const Vector3& level);
} // namespace detail

} // namespace armscope
