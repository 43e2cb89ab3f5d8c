#include "ui/scene/construction_drawing.h"

#include "ui/scene/frame_drawing.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/theme.h"

namespace armscope::ui {
namespace {

using detail::Construction;

Stroke strokeFor(Construction::Role role) {
    if (role == Construction::Role::Helper) return {theme::faintInk, 1.5, true, false};
    return role == Construction::Role::Fault ? Stroke{theme::error, 2.4} : Stroke{theme::accent, 3.2};
}

void drawConstructedAngles(Sketch& sketch, std::span<const Construction::Arc> angles) {
    double share = 0.1;
    for (const Construction::Arc& arc : angles) {
        const QString label = QString::fromStdString(arc.label);
        if (arc.role == Construction::Role::Measured) {
            drawAngle(sketch, arc.centre, arc.axis, arc.start, arc.angle, label, share);
        } else {
            const std::vector<Vector3> points =
                arcPoints(arc.centre, arc.axis, share * sketch.camera().span() * arc.start, arc.angle);
            sketch.line(arc.centre, points.front(), strokeFor(arc.role));
            sketch.arrow(points, {theme::ink, 1.8});
            sketch.label(label, points[points.size() / 2], arc.centre, theme::ink);
        }
        share += 0.09;
    }
}

} // namespace

void drawConstruction(Sketch& sketch, const Construction& construction) {
    const std::vector<Vector3>& corners = construction.triangle;
    const Vector3 inside =
        corners.empty() ? sketch.camera().target() : Vector3((corners[0] + corners[1] + corners[2]) / 3);
    if (!corners.empty())
        sketch.fan(corners[0], std::span(corners).subspan(1), theme::translucent(theme::accent, 0.16));
    for (const Construction::Arc& circle : construction.circles) {
        if (circle.start.norm() > sketch.camera().pixelSize())
            sketch.curve(arcPoints(circle.centre, circle.axis, circle.start, circle.angle), strokeFor(circle.role));
    }
    for (const Construction::Segment& segment : construction.segments) {
        sketch.line(segment.from, segment.to, strokeFor(segment.role));
        if (!segment.label.empty())
            sketch.label(QString::fromStdString(segment.label), (segment.from + segment.to) / 2, inside,
                         strokeFor(segment.role).color);
    }
    drawConstructedAngles(sketch, construction.angles);
    for (const Construction::Segment& direction : construction.directions) {
        const Vector3 tip = direction.from + 0.27 * sketch.camera().span() * (direction.to - direction.from);
        sketch.arrow(direction.from, tip, strokeFor(direction.role));
        if (!direction.label.empty())
            sketch.label(QString::fromStdString(direction.label), tip, direction.from, strokeFor(direction.role).color);
    }
    std::vector<LetteredFrame> frames;
    frames.reserve(construction.frames.size());
    for (const auto& [pose, number] : construction.frames) frames.push_back({pose, subscripted("", number)});
    drawFrames(sketch, frames);
    for (const Construction::Segment& point : construction.points) {
        const QColor color = point.role == Construction::Role::Measured ? theme::ink : strokeFor(point.role).color;
        if (point.role != Construction::Role::Helper) {
            sketch.dot(point.from, 7, theme::paper);
            sketch.dot(point.from, 5.5, color);
        }
        if (!point.label.empty()) sketch.label(QString::fromStdString(point.label), point.from, point.to, color);
    }
}

} // namespace armscope::ui
