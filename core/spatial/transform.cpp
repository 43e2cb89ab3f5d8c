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

} // namespace armscope
