#pragma once

#include "core/ik/maps.h"
#include "core/view/arm_state.h"
#include "core/view/page_settings.h"
#include "core/workspace/section_maps.h"

// Which flat pictures of the workspace to compute for an arm and the page's settings.
namespace armscope::detail {

/// The arm without its held joints.
struct FreeArm {
    Chain chain;
    JointValues q;
};
/// For each joint, its value if it is held.
std::vector<std::optional<double>> heldValuesOf(const ArmState& arm, const std::set<std::size_t>& heldJoints);

FreeArm freeArmOf(const ArmState& arm, const std::set<std::size_t>& heldJoints);

/// Its x is level, and untilted its y points up. Its origin is its point nearest the world's, so that its coordinates
/// match the world's where they can.
Transform poseOf(const FreePlane& plane);
/// Parallel to this plane, and through the pivot.
FreePlane freePlaneLike(const Transform& plane, const Vector3& pivot);

/// None for a colouring that needs no inverse kinematics.
std::optional<IkMapKind> ikMapKindOf(Colouring colouring);

/// Whether a weight at the tool bears on any joint that has a limit on its effort.
bool hasPayloadLimit(const ArmState& arm);

/// All that one picture depends on.
struct RegionRequest {
    Chain chain;
    Transform plane = Transform::Identity();
    /// Otherwise the shadow of the whole workspace.
    bool isSection = true;
    Units units;
    /// Colour by the best manipulability for this task.
    std::optional<Task> colouring;
    /// Draw this chain's singular and limit curves.
    std::optional<Chain> curvesOf;
    /// Colour by inverse kinematics instead, for a tool with this orientation.
    std::optional<IkMapKind> ikColouring;
    Rotation orientation = Rotation::Identity();
    /// Colour by the payload instead.
    std::optional<PayloadQuestion> payload;

    bool operator==(const RegionRequest& other) const;
};

struct WorkspaceSections {
    RegionRequest fromAbove;
    RegionRequest section;
    /// The level plane through the tool, and the section's. A request's plane may differ from them by a symmetry.
    Transform level;
    Transform plane;
    /// Whether the section's x is the distance from an upright joint axis.
    bool isRadial = false;
};

/// `planeBefore` is the section's plane of a moment ago, whose side a vertical plane keeps.
WorkspaceSections chooseSections(const ArmState& arm, const FreeArm& free, const WorkspaceSettings& settings,
                                 const Transform& planeBefore);

} // namespace armscope::detail
