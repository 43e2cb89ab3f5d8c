#pragma once

#include "ui/scene/arm_drawing.h"

// Arms and tools that are not the document's own: other solutions, steps of an iteration, a model's error.
namespace armscope::ui {

/// `girth` is its thickness against the arm's. It must not be 1, or the two would flicker where they coincide.
void drawGhost(Figure& figure, const Chain& chain, ArmShape shape, std::span<const double> q, const QColor& color,
               double opacity, double girth = 0.72);

/// A dashed line between two points with its label, such as what is left between the tool and its target.
void drawGap(Sketch& sketch, const Vector3& from, const Vector3& to, const QString& label, const QColor& color);

/// Points around the arm in this pose, for a view that has to include it.
void addExtent(std::vector<Vector3>& extent, const Chain& chain, std::span<const double> q, double marginShare = 0.06);

/// Six points that a fitted view should include, for what is drawn around this one.
std::vector<Vector3> roomAround(const Vector3& point, double radius);

} // namespace armscope::ui
