#include "core/frames/assign.h"
#include "core/frames/rewrite.h"
#include "core/frames/screws.h"
#include "core/io/urdf/tips.h"
#include "core/io/urdf/urdf.h"
#include "core/kinematics/forward.h"
#include "core/model/compile.h"
#include "core/model/expression.h"
#include "core/model/limits.h"
#include "core/model/numbers.h"
#include "core/spatial/orientation.h"
#include "core/workspace/sampling.h"

#include <numbers>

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

Mechanism mechanismAlong(std::span<const Passage> way, bool snaps) {
    Mechanism mechanism;
    for (const auto& [joint, isUpward] : way) {
        const auto& [p, r] = joint->parent_to_joint_origin_transform;
        const Rotation rotation = Eigen::Quaterniond(r.w, r.x, r.y, r.z).normalized().toRotationMatrix();
        Vector3 shift(p.x, p.y, p.z);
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

Row rowFor(const urdf::Joint& joint, Warnings& warnings) {
    const std::string place = "joint " + joint.name;
    const std::string advice = "; choose a tip before it or a root after it (--tip, --root)";
    if (joint.mimic)
        throw InputError(place, "it is a mimic joint, which follows " + joint.mimic->joint_name +
                                    ", but each row of a table moves by itself" + advice + ", or remove its <mimic>");
    if (joint.type == urdf::Joint::FLOATING || joint.type == urdf::Joint::PLANAR)
        throw InputError(place, std::string("it is a ") + (joint.type == urdf::Joint::PLANAR ? "planar" : "floating") +
                                    " joint, which has several degrees of freedom" + advice);
    Row row{.name = joint.name};
    if (joint.type == urdf::Joint::CONTINUOUS) return row;
    if (joint.limits && joint.limits->lower < joint.limits->upper &&
        std::max(-joint.limits->lower, joint.limits->upper) < limits::magnitude)
        row.limits = {limitCell(joint, joint.limits->lower), limitCell(joint, joint.limits->upper)};
    else warnings.push_back(place + " has no usable limits, and is left without any");
    return row;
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

UrdfLinks linksOfUrdf(std::string_view text) {
    const auto model = detail::parseUrdf(text);
    UrdfLinks links{{}, detail::likelyTips(*model->getRoot())};
    for (const urdf::Link* link : detail::linksBelow(*model->getRoot())) links.names.push_back(link->name);
    return links;
}

Robot robotFromUrdf(std::string_view text, const UrdfOptions& options, Warnings& warnings) {
    const auto model = detail::parseUrdf(text);
    const urdf::Link& root = options.root.empty() ? *model->getRoot() : linkNamed(*model, options.root);
    std::string tip = options.tip;
    if (tip.empty()) {
        const std::vector<std::string> tips = detail::likelyTips(root);
        for (const std::string& name : tips) tip += (tip.empty() ? "" : ", ") + name;
        if (tips.size() != 1) throw InputError("there are several arms; choose the end of one (--tip): " + tip);
        warnings.push_back("the arm is taken from " + root.name + " to " + tip + " (--root, --tip)");
    }
    const std::vector<Passage> way = wayBetween(*model, root, linkNamed(*model, tip));
    Robot robot{.name = model->getName(),
                .description = "From a URDF: " + root.name + " to " + tip + '.',
                .units = {LengthUnit::Metre, AngleUnit::Radian}};
    for (const Passage& passage : way) {
        if (passage.first->type != urdf::Joint::FIXED) robot.rows.push_back(rowFor(*passage.first, warnings));
    }
    if (robot.rows.empty())
        throw InputError("no joint moves between " + root.name + " and " + tip +
                         "; choose other links (--root, --tip), or expand the file if it is xacro");
    const Chain exact = assignFrames(mechanismAlong(way, false), Convention::Standard).chain;
    if (options.isExact) return withTableOf(robot, exact);
    robot = withTableOf(robot, assignFrames(mechanismAlong(way, true), Convention::Standard,
                                            std::min(fourDecimals, roundedLength / exact.size()))
                                   .chain);
    reportSnapping(exact, compile(robot), warnings);
    if (robot.rows.size() > exact.joints().size())
        warnings.emplace_back("some axes are really a little off parallel, so a fixed row holds each tilt");
    return robot;
}

} // namespace armscope
