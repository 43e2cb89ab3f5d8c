#include "ui/scene/mesh.h"

namespace armscope::ui {

std::array<std::uint8_t, 4> channelsOf(const QColor& color) {
    const QRgb rgba = color.rgba();
    return {std::uint8_t(qRed(rgba)), std::uint8_t(qGreen(rgba)), std::uint8_t(qBlue(rgba)),
            std::uint8_t(qAlpha(rgba))};
}

std::uint32_t Triangles::add(const Vector3& position, const Vector3& detail, const QColor& color) {
    vertices.push_back({position.cast<float>(), detail.cast<float>(), channelsOf(color)});
    return std::uint32_t(vertices.size() - 1);
}

void Mesh::addSurface(const WorkspaceSurface& surface, const QColor& color) {
    const auto first = std::uint32_t(m_triangles.vertices.size());
    for (std::size_t vertex = 0; vertex < surface.vertices.size(); ++vertex)
        m_triangles.add(surface.vertices[vertex] - m_origin, surface.normals[vertex], color);
    for (const auto& triangle : surface.triangles) {
        for (const std::uint32_t corner : triangle) m_triangles.indices.push_back(first + corner);
    }
}

void Mesh::addShape(const detail::ShapeMesh& shape) {
    const auto first = std::uint32_t(m_triangles.vertices.size());
    for (const detail::ShapeMesh::Corner& corner : shape.corners)
        m_triangles.vertices.push_back({corner.position - m_origin.cast<float>(), corner.normal, corner.color});
    for (const std::uint32_t index : shape.indices) m_triangles.indices.push_back(first + index);
}

void Mesh::addFlatQuad(const std::array<Vector3, 4>& corners, const Vector3& normal, const QColor& color) {
    std::uint32_t last = 0;
    for (const Vector3& corner : corners) last = m_triangles.add(corner - m_origin, normal, color);
    m_triangles.addQuad(last - 3, last - 2, last - 1, last);
}

} // namespace armscope::ui
