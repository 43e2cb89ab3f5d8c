#include "ui/scene/arm_drag.h"

#include "core/base/angles.h"
#include "core/ik/target_follower.h"
#include "core/kinematics/planar.h"
#include "core/kinematics/task.h"
#include "core/spatial/orientation.h"
#include "ui/scene/frame_drawing.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/theme.h"

#include <numbers>

namespace armscope::ui {
namespace {

/// The sine to the line of sight below which an axis counts as seen end on.
constexpr double seenEndOn = 0.3;
/// In pixels. Nearer to the axis, the angle of the mouse about it would jump.
constexpr double shortestLever = 22;
/// In pixels: the radius of the wheel that the mouse rolls where it has no lever.
constexpr double rollingRadius = 60;

} // namespace

ArmDrag::ArmDrag(const Camera& camera, Chain chain, JointValues q, Units units, ArmPart part, const Vector2& pixel)
    : m_camera(camera), m_chain(std::move(chain)), m_q(std::move(q)), m_units(units), m_part(std::move(part)),
      m_startPixel(pixel), m_lastPixel(pixel), m_startTool(toolPose(m_chain, m_q)),
      m_wanted(m_startTool.translation()) {
    if (!m_part.joint) return;
    const Transform frame = jointFrames(m_chain, m_q)[*m_part.joint];
    m_axis = directionOf(frame, Axis::Z);
    m_centre = frame.translation() + m_axis * m_axis.dot(m_part.point - frame.translation());
    m_startValue = m_value = m_q[*m_part.joint];
}

Vector3 ArmDrag::onPlane(const Vector2& pixel, const Vector3& normal) const {
    return m_camera.onPlane(pixel, normal, m_part.point);
}

double ArmDrag::rotationTo(const Vector2& pixel) const {
    const Vector3 view = m_camera.orientation().col(2);
    const Vector3 lever = m_part.point - m_centre;
    const double pixels = lever.norm() / m_camera.pixelSize();
    const bool isFacing = m_camera.faces(m_axis);
    if (isFacing && pixels > shortestLever) {
        const Vector3 from = onPlane(m_lastPixel, m_axis) - m_centre;
        const Vector3 to = onPlane(pixel, m_axis) - m_centre;
        return detail::angleAbout(m_axis, from, to);
    }
    // The side that was taken hold of follows the mouse. Seen end on, dragging to the right is clockwise.
    const Vector3 sideways = m_axis.cross(view);
    const double side = pixels > shortestLever && lever.dot(view) < 0 ? -1 : 1;
    const Vector3 forward = sideways.norm() > seenEndOn ? Vector3(side * sideways.normalized())
                                                        : Vector3(-m_axis.dot(view) * m_camera.orientation().col(0));
    return (onPlane(pixel, view) - onPlane(m_lastPixel, view)).dot(forward) /
           std::max(lever.norm(), rollingRadius * m_camera.pixelSize());
}

double ArmDrag::translationTo(const Vector2& pixel) const {
    const Vector3 view = m_camera.orientation().col(2);
    Vector3 seen = m_axis - m_axis.dot(view) * view;
    // Seen end on, dragging upwards moves it forwards.
    if (seen.norm() < seenEndOn) seen = m_camera.orientation().col(1);
    return (onPlane(pixel, view) - onPlane(m_lastPixel, view)).dot(seen) / seen.squaredNorm();
}

void ArmDrag::pullTool(const Vector2& pixel) {
    if (!m_solver) m_solver.emplace(m_chain, defaultGoal(m_chain));
    const Vector3 view = m_camera.orientation().col(2);
    const Vector3 normal = planeNormal(m_chain).value_or(Vector3::Zero());
    const Vector3 plane = m_camera.faces(normal) ? normal : view;
    const Vector3 move = onPlane(pixel, plane) - onPlane(m_startPixel, plane);
    const Transform pose = Eigen::Translation3d(move - move.dot(normal) * normal) * m_startTool;
    m_wanted = pose.translation();
    m_q = detail::pullTool(*m_solver, pose, m_q);
}

const JointValues& ArmDrag::dragTo(const Vector2& pixel) {
    if (!m_part.joint) {
        pullTool(pixel);
        return m_q;
    }
    const Joint& joint = m_chain.joints()[*m_part.joint];
    m_value += joint.type == JointType::Revolute ? rotationTo(pixel) : translationTo(pixel);
    m_lastPixel = pixel;
    // Round values let a student land on exactly 0° or 90°.
    const double step = roundStepFor(quantityOf(joint.type), m_units, m_chain.size(), 1);
    double& value = m_q[*m_part.joint] = step * std::round(m_value / step);
    if (detail::rotatesFreely(m_chain, *m_part.joint)) value = detail::wrapped(value);
    else value = std::clamp(value, joint.range.min, joint.range.max);
    return m_q;
}

void ArmDrag::draw(Sketch& sketch) const {
    if (!m_part.joint) {
        sketch.line(toolPose(m_chain, m_q).translation(), m_wanted, {theme::emphasis, 1.6, true});
        sketch.dot(m_wanted, 5, theme::emphasis);
        return;
    }
    const JointType type = m_chain.joints()[*m_part.joint].type;
    const double value = m_q[*m_part.joint];
    const QString text =
        jointSymbol(m_chain, *m_part.joint) + " = " + measureText(value, quantityOf(type), m_units, m_chain.size());
    if (type == JointType::Prismatic) {
        const Vector3 zero = m_part.point - m_startValue * m_axis;
        const Vector3 end = zero + value * m_axis;
        sketch.dot(zero, 3.5, theme::emphasis);
        if (value != 0) sketch.arrow(zero, end, {theme::emphasis, 3});
        sketch.label(text, end, end + m_axis.cross(m_camera.orientation().col(2)), theme::emphasis);
        return;
    }
    const Vector3 lever = m_part.point - m_centre;
    const Vector3 outward = lever.norm() > m_camera.pixelSize() ? lever.normalized() : m_axis.unitOrthogonal();
    drawAngle(sketch, m_centre, m_axis, Eigen::AngleAxisd(-m_startValue, m_axis) * outward, value, text,
              std::clamp(lever.norm() / m_camera.span(), 0.1, 0.2));
}

} // namespace armscope::ui
