#include "core/io/xacro/xacro.h"

#include "core/base/text_tools.h"
#include "core/io/file_name.h"
#include "core/io/xacro/macro_parameters.h"
#include "core/io/xacro/xacro_text.h"
#include "core/model/expression.h"

#include <cstring>
#include <deque>
#include <utility>

namespace armscope::detail {
namespace {

constexpr std::string_view xacroPrefix = "xacro:";
constexpr std::size_t mostXacroWarnings = 5;

/// Follows ros/xacro 2: everything is worked out in the order of the document.
class XacroExpander {
public:
    XacroExpander(const XmlFile& file, const std::map<std::string, std::string>& arguments, PackageFinder& packages,
                  DescriptionNeeds& needs, Warnings& warnings)
        : m_file(file), m_text(arguments, packages, needs), m_needs(needs), m_warnings(warnings), m_place(file.root()) {
        std::error_code ignored;
        if (!file.path().empty()) m_text.setFolder(std::filesystem::absolute(file.path(), ignored).parent_path());
    }

    std::string expand() {
        try {
            const pugi::xml_node root = m_result.append_child(m_file.root().name());
            expandChildren(m_file.root(), root, m_global);
            // They may use arguments that are declared inside.
            m_place = m_file.root();
            copyAttributes(m_file.root(), root, m_global);
            return printedXml(root);
        } catch (const InputError& error) {
            throw InputError(placeText(), shortTextOf(error));
        }
    }

private:
    /// A chain of properties in the error's place would bury its cause.
    static std::string shortTextOf(const InputError& error) {
        return error.place().size() > 300 ? error.cause() : error.what();
    }

    std::string placeText() const {
        for (const XmlFile& file : m_included) {
            if (file.holds(m_place)) return nameOfPath(file.path()) + ", " + file.lineOf(m_place);
        }
        return m_file.lineOf(m_place);
    }

    void warn(const std::string& cause) {
        // Finding the line takes a pass over the file.
        if (++m_warningCount > mostXacroWarnings) return;
        const std::string warning = placeText() + ": " + cause;
        if (std::ranges::count(m_warnings, warning) == 0) m_warnings.push_back(warning);
    }

    std::string text(const pugi::xml_node& element, const char* attribute, XacroScope& scope) {
        if (!element.attribute(attribute))
            throw InputError('<' + std::string(element.name()) + "> needs the attribute " + attribute);
        return textOf(m_text.valueOf(element.attribute(attribute).value(), scope));
    }

    /// An attribute that is left out counts as `usual`.
    bool truthOf(const pugi::xml_node& element, const char* attribute, XacroScope& scope, bool usual = false) {
        if (!element.attribute(attribute)) return usual;
        const PythonValue value = m_text.literalOf(element.attribute(attribute).value(), scope);
        if (value.isText())
            throw InputError("the condition gives " + inQuotes(value.text) + ", which is neither true nor false");
        return value.isTrue();
    }

    void warnOfOtherAttributes(const pugi::xml_node& element, std::initializer_list<std::string_view> known) {
        for (const pugi::xml_attribute& attribute : element.attributes()) {
            const std::string_view name = attribute.name();
            if (!isOneOf(name, known) && !name.starts_with("xmlns"))
                warn("the attribute " + inQuotes(name) + " of <" + element.name() + "> is unknown, and is not used");
        }
    }

    void setAttribute(pugi::xml_node element, const char* name, const std::string& value) {
        m_text.spend(1 + (std::strlen(name) + value.size()) / 10);
        if (std::distance(element.attributes_begin(), element.attributes_end()) > 100)
            throw InputError("an element is past the limit of 100 attributes");
        element.remove_attribute(name);
        element.append_attribute(name) = value.c_str();
    }

    void copyAttributes(const pugi::xml_node& from, const pugi::xml_node& to, XacroScope& scope) {
        for (const pugi::xml_attribute& attribute : from.attributes()) {
            if (from.attribute(attribute.name()) != attribute)
                throw InputError("the XML is broken: <" + std::string(from.name()) + "> has the attribute " +
                                 attribute.name() + " twice");
            if (!std::string_view(attribute.name()).starts_with(xacroPrefix))
                setAttribute(to, attribute.name(), text(from, attribute.name(), scope));
        }
    }

    pugi::xml_node addElement(pugi::xml_node parent, const std::string& name) {
        m_text.spend(5 + name.size() / 10);
        return parent.append_child(name.c_str());
    }

    /// Runs the step, and returns its error instead of throwing it. What the step has left half done is put back.
    std::optional<InputError> errorOf(const std::function<void()>& step) {
        const std::filesystem::path folder = m_text.folder();
        const std::string missingPackage = m_needs.missingPackage;
        try {
            step();
            return std::nullopt;
        } catch (const InputError& error) {
            // This throws again if the error was the limit of work.
            m_text.spend(200);
            m_text.setFolder(folder);
            m_needs.missingPackage = missingPackage;
            m_needs.missingFile.clear();
            return error;
        }
    }

    void expandChildren(const pugi::xml_node& from, const pugi::xml_node& to, XacroScope& scope) {
        const XacroText::Level level(m_text);
        for (const pugi::xml_node& child : from.children()) {
            m_text.spend(1);
            if (child.type() == pugi::node_pcdata) evaluateText(child, scope);
            if (child.type() != pugi::node_element) continue;
            if (child.root() != m_blocks) m_place = child;
            if (m_simulatorTag.empty()) {
                expandElement(child, to, scope);
                continue;
            }
            const std::optional<InputError> error = errorOf([&] { expandElement(child, to, scope); });
            if (error)
                warn(shortTextOf(*error) + "; that part of <" + m_simulatorTag +
                     "> is left out, with whatever it defines");
        }
    }

    /// No text between tags bears on the arm, but an expression there may take a list apart, or stop the file.
    void evaluateText(const pugi::xml_node& node, XacroScope& scope) {
        const auto evaluate = [&] { m_text.valueOf(node.value(), scope); };
        const bool standsInXacroTag = std::string_view(node.parent().name()).starts_with(xacroPrefix);
        if (standsInXacroTag && m_simulatorTag.empty()) evaluate();
        else errorOf(evaluate);
    }

    void expandElement(const pugi::xml_node& element, const pugi::xml_node& to, XacroScope& scope) {
        std::string tag = element.name();
        if (tag == "xacro:element") tag = text(element, "xacro:name", scope);
        if (!tag.starts_with(xacroPrefix)) return expandOrdinary(tag, element, to, scope);
        const std::string name = tag.substr(xacroPrefix.size());
        if (name == "property") defineProperty(element, scope);
        else if (name == "macro") defineMacro(element, scope);
        else if (name == "arg") declareArgument(element, scope);
        else if (name == "include") include(element, to, scope);
        else if (name == "insert_block") insertBlock(text(element, "name", scope), to, scope);
        else if (name == "if" || name == "unless") expandIf(name == "if", element, to, scope);
        else if (name == "call") callMacro(text(element, "macro", scope), element, to, scope);
        else if (name == "attribute") {
            const std::string attribute = text(element, "name", scope);
            setAttribute(to, attribute.c_str(), text(element, "value", scope));
        } else callMacro(name, element, to, scope);
    }

    /// Only simulators and controllers read <gazebo>, <transmission> and <ros2_control>, and those often need packages
    /// that the user lacks. But a property or a macro that is defined inside them holds outside too.
    void expandOrdinary(const std::string& tag, const pugi::xml_node& element, const pugi::xml_node& to,
                        XacroScope& scope) {
        const pugi::xml_node copy = addElement(to, tag);
        const bool entersSimulatorTag =
            m_simulatorTag.empty() && isOneOf(tag, {"gazebo", "transmission", "ros2_control"});
        if (entersSimulatorTag) m_simulatorTag = tag;
        if (m_simulatorTag.empty()) copyAttributes(element, copy, scope);
        else errorOf([&] { copyAttributes(element, copy, scope); });
        expandChildren(element, copy, scope);
        if (!entersSimulatorTag) return;
        m_simulatorTag.clear();
        pugi::xml_node(copy).remove_children();
        pugi::xml_node(copy).remove_attributes();
    }

    void expandIf(bool wanted, const pugi::xml_node& element, const pugi::xml_node& to, XacroScope& scope) {
        if (!element.attribute("value"))
            throw InputError('<' + std::string(element.name()) + "> needs the attribute value");
        if (truthOf(element, "value", scope) == wanted) expandChildren(element, to, scope);
    }

    void declareArgument(const pugi::xml_node& element, XacroScope& scope) {
        const std::string name = text(element, "name", scope);
        std::optional<std::string> usual;
        const auto findDefault = [&] {
            if (element.attribute("default")) usual = text(element, "default", scope);
        };
        // A default that is not needed does not have to work.
        if (m_text.hasArgument(name)) errorOf(findDefault);
        else findDefault();
        m_text.declareArgument(name, usual);
    }

    /// Returns the scope that a property goes into, or null if it has none.
    XacroScope* scopeOfProperty(std::string_view reach, XacroScope& scope) {
        if (reach == "global") return &m_global;
        if (reach != "parent") return &scope;
        // The parent of a macro is its caller, even if the macro was named through a namespace.
        XacroScope* parent = scope.parent;
        while (!scope.isNamespace && parent && parent->isNamespace) parent = parent->parent;
        return parent;
    }

    void defineProperty(const pugi::xml_node& element, XacroScope& scope) {
        warnOfOtherAttributes(element, {"name", "value", "default", "remove", "scope", "lazy_eval"});
        const std::string name = text(element, "name", scope);
        const pugi::xml_attribute usual = element.attribute("default");
        if (usual && element.attribute("value")) throw InputError("a property has either a value or a default");
        if (truthOf(element, "remove", scope)) {
            for (XacroScope* owner = &scope; owner; owner = owner->parent) owner->properties.erase(name);
            return;
        }
        if (usual && scope.ownerOf(&XacroScope::properties, name)) return;
        XacroScope* owner = scopeOfProperty(element.attribute("scope").value(), scope);
        if (!owner) return warn("the property " + inQuotes(name) + " has no parent scope to go into, and is not set");
        const pugi::xml_attribute given = usual ? usual : element.attribute("value");
        if (!given) {
            owner->blocks["**" + name] = element;
            return;
        }
        const bool namesOtherScope = isOneOf(element.attribute("scope").value(), {"global", "parent"});
        const bool isLazy = !namesOtherScope && truthOf(element, "lazy_eval", scope, true);
        const PythonValue value = isLazy ? pythonLiteral(given.value()) : m_text.literalOf(given.value(), scope);
        m_text.spend(value.weight);
        owner->properties[name] = {.value = value, .isPending = isLazy && value.isText()};
    }

    void defineMacro(const pugi::xml_node& element, XacroScope& scope) {
        warnOfOtherAttributes(element, {"name", "params"});
        const std::string name = element.attribute("name").value();
        scope.macros[name.substr(name.starts_with(xacroPrefix) ? xacroPrefix.size() : 0)] = element;
    }

    const XmlFile& includedFile(const std::filesystem::path& path) {
        m_text.spend(20 + m_included.size());
        const auto known = std::ranges::find(m_included, path, &XmlFile::path);
        if (known != m_included.end()) return *known;
        std::string xml = m_text.textOfFile(path);
        m_text.spend(xml.size() / 20);
        atPlace(nameOfPath(path), [&] { m_included.emplace_back(std::move(xml), path); });
        return m_included.back();
    }

    void include(const pugi::xml_node& element, const pugi::xml_node& to, XacroScope& scope) {
        warnOfOtherAttributes(element, {"filename", "ns", "optional"});
        const std::string name = text(element, "filename", scope);
        if (holdsAny(name.substr(name.rfind('/') + 1), {"*", "?", "["}))
            throw InputError("an include with a wildcard is not supported");
        const std::filesystem::path path = m_text.fileNamed(name);
        if (std::error_code ignored; truthOf(element, "optional", scope) && !std::filesystem::exists(path, ignored))
            return;
        const XmlFile& file = includedFile(path);
        XacroScope* space = &scope;
        if (const std::string spaceName = element.attribute("ns") ? text(element, "ns", scope) : "";
            !spaceName.empty()) {
            space = &m_namespaces.emplace_back(XacroScope{.parent = &scope, .isNamespace = true});
            scope.namespaces[spaceName] = space;
        }
        const std::filesystem::path folder = m_text.folder();
        m_text.setFolder(path.parent_path());
        expandChildren(file.root(), to, *space);
        m_text.setFolder(folder);
    }

    void insertBlock(const std::string& name, const pugi::xml_node& to, XacroScope& scope) {
        if (XacroScope* owner = scope.ownerOf(&XacroScope::blocks, "**" + name))
            return expandChildren(pugi::xml_node(owner->blocks.at("**" + name)), to, scope);
        XacroScope* owner = scope.ownerOf(&XacroScope::blocks, '*' + name);
        if (!owner) throw InputError("there is no block " + inQuotes(name));
        expandElement(pugi::xml_node(owner->blocks.at('*' + name)), to, scope);
    }

    void bindAttributes(const std::string& macro, std::span<const MacroParameter> parameters,
                        const pugi::xml_node& call, XacroScope& caller, XacroScope& inner) {
        for (const pugi::xml_attribute& attribute : call.attributes()) {
            const std::string given = attribute.name();
            const bool namesMacro =
                given == "xacro:name" || (given == "macro" && std::string_view(call.name()) == "xacro:call");
            if (namesMacro || given.starts_with("xmlns")) continue;
            m_text.spend(1 + parameters.size() / 20);
            if (std::ranges::count(parameters, given, &MacroParameter::name) == 0)
                throw InputError("the macro " + macro.substr(0, 60) + " has no parameter " + inQuotes(given));
            inner.properties[given] = {m_text.literalOf(attribute.value(), caller)};
        }
    }

    void bindBlocks(std::span<const MacroParameter> parameters, const pugi::xml_node& call, XacroScope& caller,
                    XacroScope& inner) {
        const pugi::xml_node place = m_place;
        const pugi::xml_node blocks = call.first_child() ? addElement(m_blocks, "blocks") : pugi::xml_node();
        expandChildren(call, blocks, caller);
        m_place = place;
        pugi::xml_node block = blocks.first_child();
        for (const MacroParameter& parameter : parameters) {
            if (!parameter.name.starts_with('*')) continue;
            if (!block) throw InputError("the block " + inQuotes(parameter.name) + " is missing");
            inner.blocks[parameter.name] = std::exchange(block, block.next_sibling());
        }
        if (block) throw InputError("the macro has no parameter for the block <" + std::string(block.name()) + '>');
    }

    void bindDefaults(std::span<const MacroParameter> parameters, XacroScope& caller, XacroScope& inner) {
        for (const MacroParameter& parameter : parameters) {
            if (parameter.name.starts_with('*') || inner.properties.contains(parameter.name)) continue;
            std::optional<PythonValue> value =
                parameter.isForwarded ? m_text.property(parameter.name, caller) : std::nullopt;
            if (!value && parameter.usual) value = m_text.valueOf(*parameter.usual, caller);
            if (!value) throw InputError("the parameter " + inQuotes(parameter.name) + " is missing");
            inner.properties[parameter.name] = {value->isText() ? pythonLiteral(value->text) : *value};
        }
    }

    void callMacro(const std::string& name, const pugi::xml_node& call, const pugi::xml_node& to, XacroScope& scope) {
        const auto [home, ownName] = scope.throughNamespaces(name);
        const XacroScope* owner = home ? home->ownerOf(&XacroScope::macros, ownName) : nullptr;
        if (!owner) throw InputError("there is no macro or supported tag xacro:" + name.substr(0, 60));
        const pugi::xml_node macro = owner->macros.at(ownName);
        const std::string_view list = macro.attribute("params").value();
        m_text.spend(5 + list.size() / 5);
        const std::vector<MacroParameter> parameters = macroParametersIn(list);
        XacroScope inner{.parent = home};
        bindAttributes(name, parameters, call, scope, inner);
        bindBlocks(parameters, call, scope, inner);
        bindDefaults(parameters, scope, inner);
        expandChildren(macro, to, inner);
    }

    const XmlFile& m_file;
    XacroText m_text;
    DescriptionNeeds& m_needs;
    Warnings& m_warnings;
    std::size_t m_warningCount = 0;
    /// The element that is being expanded.
    pugi::xml_node m_place;
    /// The tag of the simulator's or controller's element that is being expanded, if there is one.
    std::string m_simulatorTag;
    std::deque<XmlFile> m_included;
    XacroScope m_global;
    /// They are kept to the end, since a macro that runs in one may define another of the same name.
    std::deque<XacroScope> m_namespaces;
    pugi::xml_document m_blocks;
    pugi::xml_document m_result;
};

} // namespace

std::string expandXacro(const XmlFile& file, const std::map<std::string, std::string>& arguments,
                        PackageFinder& packages, DescriptionNeeds& needs, Warnings& warnings) {
    return XacroExpander(file, arguments, packages, needs, warnings).expand();
}

} // namespace armscope::detail
