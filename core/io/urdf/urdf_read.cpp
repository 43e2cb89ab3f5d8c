#include "core/frames/assign.h"
#include "core/frames/rewrite.h"
#include "core/frames/screws.h"
#include "core/io/mesh/mesh_paths.h"
#include "core/io/urdf/description.h"
#include "core/io/urdf/tips.h"
#include "core/io/urdf/urdf.h"
#include "core/io/xacro/packages.h"
#include "core/kinematics/forward.h"
#include "core/kinematics/shapes.h"
#include "core/model/compile.h"
#include "core/model/coupling.h"
#include "core/model/expression.h"
#include "core/model/limits.h"
#include "core/model/numbers.h"
#include "core/spatial/orientation.h"
#include "core/workspace/sampling.h"

#include <numbers>
#include <utility>

namespace armscope {
namespace {

/// An angle that is this near a round one was typed to four decimals.
constexpr double fourDecimals = 1e-4;
/// In metres and radians. A smaller change is rounding in the program that wrote the file, and gets no warning.
constexpr double unseenSnap = 1e-8;
/// A limit is written as π only if it is that to the last digits.
constexpr double exactHalfTurn = 1e-14;

/// 3.14 is 0.0016 from π.
constexpr double roundedAngle = 0.0018;
/// In metres: half of the fifth decimal.
constexpr double roundedLength = 5e-6;

/// A joint on the way, and whether the way goes up it, from child to parent.
using Passage = std::pair<const urdf::Joint*, bool>;

const urdf::Link& linkNamed(const urdf::ModelInterface& model, const std::string& name) {
    const auto link = model.getLink(name);
    if (link) return *link;
    std::string names;
    for (const urdf::Link* known : detail::linksBelow(*model.getRoot()))
        names += names.size() > 400 ? "" : (names.empty() ? "" : ", ") + known->name;
    throw InputError("there is no link " + detail::inQuotes(name) + "; the links include " + names);
}

std::vector<Passage> wayBetween(const urdf::ModelInterface& model, const urdf::Link& root, const urdf::Link& tip) {
    const auto wayUp = [&](const urdf::Link* link) {
        std::vector<const urdf::Joint*> joints;
        for (; link->parent_joint; link = link->getParent().get()) {
            if (joints.size() > model.joints_.size())
                throw InputError("the link " + link->name + " lies in a ring that has no root");
            joints.push_back(link->parent_joint.get());
        }
        return joints;
    };
    std::vector<const urdf::Joint*> up = wayUp(&root);
    std::vector<const urdf::Joint*> down = wayUp(&tip);
    for (; !up.empty() && !down.empty() && up.back() == down.back(); up.pop_back()) down.pop_back();
    std::vector<Passage> way;
    way.reserve(up.size() + down.size());
    for (const urdf::Joint* joint : up) way.emplace_back(joint, true);
    for (; !down.empty(); down.pop_back()) way.emplace_back(down.back(), false);
    return way;
}

Rotation snappedRotation(const Rotation& rotation) {
    using std::numbers::pi;
    Rotation square = rotation.array().round();
    if ((square - rotation).cwiseAbs().maxCoeff() < 2 * roundedAngle &&
        Eigen::AngleAxisd(Rotation(square.transpose() * rotation)).angle() < 1.5 * roundedAngle)
        return square;
    RollPitchYaw angles = rollPitchYawOf(rotation);
    for (double* angle : {&angles.roll, &angles.pitch, &angles.yaw}) {
        // 0.7854 is meant as 45°, while 0.262 may be just that.
        const double rest = std::remainder(*angle, pi / 12);
        if (std::abs(std::remainder(*angle, pi / 2)) < roundedAngle || std::abs(rest) < fourDecimals) *angle -= rest;
    }
    return rotationOf(angles);
}

Transform originOf(const urdf::Joint& joint) {
    const auto& [p, r] = joint.parent_to_joint_origin_transform;
    return Eigen::Translation3d(p.x, p.y, p.z) *
           Transform(Eigen::Quaterniond(r.w, r.x, r.y, r.z).normalized().toRotationMatrix());
}

Mechanism mechanismAlong(std::span<const Passage> way, bool snaps) {
    Mechanism mechanism;
    for (const auto& [joint, isUpward] : way) {
        const Rotation rotation = originOf(*joint).linear();
        Vector3 shift = originOf(*joint).translation();
        // What a rounded right angle left of a zero in the program that wrote the file.
        if (snaps) shift = (shift.array().abs() < unseenSnap).select(0, shift);
        const Transform origin = Eigen::Translation3d(shift) * Transform(snaps ? snappedRotation(rotation) : rotation);
        Vector3 axis = Vector3(joint->axis.x, joint->axis.y, joint->axis.z).stableNormalized();
        if (!(origin.matrix().cwiseAbs().maxCoeff() < limits::magnitude))
            throw InputError("joint " + joint->name, "its origin is past the limit of 1e9 m");
        if (joint->type != urdf::Joint::FIXED && !(axis.norm() > 0.5))
            throw InputError("joint " + joint->name, "its axis has no direction");
        if (snaps) axis = (axis.array().abs() < roundedAngle).select(0, axis);
        if (!isUpward) mechanism.tool = mechanism.tool * origin;
        if (joint->type != urdf::Joint::FIXED) {
            mechanism.axes.push_back(
                {mechanism.tool.translation(), mechanism.tool.linear() * (isUpward ? -axis : axis).eval(),
                 joint->type == urdf::Joint::PRISMATIC ? JointType::Prismatic : JointType::Revolute});
        }
        if (isUpward) mechanism.tool = mechanism.tool * origin.inverse();
    }
    return mechanism;
}

/// Half and whole turns by their names, where the file has them to the last digits.
Cell limitCell(const urdf::Joint& joint, double value) {
    const double halfTurns = std::round(value / std::numbers::pi);
    if (joint.type != urdf::Joint::REVOLUTE || halfTurns == 0 || std::abs(halfTurns) > 2 ||
        std::abs(value - halfTurns * std::numbers::pi) > exactHalfTurn)
        return value;
    return std::string(value < 0 ? "-" : "") + (std::abs(halfTurns) == 2 ? "2*pi" : "pi");
}

Row rowFor(const urdf::Joint& joint, const detail::Description& description, Warnings& warnings) {
    const std::string place = "joint " + joint.name;
    if (joint.type == urdf::Joint::FLOATING || joint.type == urdf::Joint::PLANAR)
        throw InputError(place, std::string("it is a ") +
                                    (joint.type == urdf::Joint::PLANAR ? "planar"
                                     : description.isMjcf              ? "ball or free"
                                                                       : "floating") +
                                    " joint, which has several degrees of freedom; choose a tip before it or a root "
                                    "after it (--tip, --root)");
    Row row{.name = joint.name};
    const urdf::JointLimits bounds = joint.limits ? *joint.limits : urdf::JointLimits();
    if (bounds.velocity > 0 && bounds.velocity < limits::magnitude) row.drive.rate = bounds.velocity;
    if (bounds.effort > 0 && bounds.effort < limits::magnitude) row.drive.effort = bounds.effort;
    if (description.accelerationLimits.contains(joint.name))
        row.drive.acceleration = description.accelerationLimits.at(joint.name);
    if (joint.type == urdf::Joint::CONTINUOUS) return row;
    const bool isLocked = description.lockedJoints.contains(joint.name);
    if ((isLocked || bounds.lower < bounds.upper) && std::max(-bounds.lower, bounds.upper) < limits::magnitude)
        row.limits = {limitCell(joint, bounds.lower), limitCell(joint, bounds.upper)};
    if (isLocked || !row.limits)
        warnings.push_back(place + (row.limits
                                        ? " has equal limits, so it is locked; change them in the table to free it"
                                        : " has no usable limits, and is left without any"));
    return row;
}

/// The joint that a joint follows in the end, which may be itself: its value is factor · leader + offset.
struct Leader {
    const urdf::Joint* joint;
    double factor = 1;
    double offset = 0;
};

Leader leaderOf(const urdf::ModelInterface& model, const urdf::Joint& joint) {
    Leader leader{&joint};
    for (std::size_t count = 0; leader.joint->mimic; ++count) {
        const urdf::JointMimic& mimic = *leader.joint->mimic;
        leader = {model.getJoint(mimic.joint_name).get(), leader.factor * mimic.multiplier,
                  leader.offset + leader.factor * mimic.offset};
        if (!leader.joint || leader.joint->type == urdf::Joint::FIXED || count > limits::rows)
            throw InputError("joint " + joint.name, "its mimic names " + detail::inQuotes(mimic.joint_name) +
                                                        ", which is no joint that moves by itself");
    }
    return leader;
}

/// The rows are those of the moving joints. A leader off the arm becomes the variable of the first row that follows it.
void coupleMimics(Robot& robot, const detail::Description& description, std::span<const urdf::Joint* const> moving,
                  Warnings& warnings) {
    const std::vector<std::size_t> rows = detail::jointRowsOf(robot);
    std::vector<Leader> leaders;
    std::vector<const urdf::Joint*> variables;
    for (const urdf::Joint* joint : moving) leaders.push_back(leaderOf(*description.model, *joint));
    std::vector<bool> isOwner;
    for (std::size_t index = 0; index < moving.size(); ++index) {
        const Leader& leader = leaders[index];
        const bool isOffArm =
            std::ranges::count(moving, leader.joint) == 0 && std::ranges::count(variables, leader.joint) == 0;
        isOwner.push_back(leader.joint == moving[index] || (isOffArm && leader.factor != 0));
        if (isOwner.back()) variables.push_back(leader.joint);
    }
    for (std::size_t index = 0; index < moving.size(); ++index) {
        const Leader& leader = leaders[index];
        if (leader.joint == moving[index]) continue;
        Row& row = robot.rows[rows[index]];
        const double sign = std::exchange(row.flip, false) ? -1 : 1;
        if (isOwner[index] && (leader.joint->type == urdf::Joint::PRISMATIC) != (row.type == JointType::Prismatic))
            throw InputError("joint " + moving[index]->name,
                             "it mimics a joint of another type that is not on the arm");
        Cell& value = row.type == JointType::Revolute ? row.theta : row.d;
        if (leader.offset != 0) value = evaluate(robot, value, quantityOf(row.type)) + sign * leader.offset;
        Coupling coupling{row.type};
        for (const urdf::Joint* variable : variables)
            coupling.factors.push_back(variable == leader.joint ? sign * leader.factor : 0);
        row.coupling = coupling;
        const Row own = isOwner[index] ? rowFor(*leader.joint, description, warnings) : Row{row.name};
        std::tie(row.name, row.limits, row.drive) = std::tie(own.name, own.limits, own.drive);
        if (!isOwner[index]) row.type = JointType::Fixed;
    }
    detail::tidyCouplings(robot);
}

/// Each goes to the last of the arm's joints that carries it. Links off the arm ride along, with their joints at zero.
void attachShapes(Robot& robot, const detail::Description& description, const urdf::Link& root,
                  std::span<const urdf::Joint* const> moving, Warnings& warnings) {
    const Chain chain = compile(robot);
    std::size_t count = 0;
    std::set<std::string> missingPackages;
    for (const auto& [name, shapes] : description.shapes) {
        const std::vector<Passage> way = wayBetween(*description.model, root, linkNamed(*description.model, name));
        // What floats is a part of the scene, and not of the robot.
        if (std::ranges::any_of(way,
                                [](const Passage& passage) { return passage.first->type == urdf::Joint::FLOATING; }))
            continue;
        const auto link = std::size_t(std::ranges::count_if(
            way, [&](const Passage& passage) { return std::ranges::count(moving, passage.first) > 0; }));
        Transform pose = Transform::Identity();
        for (const auto& [joint, isUpward] : way)
            pose = pose * (isUpward ? originOf(*joint).inverse() : originOf(*joint));
        for (Shape shape : shapes) {
            if (++count == limits::shapes + 1) warnings.emplace_back("the shapes past the limit of 500 are left out");
            if (count > limits::shapes) return;
            detail::setPose(shape, pose * detail::poseOf(shape));
            if (!(Vector3(shape.xyz.data()).norm() < 0.1 * limits::magnitude)) continue;
            if (const std::string package = detail::packageOf(shape.file);
                !package.empty() && missingPackages.insert(package).second)
                warnings.push_back("the package " + detail::inQuotes(package) +
                                   " with the meshes was not found; say where it is (--package NAME=FOLDER)");
            detail::attachShape(robot, chain, link, shape);
        }
    }
}

/// The link that the root is fixed to, furthest up the tree.
const urdf::Link& bodyOf(const urdf::Link& link) {
    const urdf::Link* top = &link;
    for (std::size_t count = 0; top->parent_joint && top->parent_joint->type == urdf::Joint::FIXED && count < 4000;
         ++count)
        top = top->getParent().get();
    return *top;
}

void reportSnapping(const Chain& exact, const Chain& snapped, Warnings& warnings) {
    JointValues q(snapped.joints().size());
    double distance = 0;
    double angle = 0;
    for (std::uint32_t sample = 0; sample < 500; ++sample) {
        detail::sampleConfiguration(snapped, sample, q);
        const ScrewMotion turn =
            screwMotionOf(Transform((toolPose(exact, q).inverse() * toolPose(snapped, q)).linear()));
        distance = std::max(distance, (toolPose(exact, q).translation() - toolPose(snapped, q).translation()).norm());
        angle = std::max(angle, turn.angle);
    }
    if (distance < unseenSnap && angle < unseenSnap) return;
    warnings.push_back("rounded numbers were snapped to what was meant, which moves the tool by up to about " +
                       briefText(1000 * distance, 2) + " mm and " + briefText(fromSi(angle, Quantity::Angle, {}), 2) +
                       "°; they can be kept (--exact)");
}

} // namespace

UrdfLinks detail::linksOf(const Description& description) {
    const urdf::Link& root = *description.model->getRoot();
    UrdfLinks links{{}, likelyTips(root, description.helperLinks)};
    for (const urdf::Link* link : linksBelow(root)) links.names.push_back(link->name);
    return links;
}

bool detail::hasOtherControllerBase(const Description& description) {
    // In MuJoCo models, "base" is only the name of the first body, which may be turned against the controller's frame.
    if (description.isMjcf) return false;
    const urdf::ModelInterface& model = *description.model;
    const auto base = model.getLink("base");
    return base && &bodyOf(*base) == model.getRoot().get() &&
           !mechanismAlong(wayBetween(model, *model.getRoot(), *base), false).tool.matrix().isIdentity(unseenSnap);
}

Robot detail::robotOf(const Description& description, const UrdfOptions& options, Warnings& warnings) {
    const urdf::ModelInterface& model = *description.model;
    const urdf::Link& root = options.root.empty() ? *model.getRoot() : linkNamed(model, options.root);
    std::string tip = options.tip;
    if (tip.empty()) {
        // A frame beside the arm, such as the controller's, has no arm below it.
        const bool carriesArm = std::ranges::any_of(linksBelow(root), [&](const urdf::Link* link) {
            return link != &root && link->parent_joint->type != urdf::Joint::FIXED;
        });
        const std::vector<std::string> tips = likelyTips(carriesArm ? root : bodyOf(root), description.helperLinks);
        for (const std::string& name : tips) tip += (tip.empty() ? "" : ", ") + name;
        if (tips.size() != 1) throw InputError("there are several arms; choose the end of one (--tip): " + tip);
        warnings.push_back("the arm is taken from " + root.name + " to " + tip + " (--root, --tip)");
    }
    if (&root == model.getRoot().get() && hasOtherControllerBase(description))
        warnings.push_back("the controller's frame \"base\" differs from " + root.name +
                           ", so start from it for poses as on the pendant (--root base)");
    const std::vector<Passage> way = wayBetween(model, root, linkNamed(model, tip));
    Robot robot{.name = model.getName(),
                .description =
                    (description.isMjcf ? "From a MuJoCo model: " : "From a URDF: ") + root.name + " to " + tip + '.',
                .units = {LengthUnit::Metre, AngleUnit::Radian}};
    std::vector<const urdf::Joint*> moving;
    Warnings ofMimics;
    for (const auto& [joint, isUpward] : way) {
        if (joint->type == urdf::Joint::FIXED) continue;
        moving.push_back(joint);
        robot.rows.push_back(rowFor(*joint, description, joint->mimic ? ofMimics : warnings));
    }
    if (robot.rows.empty())
        throw InputError("no joint moves between " + root.name + " and " + tip +
                         "; choose other links (--root, --tip)");

    const Chain exact = assignFrames(mechanismAlong(way, false), Convention::Standard).chain;
    robot = withTableOf(robot, options.isExact ? exact
                                               : assignFrames(mechanismAlong(way, true), Convention::Standard,
                                                              std::min(fourDecimals, roundedLength / exact.size()))
                                                     .chain);
    if (!options.isExact) reportSnapping(exact, compile(robot), warnings);
    if (!options.isExact && robot.rows.size() > exact.joints().size())
        warnings.emplace_back("some axes are really a little off parallel, so a fixed row holds each tilt");
    attachShapes(robot, description, root, moving, warnings);
    if (!options.file.empty()) findMeshesFrom(robot, options.file, warnings);
    if (std::ranges::any_of(moving, [](const urdf::Joint* joint) { return joint->mimic != nullptr; }))
        coupleMimics(robot, description, moving, warnings);
    return robot;
}

UrdfLinks linksOfUrdf(std::string_view text) {
    detail::DescriptionNeeds needs;
    Warnings unshown;
    return detail::linksOf(detail::descriptionOf(text, {}, needs, unshown));
}

Robot robotFromUrdf(std::string_view text, const UrdfOptions& options, Warnings& warnings) {
    detail::DescriptionNeeds needs;
    return detail::robotOf(detail::descriptionOf(text, options, needs, warnings), options, warnings);
}

} // namespace armscope
