#pragma once

#include "ui/document/scene_extras.h"
#include "ui/scene/sketch.h"

namespace armscope::ui {

/// Draws a PoseHandle as a knob, arrows and rings, and turns drags on them into poses.
class HandleControl {
public:
    explicit HandleControl(const Camera& camera) : m_camera(camera) {}

    void draw(Sketch& sketch, const PoseHandle& handle) const;

    /// Lights up the part under the pixel. Returns whether there is one.
    bool hover(const PoseHandle* handle, const Vector2& pixel);
    std::optional<int> activePart() const { return m_part; }
    bool grab(const PoseHandle* handle, const Vector2& pixel);
    /// From anywhere.
    void grabKnob(const PoseHandle& handle, const Vector2& pixel);
    bool isGrabbed() const { return m_grab.has_value(); }
    Transform dragTo(const Vector2& pixel);
    void release() { m_grab.reset(); }

    /// Parts 0 to 2 are the arrows and 3 to 5 the rings.
    static constexpr int knob = 6;
    /// The line to take hold of a part by. Empty if the part is not offered, or is seen end on.
    std::vector<Vector3> shapeOf(const PoseHandle& handle, int part) const;

private:
    struct Grab {
        PoseHandle handle;
        Vector2 pixel;
        /// For a ring: the place on it that is held.
        Vector3 point;
    };

    /// Where the pixel's ray meets the plane through the handle.
    Vector3 onPlane(const Vector2& pixel, const Vector3& normal) const;

    const Camera& m_camera;
    std::optional<int> m_part;
    Vector3 m_nearestPoint = Vector3::Zero();
    std::optional<Grab> m_grab;
};

} // namespace armscope::ui
