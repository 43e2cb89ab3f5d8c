#include "core/io/script/script_export.h"

#include "core/base/text_tools.h"
#include "core/base/tolerances.h"
#include "core/frames/assign.h"
#include "core/io/script/value.h"
#include "core/kinematics/forward.h"
#include "core/model/compile.h"
#include "core/model/numbers.h"
#include "core/spatial/orientation.h"

namespace armscope::detail {
namespace {

/// Fixed rows at the ends go into the base and the tool.
Chain withoutFixedRows(const Chain& chain) {
    detail::requireUncoupled(chain, "a Robotics Toolbox script");
    if (chain.joints().empty()) throw InputError("the Toolbox needs an arm with a joint");
    std::vector<DhRow> rows = chain.rows();
    const auto poseOf = [&](const DhRow& row) { return toolPose(Chain(chain.convention(), {row}), {}); };
    Transform base = chain.base();
    Transform tool = chain.tool();
    for (; rows.back().type == JointType::Fixed; rows.pop_back()) tool = poseOf(rows.back()) * tool;
    for (; rows.front().type == JointType::Fixed; rows.erase(rows.begin())) base = base * poseOf(rows.front());
    if (rows.size() == chain.joints().size()) return {chain.convention(), rows, base, tool};
    Chain other = assignFrames(mechanismOf(chain), chain.convention()).chain;
    if (other.rows().size() > other.joints().size())
        throw InputError("the Toolbox has no fixed rows, and this arm needs one between two nearly parallel axes; "
                         "export it as URDF");
    return other;
}

class ScriptWriter {
public:
    ScriptWriter(const Robot& robot, bool isPython)
        : m_robot(robot), m_original(compile(robot)), m_chain(withoutFixedRows(m_original)), m_isPython(isPython) {}

    std::string script() const {
        const std::string title = " A " + nameOf(m_chain.convention()) +
                                  " DH table from armscope, for the Robotics Toolbox, in metres and radians.\n";
        std::string name = m_robot.name.empty() ? "robot" : m_robot.name;
        std::ranges::replace_if(
            name, [](char c) { return isAsciiControl(c) || holds("'\"\\", std::string(1, c)); }, ' ');
        std::string text =
            m_isPython
                ? '#' + title +
                      "from math import pi\n\nimport roboticstoolbox as rtb\nfrom spatialmath import SE3\n\nlinks = [\n"
                : '%' + title + "clear L\n";
        for (std::size_t joint = 0; joint < m_chain.rows().size(); ++joint) text += link(joint);
        text += m_isPython ? "]\nrobot = rtb.DHRobot(links, name='" + name + "')\n"
                           : "robot = SerialLink(L, 'name', '" + name + "');\n";
        return text + mount("base", m_chain.base()) + mount("tool", m_chain.tool());
    }

private:
    static std::string length(double value) {
        return exactText(std::abs(value) < tolerances::roundingNoise ? 0 : withoutNoise(value));
    }

    static std::string angle(double value) { return detail::angleText(value, "", "*pi/180"); }

    std::string link(std::size_t joint) const {
        const DhRow& row = m_chain.rows()[joint];
        const Joint& original = m_original.joints()[joint];
        const bool isPrismatic = row.type == JointType::Prismatic;
        const auto variable = isPrismatic ? length : angle;
        std::vector<std::string> options;
        const auto add = [&](const std::string& key, const std::string& value) {
            options.push_back(m_isPython ? key + '=' + value : '\'' + key + "', " + value);
        };
        add(isPrismatic ? "theta" : "d", isPrismatic ? angle(row.theta) : length(row.d));
        add("a", length(row.a));
        add("alpha", angle(row.alpha));
        if (const double offset = isPrismatic ? row.d : row.theta; offset != 0) add("offset", variable(offset));
        if (isPrismatic || m_robot.rows[original.row].limits)
            add("qlim", '[' + variable(original.range.min) + ", " + variable(original.range.max) + ']');
        if (row.flip) options.emplace_back(m_isPython ? "flip=True" : "'flip'");
        const std::string kind = isPrismatic ? "Prismatic" : "Revolute";
        const std::string call = (m_chain.convention() == Convention::Modified ? "MDH("
                                  : m_isPython                                 ? "DH("
                                                                               : "(") +
                                 joined(options, ", ") + ')';
        return m_isPython ? "    rtb." + kind + call + ",\n"
                          : "L(" + std::to_string(joint + 1) + ") = " + kind + call + ";\n";
    }

    std::string mount(const std::string& name, const Transform& pose) const {
        if (pose.matrix().isIdentity(tolerances::roundingNoise)) return {};
        const Vector3 p = pose.translation();
        const RollPitchYaw angles = rollPitchYawOf(pose.linear());
        std::string text = "robot." + name + (m_isPython ? " = SE3(" : " = transl(") + length(p.x()) + ", " +
                           length(p.y()) + ", " + length(p.z()) + ')';
        for (const auto& [axis, value] :
             {std::pair("z(", angles.yaw), std::pair("y(", angles.pitch), std::pair("x(", angles.roll)}) {
            if (angle(value) != "0") text += (m_isPython ? " * SE3.R" : " * trot") + (axis + angle(value)) + ')';
        }
        return text + (m_isPython ? "\n" : ";\n");
    }

    const Robot& m_robot;
    Chain m_original;
    Chain m_chain;
    bool m_isPython;
};

} // namespace

std::string robotToMatlab(const Robot& robot) { return ScriptWriter(robot, false).script(); }
std::string robotToPython(const Robot& robot) { return ScriptWriter(robot, true).script(); }

} // namespace armscope::detail
