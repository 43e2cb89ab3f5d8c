#include "ui/scene/solids.h"

#include <numbers>

namespace armscope::ui {
namespace {

/// Of a solid's longest side. Nobody sees a thinner one's thickness, and its normals would divide by zero.
constexpr double thinnestShare = 1e-4;

} // namespace

Instance instanceOf(const Eigen::Matrix3d& axes, const Vector3& origin, const QColor& tint) {
    const Eigen::Matrix3f columns = axes.cast<float>();
    return {columns.col(0), columns.col(1), columns.col(2), origin.cast<float>(), channelsOf(tint)};
}

void Solids::add(UnitShape shape, const Rotation& axes, const Vector3& lengths, const Vector3& origin,
                 const QColor& color) {
    if (!(lengths.maxCoeff() > 0)) return;
    const Vector3 drawn = lengths.cwiseMax(thinnestShare * lengths.maxCoeff());
    m_instances.at(static_cast<std::size_t>(shape))
        .push_back(instanceOf(axes * drawn.asDiagonal(), origin - m_centre, color));
}

void Solids::outlineCircle(const Vector3& centre, const Vector3& normal, double radius, const QColor& color) {
    const Rotation step = Eigen::AngleAxisd(2 * std::numbers::pi / cylinderSides, normal).matrix();
    Vector3 outward = radius * normal.unitOrthogonal();
    for (std::uint32_t side = 0; side < cylinderSides; ++side, outward = step * outward)
        m_edges.push_back({centre + outward, centre + step * outward, color});
}

void Solids::addCylinder(const Vector3& from, const Vector3& to, double radius, const QColor& color) {
    const double length = (to - from).norm();
    if (length <= thinnestShare * radius) return;
    const Vector3 along = (to - from) / length;
    if (m_eye) {
        const Vector3 aside = radius * along.cross(*m_eye - from).normalized();
        m_edges.insert(m_edges.end(), {{from + aside, to + aside, color}, {from - aside, to - aside, color}});
        for (const Vector3& end : {from, to}) outlineCircle(end, along, radius, color);
    }
    Rotation axes;
    axes << along.unitOrthogonal(), along.cross(along.unitOrthogonal()), along;
    add(UnitShape::Cylinder, axes, {radius, radius, length}, from, color);
}

void Solids::addSphere(const Vector3& centre, double radius, const QColor& color) {
    if (m_eye) outlineCircle(centre, (*m_eye - centre).normalized(), 0.98 * radius, color);
    add(UnitShape::Sphere, Rotation::Identity(), Vector3::Constant(radius), centre, color);
}

void Solids::addEllipsoid(const Vector3& centre, const Rotation& axes, const Vector3& radii, const QColor& color) {
    add(UnitShape::Ellipsoid, axes, radii, centre, color);
}

void Solids::addBox(const Transform& frame, const Vector3& halfSides, const QColor& color) {
    add(UnitShape::Box, frame.linear(), halfSides, frame.translation(), color);
    for (int axis = 0; axis < 3 && m_eye; ++axis) {
        const auto half = [&](int offset) -> Vector3 {
            return frame.linear().col((axis + offset) % 3) * halfSides[(axis + offset) % 3];
        };
        for (const auto& [u, v] : {std::pair(-1, 1), std::pair(-1, -1), std::pair(1, 1), std::pair(1, -1)}) {
            const Vector3 middle = frame.translation() + u * half(0) + v * half(1);
            m_edges.push_back({middle - half(2), middle + half(2), color});
        }
    }
}

} // namespace armscope::ui
