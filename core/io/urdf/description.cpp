#include "core/io/urdf/description.h"

#include "core/base/text_tools.h"
#include "core/io/file_name.h"
#include "core/io/urdf/mjcf_model.h"
#include "core/io/urdf/urdf_tags.h"
#include "core/io/xacro/blamed_argument.h"
#include "core/io/xacro/xacro.h"
#include "core/model/expression.h"
#include "core/model/limits.h"
#include "core/model/numbers.h"

#include <console_bridge/console.h>
#include <urdf_parser/urdf_parser.h>

#include <mutex>

namespace armscope::detail {
namespace {

constexpr std::size_t mostLinksAndJoints = 4000;

/// Adds the element to `parent`, with its attributes but without its children.
pugi::xml_node appendBareCopy(pugi::xml_node parent, const pugi::xml_node& element) {
    pugi::xml_node copy = parent.append_child(element.name());
    for (const pugi::xml_attribute& attribute : element.attributes()) {
        if (copy.attribute(attribute.name()))
            throw InputError("the XML is broken: <" + std::string(element.name()) + "> has the attribute " +
                             attribute.name() + " twice");
        copy.append_attribute(attribute.name()) = trimmed(attribute.value()).c_str();
    }
    return copy;
}

/// This urdfdom knows only the limits of URDF 1.0. Version 1.2 adds accelerations, and a missing end is infinite there.
void readLaterLimits(pugi::xml_node limit, bool isVersion12, const std::string& joint, Description& description) {
    const auto isOpen = [&](const char* end) {
        const std::string value = lowered(trimmed(limit.attribute(end).value(), " +-"));
        return value.starts_with("inf") || (isVersion12 && value.empty());
    };
    if (isOpen("lower") || isOpen("upper")) {
        limit.remove_attribute("lower");
        limit.remove_attribute("upper");
    }
    for (const char* name : {"acceleration", "deceleration"}) {
        const double value = parseNumber(limit.attribute(name).value()).value_or(0);
        if (!(value > 0 && value < limits::magnitude)) continue;
        // A table has one limit for both directions, so the lower one counts.
        double& known = description.accelerationLimits.try_emplace(joint, value).first->second;
        known = std::min(known, value);
    }
}

void appendJointParts(pugi::xml_node copy, const pugi::xml_node& joint, Description& description) {
    for (const pugi::xml_node& part : joint.children()) {
        // This urdfdom would pass over a quaternion without a word.
        if (part == joint.child("origin") && part.attribute("quat_xyzw")) addOrigin(copy, originIn(part));
        else if (isOneOf(part.name(), {"origin", "axis", "parent", "child", "limit", "mimic"}))
            appendBareCopy(copy, part);
    }
    pugi::xml_node limit = copy.child("limit") ? copy.child("limit") : copy.append_child("limit");
    const bool isVersion12 = trimmed(joint.parent().attribute("version").value()) == "1.2";
    readLaterLimits(limit, isVersion12, copy.attribute("name").value(), description);
    if (const auto lower = parseNumber(limit.attribute("lower").value());
        lower && lower == parseNumber(limit.attribute("upper").value()))
        description.lockedJoints.insert(copy.attribute("name").value());
    // urdfdom insists on these, which kinematics can do without.
    for (const char* name : {"effort", "velocity"}) {
        if (parseNumber(limit.attribute(name).value()) > 0) continue;
        limit.remove_attribute(name);
        limit.append_attribute(name) = 0;
    }
}

void checkVersion(const pugi::xml_node& robot) {
    const std::string version = trimmed(robot.attribute("version").value());
    if (!isOneOf(version, {"", "1", "1.0", "1.0.0", "1.1", "1.2"}) && !version.starts_with("0."))
        throw InputError("the URDF has the version " + inQuotes(version) + ", but only 1.0, 1.1 and 1.2 are known");
}

/// The links and joints alone. `isAsWritten` says that the lines are those of the user's file.
std::string skeletonOf(const XmlFile& file, bool isAsWritten, Description& description, Warnings& warnings) {
    const pugi::xml_node robot = file.root();
    if (std::string_view(robot.name()) != "robot")
        throw InputError("there is no <robot> or <mujoco> element, so this is not a URDF or an MJCF file");
    checkVersion(robot);
    pugi::xml_document skeleton;
    pugi::xml_node root = skeleton.append_child("robot");
    root.append_attribute("name") = robot.attribute("name").value();
    std::set<std::string> links;
    std::set<std::string> parents;
    std::size_t count = 0;
    for (const pugi::xml_node& element : robot.children()) {
        if (!isOneOf(element.name(), {"link", "joint"})) continue;
        if (++count > mostLinksAndJoints) throw InputError("the file is past the limit of 4,000 links and joints");
        try {
            const pugi::xml_node copy = appendBareCopy(root, element);
            if (std::string_view(element.name()) == "link") {
                links.insert(copy.attribute("name").value());
                continue;
            }
            appendJointParts(copy, element, description);
            parents.insert(copy.child("parent").attribute("link").value());
        } catch (const InputError& error) {
            throw InputError(isAsWritten ? file.lineOf(element)
                                         : element.name() + (' ' + inQuotes(element.attribute("name").value())),
                             error.what());
        }
    }
    for (const std::string& parent : parents) {
        if (parent.empty() || links.contains(parent)) continue;
        warnings.push_back("the link " + inQuotes(parent) +
                           " is a joint's parent but is not declared, so it is taken as an empty one");
        addLink(root, parent);
    }
    return printedXml(root);
}

/// urdfdom gives its reasons to a log, which is one for the whole process.
class ErrorLog : public console_bridge::OutputHandler {
public:
    ErrorLog() { console_bridge::useOutputHandler(this); }
    ~ErrorLog() override { console_bridge::restorePreviousOutputHandler(); }
    ErrorLog(const ErrorLog&) = delete;
    ErrorLog& operator=(const ErrorLog&) = delete;

    void log(const std::string& text, console_bridge::LogLevel level, const char* /*file*/, int /*line*/) override {
        if (level >= console_bridge::CONSOLE_BRIDGE_LOG_ERROR && m_text.size() < 200)
            m_text += (m_text.empty() ? "" : "; ") + trimmed(text, ". \n");
    }
    const std::string& text() const { return m_text; }

private:
    std::string m_text;
};

std::shared_ptr<const urdf::ModelInterface> modelOf(const std::string& skeleton) {
    static std::mutex mutex;
    const std::scoped_lock lock(mutex);
    const ErrorLog errors;
    std::shared_ptr<const urdf::ModelInterface> model = urdf::parseURDF(skeleton);
    // It carries on after some errors, with a default for what it could not read.
    if (!model || !errors.text().empty()) throw InputError("the URDF is not valid: " + errors.text());
    std::set<std::string> children;
    for (const auto& [name, joint] : model->joints_) {
        if (!children.insert(joint->child_link_name).second)
            throw InputError("joint " + name,
                             "the link " + joint->child_link_name + " has two parents, but only a tree can be read");
    }
    return model;
}

void readShapes(const pugi::xml_node& robot, PackageFinder& packages, Description& description, Warnings& warnings) {
    std::size_t faults = 0;
    for (const pugi::xml_node& link : robot.children("link")) {
        const std::string name = trimmed(link.attribute("name").value());
        if (link.child("collision") && !link.child("visual")) description.helperLinks.insert(name);
        for (const pugi::xml_node& visual : link.children()) {
            if (!isOneOf(visual.name(), {"visual", "collision"})) continue;
            try {
                Shape shape = shapeIn(visual);
                if (const auto file = shape.file.empty() ? std::nullopt : packages.resolve(shape.file))
                    shape.file = nameOfPath(*file);
                if (std::ranges::count(shape.size, 0.0) == 0) description.shapes[name].push_back(shape);
            } catch (const InputError& error) {
                if (++faults <= 3)
                    warnings.push_back("a <" + std::string(visual.name()) + "> of the link " + inQuotes(name) +
                                       " is left out: " + error.what());
            }
        }
    }
}

/// Whether any xacro bears on the links and joints themselves.
bool needsExpanding(const pugi::xml_node& parent) {
    return std::ranges::any_of(parent.children(), [](const pugi::xml_node& child) {
        const std::string_view tag = child.name();
        if (tag.starts_with("xacro:")) return tag != "xacro:property" && tag != "xacro:arg";
        const auto isExpression = [](const pugi::xml_attribute& attribute) {
            return holdsAny(attribute.value(), {"${", "$("});
        };
        return isOneOf(tag, {"link", "joint", "origin", "axis", "parent", "child", "limit", "mimic"}) &&
               (std::any_of(child.attributes_begin(), child.attributes_end(), isExpression) ||
                (tag == "joint" && needsExpanding(child)));
    });
}

} // namespace

Description descriptionOf(std::string_view text, const UrdfOptions& options, DescriptionNeeds& needs,
                          Warnings& warnings) {
    PackageFinder packages(options.file, options.packages);
    auto file = std::make_unique<const XmlFile>(std::string(text), options.file);
    bool isAsWritten = true;
    Description description{.isMjcf = std::string_view(file->root().name()) == "mujoco"};
    if (holdsAny(text, {"<xacro:", "${", "$("})) {
        try {
            file = std::make_unique<const XmlFile>(expandXacro(*file, options.arguments, packages, needs, warnings),
                                                   options.file);
            isAsWritten = false;
        } catch (const InputError& error) {
            if (needsExpanding(file->root()))
                throw InputError(error.place(),
                                 error.cause() + clauseOnBlamedArgument(*file, options.arguments, packages, needs));
            warnings.push_back(std::string(error.what()) + "; the links and joints do not depend on that");
        }
    }
    for (const auto& given : options.arguments) {
        if (std::ranges::none_of(needs.arguments, [&](const auto& known) { return known.first == given.first; }))
            warnings.push_back("the file has no argument " + inQuotes(given.first) + ", so its value is not used");
    }
    if (description.isMjcf) file = std::make_unique<const XmlFile>(urdfFromMjcf(*file, warnings), options.file);
    description.model = modelOf(skeletonOf(*file, isAsWritten && !description.isMjcf, description, warnings));
    readShapes(file->root(), packages, description, warnings);
    return description;
}

} // namespace armscope::detail
