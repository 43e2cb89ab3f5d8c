#include "ui/scene/mesh.h"

#include <numbers>

namespace armscope::ui {
namespace {

constexpr std::uint32_t sides = 24;

} // namespace

std::uint32_t Triangles::add(const Vector3& position, const Vector3& detail, const QColor& color) {
    const QRgb rgba = color.rgba();
    vertices.push_back({position.cast<float>(),
                        detail.cast<float>(),
                        {std::uint8_t(qRed(rgba)), std::uint8_t(qGreen(rgba)), std::uint8_t(qBlue(rgba)),
                         std::uint8_t(qAlpha(rgba))}});
    return std::uint32_t(vertices.size() - 1);
}

void Mesh::outlineCircle(const Vector3& centre, const Vector3& normal, double radius, const QColor& color) {
    const Rotation step = Eigen::AngleAxisd(2 * std::numbers::pi / sides, normal).matrix();
    Vector3 outward = radius * normal.unitOrthogonal();
    for (std::uint32_t side = 0; side < sides; ++side, outward = step * outward)
        m_edges.push_back({centre + outward, centre + step * outward, color});
}

void Mesh::addCylinder(const Vector3& from, const Vector3& to, double radius, const QColor& color) {
    if ((to - from).norm() < 1e-6 * radius) return;
    const Vector3 along = (to - from).normalized();
    if (m_eye) {
        const Vector3 aside = radius * along.cross(*m_eye - from).normalized();
        m_edges.insert(m_edges.end(), {{from + aside, to + aside, color}, {from - aside, to - aside, color}});
        for (const Vector3& end : {from, to}) outlineCircle(end, along, radius, color);
    }
    Vector3 outward = along.unitOrthogonal();
    const Rotation step = Eigen::AngleAxisd(2 * std::numbers::pi / sides, along).matrix();
    const auto first = std::uint32_t(m_triangles.vertices.size());
    for (std::uint32_t side = 0; side < sides; ++side, outward = step * outward) {
        const Vector3 rim = radius * outward - m_origin;
        const std::uint32_t here = m_triangles.add(from + rim, outward, color);
        m_triangles.add(to + rim, outward, color);
        m_triangles.add(from + rim, -along, color);
        m_triangles.add(to + rim, along, color);
        const std::uint32_t next = first + 4 * ((side + 1) % sides);
        m_triangles.addQuad(here, next, next + 1, here + 1);
        if (side > 0 && side + 1 < sides)
            m_triangles.indices.insert(m_triangles.indices.end(),
                                       {first + 2, next + 2, here + 2, first + 3, here + 3, next + 3});
    }
}

void Mesh::addSurface(const WorkspaceSurface& surface, const QColor& color) {
    const auto first = std::uint32_t(m_triangles.vertices.size());
    for (std::size_t vertex = 0; vertex < surface.vertices.size(); ++vertex)
        m_triangles.add(surface.vertices[vertex] - m_origin, surface.normals[vertex], color);
    for (const auto& triangle : surface.triangles) {
        for (const std::uint32_t corner : triangle) m_triangles.indices.push_back(first + corner);
    }
}

void Mesh::addFlatQuad(const std::array<Vector3, 4>& corners, const Vector3& normal, const QColor& color) {
    std::uint32_t last = 0;
    for (const Vector3& corner : corners) last = m_triangles.add(corner - m_origin, normal, color);
    m_triangles.addQuad(last - 3, last - 2, last - 1, last);
}

void Mesh::addSphere(const Vector3& centre, double radius, const QColor& color) {
    if (m_eye) outlineCircle(centre, (*m_eye - centre).normalized(), 0.98 * radius, color);
    addEllipsoid(centre, Rotation::Identity(), Vector3::Constant(radius), color, 12);
}

void Mesh::addEllipsoid(const Vector3& centre, const Rotation& axes, const Vector3& radii, const QColor& color,
                        int segments) {
    const double step = 2 * std::numbers::pi / segments;
    const Vector3 inverseRadii = radii.cwiseMax(1e-4 * radii.maxCoeff()).cwiseInverse();
    for (int ring = 0; ring <= segments / 2; ++ring) {
        for (int side = 0; side <= segments; ++side) {
            const Vector3 unit(std::sin(ring * step) * std::cos(side * step),
                               std::sin(ring * step) * std::sin(side * step), std::cos(ring * step));
            const std::uint32_t here = m_triangles.add(centre - m_origin + axes * radii.cwiseProduct(unit),
                                                       (axes * inverseRadii.cwiseProduct(unit)).normalized(), color);
            if (ring > 0 && side > 0) m_triangles.addQuad(here, here - segments - 1, here - segments - 2, here - 1);
        }
    }
}

void Mesh::addBox(const Transform& frame, const Vector3& halfSides, const QColor& color) {
    for (int axis = 0; axis < 3; ++axis) {
        const auto half = [&](int offset) -> Vector3 {
            return frame.linear().col((axis + offset) % 3) * halfSides[(axis + offset) % 3];
        };
        for (const double sign : {-1.0, 1.0}) {
            const Vector3 centre = frame.translation() - m_origin + sign * half(0);
            std::uint32_t last = 0;
            for (const auto& [u, v] : {std::pair(-1, -1), std::pair(1, -1), std::pair(1, 1), std::pair(-1, 1)}) {
                last =
                    m_triangles.add(centre + sign * u * half(1) + v * half(2), sign * frame.linear().col(axis), color);
            }
            m_triangles.addQuad(last - 3, last - 2, last - 1, last);
            for (const Vector3& middle : {Vector3(m_origin + centre + half(1)), Vector3(m_origin + centre - half(1))}) {
                if (m_eye) m_edges.push_back({middle - half(2), middle + half(2), color});
            }
        }
    }
}

} // namespace armscope::ui
