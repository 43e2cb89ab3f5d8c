#include "core/io/mesh/collision_meshes.h"

#include "core/io/mesh/shape_mesh.h"
#include "core/model/limits.h"

#include <map>
#include <mutex>

namespace armscope::detail {

CollisionModel collisionModelOf(const Robot& robot, const Chain& chain, Warnings& warnings) {
    static std::mutex mutex;
    static std::map<std::tuple<ShapeKind, std::string, std::array<double, 3>>, std::weak_ptr<const CollisionMesh>>
        known;
    std::size_t triangles = 0;
    const auto readMesh = [&](const Shape& shape) {
        const std::scoped_lock lock(mutex);
        std::erase_if(known, [](const auto& entry) { return entry.second.expired(); });
        std::weak_ptr<const CollisionMesh>& entry = known[{shape.kind, shape.file, shape.size}];
        std::shared_ptr<const CollisionMesh> kept = entry.lock();
        if (kept) return kept;
        const ShapeMesh mesh = meshOf(shape);
        triangles += mesh.triangleCount();
        if (triangles > limits::triangles / 10)
            throw InputError("the collision shapes are past the limit of 300,000 triangles");
        std::vector<Vector3> corners;
        corners.reserve(mesh.indices.size());
        for (const std::uint32_t index : mesh.indices)
            corners.emplace_back(mesh.corners[index].position.cast<double>());
        entry = kept = std::make_shared<const CollisionMesh>(std::move(corners));
        return kept;
    };
    return {robot, chain, bodiesOf(robot, chain, readMesh, warnings)};
}

} // namespace armscope::detail
