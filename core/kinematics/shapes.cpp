#include "core/kinematics/shapes.h"

#include "core/model/compile.h"
#include "core/spatial/orientation.h"

namespace armscope::detail {
namespace {

std::vector<RowPlacement> placementsAtZero(const Chain& chain) {
    return rowPlacements(chain, JointValues(chain.joints().size()));
}

/// One number from the link's two axes as lines in the shape's frame. It does not depend on which way they point.
double fitOf(const Chain& chain, std::size_t link, const Transform& pose) {
    const Chain& rows = chain.uncoupled();
    const std::vector<Transform> axes = jointFrames(rows, JointValues(rows.joints().size()));
    double sum = 0;
    for (std::size_t joint = std::max<std::size_t>(link, 1) - 1; joint < std::min(link + 1, axes.size()); ++joint) {
        const Transform axis = pose.inverse() * axes[joint];
        const Vector3 along = directionOf(axis, Axis::Z);
        // Multiples of irrational numbers, so that no ordinary edit cancels.
        const Vector3 weights =
            Vector3(0.7548776662, 0.5698402910, 0.4142135624).array() + (joint == link ? 0.3247179572 : 0);
        sum += std::pow(weights.dot(along), 2);
        if (rows.joints()[joint].type == JointType::Revolute)
            sum += weights.reverse().dot(axis.translation() - axis.translation().dot(along) * along);
    }
    return std::round(1e9 * sum) / 1e9;
}

/// What a change of frames leaves of a zero or a round number.
double withoutDust(double value) { return std::round(1e12 * value) / 1e12 + 0.0; }

void putOnLink(Robot& robot, const Chain& chain, std::size_t link, Shape shape, const Transform& pose) {
    const std::size_t frame = link == 0 ? 0 : chain.uncoupled().joints().at(link - 1).row + 1;
    setPose(shape, framePoses(chain, JointValues(chain.joints().size()))[frame].inverse() * pose);
    (frame == 0 ? robot.baseShapes : robot.rows[frame - 1].shapes).push_back(std::move(shape));
}

} // namespace

bool hasShapes(const Robot& robot) {
    bool hasAny = false;
    forEachShape(robot, [&](const Shape& shape) { hasAny = hasAny || !shape.isForCollision; });
    return hasAny;
}

Transform poseOf(const Shape& shape) { return poseFromXyzRpy(Vector3(shape.xyz.data()), Vector3(shape.rpy.data())); }

void setPose(Shape& shape, const Transform& pose) {
    const RollPitchYaw angles = rollPitchYawOf(pose.linear());
    shape.xyz = {withoutDust(pose(0, 3)), withoutDust(pose(1, 3)), withoutDust(pose(2, 3))};
    shape.rpy = {withoutDust(angles.roll), withoutDust(angles.pitch), withoutDust(angles.yaw)};
}

std::vector<PlacedShape> placedShapes(const Robot& robot, const Chain& chain, std::span<const RowPlacement> placements,
                                      ShapeUse use) {
    std::vector<PlacedShape> placed;
    const auto add = [&](const std::vector<Shape>& shapes, std::size_t frame, const Transform& carrier) {
        for (const Shape& shape : shapes) {
            if (use == ShapeUse::Either || shape.isForCollision == (use == ShapeUse::Collision))
                placed.push_back({&shape, frame, carrier * poseOf(shape)});
        }
    };
    add(robot.baseShapes, 0, chain.base());
    for (std::size_t row = 0; row < placements.size(); ++row)
        add(robot.rows.at(row).shapes, row + 1, placements[row].end);
    add(robot.toolShapes, placements.size(),
        (placements.empty() ? chain.base() : placements.back().end) * chain.tool());
    return placed;
}

std::size_t linkOfFrame(const Chain& chain, std::size_t frame) {
    return std::size_t(
        std::ranges::count_if(chain.uncoupled().joints(), [frame](const Joint& joint) { return joint.row < frame; }));
}

void attachShape(Robot& robot, const Chain& chain, std::size_t link, Shape shape) {
    const Transform pose = poseOf(shape);
    shape.fit = fitOf(chain, link, pose);
    putOnLink(robot, chain, link, std::move(shape), pose);
}

void carryShapes(Robot& robot, const Robot& before) {
    Robot onLinks = before;
    onLinks.toolShapes.clear();
    robot.baseShapes.clear();
    for (Row& row : robot.rows) row.shapes.clear();
    const Chain old = compile(before);
    const Chain chain = compile(robot);
    for (const PlacedShape& placed : placedShapes(onLinks, old, placementsAtZero(old), ShapeUse::Either))
        putOnLink(robot, chain, linkOfFrame(old, placed.frame), *placed.shape, placed.pose);
}

std::optional<std::size_t> firstMisfit(const Robot& robot, const Chain& chain) {
    for (const PlacedShape& placed : placedShapes(robot, chain, placementsAtZero(chain))) {
        const std::size_t link = linkOfFrame(chain, placed.frame);
        if (const std::optional<double> fit = placed.shape->fit;
            fit && std::abs(*fit - fitOf(chain, link, placed.pose)) > 1e-4 * chain.size())
            return link;
    }
    return std::nullopt;
}

} // namespace armscope::detail
