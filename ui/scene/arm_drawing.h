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

/// A stretch of the arm with a thickness.
struct Limb {
    Vector3 from;
    Vector3 to;
    double radius = 0;
    /// The row whose joint moves it last. None if it stands on the base.
    std::optional<std::size_t> carrier;
};

/// The joint's body first, then the d and the a segment. In modified DH both segments come before a revolute joint.
std::array<Limb, 3> limbsOf(const PosedArm& arm, std::size_t row);

/// The link of one row and the joints at its two ends. What else there is of the arm is faded.
struct ArmFocus {
    std::size_t row = 0;

    bool holdsJoint(std::size_t other) const { return other == row || other == row + 1; }
};

/// Joints, links and gripper, in one colour. Round links are d segments and square ones a segments.
void drawArm(Solids& solids, const PosedArm& arm, const QColor& color);
/// In the joints' own colours and the figure's style, with the floor if that has one.
void drawArm(Figure& figure, const PosedArm& arm, Units units, std::optional<ArmFocus> focus = std::nullopt);
void drawGripper(Solids& solids, const Transform& tool, const ArmShape& shape, const QColor& color);

/// Level, and fading out `half` steps from its centre.
void drawGrid(Figure& figure, const Vector3& centre, double step, int half, const QString& cellText);

void drawLengthUnit(Sketch& sketch, Units units);
void keepLabelsOffLinks(Sketch& sketch, std::span<const Vector3> corners);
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
