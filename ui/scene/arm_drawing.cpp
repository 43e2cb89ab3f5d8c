#include "ui/scene/arm_drawing.h"

#include "core/base/tolerances.h"
#include "core/model/numbers.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/theme.h"
#include <QObject>

namespace armscope::ui {
namespace {

constexpr double linkShare = 0.48;

/// A stretch of the arm with a thickness, for picking and highlighting.
struct Limb {
    Vector3 from;
    Vector3 to;
    double radius;
};

Vector3 onAxis(const RowPlacement& placement, double distance) {
    return placement.screwAboutZ * Vector3(0, 0, distance);
}

/// The joint's body first, then the d and the a segment.
std::array<Limb, 3> limbsOf(const PosedArm& arm, std::size_t row) {
    const RowPlacement& placement = arm.placements[row];
    const ArmShape::Body& body = arm.shape.bodies[row];
    const bool hasBody = placement.values.type != JointType::Fixed;
    return {{{onAxis(placement, body.offset - body.halfLength), onAxis(placement, body.offset + body.halfLength),
              hasBody ? body.radius : 0},
             {onAxis(placement, 0), onAxis(placement, placement.values.d), linkShare * body.radius},
             {placement.screwAboutX.translation(), placement.screwAboutX * Vector3(placement.values.a, 0, 0),
              linkShare * body.radius}}};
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

void drawTelescope(Solids& solids, const RowPlacement& placement, const ArmShape::Body& body, double end,
                   const QColor& color, const QColor& linkColor) {
    const Transform& frame = placement.screwAboutZ;
    const double mouth = std::clamp(end, body.offset - body.halfLength, body.offset + body.halfLength);
    addBar(solids, frame, Axis::Z, body.offset - body.halfLength, body.offset + body.halfLength, 0.86 * body.radius,
           color);
    addBar(solids, frame, Axis::Z, mouth, (mouth + end) / 2, 0.64 * body.radius, theme::mix(color, linkColor, 0.5));
    addBar(solids, frame, Axis::Z, 0, end, 0.44 * body.radius, linkColor);
}

} // namespace

void drawGripper(Solids& solids, const Transform& tool, const ArmShape& shape, const QColor& color) {
    const Transform frame = tool * Transform(shape.gripper);
    const double size = shape.gripperSize;
    solids.addBox(frame * slide(Axis::Z, -0.32 * size), size * Vector3(0.26, 0.66, 0.12), color);
    for (const double side : {-1.0, 1.0})
        solids.addBox(frame * Eigen::Translation3d(size * Vector3(0, 0.55 * side, 0.35)),
                      size * Vector3(0.2, 0.11, 0.55), color);
}

void drawArm(Solids& solids, const PosedArm& arm, const QColor& uniform) {
    const auto paint = [&](const QColor& own) { return uniform.isValid() ? uniform : own; };
    const Transform gripper = arm.tool() * Transform(arm.shape.gripper);
    const Vector3 palm = gripper * Vector3(0, 0, -0.32 * arm.shape.gripperSize);
    // The link that ends at the tool stops at the palm, to leave the fingers free.
    const auto trimmed = [&](const Vector3& from, const Vector3& to) -> double {
        const double length = (to - from).norm();
        if (length == 0 || (to - gripper.translation()).norm() > tolerances::invisible * length) return 1;
        return std::clamp((palm - from).dot(to - from) / (length * length), 0.0, 1.0);
    };
    for (std::size_t row = 0; row < arm.placements.size(); ++row) {
        const RowPlacement& placement = arm.placements[row];
        const ArmShape::Body& shape = arm.shape.bodies[row];
        const auto [body, dLink, aLink] = limbsOf(arm, row);
        const QColor color = paint(theme::tint(theme::rowColor(arm.chain, row), 0.85));
        const QColor linkColor = paint(theme::mix(color, QColor(0xD3, 0xD8, 0xDF), 0.42));
        const double d = placement.values.d * trimmed(dLink.from, dLink.to);
        if (placement.values.type == JointType::Prismatic) {
            drawTelescope(solids, placement, shape, d, color, linkColor);
        } else {
            solids.addCylinder(onAxis(placement, std::min({0.0, d, shape.offset})),
                               onAxis(placement, std::max({0.0, d, shape.offset})), dLink.radius, linkColor);
        }
        if (placement.values.type == JointType::Revolute) solids.addCylinder(body.from, body.to, body.radius, color);
        const double a = placement.values.a * trimmed(aLink.from, aLink.to);
        if (arm.shape.hasSquareLinks)
            addBar(solids, placement.screwAboutX, Axis::X, 0, a, 0.9 * aLink.radius, linkColor);
        else solids.addCylinder(aLink.from, placement.screwAboutX * Vector3(a, 0, 0), aLink.radius, linkColor);
        for (const Limb& link : {dLink, aLink}) {
            if (link.from != link.to && trimmed(link.from, link.to) == 1)
                solids.addSphere(link.to, 1.3 * link.radius, linkColor);
        }
    }
    const Vector3 flange = (arm.tool() * arm.chain.tool().inverse()).translation();
    if (arm.chain.tool().translation().norm() > 0.32 * arm.shape.gripperSize)
        solids.addCylinder(flange, palm, 0.2 * arm.shape.gripperSize, paint(theme::steel));
    drawGripper(solids, arm.tool(), arm.shape, paint(theme::mix(theme::steel, theme::ink, 0.82)));
}

void drawGrid(Figure& figure, const Vector3& centre, double step, int half, const QString& caption) {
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
    const double text = figure.overlay.textHeight();
    figure.overlay.caption(caption, {0.5 * text, figure.overlay.camera().viewport().y() - 0.5 * text}, theme::faintInk);
}

void drawGround(Figure& figure, const PosedArm& arm, Units units) {
    const Camera& camera = figure.ground.camera();
    const auto onFloor = [&](const Vector3& point) { return Vector3(point.x(), point.y(), arm.shape.floorHeight); };
    const double radius = arm.shape.baseRadius;
    // From straight above or from the side, a shadow tells nothing.
    if (const double tilt = camera.orientation()(2, 2); tilt > 0.05 && tilt < 0.97) {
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
    drawGrid(figure, centre, step, half,
             QObject::tr("grid %1").arg(briefNumberText(cell) + suffixOf(Quantity::Length, units)));

    const Vector3 base = arm.chain.base().translation();
    const QColor standColor = theme::tint(theme::steel, 0.8);
    figure.solids.addCylinder(onFloor(base), base, 0.72 * radius, standColor);
    figure.solids.addCylinder(onFloor(base), onFloor(base) + Vector3(0, 0, 0.4 * radius), 1.9 * radius, standColor);
}

void drawRowHighlight(Figure& figure, const PosedArm& arm, std::size_t row, bool isSelected) {
    const QColor color = theme::rowColor(arm.chain, row);
    const QColor glow = theme::translucent(color, isSelected ? 0.27 : 0.18);
    const double margin = 0.3 * arm.shape.bodies[row].radius;
    const bool isPrismatic = arm.placements[row].values.type == JointType::Prismatic;
    for (const Limb& limb : limbsOf(arm, row)) {
        if (limb.radius == 0 || limb.from == limb.to) continue;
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
            // In modified DH, a row's a comes before its joint.
            const bool isBefore = &limb == &limbs.back() && arm.chain.convention() == Convention::Modified;
            const std::optional<std::size_t> carrier = isBefore ? before : joint;
            if (isNearest(limb))
                part = {ArmPart::Kind::Link, row, &limb == limbs.data() ? carrier : jointSwinging(arm, limb, carrier)};
        }
    }
    const Transform gripper = arm.tool() * Transform(arm.shape.gripper);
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
