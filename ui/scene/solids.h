#pragma once

#include "ui/scene/unit_shapes.h"

#include <optional>

namespace armscope::ui {

/// One copy of triangles that are on the GPU already.
struct Instance {
    /// Where the triangles' axes and their origin go. The axes stay at right angles to each other.
    Eigen::Vector3f x, y, z, origin;
    /// It multiplies the vertices' own colours.
    std::array<std::uint8_t, 4> tint;
};

Instance instanceOf(const Eigen::Matrix3d& axes, const Vector3& origin, const QColor& tint);

/// The lit solids of one figure, as instances of the unit shapes. Their places are kept relative to a centre near them,
/// since floats are too coarse far from it.
class Solids {
public:
    explicit Solids(Vector3 centre) : m_centre(std::move(centre)) {}

    const std::vector<Instance>& instances(UnitShape shape) const {
        return m_instances.at(static_cast<std::size_t>(shape));
    }

    struct Edge {
        Vector3 from;
        Vector3 to;
        QColor color;
    };
    /// From now on, solids also note their silhouettes and creases as seen from this point.
    void outlineFor(const Vector3& eye) { m_eye = eye; }
    const std::vector<Edge>& edges() const { return m_edges; }

    void addCylinder(const Vector3& from, const Vector3& to, double radius, const QColor& color);
    void addSphere(const Vector3& centre, double radius, const QColor& color);
    /// Centred on the frame.
    void addBox(const Transform& frame, const Vector3& halfSides, const QColor& color);
    /// The axes are the columns of a rotation. A radius may be zero.
    void addEllipsoid(const Vector3& centre, const Rotation& axes, const Vector3& radii, const QColor& color);

private:
    void add(UnitShape shape, const Rotation& axes, const Vector3& lengths, const Vector3& origin, const QColor& color);
    void outlineCircle(const Vector3& centre, const Vector3& normal, double radius, const QColor& color);

    Vector3 m_centre;
    std::array<std::vector<Instance>, unitShapeCount> m_instances;
    std::optional<Vector3> m_eye;
    std::vector<Edge> m_edges;
};

} // namespace armscope::ui
