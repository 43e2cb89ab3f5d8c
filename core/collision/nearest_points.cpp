#include "core/collision/nearest_points.h"

#include <algorithm>
#include <optional>

namespace armscope::detail {
namespace {

/// Returns part/whole within 0 to 1. Where the whole is zero, any share is as good as another.
double clampedShare(double part, double whole) { return whole > 0 ? std::clamp(part / whole, 0.0, 1.0) : 0; }

Vector3 normalOfTriangle(const TriangleCorners& triangle) {
    return (triangle[1] - triangle[0]).cross(triangle[2] - triangle[0]);
}

/// Whether the point lies over the triangle, as seen along its normal.
bool liesOverTriangle(const Vector3& point, const TriangleCorners& triangle, const Vector3& normal) {
    for (std::size_t corner = 0; corner < 3; ++corner) {
        const Vector3 edge = triangle[(corner + 1) % 3] - triangle[corner];
        if (edge.cross(point - triangle[corner]).dot(normal) < 0) return false;
    }
    return normal.squaredNorm() > 0;
}

std::optional<Vector3> crossingOf(const LineSegment& segment, const TriangleCorners& triangle) {
    const Vector3 normal = normalOfTriangle(triangle);
    const double startHeight = normal.dot(segment.from - triangle[0]);
    const double endHeight = normal.dot(segment.to - triangle[0]);
    if ((startHeight > 0) == (endHeight > 0)) return std::nullopt;
    const Vector3 inPlane = segment.at(startHeight / (startHeight - endHeight));
    if (!liesOverTriangle(inPlane, triangle, normal)) return std::nullopt;
    return inPlane;
}

} // namespace

NearestPoints nearestPoints(const LineSegment& segment, const Vector3& point) {
    const Vector3 way = segment.to - segment.from;
    return {segment.at(clampedShare(way.dot(point - segment.from), way.squaredNorm())), point};
}

NearestPoints nearestPoints(const LineSegment& segment, const LineSegment& other) {
    // Start at the foot of the two lines' common normal. Each segment then answers the other's clamped place once.
    const Vector3 u = segment.to - segment.from;
    const Vector3 v = other.to - other.from;
    const Vector3 normal = u.cross(v);
    const double foot = clampedShare((other.from - segment.from).cross(v).dot(normal), normal.squaredNorm());
    const Vector3 onOther = nearestPoints(other, segment.at(foot)).onSegment;
    return nearestPoints(segment, onOther);
}

NearestPoints nearestPoints(const LineSegment& segment, const TriangleCorners& triangle) {
    if (const std::optional<Vector3> crossing = crossingOf(segment, triangle)) return {*crossing, *crossing};
    // Otherwise the nearest point is on one of the triangle's edges, or under one of the segment's ends.
    NearestPoints nearest = nearestPoints(segment, LineSegment{triangle[2], triangle[0]});
    const auto consider = [&nearest](const NearestPoints& candidate) {
        if (candidate.distance() < nearest.distance()) nearest = candidate;
    };
    consider(nearestPoints(segment, LineSegment{triangle[0], triangle[1]}));
    consider(nearestPoints(segment, LineSegment{triangle[1], triangle[2]}));
    const Vector3 normal = normalOfTriangle(triangle);
    for (const Vector3& end : {segment.from, segment.to}) {
        if (liesOverTriangle(end, triangle, normal))
            consider({end, end - normal * normal.dot(end - triangle[0]) / normal.squaredNorm()});
    }
    return nearest;
}

NearestPoints nearestPointsToBox(const LineSegment& segment, const Vector3& halfSides) {
    const Vector3 way = segment.to - segment.from;
    const auto nearestInBox = [&](const Vector3& point) -> Vector3 {
        return point.cwiseMax(-halfSides).cwiseMin(halfSides);
    };
    // This is half the slope of the squared distance along the segment. It never falls, and it is linear between the
    // places where the segment crosses the plane of a face. So those places bracket its zero.
    const auto slopeAt = [&](double share) { return way.dot(segment.at(share) - nearestInBox(segment.at(share))); };
    double low = 0;
    double high = 1;
    for (int axis = 0; axis < 3; ++axis) {
        if (way[axis] == 0) continue;
        for (const double face : {-halfSides[axis], halfSides[axis]}) {
            const double crossing = std::clamp((face - segment.from[axis]) / way[axis], low, high);
            if (slopeAt(crossing) < 0) low = crossing;
            else high = crossing;
        }
    }
    const double zero = clampedShare(-slopeAt(low), slopeAt(high) - slopeAt(low));
    const Vector3 onSegment = segment.at(low + zero * (high - low));
    return {onSegment, nearestInBox(onSegment)};
}

bool crosses(const LineSegment& segment, const TriangleCorners& triangle) {
    return crossingOf(segment, triangle).has_value();
}

} // namespace armscope::detail
