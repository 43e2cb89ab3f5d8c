#pragma once

#include "core/kinematics/singularity.h"
#include "ui/scene/arm_drawing.h"

// What the Jacobian says, drawn on the arm.
namespace armscope::ui {

/// Each cause's sentence, its axes lit up, and the motion that is lost.
void drawSingularities(Sketch& sketch, const PosedArm& arm, std::span<const SingularityCause> causes);

/// With its principal ellipses, so that it still shows when it is flat.
void drawEllipsoid(Figure& figure, const Vector3& centre, const Ellipsoid& ellipsoid, const QColor& color,
                   const QString& label);

/// A joint's column of the Jacobian: ω along its axis, and the velocity that it gives a point, with the lever to it.
void drawJointContribution(Sketch& sketch, const Chain& chain, std::span<const double> q, std::size_t joint,
                           const Vector3& point);

struct NamedVector {
    Vector3 vector;
    QString name;
    QColor color;
};

/// Arrows from one point, all to one scale. `scale` is metres for each unit, and shrinks if they would leave the view.
void drawVectors(Sketch& sketch, const Vector3& origin, std::span<const NamedVector> vectors, double scale);

/// An angular velocity, with a ring that shows its sense.
void drawSpin(Sketch& sketch, const Vector3& origin, const NamedVector& spin, double scale);

} // namespace armscope::ui
