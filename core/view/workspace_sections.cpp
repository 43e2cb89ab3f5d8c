#include "core/view/workspace_sections.h"

#include "core/base/tolerances.h"
#include "core/kinematics/axes.h"
#include "core/kinematics/statics.h"
#include "core/kinematics/sub_chain.h"
#include "core/model/compile.h"
#include "core/workspace/region.h"

#include <numbers>

namespace armscope::detail {
namespace {

using std::numbers::pi;

/// The cosine between two directions that count as opposite.
constexpr double opposite = -0.99;

/// `shown` is the plane that the request stands for.
void addDetail(RegionRequest& request, const ArmState& arm, const FreeArm& free, const WorkspaceSettings& settings,
               const Transform& shown) {
    if (settings.colouring == Colouring::Manipulability) request.colouring = arm.armTask().task();
    if (settings.colouring == Colouring::Payload)
        request.payload = {arm.chain(), heldValuesOf(arm, settings.heldJoints), driveLimitsOf(arm.robot())};
    if (settings.showsCurves) request.curvesOf = positioningChain(free.chain, free.q);
    request.ikColouring = ikMapKindOf(settings.colouring);
    if (request.ikColouring && request.ikColouring != IkMapKind::Capability && defaultGoal(free.chain) == IkGoal::Pose)
        request.orientation = request.plane.linear() * shown.linear().transpose() * arm.toolPose().linear();
}

} // namespace

std::vector<std::optional<double>> heldValuesOf(const ArmState& arm, const std::set<std::size_t>& heldJoints) {
    std::vector<std::optional<double>> held(arm.q().size());
    for (const std::size_t joint : heldJoints) {
        if (joint < held.size()) held[joint] = arm.q()[joint];
    }
    return held;
}

FreeArm freeArmOf(const ArmState& arm, const std::set<std::size_t>& heldJoints) {
    if (heldJoints.empty()) return {arm.chain(), arm.q()};
    JointValues q;
    for (std::size_t joint = 0; joint < arm.q().size(); ++joint) {
        if (!heldJoints.contains(joint)) q.push_back(arm.q()[joint]);
    }
    return {withJointsHeld(arm.chain(), heldValuesOf(arm, heldJoints)), q};
}

Transform poseOf(const FreePlane& plane) {
    Transform pose = turn(Axis::Z, plane.rotation) * turn(Axis::X, pi / 2 - plane.tilt);
    const Vector3 normal = directionOf(pose, Axis::Z);
    pose.translation() = (plane.shift + normal.dot(Vector3(plane.pivot.data()))) * normal;
    return pose;
}

FreePlane freePlaneLike(const Transform& plane, const Vector3& pivot) {
    return {std::atan2(plane(1, 0), plane(0, 0)),
            std::asin(std::clamp(plane(2, 2), -1.0, 1.0)),
            0,
            {pivot.x(), pivot.y(), pivot.z()}};
}

std::optional<IkMapKind> ikMapKindOf(Colouring colouring) {
    switch (colouring) {
    case Colouring::Solutions: return IkMapKind::SolutionCount;
    case Colouring::Orientation: return IkMapKind::WithOrientation;
    case Colouring::Capability: return IkMapKind::Capability;
    default: return std::nullopt;
    }
}

bool hasPayloadLimit(const ArmState& arm) {
    return greatestPayload(arm.chain(), genericPose(arm.chain(), 0), driveLimitsOf(arm.robot())).has_value();
}

bool RegionRequest::operator==(const RegionRequest& other) const {
    return plane.isApprox(other.plane, tolerances::sameGeometry) &&
           orientation.isApprox(other.orientation, tolerances::sameGeometry) &&
           std::tie(chain, isSection, units, colouring, curvesOf, ikColouring, payload, collisions) ==
               std::tie(other.chain, other.isSection, other.units, other.colouring, other.curvesOf, other.ikColouring,
                        other.payload, other.collisions);
}

WorkspaceSections chooseSections(const ArmState& arm, const FreeArm& free, const WorkspaceSettings& settings,
                                 const Transform& planeBefore,
                                 const std::shared_ptr<const CollisionModel>& collisions) {
    const Vector3 tool = arm.toolPose().translation();
    const Transform level(Eigen::Translation3d(0, 0, tool.z()));
    VerticalPlane vertical = verticalPlaneThroughTool(free.chain, free.q);
    // A tool that crosses the first axis stays in the same plane, which should not turn its back.
    if (directionOf(vertical.frame, Axis::X).dot(directionOf(planeBefore, Axis::X)) < opposite)
        vertical.frame = vertical.frame * turn(Axis::Y, pi);
    const bool isVertical = settings.plane == SectionPlane::Vertical;
    const Transform plane = isVertical ? vertical.frame
                            : settings.plane == SectionPlane::Level
                                ? level
                                : poseOf(settings.freePlane.value_or(freePlaneLike(vertical.frame, tool)));
    const Units units = arm.robot().units;
    WorkspaceSections sections{{free.chain, Transform::Identity(), false, units},
                               {free.chain, plane, true, units},
                               level,
                               plane,
                               isVertical && vertical.holdsAxis};
    // Around a joint that turns fully, one section serves for all.
    if (isVertical && vertical.isSymmetric && (!collisions || collisions->obstacles().empty()))
        sections.section.plane.linear() = turn(Axis::X, pi / 2).linear();
    if (arm.isLevel()) {
        // A level planar arm's shadow is its section, and the one worth the detail.
        sections.fromAbove = {free.chain, level, true, units};
        addDetail(sections.fromAbove, arm, free, settings, level);
    } else {
        addDetail(sections.section, arm, free, settings, plane);
    }
    if (collisions) {
        sections.fromAbove.plane = level;
        sections.fromAbove.isSection = true;
        sections.fromAbove.collisions = sections.section.collisions = collisions;
    }
    return sections;
}

Transform planeThroughTool(const ArmState& arm, bool isLevel) {
    if (isLevel || arm.isLevel()) return slide(Axis::Z, arm.toolPose()(2, 3));
    return verticalPlaneThroughTool(arm.chain(), arm.q()).frame;
}

std::array<std::size_t, 2> mappedJointsOf(const ArmState& arm, const std::array<std::optional<std::size_t>, 2>& chosen,
                                          bool skipsFirst) {
    const std::size_t count = std::max<std::size_t>(arm.q().size(), 1);
    const bool hasElbow =
        skipsFirst && count >= 3 && !arm.planeNormal() && arm.chain().joints()[2].type == JointType::Revolute;
    const std::size_t across = std::min(chosen[0].value_or(hasElbow ? 1 : 0), count - 1);
    const std::size_t up = std::min(chosen[1].value_or(hasElbow ? 2 : 1), count - 1);
    return {across, up == across ? (up + 1) % count : up};
}

} // namespace armscope::detail
