#pragma once

#include "core/workspace/survey.h"

#include <QColor>

#include <optional>
#include <vector>

namespace armscope::ui {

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

/// Lit solids. Vertices are kept relative to an origin near them, since floats are too coarse far from it.
class Mesh {
public:
    explicit Mesh(Vector3 origin = Vector3::Zero()) : m_origin(std::move(origin)) {}

    const Vector3& origin() const { return m_origin; }
    const Triangles& triangles() const { return m_triangles; }

    struct Edge {
        Vector3 from;
        Vector3 to;
        QColor color;
    };
    /// From now on, solids also note their silhouettes and creases as seen from this point.
    void outlineFor(const Vector3& eye) { m_eye = eye; }
    const std::vector<Edge>& edges() const { return m_edges; }

    void addCylinder(const Vector3& from, const Vector3& to, double radius, const QColor& color);
    void addSurface(const WorkspaceSurface& surface, const QColor& color);
    /// Its corners in order around it.
    void addFlatQuad(const std::array<Vector3, 4>& corners, const Vector3& normal, const QColor& color);
    void addSphere(const Vector3& centre, double radius, const QColor& color);
    /// Centred on the frame.
    void addBox(const Transform& frame, const Vector3& halfSides, const QColor& color);
    /// The axes are the columns of a rotation. A radius may be zero.
    void addEllipsoid(const Vector3& centre, const Rotation& axes, const Vector3& radii, const QColor& color,
                      int segments);

private:
    void outlineCircle(const Vector3& centre, const Vector3& normal, double radius, const QColor& color);

    Vector3 m_origin;
    std::optional<Vector3> m_eye;
    std::vector<Edge> m_edges;
    Triangles m_triangles;
};

} // namespace armscope::ui
