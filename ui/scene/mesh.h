#pragma once

#include "core/io/mesh/shape_mesh.h"
#include "core/workspace/survey.h"

#include <QColor>

#include <vector>

namespace armscope::ui {

std::array<std::uint8_t, 4> channelsOf(const QColor& color);

/// One layout serves solids and flat drawing alike, so that both go to the GPU the same way.
struct Vertex {
    Eigen::Vector3f position;
    /// A solid's normal. In flat drawing, the place in the glyph atlas and the kind of stroke.
    Eigen::Vector3f detail;
    std::array<std::uint8_t, 4> color;
};

struct Triangles {
    std::vector<Vertex> vertices;
    std::vector<std::uint32_t> indices;

    std::uint32_t add(const Vector3& position, const Vector3& detail, const QColor& color);
    void addQuad(std::uint32_t a, std::uint32_t b, std::uint32_t c, std::uint32_t d) {
        indices.insert(indices.end(), {a, b, c, a, c, d});
    }
};

/// A lit surface that stays on the GPU for as long as it is shown. Vertices are kept relative to an origin near them,
/// since floats are too coarse far from it.
class Mesh {
public:
    explicit Mesh(Vector3 origin = Vector3::Zero()) : m_origin(std::move(origin)) {}

    const Vector3& origin() const { return m_origin; }
    const Triangles& triangles() const { return m_triangles; }

    void addSurface(const WorkspaceSurface& surface, const QColor& color);
    void addShape(const detail::ShapeMesh& shape);
    /// Its corners in order around it.
    void addFlatQuad(const std::array<Vector3, 4>& corners, const Vector3& normal, const QColor& color);

private:
    Vector3 m_origin;
    Triangles m_triangles;
};

} // namespace armscope::ui
