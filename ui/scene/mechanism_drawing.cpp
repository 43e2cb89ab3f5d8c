#include "ui/scene/mechanism_drawing.h"

#include "core/base/tolerances.h"
#include "core/frames/mechanism.h"
#include "ui/scene/frame_drawing.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/theme.h"

#include <QObject>

namespace armscope::ui {
namespace {

QString dimensionText(double length, Units units) {
    return briefNumberText(fromSi(length, Quantity::Length, units), 5);
}

/// Such as "200 + q₂". `direction` is the sign of the prismatic joint's d, q included.
QString prismaticText(const DhRow& row, const QString& variable, double direction, Units units) {
    const bool grows = (direction > 0) != row.flip;
    if (row.d == 0) return grows ? variable : "−" + variable;
    return dimensionText(direction * row.d, units) + (grows ? " + " : " − ") + variable;
}

} // namespace

QStringList dimensionTexts(const Chain& chain, std::span<const double> q, Units units) {
    const std::vector<RowPlacement> placements = rowPlacements(chain, q);
    const std::vector<Vector3> corners = linkCorners(chain, placements);
    QStringList texts;
    for (std::size_t corner = 1; corner < corners.size(); ++corner)
        texts << dimensionText((corners[corner] - corners[corner - 1]).norm(), units);
    for (std::size_t joint = 0; joint < chain.joints().size(); ++joint) {
        if (chain.joints()[joint].type != JointType::Prismatic) continue;
        const std::size_t row = chain.joints()[joint].row;
        texts[qsizetype(2 * row) + (chain.convention() == Convention::Modified ? 1 : 0)] = prismaticText(
            chain.rows()[row], jointSymbol(chain, joint), std::copysign(1.0, placements[row].values.d), units);
    }
    return texts;
}

ArmShape bareShapeOf(const Chain& chain) {
    ArmShape shape(chain, chain.joints().size() > 4 ? 0.62 : 0.8, 7);
    shape.hasSquareLinks = false;
    return shape;
}

void drawJointAxes(Sketch& sketch, const Chain& chain, std::span<const double> q) {
    const ArmShape shape = bareShapeOf(chain);
    const std::vector<RowPlacement> placements = rowPlacements(chain, q);
    for (std::size_t joint = 0; const Transform& frame : jointFrames(chain, q)) {
        const Vector3 centre = bodyCentre(shape, placements, chain.joints()[joint].row);
        const Vector3 reach = 0.2 * sketch.camera().span() * directionOf(frame, Axis::Z);
        const QColor color = theme::strong(theme::jointColor(joint), 170);
        sketch.arrow(centre - reach, centre + reach, {color, 2, true});
        sketch.label(QObject::tr("axis %1").arg(++joint), centre + reach, centre, color);
    }
}

void drawBareArm(Figure& figure, const Chain& chain, std::span<const double> q, Units units,
                 std::optional<ArmFocus> focus) {
    const ArmShape shape = bareShapeOf(chain);
    const std::vector<RowPlacement> placements = rowPlacements(chain, q);
    drawArm(figure, {chain, shape, placements}, units, focus);
}

void drawPositiveMotions(Sketch& sketch, const Chain& chain, std::span<const RowPlacement> placements,
                         bool isRevoluteOnly) {
    const ArmShape shape = bareShapeOf(chain);
    const Vector3 view = sketch.camera().orientation().col(2);
    for (std::size_t joint = 0; joint < chain.joints().size(); ++joint) {
        if (isRevoluteOnly && chain.joints()[joint].type != JointType::Revolute) continue;
        const std::size_t row = chain.joints()[joint].row;
        const Vector3 centre = bodyCentre(shape, placements, row);
        const DhRow& values = chain.rows()[row];
        const bool isReversed = values.coupling ? values.coupling->factorOf(joint) < 0 : values.flip;
        const Vector3 axis = (isReversed ? -1 : 1) * directionOf(placements[row].screwAboutZ, Axis::Z);
        const double radius = 1.9 * shape.bodies[row].radius;
        const Vector3 side =
            axis.cross(view).norm() > 0.2 ? Vector3(view.cross(axis).normalized()) : axis.unitOrthogonal();
        const Stroke stroke{theme::strong(theme::jointColor(joint), 190), 2.2};
        // The arc crosses the side that faces the viewer, so that its sense cannot be misread.
        const std::vector<Vector3> arrow =
            chain.joints()[joint].type == JointType::Revolute
                ? arcPoints(centre, axis, radius * side, 3.1)
                : std::vector<Vector3>{centre + radius * (side - axis), centre + radius * (side + 1.4 * axis)};
        sketch.arrow(arrow, stroke);
        sketch.label(jointSymbol(chain, joint), arrow.back(), centre, stroke.color);
    }
}

void drawDimensions(Sketch& sketch, const Chain& chain, std::span<const double> q, Units units) {
    const std::vector<Vector3> corners = linkCorners(chain, rowPlacements(chain, q));
    const QStringList texts = dimensionTexts(chain, q, units);
    const Rotation& view = sketch.camera().orientation();
    for (std::size_t corner = 1; corner < corners.size(); ++corner) {
        const Vector3& from = corners[corner - 1];
        const Vector3& to = corners[corner];
        if ((to - from).norm() < tolerances::sameGeometry * chain.size()) continue;
        const Stroke stroke{theme::ink, 1.1, false, false};
        sketch.line(from, to, stroke);
        sketch.keepClear(from, to);
        for (const Vector3& end : {from, to}) sketch.dot(end, 2.4, theme::ink);
        const Vector3 middle = (from + to) / 2;
        sketch.label(texts[qsizetype(corner - 1)], middle, middle + (to - from).cross(view.col(2)), theme::ink);
    }
}

void drawAxisLine(Sketch& sketch, const Transform& frame, const QColor& color, double width) {
    const Vector3 reach = 0.42 * sketch.camera().span() * directionOf(frame, Axis::Z);
    sketch.line(frame.translation() - reach, frame.translation() + reach, {color, width, true, false});
}

void drawGivenFrames(Sketch& sketch, const Chain& chain, std::span<const double> q, const Transform& base) {
    drawFrames(sketch, std::array<LetteredFrame, 2>{{{base, "₀"}, {toolPose(chain, q), "ₜ"}}});
}

void drawArmAsTask(Sketch& sketch, const Chain& chain, std::span<const double> q, Units units,
                   const std::optional<Transform>& base) {
    if (base) drawGivenFrames(sketch, chain, q, *base);
    drawPositiveMotions(sketch, chain, rowPlacements(chain, q));
    drawDimensions(sketch, chain, q, units);
}

QString oddTwistsText(const Chain& chain) {
    const std::vector<JointAxis> axes = mechanismOf(chain).axes;
    QString text;
    for (std::size_t joint = 1; joint < axes.size(); ++joint) {
        const double angle = pairOf(axes[joint - 1], axes[joint], chain.size()).angle;
        if (std::abs(std::sin(2 * angle)) > 1e-4)
            text += QObject::tr(" The angle between axes %1 and %2 is %3°.")
                        .arg(joint)
                        .arg(joint + 1)
                        .arg(briefNumberText(fromSi(angle, Quantity::Angle, {})));
    }
    return text;
}

} // namespace armscope::ui
