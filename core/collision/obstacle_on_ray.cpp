#include "core/collision/obstacle_on_ray.h"

#include "core/collision/bodies.h"

namespace armscope::detail {
namespace {

constexpr double neverEntered = std::numeric_limits<double>::infinity();

/// How far along the ray it enters the solid, unless all of that lies behind its start.
double entryInto(const CollisionSolid& solid, const Eigen::ParametrizedLine<double, 3>& ray) {
    if (const auto* sphere = std::get_if<CapsuleSolid>(&solid)) {
        const double halfChordSquared = sphere->radius * sphere->radius - ray.squaredDistance(sphere->from);
        const double along = ray.direction().dot(sphere->from - ray.origin());
        if (halfChordSquared < 0 || along + std::sqrt(halfChordSquared) < 0) return neverEntered;
        return along - std::sqrt(halfChordSquared);
    }
    const auto* box = std::get_if<BoxSolid>(&solid);
    if (!box) return neverEntered;
    const Eigen::Array3d origin = box->pose.inverse() * ray.origin();
    const Eigen::Array3d direction = box->pose.linear().transpose() * ray.direction();
    // Where it crosses each pair of faces. For a pair that it runs along, that is at infinity.
    const Eigen::Array3d one = (-box->size.array() / 2 - origin) / direction;
    const Eigen::Array3d other = (box->size.array() / 2 - origin) / direction;
    const double entry = one.min(other).maxCoeff();
    return std::max(entry, 0.0) <= one.max(other).minCoeff() ? entry : neverEntered;
}

} // namespace

std::optional<std::size_t> obstacleOnRay(const Robot& robot, const Eigen::ParametrizedLine<double, 3>& ray) {
    std::optional<std::size_t> first;
    double nearest = neverEntered;
    for (std::size_t index = 0; index < robot.obstacles.size(); ++index) {
        if (const double entry = entryInto(solidOf(robot.obstacles[index], robot.units), ray); entry < nearest) {
            nearest = entry;
            first = index;
        }
    }
    return first;
}

} // namespace armscope::detail
