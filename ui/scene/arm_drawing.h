#pragma once

#include "ui/scene/arm_shape.h"
#include "ui/scene/figure.h"

namespace armscope::ui {

struct PosedArm {
    const Chain& chain;
    const ArmShape& shape;
    std::span<const RowPlacement> placements;

    Transform tool() const { return (placements.empty() ? chain.base() : placements.back().end) * chain.tool(); }
    std::vector<Vector3> corners() const { return linkCorners(chain, placements); }
};

/// Joints, links and gripper. Round links are d segments and square ones a segments. A valid `uniform` colour replaces
/// the joints' own.
void drawArm(Solids& solids, const PosedArm& arm, const QColor& uniform = {});

void drawGripper(Solids& solids, const Transform& tool, const ArmShape& shape, const QColor& color);

/// Level, and fading out `half` steps from its centre.
void drawGrid(Figure& figure, const Vector3& centre, double step, int half, const QString& caption);

/// The floor with its grid, the arm's shadow on it and its stand.
void drawGround(Figure& figure, const PosedArm& arm, Units units);

/// A glow around a row's joint and links, and its axis.
void drawRowHighlight(Figure& figure, const PosedArm& arm, std::size_t row, bool isSelected);

/// What lies under the mouse.
struct ArmPart {
    enum class Kind { Background, Link, Gripper };
    Kind kind = Kind::Background;
    /// Of a link: the joint that moves it, if any does, and that joint's row or else its own.
    std::optional<std::size_t> row;
    std::optional<std::size_t> joint;
    /// On its surface.
    Vector3 point = Vector3::Zero();
};

ArmPart pickPart(const PosedArm& arm, const Camera& camera, const Vector2& pixel);

} // namespace armscope::ui
