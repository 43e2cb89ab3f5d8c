#include "core/collision/bodies.h"

#include "core/base/text_tools.h"
#include "core/base/tolerances.h"
#include "core/kinematics/shapes.h"
#include "core/model/coupling.h"
#include "core/model/numbers.h"
#include "core/simd/clearance.h"
#include "core/spatial/orientation.h"

namespace armscope::detail {
namespace {

std::string linkName(const Chain& chain, std::size_t frame) {
    const std::size_t link = linkOfFrame(chain, frame);
    return link == 0 ? "the base" : "link " + std::to_string(link);
}

std::vector<ArmBody> capsulesOf(const Chain& chain, double radius) {
    std::vector<ArmBody> bodies;
    const auto add = [&](std::size_t namedFrame, const ArmBody::End& from, const ArmBody::End& to, double length) {
        if (std::abs(length) > tolerances::sameGeometry * chain.size())
            bodies.push_back({linkName(chain, namedFrame), from, to, radius});
    };
    for (std::size_t frame = 0; const DhRow& row : chain.rows()) {
        const bool isPrismatic = motionOf(row) == JointType::Prismatic;
        const double d = isPrismatic ? chain.size() : row.d;
        const ArmBody::End start{frame};
        const ArmBody::End end{++frame};
        if (chain.convention() == Convention::Standard) {
            const ArmBody::End corner{end.frame, {-row.a, 0, 0}};
            add(end.frame, start, corner, d);
            add(end.frame, corner, end, row.a);
        } else {
            const ArmBody::End corner{start.frame, {row.a, 0, 0}};
            add(start.frame, start, corner, row.a);
            add(isPrismatic ? end.frame : start.frame, corner, end, d);
        }
    }
    const ArmBody::End last{chain.rows().size()};
    const Vector3 tool = chain.tool().translation();
    if (bodies.empty() || !tool.isZero(tolerances::sameGeometry * chain.size()))
        bodies.push_back({"the tool", last, {last.frame, tool}, radius});
    return bodies;
}

ArmBody describedBody(const Chain& chain, const PlacedShape& placed, const Transform& pose,
                      const MeshReader& readMesh) {
    const Shape& shape = *placed.shape;
    const bool isSphere =
        shape.kind == ShapeKind::Ellipsoid && shape.size[0] == shape.size[1] && shape.size[0] == shape.size[2];
    const std::shared_ptr<const CollisionMesh> mesh =
        isSphere || shape.kind == ShapeKind::Capsule ? nullptr : readMesh(shape);
    const Vector3 half(0, 0, isSphere ? 0 : shape.size[2] / 2);
    const CapsuleSolid bound = mesh ? mesh->bound() : CapsuleSolid{-half, half, std::abs(shape.size[0]) / 2};
    return {linkName(chain, placed.frame),
            {placed.frame, pose * bound.from},
            {placed.frame, pose * bound.to},
            bound.radius,
            mesh,
            pose,
            true};
}

} // namespace

double linkRadiusOf(const Robot& robot, const Chain& chain) {
    return robot.linkRadius ? toSi(*robot.linkRadius, Quantity::Length, robot.units)
                            : roundStepAbove(0.02 * chain.size());
}

CollisionSolid ArmBody::solidAt(std::span<const Transform> frames) const {
    if (mesh) return MeshSolid{mesh.get(), frames[from.frame] * meshPose};
    return CapsuleSolid{frames[from.frame] * from.place, frames[to.frame] * to.place, radius};
}

std::vector<ArmBody> bodiesOf(const Robot& robot, const Chain& chain, const MeshReader& readMesh, Warnings& warnings) {
    const JointValues zero(chain.joints().size());
    const std::vector<Transform> frames = framePoses(chain, zero);
    const std::vector<PlacedShape> shapes = placedShapes(robot, chain, rowPlacements(chain, zero), ShapeUse::Collision);
    try {
        if (shapes.size() > mostCapsules) throw InputError("the collision shapes are past the limit of 160");
        std::vector<ArmBody> bodies;
        bodies.reserve(shapes.size());
        for (const PlacedShape& placed : shapes)
            bodies.push_back(describedBody(chain, placed, frames[placed.frame].inverse() * placed.pose, readMesh));
        if (!bodies.empty()) return bodies;
    } catch (const InputError& error) {
        warnings.push_back(std::string(error.what()) + ", so capsules stand in for the collision shapes");
    }
    return capsulesOf(chain, linkRadiusOf(robot, chain));
}

Transform poseOf(const WorldObstacle& obstacle, Units units) {
    const Vector3 angles = toSi(1, Quantity::Angle, units) * Vector3(obstacle.rpy.data());
    return poseFromXyzRpy(toSi(1, Quantity::Length, units) * Vector3(obstacle.xyz.data()), angles);
}

CollisionSolid solidOf(const WorldObstacle& obstacle, Units units) {
    const Transform pose = poseOf(obstacle, units);
    const double scale = toSi(1, Quantity::Length, units);
    if (obstacle.shape == ObstacleShape::Floor) return FloorSolid{pose(2, 3)};
    if (obstacle.shape == ObstacleShape::Box) return BoxSolid{pose, scale * Vector3(obstacle.size.data())};
    return CapsuleSolid{pose.translation(), pose.translation(), scale * obstacle.radius};
}

std::string obstacleLabel(const Robot& robot, std::size_t index) {
    const WorldObstacle& obstacle = robot.obstacles.at(index);
    if (!obstacle.name.empty()) return onOneLine(obstacle.name);
    const auto countAmong = [&](std::span<const WorldObstacle> obstacles) {
        return std::ranges::count(obstacles, obstacle.shape, &WorldObstacle::shape);
    };
    if (countAmong(robot.obstacles) == 1) return nameOf(obstacle.shape);
    return nameOf(obstacle.shape) + ' ' + std::to_string(countAmong(std::span(robot.obstacles).first(index + 1)));
}

std::string obstacleName(const Robot& robot, std::size_t index) {
    const std::string label = obstacleLabel(robot, index);
    return label == nameOf(robot.obstacles[index].shape) ? "the " + label : label;
}

} // namespace armscope::detail
