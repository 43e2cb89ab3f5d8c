#include "core/spatial/transform.h"

#include <cmath>
#include <numbers>

namespace armscope {

Vector3 unitVector(Axis axis) { return Vector3::Unit(static_cast<int>(axis)); }

Transform turn(Axis axis, double angle) {
    double cosine = std::cos(angle);
    double sine = std::sin(angle);
    const double quarters = angle / (std::numbers::pi / 2);
    if (quarters == std::round(quarters) && std::abs(quarters) <= 16) {
        cosine = std::round(cosine);
        sine = std::round(sine);
    }
    const int from = (static_cast<int>(axis) + 1) % 3;
    const int to = (from + 1) % 3;
    Transform result = Transform::Identity();
    result(from, from) = cosine;
    result(to, to) = cosine;
    result(to, from) = sine;
    result(from, to) = -sine;
    return result;
}

Transform slide(Axis axis, double distance) {
    Transform result = Transform::Identity();
    result(static_cast<int>(axis), 3) = distance;
    return result;
}

Vector3 directionOf(const Transform& frame, Axis axis) { return frame.linear().col(static_cast<int>(axis)); }

Transform frameAlong(const Vector3& origin, const Vector3& direction, const Rotation& hint) {
    const Vector3 z = direction.normalized();
    const Vector3 y = z.cross(hint.col(z.cross(hint.col(0)).norm() < 0.1 ? 1 : 0)).normalized();
    Transform frame = Transform::Identity();
    frame.affine() << y.cross(z), y, z, origin;
    return frame;
}

} // namespace armscope
