#include "core/base/text_tools.h"
#include "core/base/tolerances.h"
#include "core/io/urdf/urdf.h"
#include "core/io/urdf/urdf_tags.h"
#include "core/kinematics/shapes.h"
#include "core/model/compile.h"
#include "core/model/numbers.h"

#include <set>
#include <sstream>

namespace armscope {
namespace {

/// A $ before a bracket would make the file look like xacro, and XML has no control characters.
std::string xmlText(const std::string& text) {
    return detail::replaced(detail::trimmed(detail::onOneLine(text)), {{"${", "$ {"}, {"$(", "$ ("}});
}

class UrdfWriter {
public:
    explicit UrdfWriter(const Robot& robot)
        : m_robot(robot), m_chain(compile(robot)), m_rows(m_chain.uncoupled()),
          m_root(m_document.append_child("robot")) {
        for (const Joint& joint : m_chain.joints())
            m_names.push_back(unusedName(xmlText(robot.rows[joint.row].name), m_names.size()));
    }

    std::string text() {
        m_root.append_attribute("name") = xmlText(m_robot.name).empty() ? "robot" : xmlText(m_robot.name).c_str();
        std::vector<pugi::xml_node> links{detail::addLink(m_root, "base_link")};
        for (std::size_t index = 0; index < m_rows.joints().size(); ++index)
            links.push_back(addRow(index, links.back().attribute("name").value()));
        detail::addJoint(m_root, "tool0_mount", "fixed", links.back().attribute("name").value(), "tool0", m_rows.tip());
        detail::addLink(m_root, "tool0");

        const JointValues zero(m_rows.joints().size());
        const std::vector<Transform> frames = jointFrames(m_rows, zero);
        for (const detail::PlacedShape& placed :
             detail::placedShapes(m_robot, m_rows, rowPlacements(m_rows, zero), detail::ShapeUse::Either)) {
            const std::size_t link = detail::linkOfFrame(m_rows, placed.frame);
            detail::addVisual(links[link], *placed.shape,
                              link == 0 ? placed.pose : frames[link - 1].inverse() * placed.pose);
        }
        for (std::size_t index = 0; index < zero.size() && !detail::hasShapes(m_robot); ++index)
            addCylinders(links[index + 1], index);
        std::ostringstream printed;
        m_root.print(printed, "  ");
        return "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n" + printed.str();
    }

private:
    std::string unusedName(std::string name, std::size_t index) {
        while (!m_taken.insert(name).second) name = (name.empty() ? "joint" : name) + '_' + std::to_string(index + 1);
        return name;
    }

    /// URDF insists on an effort and a velocity, so a joint without limits on them gets 100 and 1.
    void addMotion(const std::string& name, JointType type, std::optional<Range> range, const DriveLimits& drive,
                   const std::array<std::string, 2>& links, const Transform& origin) {
        pugi::xml_node joint =
            detail::addJoint(m_root, name, range ? nameOf(type) : "continuous", links[0], links[1], origin);
        joint.append_child("axis").append_attribute("xyz") = "0 0 1";
        if (!range && !drive.effort && !drive.rate) return;
        pugi::xml_node limit = joint.append_child("limit");
        if (range) limit.append_attribute("lower") = exactText(range->min).c_str();
        if (range) limit.append_attribute("upper") = exactText(range->max).c_str();
        limit.append_attribute("effort") = exactText(drive.effort.value_or(100)).c_str();
        limit.append_attribute("velocity") = exactText(drive.rate.value_or(1)).c_str();
    }

    void addVariable(std::size_t index, const std::array<std::string, 2>& links, const Transform& origin) {
        const Joint& joint = m_chain.joints()[index];
        const bool isFree = joint.type == JointType::Revolute && !m_chain.rows()[joint.row].limits;
        addMotion(m_names[index], joint.type, isFree ? std::nullopt : std::optional(joint.range),
                  detail::driveLimitsOf(m_robot)[index], links, origin);
    }

    /// A mimic follows one joint, so a row gets a joint on its axis for each of its terms. Returns its link.
    pugi::xml_node addRow(std::size_t index, std::string parent) {
        const Joint& row = m_rows.joints()[index];
        const std::optional<std::size_t> own = m_chain.jointOfRow(row.row);
        const std::optional<Coupling>& coupling = m_chain.rows()[row.row].coupling;
        std::vector<std::pair<std::size_t, double>> terms;
        for (std::size_t joint = 0; joint < m_names.size(); ++joint) {
            if (const double factor = coupling ? coupling->factorOf(joint) : double(own == joint); factor != 0)
                terms.emplace_back(joint, factor);
        }
        const std::string name = "link_" + std::to_string(index + 1);
        Transform origin = row.origin;
        pugi::xml_node link;
        for (const auto& [joint, factor] : terms) {
            const std::string child = joint == terms.back().first ? name : name + "_q" + std::to_string(joint + 1);
            if (joint == own && factor == 1) {
                addVariable(joint, {parent, child}, origin);
            } else {
                if (joint == own) {
                    addVariable(joint, {parent, name + "_motor"}, origin);
                    detail::addLink(m_root, name + "_motor");
                }
                const Range ends = m_chain.joints()[joint].range;
                const Range travel{std::min(factor * ends.min, factor * ends.max),
                                   std::max(factor * ends.min, factor * ends.max)};
                addMotion(unusedName(m_names[joint] + "_mimic", index), row.type,
                          row.type == JointType::Prismatic ? std::optional(travel) : std::nullopt, {}, {parent, child},
                          origin);
                pugi::xml_node mimic = m_root.last_child().append_child("mimic");
                mimic.append_attribute("joint") = m_names[joint].c_str();
                mimic.append_attribute("multiplier") = exactText(factor).c_str();
            }
            link = detail::addLink(m_root, parent = child);
            origin.setIdentity();
        }
        return link;
    }

    void addCylinders(const pugi::xml_node& link, std::size_t index) const {
        const std::vector<Joint>& joints = m_rows.joints();
        const double radius = parseNumber(briefText(0.03 * m_rows.size(), 3)).value_or(0);
        const auto add = [&](const Vector3& from, const Vector3& to, double width, const std::array<double, 3>& color) {
            if ((to - from).norm() < tolerances::shortestDirection * radius) return;
            detail::addVisual(link,
                              {.kind = ShapeKind::Cylinder, .size = {width, width, (to - from).norm()}, .color = color},
                              frameAlong((from + to) / 2, to - from));
        };
        const bool isPrismatic = joints[index].type == JointType::Prismatic;
        const Vector3 end = (index + 1 < joints.size() ? joints[index + 1].origin : m_rows.tip()).translation();
        const Vector3 corner(0, 0, end.z());
        add({0, 0, isPrismatic ? -joints[index].range.max : -radius}, {0, 0, radius}, (isPrismatic ? 1.4 : 2) * radius,
            {0.93, 0.61, 0.12});
        add(Vector3::Zero(), corner, radius, {0.66, 0.7, 0.74});
        add(corner, end, radius, {0.66, 0.7, 0.74});
    }

    const Robot& m_robot;
    Chain m_chain;
    const Chain& m_rows;
    pugi::xml_document m_document;
    pugi::xml_node m_root;
    std::set<std::string> m_taken{"", "tool0_mount"};
    /// By joint variable.
    std::vector<std::string> m_names;
};

} // namespace

std::string robotToUrdf(const Robot& robot) { return UrdfWriter(robot).text(); }

} // namespace armscope
