#pragma once

#include "core/parallel/parallel_state.h"
#include "ui/scene/figure.h"

// A parallel mechanism of any kind, from its legs.
namespace armscope::ui {

/// In the figure's style, with its motors and dimensions named.
void drawLinkage(Figure& figure, const detail::ParallelState& state, Units units);

void drawLinkageGhost(Figure& figure, const detail::ParallelMechanism& mechanism, const detail::Posture& posture,
                      const QColor& color, double opacity, const QString& label = {});

/// A ghost for a crowd: the platform's outline, and only a dashed line for each leg.
void drawPlatformGhost(Figure& figure, const detail::ParallelMechanism& mechanism, const detail::Posture& posture,
                       const QColor& color, const QString& label);

/// Names the singularity that it is at, if any, and draws the motion that is lost or that cannot be stopped.
void drawLoopSingularities(Sketch& sketch, const detail::ParallelState& state);

/// A parallel singularity has the colour of an error.
QColor serialSingularityColor();

/// "l₁" for l1.
QString dimensionSymbol(const std::string& name);

/// Each leg's anchor, elbow and end on the platform, in that order.
std::vector<Vector3> linkagePoints(const detail::ParallelMechanism& mechanism, const detail::Posture& posture);

} // namespace armscope::ui
