#pragma once

#include "core/kinematics/forward.h"

// Where a robot's shapes are. A link is numbered by how many rows move before it, so link 0 is the base.
namespace armscope::detail {

/// Whether it has any that is drawn.
bool hasShapes(const Robot& robot);

Transform poseOf(const Shape& shape);
void setPose(Shape& shape, const Transform& pose);

struct PlacedShape {
    const Shape* shape = nullptr;
    /// The frame that carries it. The tool's shapes count as those of frame n.
    std::size_t frame = 0;
    /// In the world.
    Transform pose = Transform::Identity();
};

enum class ShapeUse { Visual, Collision, Either };

/// In the order of forEachShape. The robot has to outlive them.
std::vector<PlacedShape> placedShapes(const Robot& robot, const Chain& chain, std::span<const RowPlacement> placements,
                                      ShapeUse use = ShapeUse::Visual);

std::size_t linkOfFrame(const Chain& chain, std::size_t frame);

/// The shape's pose is in the world, with every joint at zero. It goes to the link's own row, and is taken to fit.
void attachShape(Robot& robot, const Chain& chain, std::size_t link, Shape shape);

/// Gives `robot` the shapes of `before`, an arm that moves alike, in the same places.
void carryShapes(Robot& robot, const Robot& before);

/// The first link whose joint axes no longer lie in its shapes as they did.
std::optional<std::size_t> firstMisfit(const Robot& robot, const Chain& chain);

} // namespace armscope::detail
