#include "core/io/script/script_export.h"

#include "core/base/text_tools.h"
#include "core/base/tolerances.h"
#include "core/frames/assign.h"
#include "core/io/script/value.h"
#include "core/kinematics/forward.h"
#include "core/model/compile.h"
#include "core/model/numbers.h"
#include "core/spatial/orientation.h"

#include <numbers>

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

/// Returns a table that moves alike and has no flipped joint. Since Rz(−φ) Tz(−d) = Rx(π) Rz(φ) Tz(d) Rx(π), a flip
/// is the same as two half turns about x, which the twists on either side of the joint take up.
Chain withoutFlips(const Chain& chain) {
    using std::numbers::pi;
    std::vector<DhRow> rows = chain.rows();
    Transform base = chain.base();
    Transform tool = chain.tool();
    const auto addHalfTurn = [](DhRow& row) { row.alpha = std::remainder(row.alpha + pi, 2 * pi); };
    const bool isStandard = chain.convention() == Convention::Standard;
    for (std::size_t index = 0; index < rows.size(); ++index) {
        DhRow& row = rows[index];
        if (!row.flip) continue;
        row.flip = false;
        row.theta = -row.theta;
        row.d = -row.d;
        addHalfTurn(row);
        if (isStandard && index > 0) addHalfTurn(rows[index - 1]);
        else if (isStandard) base = base * turn(Axis::X, pi);
        else if (index + 1 < rows.size()) addHalfTurn(rows[index + 1]);
        else tool = turn(Axis::X, pi) * tool;
    }
    return {chain.convention(), rows, base, tool};
}

class ScriptWriter {
public:
    ScriptWriter(const Robot& robot, bool isPython)
        : m_robot(robot), m_original(compile(robot)), m_chain(withoutFixedRows(m_original)), m_isPython(isPython) {
        // Until August 2026, the Python Toolbox accepted flip=True and then ignored it.
        m_reversesAxes = isPython && std::ranges::any_of(m_chain.rows(), &DhRow::flip);
        if (m_reversesAxes) m_chain = withoutFlips(m_chain);
    }

    std::string script() const {
        const std::string title = " A " + nameOf(m_chain.convention()) +
                                  " DH table from armscope, for the Robotics Toolbox, in metres and radians.\n";
        std::string name = m_robot.name.empty() ? "robot" : m_robot.name;
        std::ranges::replace_if(
            name, [](char c) { return isAsciiControl(c) || holds("'\"\\", std::string(1, c)); }, ' ');
        std::vector<std::string> links;
        for (std::size_t joint = 0; joint < m_chain.rows().size(); ++joint) links.push_back("    " + link(joint));
        const std::string arm =
            m_isPython ? '#' + title + pythonArm(links, name) : '%' + title + matlabArm(links, name);
        return arm + mount("base", m_chain.base()) + mount("tool", m_chain.tool());
    }

private:
    std::string pythonArm(const std::vector<std::string>& links, const std::string& name) const {
        std::string text;
        if (m_reversesAxes)
            text += "# The z axis of each flipped joint is reversed, since older Toolboxes ignore a flip.\n";
        text += "from math import pi\n\nimport roboticstoolbox as rtb\nfrom spatialmath import SE3\n\n";
        return text + "links = [\n" + joined(links, ",\n") + ",\n]\nrobot = rtb.DHRobot(links, name='" + name + "')\n";
    }

    /// MATLAB cannot assign objects of two classes into one array, but the Toolbox lets square brackets join them.
    static std::string matlabArm(const std::vector<std::string>& links, const std::string& name) {
        return "L = [ ...\n" + joined(links, ", ...\n") + "];\nrobot = SerialLink(L, 'name', '" + name + "');\n";
    }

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
        if (row.flip) options.emplace_back("'flip'");
        std::string kind = isPrismatic ? "Prismatic" : "Revolute";
        if (m_chain.convention() == Convention::Modified) kind += "MDH";
        else if (m_isPython) kind += "DH";
        return (m_isPython ? "rtb." : "") + kind + '(' + joined(options, ", ") + ')';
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
    bool m_reversesAxes = false;
};

} // namespace

std::string robotToMatlab(const Robot& robot) { return ScriptWriter(robot, false).script(); }
std::string robotToPython(const Robot& robot) { return ScriptWriter(robot, true).script(); }

} // namespace armscope::detail
