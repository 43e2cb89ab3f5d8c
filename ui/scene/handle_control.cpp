#include "ui/scene/handle_control.h"

#include "core/spatial/orientation.h"
#include "ui/widgets/theme.h"

#include <numbers>

namespace armscope::ui {
namespace {

/// As shares of the view.
constexpr double ringRadius = 0.095;
constexpr double arrowLength = 0.17;
constexpr double knobRadius = 0.022;
constexpr double gripPixels = 8;

double inSteps(double value, double step) { return step > 0 ? step * std::round(value / step) : value; }

} // namespace

std::vector<Vector3> HandleControl::shapeOf(const PoseHandle& handle, int part) const {
    const Vector3 centre = handle.pose.translation();
    if (part == knob) return {centre};
    if (!handle.moves.at(part)) return {};
    const Vector3 axis = handle.axes.col(part % 3);
    const double facing = axis.dot(m_camera.orientation().col(2));
    std::vector<Vector3> points;
    if (part < 3) {
        for (int step = 3; step <= 16 && std::abs(facing) < 0.985; ++step)
            points.emplace_back(centre + step / 16.0 * arrowLength * m_camera.span() * axis);
        return points;
    }
    // Only the half towards the viewer, which keeps three rings apart.
    const bool isWhole = std::abs(facing) > 0.95;
    const Vector3 side = isWhole ? axis.unitOrthogonal() : m_camera.orientation().col(2).cross(axis).normalized();
    for (int step = 0; step <= 48; ++step) {
        const Eigen::AngleAxisd round(step / 48.0 * (isWhole ? 2 : 1) * std::numbers::pi, axis);
        points.emplace_back(centre + ringRadius * m_camera.span() * (round * side));
    }
    return points;
}

void HandleControl::draw(Sketch& sketch, const PoseHandle& handle) const {
    const Vector3 centre = handle.pose.translation();
    for (int part = knob - 1; part >= 0; --part) {
        const std::vector<Vector3> points = shapeOf(handle, part);
        if (points.empty() || (m_grab && m_part != part)) continue;
        const QColor color = theme::axisColor(static_cast<Axis>(part % 3));
        const Stroke stroke{color, (part < 3 ? 3.2 : 2.2) * (m_part == part ? 1.7 : 1)};
        if (part >= 3) {
            sketch.curve(points, stroke);
            continue;
        }
        sketch.arrow(points.front(), points.back(), stroke);
        sketch.label(QChar('x' + part) + handle.subscript, points.back(), centre, color);
    }
    const double radius =
        knobRadius * m_camera.viewport().minCoeff() * 16 / sketch.textHeight() * (m_part == knob ? 1.15 : 0.85);
    sketch.dot(centre, radius + 1.5, theme::paper);
    sketch.dot(centre, radius, theme::emphasis);
}

bool HandleControl::hover(const PoseHandle* handle, const Vector2& pixel) {
    m_part.reset();
    double least = gripPixels;
    for (int part = knob; handle && part >= 0; --part) {
        // The knob and then the arrows win where parts cross.
        const double bonus = part == knob ? knobRadius * m_camera.viewport().minCoeff() : part < 3 ? 2 : 0;
        for (const Vector3& point : shapeOf(*handle, part)) {
            if (const double distance = (m_camera.project(point) - pixel).norm() - bonus; distance < least) {
                least = distance;
                m_part = part;
                m_nearestPoint = point;
            }
        }
    }
    return m_part.has_value();
}

bool HandleControl::grab(const PoseHandle* handle, const Vector2& pixel) {
    if (hover(handle, pixel)) m_grab = {*handle, pixel, m_nearestPoint};
    return isGrabbed();
}

void HandleControl::grabKnob(const PoseHandle& handle, const Vector2& pixel) {
    m_part = knob;
    m_grab = {handle, pixel, handle.pose.translation()};
}

Vector3 HandleControl::onPlane(const Vector2& pixel, const Vector3& normal) const {
    return m_camera.onPlane(pixel, normal, m_grab->handle.pose.translation());
}

Transform HandleControl::dragTo(const Vector2& pixel) {
    const PoseHandle& handle = m_grab->handle;
    const Vector3 centre = handle.pose.translation();
    const Vector3 view = m_camera.orientation().col(2);
    const auto movedIn = [&](const Vector3& normal) -> Vector3 {
        return onPlane(pixel, normal) - onPlane(m_grab->pixel, normal);
    };
    const int part = m_part.value_or(knob);
    Transform pose = handle.pose;
    if (part == knob) {
        const Vector3 normal = handle.plane.value_or(Vector3::Zero());
        const Vector3 move = movedIn(m_camera.faces(normal) ? normal : view);
        const Vector3 along = handle.axes.transpose() * (move - move.dot(normal) * normal);
        pose.translation() +=
            handle.axes * along.unaryExpr([&](double value) { return inSteps(value, handle.lengthStep); });
        return pose;
    }
    const Vector3 axis = handle.axes.col(part % 3);
    if (part < 3) {
        // Along the arrow as it is seen, which also holds for an arrow that points nearly at the viewer.
        const Vector3 seen = axis - axis.dot(view) * view;
        pose.translation() += inSteps(movedIn(view).dot(seen) / seen.squaredNorm(), handle.lengthStep) * axis;
        return pose;
    }
    double angle = 0;
    if (m_camera.faces(axis)) {
        const Vector3 from = onPlane(m_grab->pixel, axis) - centre;
        const Vector3 to = onPlane(pixel, axis) - centre;
        angle = detail::angleAbout(axis, from, to);
    } else {
        // A ring seen edge on rolls under the mouse.
        angle = movedIn(view).dot(axis.cross(view).normalized()) / (m_grab->point - centre).norm();
    }
    pose.linear() = Eigen::AngleAxisd(inSteps(angle, handle.angleStep), axis) * handle.pose.linear();
    return pose;
}

} // namespace armscope::ui
