#include "ui/scene/arm_drawing.h"

#include "core/base/tolerances.h"
#include "core/kinematics/shapes.h"
#include "core/model/numbers.h"
#include "ui/scene/line_arm.h"
#include "ui/scene/shape_store.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/theme.h"
#include <QObject>

#include <utility>

namespace armscope::ui {
namespace {

constexpr double linkShare = 0.48;

Vector3 onAxis(const RowPlacement& placement, double distance) {
    return placement.screwAboutZ * Vector3(0, 0, distance);
}

/// Where the ray enters the limb, taken as a cylinder that is wider by the margin.
std::optional<double> distanceToLimb(const Eigen::ParametrizedLine<double, 3>& ray, const Limb& limb, double margin) {
    if (limb.radius == 0 || limb.from == limb.to) return std::nullopt;
    const Vector3 axis = (limb.to - limb.from).normalized();
    const Vector3 start = (ray.origin() - limb.from).cross(axis);
    const Vector3 drift = ray.direction().cross(axis);
    const double speed = std::max(drift.squaredNorm(), 1e-18);
    const double closest = -start.dot(drift) / speed;
    const double inside = std::pow(limb.radius + margin, 2) - (start + closest * drift).squaredNorm();
    if (inside < 0) return std::nullopt;
    const auto [nearCap, farCap] = std::minmax({axis.dot(limb.from - ray.origin()) / axis.dot(ray.direction()),
                                                axis.dot(limb.to - ray.origin()) / axis.dot(ray.direction())});
    const double enters = std::max(closest - std::sqrt(inside / speed), nearCap);
    return enters <= std::min(closest + std::sqrt(inside / speed), farCap) ? std::optional(enters) : std::nullopt;
}

/// The joint that a drag on this link should move. Rolling a link about its own length would not seem to move it, so
/// that is left to the joint's body, and the link goes to the last joint that swings it.
std::optional<std::size_t> jointSwinging(const PosedArm& arm, const Limb& link, std::optional<std::size_t> carrier) {
    for (std::size_t joint = carrier ? *carrier + 1 : 0; joint-- > 0;) {
        const RowPlacement& placement = arm.placements[arm.chain.joints()[joint].row];
        const Eigen::ParametrizedLine<double, 3> axis(placement.screwAboutZ.translation(),
                                                      directionOf(placement.screwAboutZ, Axis::Z));
        if (placement.values.type == JointType::Prismatic || axis.distance((link.from + link.to) / 2) > link.radius)
            return joint;
    }
    return carrier;
}

/// A square bar along one of the frame's axes.
void addBar(Solids& solids, const Transform& frame, Axis axis, double from, double to, double halfWidth,
            const QColor& color) {
    if (std::abs(to - from) < tolerances::invisible * halfWidth) return;
    Vector3 halfSides = Vector3::Constant(halfWidth);
    halfSides[static_cast<int>(axis)] = std::abs(to - from) / 2;
    solids.addBox(frame * slide(axis, (from + to) / 2), halfSides, color);
}

/// `colorAt` goes from the joint's colour at 0 to its link's at 1.
void drawTelescope(Solids& solids, const RowPlacement& placement, const ArmShape::Body& body, double end,
                   const std::function<QColor(double)>& colorAt) {
    const Transform& frame = placement.screwAboutZ;
    const double mouth = std::clamp(end, body.offset - body.halfLength, body.offset + body.halfLength);
    addBar(solids, frame, Axis::Z, body.offset - body.halfLength, body.offset + body.halfLength, 0.96 * body.radius,
           colorAt(0));
    addBar(solids, frame, Axis::Z, mouth, (mouth + end) / 2, 0.64 * body.radius, colorAt(0.5));
    addBar(solids, frame, Axis::Z, 0, end, 0.44 * body.radius, colorAt(1));
}

/// The floor with its grid, the arm's shadow on it and its stand. A base that has a shape stands on the floor itself.
void drawGround(Figure& figure, const PosedArm& arm, Units units, std::optional<double> footOfShape) {
    const Camera& camera = figure.ground.camera();
    const auto onFloor = [&](const Vector3& point) {
        return Vector3(point.x(), point.y(), footOfShape.value_or(figure.floorHeight.value_or(arm.shape.floorHeight)));
    };
    const double radius = arm.shape.baseRadius;
    // From straight above or from the side, a shadow tells nothing, and on a coloured floor it would look pale.
    if (const double tilt = camera.orientation()(2, 2); !figure.floorHeight && tilt > 0.05 && tilt < 0.97) {
        const Stroke shadow{theme::tint(theme::steel, 0.2),
                            1.1 * radius / camera.pixelSize() * 18 / figure.ground.textHeight(), false, false};
        const std::vector<Vector3> corners = arm.corners();
        for (std::size_t corner = 1; corner < corners.size(); ++corner) {
            figure.ground.line(onFloor(corners[corner - 1]), onFloor(corners[corner]), shadow);
            figure.ground.dot(onFloor(corners[corner]), shadow.width / 2, shadow.color);
        }
    }

    const double cell = roundStepAbove(fromSi(arm.chain.size(), Quantity::Length, units) / 11);
    const double step = toSi(cell, Quantity::Length, units);
    const int half = qCeil(1.25 * arm.chain.size() / step);
    const Vector3 centre = onFloor((arm.chain.base().translation() / step).array().round() * step);
    drawGrid(figure, centre, step, half, briefNumberText(cell) + suffixOf(Quantity::Length, units));

    if (footOfShape) return;
    const Vector3 base = arm.chain.base().translation();
    const QColor standColor = theme::tint(theme::steel, 0.8);
    if (onFloor(base) != base) figure.solids.addCylinder(onFloor(base), base, 0.72 * radius, standColor);
    figure.solids.addCylinder(onFloor(base), onFloor(base) + Vector3(0, 0, 0.4 * radius), 1.9 * radius, standColor);
}

/// An upright first joint is raised out of a floor that the base stands on.
ArmShape standingOn(std::optional<double> floor, ArmShape shape, const PosedArm& arm) {
    if (!floor || arm.placements.empty() || arm.placements.front().values.type != JointType::Revolute) return shape;
    const double up = directionOf(arm.placements.front().screwAboutZ, Axis::Z).z();
    const double sunk = *floor - (bodyCentre(shape, arm.placements, 0).z() - shape.bodies.front().halfLength);
    if (up > 0.99 && sunk > 0 && arm.placements.front().values.d > sunk) shape.bodies.front().offset += sunk;
    return shape;
}

/// Where a part goes and in what colour, from its own colour, its row or carrier, and whether it is a joint's body.
using PartPaint = std::function<std::pair<Solids*, QColor>(const QColor&, std::optional<std::size_t>, bool)>;

void drawSolidArm(const PosedArm& arm, const PartPaint& paint) {
    const Transform gripper = arm.shape.gripperPose(arm.tool());
    const Vector3 palm = gripper * Vector3(0, 0, -0.32 * arm.shape.gripperSize);
    // The link that ends at the tool stops at the palm, to leave the fingers free.
    const auto trimmed = [&](const Limb& link) -> double {
        const double length = (link.to - link.from).norm();
        if (length == 0 || (link.to - gripper.translation()).norm() > tolerances::invisible * length) return 1;
        return std::clamp((palm - link.from).dot(link.to - link.from) / (length * length), 0.0, 1.0);
    };
    const auto colorOf = [&](std::size_t row) { return theme::tint(theme::rowColor(arm.chain, row), 0.85); };
    const QColor linkGrey(0xD3, 0xD8, 0xDF);
    const auto paintLink = [&](const Limb& link) {
        return paint(link.carrier ? theme::mix(colorOf(*link.carrier), linkGrey, 0.42) : theme::tint(theme::steel, 0.8),
                     link.carrier, false);
    };
    for (std::size_t row = 0; row < arm.placements.size(); ++row) {
        const RowPlacement& placement = arm.placements[row];
        const ArmShape::Body& shape = arm.shape.bodies[row];
        const auto [body, dLink, aLink] = limbsOf(arm, row);
        const auto [bodySolids, color] = paint(colorOf(row), row, true);
        const auto [dSolids, dColor] = paintLink(dLink);
        const auto [aSolids, aColor] = paintLink(aLink);
        const double d = placement.values.d * trimmed(dLink);
        if (placement.values.type == JointType::Prismatic)
            drawTelescope(*bodySolids, placement, shape, d, [&](double share) {
                return paint(theme::mix(colorOf(row), linkGrey, 1 - 0.58 * share), row, true).second;
            });
        else
            dSolids->addCylinder(onAxis(placement, std::min({0.0, d, shape.offset})),
                                 onAxis(placement, std::max({0.0, d, shape.offset})), dLink.radius, dColor);
        if (placement.values.type == JointType::Revolute)
            bodySolids->addCylinder(body.from, body.to, body.radius, color);
        const double a = placement.values.a * trimmed(aLink);
        if (arm.shape.hasSquareLinks)
            addBar(*aSolids, placement.screwAboutX, Axis::X, 0, a, 0.9 * aLink.radius, aColor);
        else aSolids->addCylinder(aLink.from, placement.screwAboutX * Vector3(a, 0, 0), aLink.radius, aColor);
        for (const Limb& link : {dLink, aLink}) {
            const auto [solids, linkColor] = paintLink(link);
            if (link.from != link.to && trimmed(link) == 1) solids->addSphere(link.to, 1.3 * link.radius, linkColor);
        }
    }
    const std::optional<std::size_t> last =
        arm.placements.empty() ? std::nullopt : std::optional(arm.placements.size() - 1);
    const auto [solids, stemColor] = paint(theme::steel, last, false);
    const Vector3 flange = (arm.tool() * arm.chain.tool().inverse()).translation();
    if ((gripper.translation() - flange).norm() > 0.32 * arm.shape.gripperSize)
        solids->addCylinder(flange, palm, 0.2 * arm.shape.gripperSize, stemColor);
    drawGripper(*solids, arm.tool(), arm.shape, paint(theme::mix(theme::steel, theme::ink, 0.82), last, false).second);
}

struct DrawnShapes {
    /// The links that need no plain stand-in.
    std::set<std::size_t> links;
    std::optional<double> foot;
};

DrawnShapes drawShapes(Figure& figure, const PosedArm& arm, const Robot& robot, bool isSeeThrough) {
    DrawnShapes drawn;
    std::set<std::size_t> lacking;
    for (const detail::PlacedShape& placed : detail::placedShapes(robot, arm.chain, arm.placements)) {
        const ShapeStore::Loaded* loaded = figure.shapes->find(*placed.shape);
        const std::size_t link = detail::linkOfFrame(arm.chain, placed.frame);
        (loaded && loaded->mesh.full ? drawn.links : lacking).insert(link);
        if (!loaded || !loaded->mesh.full) continue;
        figure.meshes.push_back(
            {loaded->mesh, placed.pose,
             theme::translucent(figure.collidingLinks.contains(link) ? QColor(0xFF5A50) : QColor(Qt::white),
                                isSeeThrough ? 0.2 : 1)});
        const double foot = loaded->bounds.transformed(placed.pose).min().z();
        if (link == 0) drawn.foot = std::min(drawn.foot.value_or(foot), foot);
    }
    for (const std::size_t link : lacking) drawn.links.erase(link);
    return drawn;
}

} // namespace

std::array<Limb, 3> limbsOf(const PosedArm& arm, std::size_t row) {
    const RowPlacement& placement = arm.placements[row];
    const ArmShape::Body& body = arm.shape.bodies[row];
    const bool isModified = arm.chain.convention() == Convention::Modified;
    const std::optional<std::size_t> before = row > 0 ? std::optional(row - 1) : std::nullopt;
    const auto link = [&](const Vector3& from, const Vector3& to, bool isBefore) {
        return Limb{from, to, linkShare * arm.shape.bodies[isBefore ? before.value_or(0) : row].radius,
                    isBefore ? before : row};
    };
    return {Limb{onAxis(placement, body.offset - body.halfLength), onAxis(placement, body.offset + body.halfLength),
                 placement.values.type != JointType::Fixed ? body.radius : 0, row},
            link(onAxis(placement, 0), onAxis(placement, placement.values.d),
                 isModified && placement.values.type != JointType::Prismatic),
            link(placement.screwAboutX.translation(), placement.screwAboutX * Vector3(placement.values.a, 0, 0),
                 isModified)};
}

void drawGripper(Solids& solids, const Transform& tool, const ArmShape& shape, const QColor& color) {
    const Transform frame = shape.gripperPose(tool);
    const double size = shape.gripperSize;
    solids.addBox(frame * slide(Axis::Z, -0.32 * size), size * Vector3(0.26, 0.66, 0.12), color);
    for (const double side : {-1.0, 1.0})
        solids.addBox(frame * Eigen::Translation3d(size * Vector3(0, 0.55 * side, 0.35)),
                      size * Vector3(0.2, 0.11, 0.55), color);
}

void drawArm(Solids& solids, const PosedArm& arm, const QColor& color) {
    drawSolidArm(arm, [&](const QColor& /*own*/, std::optional<std::size_t> /*row*/, bool /*isBody*/) {
        return std::pair(&solids, color);
    });
}

void drawArm(Figure& figure, const PosedArm& arm, Units units, std::optional<ArmFocus> focus) {
    if (figure.style != ViewStyle::Solid) {
        drawLineArm(figure, arm, focus);
        return;
    }
    const Robot* shaped = figure.shapes ? figure.shapes->robotWith(arm.chain) : nullptr;
    // A close look at two axes has to get past what is in front of them.
    const bool isSeeThrough = shaped && (figure.shapes->isSeeThrough() || focus);
    const DrawnShapes drawn = shaped ? drawShapes(figure, arm, *shaped, isSeeThrough) : DrawnShapes();
    if (!focus) drawGround(figure, arm, units, drawn.foot);
    // From close by, a joint fills the view, and would be all that is seen.
    const bool isClose = figure.ground.camera().span() < 9 * arm.shape.baseRadius;
    const std::optional<ArmShape> skeleton =
        isSeeThrough && !drawn.links.empty() ? std::optional(ArmShape(arm.chain, 0.3)) : std::nullopt;
    Solids unseen(Vector3::Zero());
    const ArmShape shape = standingOn(figure.floorHeight, skeleton ? *skeleton : arm.shape, arm);
    drawSolidArm({arm.chain, shape, arm.placements},
                 [&](const QColor& own, std::optional<std::size_t> row, bool isBody) {
                     if (!isSeeThrough && drawn.links.contains(row ? detail::linkOfFrame(arm.chain, *row + 1) : 0))
                         return std::pair(&unseen, own);
                     const bool isInFocus = !focus || (row && (isBody ? focus->holdsJoint(*row) : row == focus->row));
                     if (!focus || (isInFocus && !isClose)) return std::pair(&figure.solids, own);
                     return std::pair(&figure.glass, theme::translucent(own, isInFocus ? 0.06 : isClose ? 0.02 : 0.07));
                 });
}

void drawGrid(Figure& figure, const Vector3& centre, double step, int half, const QString& cellText) {
    const auto faded = [&](double x, double y) {
        return theme::translucent(theme::steel, 0.62 * std::clamp(2.2 * (1 - std::hypot(x, y) / half), 0.0, 1.0));
    };
    for (int line = 1 - half; line < half; ++line) {
        const double end = std::sqrt(half * half - line * line);
        for (const auto& [from, to] : {std::pair(-end, -0.5 * end), std::pair(-0.5 * end, 0.0),
                                       std::pair(0.0, 0.5 * end), std::pair(0.5 * end, end)}) {
            const Stroke stroke{faded(line, from), 1};
            figure.ground.fadingLine(centre + step * Vector3(line, from, 0), centre + step * Vector3(line, to, 0),
                                     stroke, faded(line, to));
            figure.ground.fadingLine(centre + step * Vector3(from, line, 0), centre + step * Vector3(to, line, 0),
                                     stroke, faded(line, to));
        }
    }
    figure.overlay.footer(QObject::tr("grid %1").arg(cellText), theme::faintInk);
}

void drawLengthUnit(Sketch& sketch, Units units) {
    sketch.footer(QObject::tr("Lengths in %1").arg(nameOf(units.length).c_str()), theme::faintInk);
}

void keepLabelsOffLinks(Sketch& sketch, std::span<const Vector3> corners) {
    for (std::size_t corner = 1; corner < corners.size(); ++corner)
        sketch.keepClear(corners[corner - 1], corners[corner]);
}

void drawRowHighlight(Figure& figure, const PosedArm& arm, std::size_t row, bool isSelected) {
    const QColor color = theme::rowColor(arm.chain, row);
    const QColor glow = theme::translucent(color, isSelected ? 0.27 : 0.18);
    const double margin = 0.3 * arm.shape.bodies[row].radius;
    const bool isPrismatic = arm.placements[row].values.type == JointType::Prismatic;
    std::vector<Limb> limbs;
    for (std::size_t other = row; other < std::min(row + 2, arm.placements.size()); ++other)
        std::ranges::copy(limbsOf(arm, other), std::back_inserter(limbs));
    for (const Limb& limb : limbs) {
        if (limb.carrier != row || limb.radius == 0 || limb.from == limb.to) continue;
        const Vector3 overhang = margin * (limb.to - limb.from).normalized();
        figure.glass.addCylinder(limb.from - overhang, limb.to + overhang,
                                 (isPrismatic ? 1.2 : 1) * limb.radius + margin, glow);
    }
    const std::optional<std::size_t> joint = arm.chain.jointOfRow(row);
    if (!joint || !isSelected) return;
    const Vector3 centre = bodyCentre(arm.shape, arm.placements, row);
    const Vector3 reach = 0.24 * figure.overlay.camera().span() * directionOf(arm.placements[row].screwAboutZ, Axis::Z);
    figure.overlay.line(centre - reach, centre + reach, {theme::strong(color, 150), 1.5, true, false});
    figure.overlay.label(QObject::tr("joint %1").arg(*joint + 1), centre - reach, centre, theme::strong(color, 170));
}

ArmPart pickPart(const PosedArm& arm, const Camera& camera, const Vector2& pixel) {
    const Eigen::ParametrizedLine<double, 3> ray = camera.ray(pixel);
    ArmPart part;
    double nearest = std::numeric_limits<double>::infinity();
    const auto isNearest = [&](const Limb& limb) {
        const std::optional<double> distance = distanceToLimb(ray, limb, 2 * camera.pixelSize());
        if (!distance || *distance >= nearest) return false;
        nearest = *distance;
        return true;
    };
    std::optional<std::size_t> joint;
    for (std::size_t row = 0; row < arm.placements.size(); ++row) {
        const std::optional<std::size_t> before = std::exchange(joint, arm.chain.jointOfRow(row));
        if (!joint) joint = before;
        const std::array<Limb, 3> limbs = limbsOf(arm, row);
        for (const Limb& limb : limbs) {
            const std::optional<std::size_t> carrier = limb.carrier == row ? joint : before;
            if (isNearest(limb))
                part = {ArmPart::Kind::Link, row, &limb == limbs.data() ? carrier : jointSwinging(arm, limb, carrier)};
        }
    }
    const Transform gripper = arm.shape.gripperPose(arm.tool());
    const double size = arm.shape.gripperSize;
    if (!arm.placements.empty() &&
        isNearest({arm.placements.back().end.translation(), gripper.translation(), 0.2 * size}))
        part = {ArmPart::Kind::Link, arm.placements.size() - 1, joint};
    if (joint && isNearest({gripper * Vector3(0, 0, -0.45 * size), gripper * Vector3(0, 0, 0.9 * size), 0.7 * size}))
        part = {ArmPart::Kind::Gripper};
    if (part.joint) part.row = arm.chain.joints()[*part.joint].row;
    if (part.kind != ArmPart::Kind::Background) part.point = ray.pointAt(nearest);
    return part;
}

} // namespace armscope::ui
