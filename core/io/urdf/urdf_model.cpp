#include "core/io/urdf/urdf_model.h"

#include "core/io/text_tools.h"
#include "core/model/input_error.h"
#include "core/model/limits.h"

#include <console_bridge/console.h>
#include <tinyxml.h>
#include <urdf_parser/urdf_parser.h>

#include <mutex>
#include <set>

namespace armscope::detail {
namespace {

constexpr std::size_t mostElements = 200000;
constexpr std::size_t mostLinksAndJoints = 4000;

[[noreturn]] void refuseXacro(const std::string& place, const std::string& what) {
    throw InputError(place,
                     what + " shows that this is a xacro file; expand it first, with: xacro robot.xacro > robot.urdf");
}

/// TinyXML recurses into each element, and allocates for each.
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

TiXmlElement bareCopyOf(const TiXmlElement& element) {
    const std::string place = "line " + std::to_string(element.Row());
    if (element.ValueStr().starts_with("xacro:")) refuseXacro(place, '<' + element.ValueStr() + '>');
    TiXmlElement copy(element.Value());
    for (const TiXmlAttribute* attribute = element.FirstAttribute(); attribute; attribute = attribute->Next()) {
        std::string value = attribute->ValueStr();
        if (holds(value, "${") || holds(value, "$(")) refuseXacro(place, '"' + value.substr(0, 60) + '"');
        std::ranges::replace_if(
            value, [](char c) { return c == '\t' || c == '\n' || c == '\r'; }, ' ');
        copy.SetAttribute(attribute->Name(), trimmed(value).c_str());
    }
    return copy;
}

std::string skeletonOf(std::string_view text) {
    TiXmlDocument document;
    document.Parse(std::string(text).c_str(), nullptr, TIXML_ENCODING_UTF8);
    if (document.Error())
        throw InputError("line " + std::to_string(std::max(1, document.ErrorRow())),
                         "the XML is broken: " + lowered(trimmed(document.ErrorDesc(), ".")));
    const TiXmlElement* robot = document.FirstChildElement("robot");
    if (!robot) throw InputError("there is no <robot> element, so this is not a URDF file");
    TiXmlElement skeleton("robot");
    skeleton.SetAttribute("name", robot->Attribute("name") ? robot->Attribute("name") : "");
    std::size_t count = 0;
    for (const TiXmlElement* element = robot->FirstChildElement(); element; element = element->NextSiblingElement()) {
        const std::string& tag = element->ValueStr();
        // A property that nothing uses does no harm.
        if (tag != "link" && tag != "joint" &&
            (!tag.starts_with("xacro:") || tag == "xacro:property" || tag == "xacro:arg"))
            continue;
        if (++count > mostLinksAndJoints) throw InputError("the file is past the limit of 4,000 links and joints");
        TiXmlElement copy = bareCopyOf(*element);
        for (const TiXmlElement* part = element->FirstChildElement(); part && tag == "joint";
             part = part->NextSiblingElement()) {
            if (!isOneOf(part->ValueStr(), {"origin", "axis", "parent", "child", "limit", "mimic"}) &&
                !part->ValueStr().starts_with("xacro:"))
                continue;
            TiXmlElement partCopy = bareCopyOf(*part);
            // urdfdom insists on these, which kinematics does not need.
            if (part->ValueStr() == "limit") partCopy.SetAttribute("effort", 0);
            if (part->ValueStr() == "limit") partCopy.SetAttribute("velocity", 0);
            copy.InsertEndChild(partCopy);
        }
        if (tag == "joint" && !copy.FirstChildElement("limit")) {
            TiXmlElement none("limit");
            for (const char* name : {"effort", "velocity"}) none.SetAttribute(name, 0);
            copy.InsertEndChild(none);
        }
        skeleton.InsertEndChild(copy);
    }
    TiXmlPrinter printer;
    skeleton.Accept(&printer);
    return printer.Str();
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
