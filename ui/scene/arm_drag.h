#pragma once

#include "core/ik/solver.h"
#include "ui/scene/arm_drawing.h"

namespace armscope::ui {

/// One drag on the arm itself. A link moves its joint, and the gripper moves the tool by inverse kinematics.
class ArmDrag {
public:
    /// The part has to be the gripper, or a link with a joint. The camera must stand still, and outlive the drag.
    ArmDrag(const Camera& camera, Chain chain, JointValues q, Units units, ArmPart part, const Vector2& pixel);

    const Chain& chain() const { return m_chain; }
    /// Within the limits.
    const JointValues& dragTo(const Vector2& pixel);
    /// The joint's value as an arc or an arrow from its zero, or the way to where the gripper is wanted.
    void draw(Sketch& sketch) const;

private:
    /// Where the pixel's ray meets the plane through the point that was taken hold of.
    Vector3 onPlane(const Vector2& pixel, const Vector3& normal) const;
    /// For the mouse's motion since the last call, in radians or metres.
    double rotationTo(const Vector2& pixel) const;
    double translationTo(const Vector2& pixel) const;
    void pullTool(const Vector2& pixel);

    const Camera& m_camera;
    Chain m_chain;
    JointValues m_q;
    Units m_units;
    ArmPart m_part;
    Vector2 m_startPixel;
    Vector2 m_lastPixel;
    Transform m_startTool;
    Vector3 m_wanted;
    std::optional<IkSolver> m_solver;
    /// Of a link's joint: its axis, the point on that nearest to the mouse's hold, and its values without rounding.
    Vector3 m_axis = Vector3::UnitZ();
    Vector3 m_centre = Vector3::Zero();
    double m_startValue = 0;
    double m_value = 0;
};

} // namespace armscope::ui
