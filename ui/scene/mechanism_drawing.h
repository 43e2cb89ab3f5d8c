#pragma once

#include "ui/scene/arm_drawing.h"

// An arm before it has frames.
namespace armscope::ui {

/// Slim, to leave room for marks. All links are round, so that none tells a d from an a.
ArmShape bareShapeOf(const Chain& chain);

/// With its floor.
void drawBareArm(Figure& figure, const Chain& chain, std::span<const double> q, Units units,
                 std::optional<ArmFocus> focus = std::nullopt);
/// Dashed, each with its number.
void drawJointAxes(Sketch& sketch, const Chain& chain, std::span<const double> q);
/// An arrow round each revolute joint and along each prismatic one, the way that its q grows.
void drawPositiveMotions(Sketch& sketch, const Chain& chain, std::span<const RowPlacement> placements,
                         bool isRevoluteOnly = false);

/// The length of each piece between two of linkCorners. A prismatic joint's is written with its q, so that it holds in
/// any pose.
QStringList dimensionTexts(const Chain& chain, std::span<const double> q, Units units);

/// Those of the pieces that have a length.
void drawDimensions(Sketch& sketch, const Chain& chain, std::span<const double> q, Units units);

/// A long dashed line along the frame's z.
void drawAxisLine(Sketch& sketch, const Transform& frame, const QColor& color, double width = 1.4);

/// The motions and the dimensions. With a base, also frame 0 there and the tool frame.
void drawArmAsTask(Sketch& sketch, const Chain& chain, std::span<const double> q, Units units,
                   const std::optional<Transform>& base);

/// A sentence for each twist that is no right angle, since no picture shows whether it is 1° or 2°.
QString oddTwistsText(const Chain& chain);

/// Frame 0 and the tool frame, between which a table is to be found.
void drawGivenFrames(Sketch& sketch, const Chain& chain, std::span<const double> q, const Transform& base);

} // namespace armscope::ui
