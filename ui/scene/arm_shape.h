#pragma once

#include "core/kinematics/forward.h"

namespace armscope::ui {

/// The proportions of the drawn arm. They follow from the table alone, so nothing changes shape while joints move.
struct ArmShape {
    /// A joint's cylinder, or the sleeve of its telescope.
    struct Body {
        double radius = 0;
        double halfLength = 0;
        /// Along the joint's axis from where its d segment starts. Joints that share an origin are moved apart.
        double offset = 0;
    };

    /// `girth` scales the thickness of everything.
    explicit ArmShape(const Chain& chain, double girth = 1);

    /// One for each row. A fixed row has only a radius, for its links.
    std::vector<Body> bodies;
    double baseRadius = 0;
    double gripperSize = 0;
    /// In the tool frame: z is the way that the fingers point, and y their opening.
    Rotation gripper = Rotation::Identity();
    double floorHeight = 0;
    /// For the a segments.
    bool hasSquareLinks = true;
};

/// The middle of a row's joint body.
Vector3 bodyCentre(const ArmShape& shape, std::span<const RowPlacement> placements, std::size_t row);

} // namespace armscope::ui
