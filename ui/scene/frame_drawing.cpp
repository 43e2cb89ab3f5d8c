#include "ui/scene/frame_drawing.h"

#include "core/base/tolerances.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/theme.h"

#include <numbers>

namespace armscope::ui {
namespace {

struct AxisArrow {
    Vector3 origin;
    Vector3 direction;
    double length;
    QColor color;
    QString letter;
    bool isMuted;
};

/// Set off to one side like a dimension on a drawing, since the link itself lies on the line.
void drawDhLength(Sketch& sketch, const Vector3& from, const Vector3& to, double clearance, const QString& text) {
    const Rotation& view = sketch.camera().orientation();
    if ((to - from).norm() < tolerances::invisible * clearance) {
        sketch.dot(from, 4.5, theme::emphasis);
        sketch.label(text, from, from + view.col(1) * clearance, theme::emphasis);
        return;
    }
    Vector3 side = (to - from).cross(view.col(2));
    side = side.norm() > tolerances::invisible * clearance ? side.normalized() : Vector3(view.col(0));
    side *= std::copysign(clearance + 0.035 * sketch.camera().span(), side.dot(view.col(1) - 0.3 * view.col(0)));
    for (const Vector3& end : {from, to}) {
        sketch.line(end, end + 1.2 * side, {theme::emphasis, 1.2, false, false});
        sketch.dot(end, 3.5, theme::emphasis);
    }
    sketch.arrow(from + side, to + side, {theme::emphasis, 3});
    sketch.label(text, (from + to) / 2 + 1.1 * side, (from + to) / 2, theme::emphasis);
}

} // namespace

void drawAngle(Sketch& sketch, const Vector3& centre, const Vector3& axis, const Vector3& start, double angle,
               const QString& text, double share) {
    const double radius = share * sketch.camera().span();
    const std::vector<Vector3> arc = arcPoints(centre, axis, radius * start, std::fmod(angle, 2 * std::numbers::pi));
    sketch.fan(centre, arc, theme::translucent(theme::emphasis, 0.18));
    for (const Vector3& end : {arc.front(), arc.back()})
        sketch.line(centre, centre + 1.25 * (end - centre), {theme::emphasis, 1.4, true, false});
    sketch.arrow(arc, {theme::emphasis, 3});
    sketch.label(text, arc[arc.size() / 2], centre, theme::emphasis);
}

void drawFrames(Sketch& sketch, std::span<const LetteredFrame> frames) {
    const Camera& camera = sketch.camera();
    const double baseLength = 0.115 * camera.span();
    std::vector<AxisArrow> arrows;
    for (const LetteredFrame& frame : frames) {
        for (const Axis axis : {Axis::Z, Axis::X, Axis::Y}) {
            if ((axis == Axis::Y && !frame.showsY) || (axis == Axis::X && !frame.showsX)) continue;
            AxisArrow arrow{frame.pose.translation(),
                            directionOf(frame.pose, axis),
                            baseLength,
                            theme::axisColor(axis),
                            QChar('x' + static_cast<int>(axis)) + frame.subscript,
                            frame.isMuted};
            // Each earlier tip near this one pushes it out, smoothly so that nothing jumps as joints turn.
            for (const AxisArrow& earlier : arrows) {
                if (earlier.isMuted != arrow.isMuted || arrow.length > 2.2 * baseLength) continue;
                const double apart = (earlier.origin + earlier.length * earlier.direction - arrow.origin -
                                      arrow.length * arrow.direction)
                                         .norm();
                arrow.length += std::max(0.0, 0.45 * baseLength - apart);
            }
            arrow.length *= std::max(0.5, sketch.shareInView(arrow.origin, arrow.length * arrow.direction));
            arrows.push_back(arrow);
        }
    }
    for (const AxisArrow& arrow : arrows) {
        if (!arrow.isMuted)
            sketch.label(arrow.letter, arrow.origin + arrow.length * arrow.direction, arrow.origin, arrow.color);
    }
    // Muted ones underneath, then long before short, and those seen end on last.
    std::ranges::stable_sort(arrows, {}, [&](const AxisArrow& arrow) {
        return std::tuple(!arrow.isMuted, std::abs(arrow.direction.dot(camera.orientation().col(2))) > 0.99,
                          -arrow.length);
    });
    for (AxisArrow& arrow : arrows) {
        if (arrow.isMuted) arrow.color.setAlpha(70);
        sketch.arrow(arrow.origin, arrow.origin + arrow.length * arrow.direction,
                     {arrow.color, arrow.isMuted ? 1.4 : 2, false, !arrow.isMuted});
    }
}

void drawBoldFrame(Sketch& sketch, const Transform& pose, const QString& letters, double size) {
    for (const Axis axis : {Axis::Y, Axis::X, Axis::Z}) {
        const Vector3 tip = pose * ((letters.isEmpty() ? 0.1 : 0.14) * sketch.camera().span() * unitVector(axis));
        if (tip == pose.translation()) continue;
        sketch.arrow(pose.translation(), tip, {theme::axisColor(axis), 4.4 * size});
        if (!letters.isEmpty())
            sketch.label(letters.at(static_cast<int>(axis)), tip, pose.translation(), theme::axisColor(axis));
    }
    sketch.dot(pose.translation(), 5 * size, theme::emphasis);
}

void drawDhValue(Sketch& sketch, const PosedArm& arm, std::size_t row, FieldKind kind, Units units, bool isAtNormal) {
    const RowPlacement& placement = arm.placements[row];
    const DhRow& values = placement.values;
    const Transform& aboutZ = placement.screwAboutZ;
    const Transform& aboutX = placement.screwAboutX;
    const bool isVariable = values.type != JointType::Fixed &&
                            kind == (values.type == JointType::Revolute ? FieldKind::Theta : FieldKind::D);
    const auto text = [&](double value, Quantity quantity) -> QString {
        return dhValueText(arm.chain, {kind, row}, units) + " = " +
               (isVariable ? measureText(value, quantity, units, arm.chain.size())
                           : briefNumberText(fromSi(value, quantity, units), 5) + suffixOf(quantity, units));
    };
    const double clearance = std::min(arm.shape.bodies[row].radius, 0.07 * sketch.camera().span());
    // Each angle is drawn at the frame whose axis it ends on, or starts from: that is where the eye looks for it.
    const bool isStandard = arm.chain.convention() == Convention::Standard;
    const Vector3 endOfD = aboutZ * Vector3(0, 0, values.d);
    const Vector3 endOfA = aboutX * Vector3(values.a, 0, 0);
    switch (kind) {
    case FieldKind::Theta:
        drawAngle(sketch, isStandard && !isAtNormal ? aboutZ.translation() : endOfD, directionOf(aboutZ, Axis::Z),
                  directionOf(aboutZ, Axis::X), values.theta, text(values.theta, Quantity::Angle),
                  isAtNormal ? 0.27 : 0.17);
        break;
    case FieldKind::Alpha:
        drawAngle(sketch, isStandard ? endOfA : aboutX.translation(), directionOf(aboutX, Axis::X),
                  directionOf(aboutX, Axis::Z), values.alpha, text(values.alpha, Quantity::Angle));
        break;
    case FieldKind::D:
        drawDhLength(sketch, aboutZ.translation(), endOfD, clearance, text(values.d, Quantity::Length));
        break;
    case FieldKind::A:
        drawDhLength(sketch, aboutX.translation(), endOfA, clearance, text(values.a, Quantity::Length));
        break;
    default: break;
    }
}

} // namespace armscope::ui
