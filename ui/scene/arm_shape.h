#pragma once

#include "core/kinematics/forward.h"

namespace armscope::ui {

/// The proportions of the drawn arm. They follow from the table alone, so nothing changes shape while joints move.
struct ArmShape {
    /// A joint's cylinder, or the sleeve of its telescope.
    struct Body {
        double radius = 0;
        double halfLength = 0;
        /// Along the joint's axis from where its d segment starts. It stands at its frame, so in modified DH
        /// at the end of d. Joints that share an origin are moved apart.
        double offset = 0;
    };

    /// `girth` scales the thickness of everything. Joints that share an origin move up to `spread` radii apart.
    explicit ArmShape(const Chain& whole, double girth = 1, double spread = 0);

    Transform gripperPose(const Transform& tool) const {
        return tool * Transform(gripper) * slide(Axis::Z, gripperLead);
    }

    /// One for each row. A fixed row has only a radius, for its links.
    std::vector<Body> bodies;
    double baseRadius = 0;
    double gripperSize = 0;
    /// In the tool frame: z is the way that the fingers point, and y their opening.
    Rotation gripper = Rotation::Identity();
    /// How far it stands out from a tool point that lies inside the wrist.
    double gripperLead = 0;
    double floorHeight = 0;
    /// For the a segments.
    bool hasSquareLinks = true;
};

/// The middle of a row's joint body.
Vector3 bodyCentre(const ArmShape& shape, std::span<const RowPlacement> placements, std::size_t row);

} // namespace armscope::ui
