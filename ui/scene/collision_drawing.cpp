#include "ui/scene/collision_drawing.h"

#include "core/collision/painting_order.h"
#include "core/kinematics/shapes.h"
#include "ui/scene/ghost_drawing.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/theme.h"

#include <QObject>

namespace armscope::ui {
namespace {

/// In arm sizes. A path or a jog stops just short of its contact, which still has to look like one.
constexpr double contactGap = 1e-4;

void addCapsule(Solids& solids, const detail::CollisionSolid& body, double growth, const QColor& color) {
    const auto [from, to, radius] = std::get<detail::CapsuleSolid>(boundOf(body));
    solids.addSphere(from, growth * radius, color);
    if (from == to) return;
    solids.addCylinder(from, to, growth * radius, color);
    solids.addSphere(to, growth * radius, color);
}

std::vector<Vector3> cornersOf(const detail::BoxSolid& box) {
    std::vector<Vector3> corners(8);
    for (int corner = 0; corner < 8; ++corner)
        corners[corner] =
            box.pose * Eigen::AlignedBox3d(-box.size / 2, box.size / 2).corner(Eigen::AlignedBox3d::CornerType(corner));
    return corners;
}

void drawObstacle(Figure& figure, const Chain& chain, const detail::CollisionSolid& obstacle, const QColor& color) {
    const Stroke edge{theme::strong(color, 150), 1.3, false, false};
    const bool isSolid = figure.style == ViewStyle::Solid;
    if (const auto* box = std::get_if<detail::BoxSolid>(&obstacle)) {
        const std::vector<Vector3> corners = cornersOf(*box);
        if (isSolid) figure.glass.addBox(box->pose, box->size / 2, theme::translucent(color, 0.55));
        for (std::size_t corner = 0; corner < 8; ++corner) {
            for (const std::size_t bit : {1U, 2U, 4U}) {
                if ((corner & bit) == 0) figure.ground.line(corners[corner], corners[corner | bit], edge);
            }
        }
    } else if (const auto* sphere = std::get_if<detail::CapsuleSolid>(&obstacle)) {
        const Rotation& view = figure.ground.camera().orientation();
        if (isSolid)
            figure.solids.addEllipsoid(sphere->from, Rotation::Identity(), Vector3::Constant(sphere->radius),
                                       theme::tint(color, 0.85));
        else figure.ground.curve(arcPoints(sphere->from, view.col(2), sphere->radius * view.col(0), 6.29), edge);
    } else {
        const Vector3 centre(chain.base()(0, 3), chain.base()(1, 3), std::get<detail::FloorSolid>(obstacle).height);
        if (centre.z() <= chain.base()(2, 3)) figure.floorHeight = centre.z();
        const std::vector<Vector3> rim =
            arcPoints(centre, Vector3::UnitZ(), 0.9 * chain.size() * Vector3::UnitX(), 6.29);
        if (isSolid) figure.ground.fan(centre, rim, theme::translucent(color, 0.22));
        figure.ground.curve(rim, edge);
    }
}

/// Boxes are see-through, so they have to be drawn from back to front. The other obstacles may come in any order.
std::vector<std::size_t> drawingOrderOf(const Robot& robot, const Vector3& eye) {
    std::vector<std::size_t> order;
    std::vector<std::size_t> indexOfBox;
    std::vector<detail::BoxSolid> boxes;
    for (std::size_t index = 0; index < robot.obstacles.size(); ++index) {
        const detail::CollisionSolid solid = detail::solidOf(robot.obstacles[index], robot.units);
        if (const auto* box = std::get_if<detail::BoxSolid>(&solid)) {
            indexOfBox.push_back(index);
            boxes.push_back(*box);
        } else {
            order.push_back(index);
        }
    }
    for (const std::size_t box : backToFront(boxes, eye)) order.push_back(indexOfBox[box]);
    return order;
}

/// A box is named at its corner that is farthest from the base, since other things may stand on its middle.
Vector3 placeOfName(const WorldObstacle& obstacle, Units units, const Vector3& base) {
    const detail::CollisionSolid solid = detail::solidOf(obstacle, units);
    const auto* box = std::get_if<detail::BoxSolid>(&solid);
    if (!box) return detail::poseOf(obstacle, units).translation();
    return std::ranges::max(cornersOf(*box), {}, [&base](const Vector3& corner) { return (corner - base).norm(); });
}

void labelNamedObstacles(Sketch& sketch, const detail::ArmState& arm) {
    const Robot& robot = arm.robot();
    const Vector3 base = arm.chain().base().translation();
    for (std::size_t index = 0; index < robot.obstacles.size(); ++index) {
        const WorldObstacle& obstacle = robot.obstacles[index];
        // A floor has no place of its own to put a name at.
        if (obstacle.name.empty() || obstacle.shape == ObstacleShape::Floor) continue;
        sketch.label(QString::fromStdString(detail::obstacleLabel(robot, index)),
                     placeOfName(obstacle, robot.units, base), base, theme::strong(theme::obstacleColor(index), 170));
    }
}

/// To an obstacle, or without any to another link.
std::optional<detail::PairGap> nearestGap(const detail::CollisionModel& model, const JointValues& q, Finish finish) {
    // The distance between meshes takes milliseconds.
    if (finish == Finish::Draft && model.leastHopefulClearance() < 0) return std::nullopt;
    const detail::ContactReport report = model.report(q);
    const bool touchesItself = report.toItself && report.toItself->distance < contactGap * model.chain().size();
    return report.toObstacle && !touchesItself ? report.toObstacle : report.toItself;
}

std::vector<detail::BodyPair> shownContacts(const detail::CollisionModel& model, const JointValues& q) {
    std::vector<detail::BodyPair> pairs = model.contacts(q);
    std::ranges::move(model.unavoidablePairs(), std::back_inserter(pairs));
    return pairs;
}

} // namespace

void drawCollisions(Figure& figure, const detail::ArmState& arm, const detail::CollisionModel* model) {
    const Robot& robot = arm.robot();
    std::vector<detail::BodyPair> touching = model ? shownContacts(*model, arm.q()) : std::vector<detail::BodyPair>();
    const std::optional<detail::PairGap> gap =
        model && touching.empty() ? nearestGap(*model, arm.q(), figure.finish) : std::nullopt;
    const bool isContact = gap && gap->distance < contactGap * arm.chain().size();
    if (isContact) touching.push_back(gap->pair);
    std::set<std::size_t> bodies;
    std::set<std::size_t> obstacles;
    for (const detail::BodyPair& pair : touching) {
        bodies.insert(pair.body);
        (pair.isWithObstacle ? obstacles : bodies).insert(pair.other);
    }
    for (const std::size_t index : drawingOrderOf(robot, figure.ground.camera().eye()))
        drawObstacle(figure, arm.chain(), detail::solidOf(robot.obstacles[index], robot.units),
                     obstacles.contains(index) ? theme::mix(theme::error, theme::obstacleColor(index), 0.6)
                                               : theme::obstacleColor(index));
    labelNamedObstacles(figure.overlay, arm);
    if (!model) return;
    for (const std::size_t index : bodies) {
        const detail::ArmBody& body = model->bodies()[index];
        if (body.isDescribed) figure.collidingLinks.insert(detail::linkOfFrame(arm.chain(), body.to.frame));
        // The drawn link may be thicker than its capsule.
        if (!body.mesh)
            addCapsule(figure.glass, body.solidAt(arm.frames()),
                       std::max(1.08, 0.036 * arm.chain().size() / body.radius), theme::translucent(theme::error, 0.5));
    }
    if (!touching.empty())
        figure.overlay.headline(QObject::tr("Collision: %1.").arg(QString::fromStdString(model->hitsText(touching))),
                                theme::error);
    if (isContact) {
        figure.overlay.dot(gap->from, 8.5, theme::paper);
        figure.overlay.dot(gap->from, 7, theme::error);
        figure.overlay.label(QObject::tr("✗ contact"), gap->from, arm.toolPose().translation(), theme::error);
    } else if (gap)
        drawGap(figure.overlay, gap->from, gap->to,
                QObject::tr("%1 to %2: %3")
                    .arg(QString::fromStdString(model->bodies()[gap->pair.body].name),
                         QString::fromStdString(model->otherName(gap->pair)),
                         measureText(gap->distance, Quantity::Length, robot.units, arm.chain().size())),
                theme::success);
}

void drawCapsules(Figure& figure, const detail::ArmState& arm, const detail::CollisionModel& model) {
    for (const detail::ArmBody& body : model.bodies()) {
        if (!body.mesh)
            addCapsule(figure.glass, body.solidAt(arm.frames()), 1, theme::translucent(theme::accent, 0.14));
    }
}

std::vector<Vector3> obstacleExtent(const Robot& robot) {
    std::vector<Vector3> points;
    for (const WorldObstacle& obstacle : robot.obstacles) {
        const detail::CollisionSolid solid = detail::solidOf(obstacle, robot.units);
        if (const auto* box = std::get_if<detail::BoxSolid>(&solid))
            std::ranges::move(cornersOf(*box), std::back_inserter(points));
        if (const auto* sphere = std::get_if<detail::CapsuleSolid>(&solid))
            std::ranges::move(roomAround(sphere->from, sphere->radius), std::back_inserter(points));
    }
    return points;
}

} // namespace armscope::ui
