#include "core/collision/solid.h"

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

/// Calls use(geometry, pose). A capsule can be given as its bare segment, on which GJK ends exactly.
template <class Use>
void withGeometry(const CollisionSolid& solid, bool isBare, const Use& use) {
    if (const auto* capsule = std::get_if<CapsuleSolid>(&solid)) {
        const Vector3 way = capsule->to - capsule->from;
        const fcl::Capsuled shape(isBare ? 0 : capsule->radius, way.norm());
        use(&shape,
            frameAlong(capsule->from + way / 2, way.squaredNorm() > 1e-24 ? way.normalized() : Vector3::UnitZ()));
    } else if (const auto* box = std::get_if<BoxSolid>(&solid)) {
        const fcl::Boxd shape(box->size);
        use(&shape, box->pose);
    } else {
        const auto& mesh = std::get<MeshSolid>(solid);
        use(&mesh.mesh->tree().model, mesh.pose);
    }
}

template <class Use>
void withGeometries(const CollisionSolid& one, const CollisionSolid& other, bool isBare, const Use& use) {
    withGeometry(one, isBare, [&](const fcl::CollisionGeometryd* first, const Transform& firstPose) {
        withGeometry(other, isBare, [&](const fcl::CollisionGeometryd* second, const Transform& secondPose) {
            use(first, firstPose, second, secondPose);
        });
    });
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

double radiusOf(const CollisionSolid& solid) {
    const auto* capsule = std::get_if<CapsuleSolid>(&solid);
    return capsule ? capsule->radius : 0;
}

bool hasMesh(const CollisionSolid& one, const CollisionSolid& other) {
    return std::holds_alternative<MeshSolid>(one) || std::holds_alternative<MeshSolid>(other);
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
    if (!hasMesh(body, other)) return true;
    if (const auto* floor = std::get_if<FloorSolid>(&other)) return gapToFloor(body, floor->height).distance == 0;
    fcl::CollisionResultd result;
    withGeometries(body, other, false,
                   [&](const auto&... both) { fcl::collide(both..., fcl::CollisionRequestd(), result); });
    return result.isCollision();
}

SolidGap gapBetween(const CollisionSolid& body, const CollisionSolid& other) {
    if (const auto* floor = std::get_if<FloorSolid>(&other)) return gapToFloor(body, floor->height);
    // FCL's distance between things that overlap is not reliable for meshes.
    if (hasMesh(body, other) && touches(body, other)) return {};
    // It gives a mesh's point first, in whichever order they come.
    if (!std::holds_alternative<MeshSolid>(body) && std::holds_alternative<MeshSolid>(other))
        return gapBetween(other, body);
    fcl::DistanceRequestd request(true);
    request.distance_tolerance = 1e-10;
    fcl::DistanceResultd result;
    withGeometries(body, other, true, [&](const auto&... both) { fcl::distance(both..., request, result); });
    const double distance = result.min_distance - radiusOf(body) - radiusOf(other);
    if (!(distance > 0)) return {};
    const Vector3 way = (result.nearest_points[1] - result.nearest_points[0]).normalized();
    return {distance, result.nearest_points[0] + radiusOf(body) * way,
            result.nearest_points[1] - radiusOf(other) * way};
}

double signedDistance(const CollisionSolid& solid, const Vector3& point) {
    if (const auto* floor = std::get_if<FloorSolid>(&solid)) return point.z() - floor->height;
    if (const auto* box = std::get_if<BoxSolid>(&solid)) {
        const Vector3 outside = (box->pose.inverse() * point).cwiseAbs() - box->size / 2;
        return outside.cwiseMax(0).norm() + std::min(0.0, outside.maxCoeff());
    }
    const auto [from, to, radius] = std::get<CapsuleSolid>(boundOf(solid));
    const double share =
        from == to ? 0 : std::clamp((point - from).dot(to - from) / (to - from).squaredNorm(), 0.0, 1.0);
    return (from + share * (to - from) - point).norm() - radius;
}

} // namespace armscope::detail
