#include "ui/scene/ghost_drawing.h"

#include "ui/widgets/theme.h"

namespace armscope::ui {

void drawGhost(Figure& figure, const Chain& chain, ArmShape shape, std::span<const double> q, const QColor& color,
               double opacity, double girth) {
    for (ArmShape::Body& body : shape.bodies) {
        body.radius *= girth;
        body.halfLength *= girth;
    }
    shape.gripperSize *= girth < 1 ? 0.96 : 1.04;
    const std::vector<RowPlacement> placements = rowPlacements(chain, q);
    drawArm(figure.glass, {chain, shape, placements}, theme::translucent(color, opacity));
}

void drawGap(Sketch& sketch, const Vector3& from, const Vector3& to, const QString& label, const QColor& color) {
    sketch.line(from, to, {color, 2.2, true});
    sketch.dot(from, 3.5, color);
    // Clear of a handle at either end.
    const Vector3 down = -0.05 * sketch.camera().span() * sketch.camera().orientation().col(1);
    sketch.label(label, (from + to) / 2 + down, (from + to) / 2, color);
}

std::vector<Vector3> roomAround(const Vector3& point, double radius) {
    std::vector<Vector3> points(6, point);
    for (int axis = 0; axis < 6; ++axis) points[axis][axis % 3] += axis < 3 ? radius : -radius;
    return points;
}

void addExtent(std::vector<Vector3>& extent, const Chain& chain, std::span<const double> q, double marginShare) {
    const double margin = marginShare * chain.size();
    for (const Vector3& corner : linkCorners(chain, rowPlacements(chain, q))) {
        std::ranges::move(roomAround(corner, margin), std::back_inserter(extent));
    }
    const Vector3 base = chain.base().translation();
    extent.emplace_back(base.x(), base.y(), ArmShape(chain).floorHeight - 0.04 * chain.size());
}

} // namespace armscope::ui
