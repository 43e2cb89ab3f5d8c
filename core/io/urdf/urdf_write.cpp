#include "core/base/tolerances.h"
#include "core/io/text_tools.h"
#include "core/io/urdf/urdf.h"
#include "core/kinematics/forward.h"
#include "core/model/compile.h"
#include "core/model/numbers.h"
#include "core/spatial/orientation.h"
#include <set>

namespace armscope {
namespace {

/// What is left of a zero after a rotation by π/2 is below this.
constexpr double cosineOfRightAngle = 1e-15;

/// A $ before a bracket would make the file look like xacro, and XML has no control characters.
std::string xmlText(std::string text) {
    std::ranges::replace_if(text, detail::isAsciiControl, ' ');
    return detail::replaced(
        detail::trimmed(text),
        {{"&", "&amp;"}, {"<", "&lt;"}, {">", "&gt;"}, {"\"", "&quot;"}, {"${", "$ {"}, {"$(", "$ ("}});
}

std::string xmlNumber(double value) {
    return exactText(std::abs(value) < cosineOfRightAngle ? 0 : withoutNoise(value));
}

std::string originTag(const Transform& pose) {
    const auto three = [](double x, double y, double z) {
        return xmlNumber(x) + ' ' + xmlNumber(y) + ' ' + xmlNumber(z);
    };
    const RollPitchYaw angles = rollPitchYawOf(pose.linear());
    return "<origin xyz=\"" + three(pose(0, 3), pose(1, 3), pose(2, 3)) + "\" rpy=\"" +
           three(angles.roll, angles.pitch, angles.yaw) + "\"/>";
}

std::string cylinderTag(const Vector3& from, const Vector3& to, double radius, const std::string& material) {
    if ((to - from).norm() < tolerances::shortestDirection * radius) return {};
    return "    <visual>\n      " + originTag(frameAlong((from + to) / 2, to - from)) +
           "\n      <geometry><cylinder radius=\"" + briefText(radius, 3) + "\" length=\"" +
           briefText((to - from).norm()) + "\"/></geometry>\n      <material name=\"" + material +
           "\"/>\n    </visual>\n";
}

std::string jointTag(const std::string& name, const std::string& type, const std::string& parent,
                     const std::string& child, const Transform& origin, const std::string& more) {
    return "  <joint name=\"" + name + "\" type=\"" + type + "\">\n    <parent link=\"" + parent +
           "\"/>\n    <child link=\"" + child + "\"/>\n    " + originTag(origin) + '\n' + more + "  </joint>\n";
}

} // namespace

std::string robotToUrdf(const Robot& robot) {
    const Chain chain = compile(robot);
    const std::vector<Joint>& joints = chain.joints();
    const double radius = 0.03 * chain.size();
    const std::string title = xmlText(robot.name);
    std::string text =
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<robot name=\"" + (title.empty() ? "robot" : title) + "\">\n" +
        "  <material name=\"joint\"><color rgba=\"0.93 0.61 0.12 1\"/></material>\n"
        "  <material name=\"link\"><color rgba=\"0.66 0.7 0.74 1\"/></material>\n  <link name=\"base_link\"/>\n";
    std::set<std::string> taken{"", "tool0_mount"};
    std::string parent = "base_link";
    for (std::size_t index = 0; index < joints.size(); ++index) {
        const Joint& joint = joints[index];
        const std::string child = "link_" + std::to_string(index + 1);
        std::string name = xmlText(robot.rows[joint.row].name);
        while (!taken.insert(name).second) name = (name.empty() ? "joint" : name) + '_' + std::to_string(index + 1);
        const bool isFree = joint.type == JointType::Revolute && !chain.rows()[joint.row].limits;
        const std::string limit = "    <limit lower=\"" + exactText(joint.range.min) + "\" upper=\"" +
                                  exactText(joint.range.max) + "\" effort=\"100\" velocity=\"1\"/>\n";
        const Vector3 end = (index + 1 < joints.size() ? joints[index + 1].origin : chain.tip()).translation();
        const Vector3 corner(0, 0, end.z());
        const double behind = joint.type == JointType::Prismatic ? joint.range.max : radius;
        text += jointTag(name, isFree ? "continuous" : nameOf(joint.type), parent, child, joint.origin,
                         "    <axis xyz=\"0 0 1\"/>\n" + (isFree ? "" : limit));
        text += "  <link name=\"" + child + "\">\n" +
                cylinderTag({0, 0, -behind}, {0, 0, radius}, (behind == radius ? 1 : 0.7) * radius, "joint") +
                cylinderTag(Vector3::Zero(), corner, radius / 2, "link") +
                cylinderTag(corner, end, radius / 2, "link") + "  </link>\n";
        parent = child;
    }
    return text + jointTag("tool0_mount", "fixed", parent, "tool0", chain.tip(), {}) +
           "  <link name=\"tool0\"/>\n</robot>\n";
}

} // namespace armscope
