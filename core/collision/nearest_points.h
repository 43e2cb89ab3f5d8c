#pragma once

#include "core/spatial/transform.h"

#include <array>

// The nearest points of a line segment and another simple shape, in closed form.
namespace armscope::detail {

/// Its two ends may be one point.
struct LineSegment {
    Vector3 from;
    Vector3 to;

    Vector3 at(double share) const { return from + share * (to - from); }
};

using TriangleCorners = std::array<Vector3, 3>;

struct NearestPoints {
    Vector3 onSegment;
    Vector3 onOther;

    double distance() const { return (onOther - onSegment).norm(); }
};

NearestPoints nearestPoints(const LineSegment& segment, const Vector3& point);
NearestPoints nearestPoints(const LineSegment& segment, const LineSegment& other);
NearestPoints nearestPoints(const LineSegment& segment, const TriangleCorners& triangle);
/// The box is solid. It is centred on the origin, and its edges run along the axes.
NearestPoints nearestPointsToBox(const LineSegment& segment, const Vector3& halfSides);

bool crosses(const LineSegment& segment, const TriangleCorners& triangle);

} // namespace armscope::detail
