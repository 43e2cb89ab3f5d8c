#pragma once

#include "core/spatial/transform.h"

#include <memory>
#include <variant>
#include <vector>

// Exact contact and distance between solids in the world.
namespace armscope::detail {

/// With both ends in one place, it is a sphere.
struct CapsuleSolid {
    Vector3 from;
    Vector3 to;
    double radius = 0;
};

struct BoxSolid {
    Transform pose;
    Vector3 size;
};

/// All that lies below the height.
struct FloorSolid {
    double height = 0;
};

/// Triangles that are ready for testing. Where they form a closed surface, what they enclose counts as solid.
class CollisionMesh {
public:
    /// Three corners for each triangle, of which there has to be one.
    explicit CollisionMesh(std::vector<Vector3> corners);

    const std::vector<Vector3>& corners() const { return m_corners; }
    /// Around every triangle.
    const CapsuleSolid& bound() const { return m_bound; }

    struct Tree;
    const Tree& tree() const { return *m_tree; }

private:
    std::vector<Vector3> m_corners;
    CapsuleSolid m_bound;
    std::shared_ptr<const Tree> m_tree;
};

struct MeshSolid {
    const CollisionMesh* mesh = nullptr;
    Transform pose;
};

using CollisionSolid = std::variant<CapsuleSolid, BoxSolid, FloorSolid, MeshSolid>;

struct SolidGap {
    /// 0 on contact, and then the points mean nothing.
    double distance = 0;
    /// The nearest points, in either order.
    Vector3 from = Vector3::Zero();
    Vector3 to = Vector3::Zero();
};

/// `body` is a capsule or a mesh.
bool touches(const CollisionSolid& body, const CollisionSolid& other);
SolidGap gapBetween(const CollisionSolid& body, const CollisionSolid& other);

/// The capsule around a mesh, or any other solid itself.
CollisionSolid boundOf(const CollisionSolid& solid);

/// Negative inside. A mesh counts as its bound.
double signedDistance(const CollisionSolid& solid, const Vector3& point);

} // namespace armscope::detail
