#include "ui/scene/camera.h"

#include "core/base/angles.h"
#include "core/base/tolerances.h"

#include <algorithm>
#include <numbers>

namespace armscope::ui {
namespace {

constexpr double quarterTurn = std::numbers::pi / 2;

} // namespace

void Camera::turnTo(double azimuth, double elevation) {
    m_azimuth = azimuth;
    m_elevation = std::clamp(elevation, -quarterTurn, quarterTurn);
    m_orientation = (turn(Axis::Z, m_azimuth + quarterTurn) * turn(Axis::X, quarterTurn - m_elevation)).linear();
}

void Camera::look(View view) {
    switch (view) {
    case View::Oblique: turnTo(-0.98, 0.40); break;
    case View::Top: turnTo(-quarterTurn, quarterTurn); break;
    case View::Front: turnTo(0, 0); break;
    case View::Side: turnTo(-quarterTurn, 0); break;
    }
}

void Camera::lookFrom(const Vector3& direction) {
    const double level = direction.head<2>().norm();
    turnTo(level < tolerances::sameGeometry ? -quarterTurn : std::atan2(direction.y(), direction.x()),
           std::atan2(direction.z(), level));
}

void Camera::fit(std::span<const Vector3> points, double margin, double armSize) {
    m_armSize = armSize;
    Eigen::AlignedBox3d box;
    for (const Vector3& point : points) box.extend(m_orientation.transpose() * point);
    m_target = m_orientation * box.center();
    const Vector2 room = (m_viewport.array() - 2 * margin).max(0.3 * m_viewport.array());
    m_height = m_viewport.y() * (box.sizes().head<2>().array().max(0.2 * armSize) / room.array()).maxCoeff();
    // Perspective makes near points stick out, which a few corrections settle.
    for (int round = 0; round < 3; ++round) {
        Eigen::AlignedBox2d seen;
        for (const Vector3& point : points) seen.extend(project(point));
        pan(m_viewport / 2 - seen.center());
        m_height *= std::max(1.0, (seen.sizes().array() / room.array()).maxCoeff());
    }
}

void Camera::include(std::span<const Vector3> points, double margin) {
    const Vector2 room = (m_viewport.array() - 2 * margin).max(0.3 * m_viewport.array());
    for (int round = 0; round < 3; ++round) {
        Eigen::AlignedBox2d seen;
        for (const Vector3& point : points) seen.extend(project(point));
        if (seen.isEmpty()) return;
        const Vector2 low = (m_viewport - room) / 2;
        const Vector2 shift = (low - seen.min()).cwiseMax(0) + (low + room - seen.max()).cwiseMin(0);
        if (shift.norm() > 0.5) pan(shift);
        if (const double excess = (seen.sizes().array() / room.array()).maxCoeff(); excess > 1.002) m_height *= excess;
    }
}

void Camera::frameLike(const Camera& other) {
    m_target = other.m_target;
    m_height = other.m_height;
    m_armSize = other.m_armSize;
}

void Camera::frameAt(const Vector3& target, double height) {
    m_target = target;
    m_height = height;
    zoom(1, m_viewport / 2);
}

Camera Camera::towards(const Camera& other, double share) const {
    Camera between = other;
    if (share >= 1) return between;
    between.turnTo(m_azimuth + share * detail::wrapped(other.m_azimuth - m_azimuth),
                   std::lerp(m_elevation, other.m_elevation, share));
    between.m_height = m_height * std::pow(other.m_height / m_height, share);
    // In step with the zoom, so that what it closes in on stays in sight.
    const bool zooms = std::abs(other.m_height - m_height) > 0.01 * m_height;
    between.m_target = m_target + (zooms ? (between.m_height - m_height) / (other.m_height - m_height) : share) *
                                      (other.m_target - m_target);
    return between;
}

void Camera::orbit(const Vector2& pixels) { turnTo(m_azimuth - 0.008 * pixels.x(), m_elevation + 0.008 * pixels.y()); }

void Camera::pan(const Vector2& pixels) { m_target = onTargetPlane(m_viewport / 2 - pixels); }

void Camera::zoom(double factor, const Vector2& pixel) {
    const Vector3 held = onTargetPlane(pixel);
    m_height = std::clamp(m_height / factor, 0.02 * m_armSize, 30 * m_armSize);
    m_target += held - onTargetPlane(pixel);
}

Vector3 Camera::onTargetPlane(const Vector2& pixel) const {
    const Vector2 offset = (pixel - m_viewport / 2) * pixelSize();
    return m_target + m_orientation * Vector3(offset.x(), -offset.y(), 0);
}

/// A long lens distorts little. Zooming in narrows it further, so that the eye never enters the arm.
double Camera::eyeDistance() const { return 3 * std::max(m_height, m_armSize); }

double Camera::nearestVisible() const { return (m_isOrthographic ? 5 : 0.9) * eyeDistance(); }

double Camera::magnification(double nearness) const {
    return m_isOrthographic ? 1 : eyeDistance() / (eyeDistance() - std::min(nearness, nearestVisible()));
}

Vector2 Camera::project(const Vector3& point) const {
    const Vector3 local = m_orientation.transpose() * (point - m_target);
    return m_viewport / 2 + Vector2(local.x(), -local.y()) * magnification(local.z()) / pixelSize();
}

Eigen::ParametrizedLine<double, 3> Camera::ray(const Vector2& pixel) const {
    const Vector3 through = onTargetPlane(pixel);
    const Vector3 eye = (m_isOrthographic ? through : m_target) + eyeDistance() * m_orientation.col(2);
    return Eigen::ParametrizedLine<double, 3>::Through(eye, through);
}

Eigen::Matrix2d Camera::depthProjection() const {
    const double nearest = nearestVisible();
    const double farthest = -5 * eyeDistance();
    const double taper = m_isOrthographic ? 0 : 1 / eyeDistance();
    const double scale = -(2 - taper * (nearest + farthest)) / (nearest - farthest);
    return Eigen::Matrix2d{{scale, taper * nearest - 1 - scale * nearest}, {-taper, 1}};
}

double Camera::depthAt(double nearness) const { return (depthProjection() * Vector2(nearness, 1)).hnormalized().x(); }

Eigen::Matrix4d Camera::viewProjection() const {
    const Vector2 scale = 2 / (pixelSize() * m_viewport.array());
    Eigen::Matrix4d projection = Eigen::Matrix4d::Zero();
    projection.diagonal().head<2>() = scale;
    projection.bottomRightCorner<2, 2>() = depthProjection();
    return projection * (Eigen::Translation3d(m_target) * Transform(m_orientation)).inverse().matrix();
}

} // namespace armscope::ui
