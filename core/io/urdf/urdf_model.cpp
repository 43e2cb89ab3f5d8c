#include "core/io/urdf/urdf_model.h"

#include "core/io/text_tools.h"
#include "core/model/input_error.h"
#include "core/model/limits.h"

#include <console_bridge/console.h>
#include <pugixml.hpp>
#include <urdf_parser/urdf_parser.h>

#include <mutex>
#include <set>
#include <sstream>

namespace armscope::detail {
namespace {

constexpr std::size_t mostElements = 200000;
constexpr std::size_t mostLinksAndJoints = 4000;

[[noreturn]] void refuseXacro(const std::string& place, const std::string& what) {
    throw InputError(place,
                     what + " shows that this is a xacro file; expand it first, with: xacro robot.xacro > robot.urdf");
}

/// The parser allocates for each element and attribute.
void checkSize(std::string_view text) {
    std::size_t depth = 0;
    std::size_t elements = 0;
    for (std::size_t at = 0; (at = text.find('<', at)) != std::string_view::npos;) {
        const std::string_view rest = text.substr(at);
        std::size_t end = 1;
        if (rest.starts_with("<!--")) end = rest.find("-->");
        else if (rest.starts_with("<![CDATA[")) end = rest.find("]]>");
        else if (rest.starts_with("</")) depth -= std::size_t(depth > 0);
        else if (!rest.starts_with("<?") && !rest.starts_with("<!")) {
            std::size_t attributes = 0;
            for (char quote = 0; end < rest.size() && (quote != 0 || rest[end] != '>'); ++end) {
                if (rest[end] == quote) quote = 0;
                else if (quote == 0 && (rest[end] == '"' || rest[end] == '\'')) quote = rest[end];
                if (quote == 0 && rest[end] == '=' && ++attributes > limits::keys)
                    throw InputError("an element is past the limit of 1,000 attributes");
            }
            depth += std::size_t(rest[end - 1] != '/');
        }
        if (depth > limits::nesting)
            throw InputError("elements are nested past the limit of " + std::to_string(limits::nesting) + " levels");
        if (++elements > mostElements) throw InputError("the file is past the limit of 200,000 elements");
        at += std::min(end, rest.size());
    }
}

std::string lineOf(std::string_view text, std::ptrdiff_t offset) {
    return "line " + std::to_string(1 + std::ranges::count(text.substr(0, std::size_t(offset)), '\n'));
}

/// Adds the element to `parent`, with its attributes but without its children. `text` is what it was read from.
pugi::xml_node appendBareCopy(pugi::xml_node parent, const pugi::xml_node& element, std::string_view text) {
    const auto place = [&] { return lineOf(text, element.offset_debug()); };
    const std::string tag = element.name();
    if (tag.starts_with("xacro:")) refuseXacro(place(), '<' + tag + '>');
    pugi::xml_node copy = parent.append_child(element.name());
    for (const pugi::xml_attribute& attribute : element.attributes()) {
        const std::string name = attribute.name();
        const std::string value = attribute.value();
        if (holds(value, "${") || holds(value, "$(")) refuseXacro(place(), '"' + value.substr(0, 60) + '"');
        if (copy.attribute(name.c_str()))
            throw InputError(place(), "the XML is broken: <" + tag + "> has the attribute " + name + " twice");
        copy.append_attribute(name.c_str()) = trimmed(value).c_str();
    }
    return copy;
}

void appendJointParts(pugi::xml_node copy, const pugi::xml_node& joint, std::string_view text) {
    for (const pugi::xml_node& part : joint.children()) {
        const std::string_view tag = part.name();
        if (isOneOf(tag, {"origin", "axis", "parent", "child", "limit", "mimic"}) || tag.starts_with("xacro:"))
            appendBareCopy(copy, part, text);
    }
    // urdfdom insists on these, which kinematics does not need.
    pugi::xml_node limit = copy.child("limit") ? copy.child("limit") : copy.append_child("limit");
    for (const char* name : {"effort", "velocity"}) {
        limit.remove_attribute(name);
        limit.append_attribute(name) = 0;
    }
}

std::string skeletonOf(std::string_view text) {
    pugi::xml_document document;
    if (const auto parsed = document.load_buffer(text.data(), text.size(), pugi::parse_default, pugi::encoding_utf8);
        !parsed)
        throw InputError(lineOf(text, parsed.offset), "the XML is broken: " + lowered(parsed.description()));
    const pugi::xml_node robot = document.child("robot");
    if (!robot) throw InputError("there is no <robot> element, so this is not a URDF file");
    pugi::xml_document skeleton;
    pugi::xml_node root = skeleton.append_child("robot");
    root.append_attribute("name") = robot.attribute("name").value();
    std::size_t count = 0;
    for (const pugi::xml_node& element : robot.children()) {
        const std::string_view tag = element.name();
        // A property that nothing uses does no harm.
        if (tag != "link" && tag != "joint" &&
            (!tag.starts_with("xacro:") || tag == "xacro:property" || tag == "xacro:arg"))
            continue;
        if (++count > mostLinksAndJoints) throw InputError("the file is past the limit of 4,000 links and joints");
        const pugi::xml_node copy = appendBareCopy(root, element, text);
        if (tag == "joint") appendJointParts(copy, element, text);
    }
    std::ostringstream printed;
    root.print(printed);
    return printed.str();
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

} // namespace

std::shared_ptr<const urdf::ModelInterface> parseUrdf(std::string_view text) {
    checkSize(text);
    const std::string skeleton = skeletonOf(text);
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

} // namespace armscope::detail
