#pragma once

#include "core/spatial/transform.h"

#include <span>

namespace armscope::ui {

/// A z-up camera that orbits a target. Pixels are the window's logical ones, from its top left.
class Camera {
public:
    enum class View { Oblique, Top, Front, Side };

    void setViewport(const Vector2& size) { m_viewport = size.cwiseMax(1); }
    const Vector2& viewport() const { return m_viewport; }
    bool isOrthographic() const { return m_isOrthographic; }
    void setOrthographic(bool on) { m_isOrthographic = on; }

    /// The azimuth and the elevation.
    Vector2 angles() const { return {m_azimuth, m_elevation}; }
    void turnTo(double azimuth, double elevation);
    void look(View view);
    /// Looks from this direction towards the target.
    void lookFrom(const Vector3& direction);
    /// Shows all the points, with a margin in pixels. `armSize` bounds later zooming.
    void fit(std::span<const Vector3> points, double margin, double armSize);

    /// Pans and zooms out no more than it takes to show the points too, so that it follows a moving arm smoothly.
    void include(std::span<const Vector3> points, double margin);
    /// Takes the other's target and zoom.
    void frameLike(const Camera& other);

    /// Centres on the target, with this many metres from the top of the view to the bottom.
    void frameAt(const Vector3& target, double height);

    /// This share of the way to the other, the shorter way round.
    Camera towards(const Camera& other, double share) const;

    void orbit(const Vector2& pixels);
    void pan(const Vector2& pixels);
    /// Keeps what lies under the pixel in place.
    void zoom(double factor, const Vector2& pixel);

    /// The columns point right, up and at the viewer.
    const Rotation& orientation() const { return m_orientation; }
    const Vector3& target() const { return m_target; }
    /// In metres, at the target's depth.
    double pixelSize() const { return m_height / m_viewport.y(); }
    /// The length that looks the same at any zoom: the shorter side of the view, at the target's depth.
    double span() const { return pixelSize() * m_viewport.minCoeff(); }

    /// Very far away when orthographic.
    Vector3 eye() const { return m_target + (m_isOrthographic ? 1e4 : 1) * eyeDistance() * m_orientation.col(2); }
    /// As the depth buffer has it: from −1, nearest, to 1.
    double depthAt(double nearness) const;
    Vector2 project(const Vector3& point) const;
    /// Towards the viewer, from the target.
    double nearness(const Vector3& point) const { return (point - m_target).dot(m_orientation.col(2)); }
    /// Points nearer than this are behind the lens.
    double nearestVisible() const;
    Eigen::ParametrizedLine<double, 3> ray(const Vector2& pixel) const;
    /// The point under the pixel, in the plane through this one.
    Vector3 onPlane(const Vector2& pixel, const Vector3& normal, const Vector3& through) const {
        return ray(pixel).intersectionPoint(Eigen::Hyperplane<double, 3>(normal, through));
    }
    /// Whether a plane is seen well enough to point in it.
    bool faces(const Vector3& normal) const { return std::abs(normal.dot(m_orientation.col(2))) > 0.3; }
    /// From the world to OpenGL's clip space.
    Eigen::Matrix4d viewProjection() const;

private:
    double eyeDistance() const;
    Eigen::Matrix2d depthProjection() const;
    double magnification(double nearness) const;
    Vector3 onTargetPlane(const Vector2& pixel) const;

    Vector2 m_viewport{1, 1};
    Vector3 m_target = Vector3::Zero();
    Rotation m_orientation = Rotation::Identity();
    double m_azimuth = 0;
    double m_elevation = 0;
    /// Of the view at the target's depth, in metres.
    double m_height = 1;
    double m_armSize = 1;
    bool m_isOrthographic = false;
};

} // namespace armscope::ui
