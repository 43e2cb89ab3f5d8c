#pragma once

#include "core/collision/collision_model.h"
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
    /// Show what is lost to the limits and to collisions instead. Its chain may still have the joints that are held.
    std::shared_ptr<const CollisionModel> collisions;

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

/// `planeBefore` is the section's plane of a moment ago, whose side a vertical plane keeps. With a model of collisions,
/// both pictures are sections that show its losses.
WorkspaceSections chooseSections(const ArmState& arm, const FreeArm& free, const WorkspaceSettings& settings,
                                 const Transform& planeBefore,
                                 const std::shared_ptr<const CollisionModel>& collisions = {});

/// The level or the vertical plane through the tool. A level planar arm has only the first.
Transform planeThroughTool(const ArmState& arm, bool isLevel);

/// Across and up a map of joint space: those chosen, or else the first two. With `skipsFirst`, a shoulder and an
/// elbow go before those.
std::array<std::size_t, 2> mappedJointsOf(const ArmState& arm, const std::array<std::optional<std::size_t>, 2>& chosen,
                                          bool skipsFirst);

} // namespace armscope::detail
