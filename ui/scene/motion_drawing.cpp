#include "ui/scene/motion_drawing.h"

#include "core/base/tolerances.h"
#include "core/kinematics/jacobian.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/theme.h"

#include <QObject>

#include <numbers>
#include <set>

namespace armscope::ui {
namespace {

void drawLostMotion(Sketch& sketch, const SingularityCause& cause, bool isAtTool) {
    const Camera& camera = sketch.camera();
    Vector3 reach = 0.17 * camera.span() * cause.lostDirection;
    reach *= std::max(
        0.3, std::min(sketch.shareInView(cause.point, 1.3 * reach), sketch.shareInView(cause.point, -1.3 * reach)));
    const Stroke stroke{theme::ink, 2.6};
    if (!cause.isTurnLost) {
        for (const double sign : {-1.0, 1.0}) sketch.arrow(cause.point, cause.point + sign * reach, stroke);
        sketch.label(isAtTool ? QObject::tr("cannot move this way") : QObject::tr("wrist centre cannot move this way"),
                     cause.point + reach, cause.point, theme::ink);
        return;
    }
    // At the upper end of the axis, where the arm is least in the way.
    const Vector3 end = cause.point + std::copysign(1.0, reach.dot(camera.orientation().col(1))) * reach;
    sketch.line(2 * cause.point - end, end + 0.3 * (end - cause.point), {theme::ink, 1.8, true});
    const Vector3 start = 0.06 * camera.span() *
                          cause.lostDirection
                              .cross(cause.lostDirection.cross(camera.orientation().col(2)) +
                                     tolerances::invisible * camera.orientation().col(0))
                              .normalized();
    for (const double sign : {-1.0, 1.0}) sketch.arrow(arcPoints(end, cause.lostDirection, -start, sign * 2.3), stroke);
    sketch.label(QObject::tr("cannot rotate"), end + 0.3 * (end - cause.point), cause.point, theme::ink);
}

double fittingScale(const Sketch& sketch, double scale, const Vector3& origin, const Vector3& vector) {
    if (vector.isZero(0)) return scale;
    scale = std::min(scale, 0.3 * sketch.camera().span() / vector.norm());
    return scale * sketch.shareInView(origin, scale * vector);
}

} // namespace

void drawSingularities(Sketch& sketch, const PosedArm& arm, std::span<const SingularityCause> causes) {
    std::set<std::size_t> marked;
    for (const SingularityCause& cause : causes) {
        sketch.headline(QObject::tr("Singular. %1").arg(cause.text.c_str()), theme::error);
        drawLostMotion(sketch, cause,
                       (cause.point - arm.tool().translation()).norm() < tolerances::invisible * arm.chain.size());
        for (const std::size_t joint : cause.joints) {
            if (!marked.insert(joint).second) continue;
            const std::size_t row = arm.chain.joints()[joint].row;
            const Vector3 centre = bodyCentre(arm.shape, arm.placements, row);
            const Vector3 reach = 0.24 * sketch.camera().span() * directionOf(arm.placements[row].screwAboutZ, Axis::Z);
            sketch.line(centre - reach, centre + reach, {theme::error, 3});
            sketch.dot(centre, 5, theme::error);
            sketch.label(QObject::tr("axis %1").arg(joint + 1),
                         joint == cause.joints.front() ? Vector3(centre - reach) : Vector3(centre + reach), centre,
                         theme::error);
        }
    }
}

void drawEllipsoid(Figure& figure, const Vector3& centre, const Ellipsoid& ellipsoid, const QColor& color,
                   const QString& label) {
    Eigen::Index longest = 0;
    if (!(ellipsoid.radii.maxCoeff(&longest) > 0)) return;
    figure.glass.addEllipsoid(centre, ellipsoid.axes, ellipsoid.radii, theme::translucent(color, 0.14));
    const Rotation stretch = ellipsoid.axes * ellipsoid.radii.asDiagonal();
    for (const Axis axis : {Axis::X, Axis::Y, Axis::Z}) {
        std::vector<Vector3> ring = arcPoints(Vector3::Zero(), unitVector(axis),
                                              unitVector(axis == Axis::X ? Axis::Y : Axis::X), 2 * std::numbers::pi);
        for (Vector3& point : ring) point = centre + stretch * point;
        figure.overlay.curve(ring, {color, 1.4, false, false});
    }
    const Vector3 tip = stretch.col(longest);
    figure.overlay.label(
        label, centre + std::copysign(1.0, tip.dot(figure.overlay.camera().orientation().col(1))) * tip, centre, color);
}

void drawVectors(Sketch& sketch, const Vector3& origin, std::span<const NamedVector> vectors, double scale) {
    for (const NamedVector& named : vectors) scale = fittingScale(sketch, scale, origin, named.vector);
    for (const NamedVector& named : vectors) {
        const Vector3 tip = origin + scale * named.vector;
        if ((tip - origin).norm() < 3 * sketch.camera().pixelSize()) continue;
        sketch.arrow(origin, tip, {named.color, 3});
        sketch.label(named.name, tip, origin, named.color);
    }
}

void drawSpin(Sketch& sketch, const Vector3& origin, const NamedVector& spin, double scale) {
    const Vector3 shaft = fittingScale(sketch, scale, origin, spin.vector) * spin.vector;
    if (!(shaft.norm() >= 3 * sketch.camera().pixelSize())) return;
    drawVectors(sketch, origin, {&spin, 1}, scale);
    sketch.arrow(
        arcPoints(origin + 0.6 * shaft, shaft.normalized(), 0.04 * sketch.camera().span() * shaft.unitOrthogonal(), 5),
        {spin.color, 1.8});
}

void drawJointContribution(Sketch& sketch, const Chain& chain, std::span<const double> q, std::size_t joint,
                           const Vector3& point) {
    const Transform frame = jointFrames(chain, q).at(joint);
    const Vector3 axis = directionOf(frame, Axis::Z);
    const QColor color = theme::strong(theme::jointColor(joint), 165);
    if (!chain.joints()[joint].isPlain) {
        // It moves several rows, so no one axis and lever explain its column.
        const PoseAndJacobian whole = poseAndJacobian(chain, q, JacobianFrame::Space);
        const Vector3 spin = whole.jacobian.col(Eigen::Index(joint)).tail<3>();
        drawSpin(sketch, point, {spin, subscripted("ω", joint + 1), color}, 0.2 * sketch.camera().span());
        drawVectors(sketch, point,
                    std::array{NamedVector{whole.jacobian.col(Eigen::Index(joint)).head<3>() + spin.cross(point),
                                           subscripted("v", joint + 1), color}},
                    0.45);
        return;
    }
    NamedVector velocity{0.5 * chain.size() * axis, subscripted("v", joint + 1), color};
    if (chain.joints()[joint].type == JointType::Revolute) {
        const Vector3 foot = frame.translation() + axis * axis.dot(point - frame.translation());
        velocity.vector = axis.cross(point - foot);
        sketch.line(foot, point, {color, 1.5, true});
        sketch.curve(arcPoints(foot, axis, Eigen::AngleAxisd(-0.45, axis) * (point - foot), 0.9),
                     {color, 1.2, true, false});
        drawSpin(sketch, frame.translation(), {axis, subscripted("ω", joint + 1), color}, 0.2 * sketch.camera().span());
        if (velocity.vector.norm() < tolerances::invisible * chain.size())
            sketch.label(velocity.name + " = 0", point, point, color);
    }
    drawVectors(sketch, point, {&velocity, 1}, 0.45);
}

} // namespace armscope::ui
