#pragma once

#include "core/model/field.h"
#include "ui/scene/arm_drawing.h"

namespace armscope::ui {

struct LetteredFrame {
    Transform pose;
    /// What follows x, y and z: "₁", "ₜ".
    QString subscript;
    /// Drawn faintly and without letters, to let others stand out.
    bool isMuted = false;
    bool showsY = true;
    bool showsX = true;
};

/// Frames that share an origin get arrows of different lengths, so that every tip and letter shows.
void drawFrames(Sketch& sketch, std::span<const LetteredFrame> frames);

/// Short thick arrows along the matrix's columns, for a frame on the move, with three letters or none.
void drawBoldFrame(Sketch& sketch, const Transform& pose, const QString& letters = {}, double size = 1);

/// A labelled arc from the unit direction `start`, whose radius is this share of the view.
void drawAngle(Sketch& sketch, const Vector3& centre, const Vector3& axis, const Vector3& start, double angle,
               const QString& text, double share = 0.17);

/// θ or α as a labelled arc, d or a as a labelled arrow. `isAtNormal` puts θ where the new x meets its axis.
void drawDhValue(Sketch& sketch, const PosedArm& arm, std::size_t row, FieldKind kind, Units units,
                 bool isAtNormal = false);

} // namespace armscope::ui
