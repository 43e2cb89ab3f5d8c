#include "core/collision/solid.h"

#include "core/collision/nearest_points.h"

#include <fcl/narrowphase/collision.h>
#include <fcl/narrowphase/distance.h>

namespace armscope::detail {

struct CollisionMesh::Tree {
    fcl::BVHModel<fcl::OBBRSSd> model;
};

namespace {

/// Along the axis in which the points spread most, and as short as its radius allows.
CapsuleSolid capsuleAround(const std::vector<Vector3>& points, const fcl::OBBd& box) {
    Eigen::Index longest = 0;
    box.extent.maxCoeff(&longest);
    const Eigen::ParametrizedLine<double, 3> axis(box.To, box.axis.col(longest));
    double radius = 0;
    for (const Vector3& point : points) radius = std::max(radius, axis.distance(point));
    double low = 0;
    double high = 0;
    for (const Vector3& point : points) {
        const double along = axis.direction().dot(point - axis.origin());
        const double cap = std::sqrt(std::max(0.0, radius * radius - axis.squaredDistance(point)));
        low = std::min(low, along + cap);
        high = std::max(high, along - cap);
    }
    return {axis.pointAt(low), axis.pointAt(high), radius};
}

/// Returns the triangles of the box's six faces, in the box's own frame.
std::vector<Vector3> trianglesOfBox(const Vector3& size) {
    std::vector<Vector3> corners;
    for (int axis = 0; axis < 3; ++axis) {
        const Vector3 u = size.cwiseProduct(Vector3::Unit((axis + 1) % 3)) / 2;
        const Vector3 v = size.cwiseProduct(Vector3::Unit((axis + 2) % 3)) / 2;
        for (const double side : {-1.0, 1.0}) {
            const Vector3 face = side * size.cwiseProduct(Vector3::Unit(axis)) / 2;
            corners.insert(corners.end(), {face - u - v, face + u - v, face + u + v});
            corners.insert(corners.end(), {face - u - v, face + u + v, face - u + v});
        }
    }
    return corners;
}

LineSegment movedBy(const Transform& pose, const LineSegment& segment) {
    return {pose * segment.from, pose * segment.to};
}

NearestPoints movedBy(const Transform& pose, const NearestPoints& points) {
    return {pose * points.onSegment, pose * points.onOther};
}

/// Searches the tree of boxes that FCL has built around a mesh's triangles. Everything is in the mesh's own frame.
class MeshSearch {
public:
    MeshSearch(const CollisionMesh& mesh, LineSegment segment)
        : m_mesh(mesh), m_model(mesh.tree().model), m_segment(std::move(segment)) {}

    NearestPoints nearest() const {
        NearestPoints best = nearestPoints(m_segment, m_mesh.corners().front());
        improveBelow(root, best);
        return best;
    }

    bool comesWithin(double reach) const { return comesWithinBelow(root, reach); }

    int crossings() const { return crossingsBelow(root); }

private:
    static constexpr int root = 0;

    TriangleCorners triangleAt(int leaf) const {
        const auto first = 3 * std::size_t(m_model.getBV(leaf).primitiveId());
        return {m_mesh.corners()[first], m_mesh.corners()[first + 1], m_mesh.corners()[first + 2]};
    }

    double distanceToBoxOf(int node) const {
        const fcl::OBBd& box = m_model.getBV(node).bv.obb;
        const Rotation intoBox = box.axis.transpose();
        return nearestPointsToBox({intoBox * (m_segment.from - box.To), intoBox * (m_segment.to - box.To)}, box.extent)
            .distance();
    }

    void improveBelow(int node, NearestPoints& best) const {
        const auto& branch = m_model.getBV(node);
        if (branch.isLeaf()) {
            const NearestPoints found = nearestPoints(m_segment, triangleAt(node));
            if (found.distance() < best.distance()) best = found;
            return;
        }
        std::array children{std::pair(distanceToBoxOf(branch.leftChild()), branch.leftChild()),
                            std::pair(distanceToBoxOf(branch.rightChild()), branch.rightChild())};
        // What is found in the nearer box often rules out the other.
        if (children[1] < children[0]) std::swap(children[0], children[1]);
        for (const auto& [distance, child] : children) {
            if (distance < best.distance()) improveBelow(child, best);
        }
    }

    bool comesWithinBelow(int node, double reach) const {
        const auto& branch = m_model.getBV(node);
        if (branch.isLeaf()) return nearestPoints(m_segment, triangleAt(node)).distance() <= reach;
        if (distanceToBoxOf(node) > reach) return false;
        return comesWithinBelow(branch.leftChild(), reach) || comesWithinBelow(branch.rightChild(), reach);
    }

    int crossingsBelow(int node) const {
        const auto& branch = m_model.getBV(node);
        if (branch.isLeaf()) return int(crosses(m_segment, triangleAt(node)));
        // The box around a flat face has no thickness, so rounding needs a margin.
        if (distanceToBoxOf(node) > 1e-9 * m_mesh.bound().radius) return 0;
        return crossingsBelow(branch.leftChild()) + crossingsBelow(branch.rightChild());
    }

    const CollisionMesh& m_mesh;
    const fcl::BVHModel<fcl::OBBRSSd>& m_model;
    LineSegment m_segment;
};

/// A ray from inside a closed surface crosses it an odd number of times. An open surface may pass that test in one
/// direction, so three rays have to agree. Their directions are odd ones, which no edge of a real part lines up with.
bool encloses(const MeshSolid& solid, const Vector3& point) {
    const Vector3 start = solid.pose.inverse() * point;
    const fcl::OBBd& box = solid.mesh->tree().model.getBV(0).bv.obb;
    if (!box.contain(start)) return false;
    const double longEnough = 4 * box.extent.norm();
    for (const Vector3& direction :
         {Vector3(0.8191, 0.4710, 0.3273), Vector3(-0.7548, 0.5698, -0.3249), Vector3(-0.1137, -0.9172, 0.3819)}) {
        if (MeshSearch(*solid.mesh, {start, start + longEnough * direction}).crossings() % 2 == 0) return false;
    }
    return true;
}

Vector3 somePointOf(const CollisionSolid& solid) {
    if (const auto* capsule = std::get_if<CapsuleSolid>(&solid)) return capsule->from;
    if (const auto* box = std::get_if<BoxSolid>(&solid)) return box->pose.translation();
    const auto& mesh = std::get<MeshSolid>(solid);
    return mesh.pose * mesh.mesh->corners().front();
}

bool meetsTriangles(const MeshSolid& mesh, const fcl::CollisionGeometryd& other, const Transform& otherPose) {
    fcl::CollisionResultd result;
    fcl::collide(&mesh.mesh->tree().model, mesh.pose, &other, otherPose, fcl::CollisionRequestd(), result);
    return result.isCollision();
}

/// `other` is not a floor.
bool meshTouches(const MeshSolid& mesh, const CollisionSolid& other) {
    if (encloses(mesh, somePointOf(other))) return true;
    if (const auto* box = std::get_if<BoxSolid>(&other)) return meetsTriangles(mesh, fcl::Boxd(box->size), box->pose);
    if (const auto* second = std::get_if<MeshSolid>(&other))
        return meetsTriangles(mesh, second->mesh->tree().model, second->pose) || encloses(*second, somePointOf(mesh));
    const auto& capsule = std::get<CapsuleSolid>(other);
    const LineSegment axis = movedBy(mesh.pose.inverse(), LineSegment{capsule.from, capsule.to});
    return MeshSearch(*mesh.mesh, axis).comesWithin(capsule.radius);
}

/// Returns the gap that is left when the two points have grown into balls of these radii.
SolidGap gapBetweenBalls(const NearestPoints& centres, double firstRadius, double secondRadius) {
    const double distance = centres.distance() - firstRadius - secondRadius;
    if (!(distance > 0)) return {};
    const Vector3 way = (centres.onOther - centres.onSegment).normalized();
    return {distance, centres.onSegment + firstRadius * way, centres.onOther - secondRadius * way};
}

/// FCL's own distance to a box or a capsule comes from an iteration that can stop far too early, so it is not used.
SolidGap gapFromCapsule(const CapsuleSolid& capsule, const CollisionSolid& other) {
    const LineSegment axis{capsule.from, capsule.to};
    if (const auto* second = std::get_if<CapsuleSolid>(&other))
        return gapBetweenBalls(nearestPoints(axis, LineSegment{second->from, second->to}), capsule.radius,
                               second->radius);
    if (const auto* box = std::get_if<BoxSolid>(&other)) {
        const NearestPoints inBox = nearestPointsToBox(movedBy(box->pose.inverse(), axis), box->size / 2);
        return gapBetweenBalls(movedBy(box->pose, inBox), capsule.radius, 0);
    }
    const auto& mesh = std::get<MeshSolid>(other);
    if (encloses(mesh, capsule.from)) return {};
    const NearestPoints inMesh = MeshSearch(*mesh.mesh, movedBy(mesh.pose.inverse(), axis)).nearest();
    return gapBetweenBalls(movedBy(mesh.pose, inMesh), capsule.radius, 0);
}

/// FCL finds the distance between two triangles in closed form. The meshes must not touch.
SolidGap gapBetweenMeshes(const MeshSolid& one, const MeshSolid& other) {
    fcl::DistanceResultd result;
    fcl::distance(&one.mesh->tree().model, one.pose, &other.mesh->tree().model, other.pose, fcl::DistanceRequestd(true),
                  result);
    return gapBetweenBalls({result.nearest_points[0], result.nearest_points[1]}, 0, 0);
}

/// FCL has no distance to a half-space.
SolidGap gapToFloor(const CollisionSolid& body, double height) {
    Vector3 lowest;
    if (const auto* capsule = std::get_if<CapsuleSolid>(&body)) {
        lowest = (capsule->from.z() < capsule->to.z() ? capsule->from : capsule->to) - Vector3(0, 0, capsule->radius);
    } else {
        const auto& mesh = std::get<MeshSolid>(body);
        const Vector3 up = mesh.pose.linear().row(2);
        lowest = mesh.pose *
                 std::ranges::min(mesh.mesh->corners(), {}, [&](const Vector3& corner) { return up.dot(corner); });
    }
    return {std::max(0.0, lowest.z() - height), lowest, {lowest.x(), lowest.y(), height}};
}

} // namespace

CollisionMesh::CollisionMesh(std::vector<Vector3> corners) : m_corners(std::move(corners)) {
    const auto tree = std::make_shared<Tree>();
    tree->model.beginModel(int(m_corners.size() / 3), int(m_corners.size()));
    for (std::size_t first = 0; first + 2 < m_corners.size(); first += 3)
        tree->model.addTriangle(m_corners[first], m_corners[first + 1], m_corners[first + 2]);
    tree->model.endModel();
    m_bound = capsuleAround(m_corners, tree->model.getBV(0).bv.obb);
    m_tree = tree;
}

CollisionSolid boundOf(const CollisionSolid& solid) {
    const auto* mesh = std::get_if<MeshSolid>(&solid);
    if (!mesh) return solid;
    const CapsuleSolid& bound = mesh->mesh->bound();
    return CapsuleSolid{mesh->pose * bound.from, mesh->pose * bound.to, bound.radius};
}

bool touches(const CollisionSolid& body, const CollisionSolid& other) {
    if (gapBetween(boundOf(body), boundOf(other)).distance > 0) return false;
    if (const auto* floor = std::get_if<FloorSolid>(&other)) return gapToFloor(body, floor->height).distance == 0;
    if (const auto* mesh = std::get_if<MeshSolid>(&body)) return meshTouches(*mesh, other);
    if (const auto* mesh = std::get_if<MeshSolid>(&other)) return meshTouches(*mesh, body);
    return true;
}

SolidGap gapBetween(const CollisionSolid& body, const CollisionSolid& other) {
    if (const auto* floor = std::get_if<FloorSolid>(&other)) return gapToFloor(body, floor->height);
    if (const auto* capsule = std::get_if<CapsuleSolid>(&body)) return gapFromCapsule(*capsule, other);
    if (const auto* capsule = std::get_if<CapsuleSolid>(&other)) return gapFromCapsule(*capsule, body);
    if (touches(body, other)) return {};
    const auto& mesh = std::get<MeshSolid>(body);
    if (const auto* box = std::get_if<BoxSolid>(&other)) {
        const CollisionMesh faces(trianglesOfBox(box->size));
        return gapBetweenMeshes(mesh, {&faces, box->pose});
    }
    return gapBetweenMeshes(mesh, std::get<MeshSolid>(other));
}

double signedDistance(const CollisionSolid& solid, const Vector3& point) {
    if (const auto* floor = std::get_if<FloorSolid>(&solid)) return point.z() - floor->height;
    if (const auto* box = std::get_if<BoxSolid>(&solid)) {
        const Vector3 outside = (box->pose.inverse() * point).cwiseAbs() - box->size / 2;
        return outside.cwiseMax(0).norm() + std::min(0.0, outside.maxCoeff());
    }
    const auto [from, to, radius] = std::get<CapsuleSolid>(boundOf(solid));
    return nearestPoints(LineSegment{from, to}, point).distance() - radius;
}

} // namespace armscope::detail
