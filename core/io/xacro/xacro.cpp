#include "core/io/xacro/xacro.h"

#include "core/base/text_tools.h"
#include "core/io/file_name.h"
#include "core/io/xacro/xacro_text.h"
#include "core/model/expression.h"
#include "core/model/limits.h"

#include <cstring>
#include <deque>
#include <utility>

namespace armscope::detail {
namespace {

struct MacroParameter {
    std::string name;
    /// Written ^: the caller's property of the same name, if there is one.
    bool isForwarded = false;
    std::optional<std::string> usual;
};

/// "a b:=1 c:='x y' d:=^|${e * 2} *block **content".
std::vector<MacroParameter> macroParametersIn(const std::string& list) {
    std::vector<std::string> words(1);
    char closer = 0;
    for (const char c : replaced(list, {{" :=", ":="}})) {
        if (closer == 0 && (c == ' ' || c == '\t')) words.emplace_back();
        else words.back() += c;
        if (closer != 0) closer = c == closer ? '\0' : closer;
        else
            closer = c == '\'' || c == '"'          ? c
                     : words.back().ends_with("${") ? '}'
                     : words.back().ends_with("$(") ? ')'
                                                    : '\0';
    }
    std::vector<MacroParameter> parameters;
    for (const std::string& word : words) {
        if (word.empty()) continue;
        const std::size_t sign = word.find('=');
        MacroParameter& parameter = parameters.emplace_back(MacroParameter{trimmed(word.substr(0, sign), ":")});
        if (sign == std::string::npos) continue;
        const std::string usual = word.substr(sign + 1);
        parameter.isForwarded = usual.starts_with('^');
        if (usual != "^") parameter.usual = usual.substr(usual.starts_with("^|") ? 2 : 0);
    }
    return parameters;
}

class XacroExpander {
public:
    XacroExpander(const XmlFile& file, const std::map<std::string, std::string>& arguments, PackageFinder& packages,
                  DescriptionNeeds& needs)
        : m_file(file), m_text(arguments, packages, needs), m_place(file.root()) {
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
            std::string place = m_file.holds(m_place) ? m_file.lineOf(m_place) : "";
            for (const XmlFile& file : m_included) {
                if (file.holds(m_place)) place = nameOfPath(file.path()) + ", " + file.lineOf(m_place);
            }
            // A chain of properties would bury the cause.
            throw InputError(place, error.place().size() > 300 ? error.cause() : error.what());
        }
    }

private:
    struct Macro {
        pugi::xml_node body;
        /// That of the include which defined it.
        std::string space;
    };

    std::string text(const pugi::xml_node& element, const char* attribute, XacroScope& scope) {
        if (!element.attribute(attribute))
            throw InputError('<' + std::string(element.name()) + "> needs the attribute " + attribute);
        return textOf(m_text.valueOf(element.attribute(attribute).value(), scope));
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
            if (!std::string_view(attribute.name()).starts_with("xacro:"))
                setAttribute(to, attribute.name(), text(from, attribute.name(), scope));
        }
    }

    pugi::xml_node addElement(pugi::xml_node parent, const std::string& name) {
        m_text.spend(5 + name.size() / 10);
        return parent.append_child(name.c_str());
    }

    void copyExpanded(const pugi::xml_node& from, const pugi::xml_node& parent) {
        const XacroText::Level level(m_text);
        const pugi::xml_node copy = addElement(parent, from.name());
        for (const pugi::xml_attribute& attribute : from.attributes())
            setAttribute(copy, attribute.name(), attribute.value());
        for (const pugi::xml_node& child : from.children()) copyExpanded(child, copy);
    }

    void expandChildren(const pugi::xml_node& from, const pugi::xml_node& to, XacroScope& scope) {
        const XacroText::Level level(m_text);
        for (const pugi::xml_node& child : from.children()) {
            m_text.spend(1);
            // No text between tags bears on the arm, but an expression there may take a list apart.
            if (child.type() == pugi::node_pcdata && std::string_view(child.parent().name()).starts_with("xacro:"))
                m_text.valueOf(child.value(), scope);
            if (child.type() == pugi::node_element) expandElement(child, to, scope);
        }
    }

    void expandElement(const pugi::xml_node& element, const pugi::xml_node& to, XacroScope& scope) {
        m_place = element;
        const std::string tag = element.name();
        if (isOneOf(tag, {"gazebo", "transmission", "ros2_control"})) return;
        if (!tag.starts_with("xacro:") || tag == "xacro:element") {
            const pugi::xml_node copy =
                addElement(to, tag == "xacro:element" ? text(element, "xacro:name", scope) : tag);
            copyAttributes(element, copy, scope);
            expandChildren(element, copy, scope);
            return;
        }
        const std::string name = tag.substr(6);
        if (name == "property") defineProperty(element, scope);
        else if (name == "macro")
            m_macros[m_space + replaced(element.attribute("name").value(), {{"xacro:", ""}})] = {element, m_space};
        else if (name == "arg")
            m_text.declareArgument(text(element, "name", scope), element.attribute("default")
                                                                     ? std::optional(text(element, "default", scope))
                                                                     : std::nullopt);
        else if (name == "include") include(element, to, scope);
        else if (name == "insert_block") insertBlock(text(element, "name", scope), to, scope);
        else if (name == "attribute")
            setAttribute(to, text(element, "name", scope).c_str(), text(element, "value", scope));
        else if (name != "if" && name != "unless")
            callMacro(name == "call" ? text(element, "macro", scope) : name, element, to, scope);
        else if (holdsTrue(element, scope) == (name == "if")) expandChildren(element, to, scope);
    }

    bool holdsTrue(const pugi::xml_node& condition, XacroScope& scope) {
        if (!condition.attribute("value")) text(condition, "value", scope);
        const PythonValue value = m_text.literalOf(condition.attribute("value").value(), scope);
        if (value.kind == PythonValue::Kind::Text)
            throw InputError("the condition gives " + inQuotes(value.text) + ", which is neither true nor false");
        return value.isTrue();
    }

    void defineProperty(const pugi::xml_node& element, XacroScope& scope) {
        const std::string name = text(element, "name", scope);
        const std::string_view reach = element.attribute("scope").value();
        XacroScope& owner = reach == "global" ? m_global : reach == "parent" && scope.caller ? *scope.caller : scope;
        const pugi::xml_attribute given =
            element.attribute("value") ? element.attribute("value") : element.attribute("default");
        if (!given) {
            owner.blocks[name] = {element, false};
            return;
        }
        if (!element.attribute("value") && m_text.property(name, owner)) return;
        const bool isLazy = &owner == &scope && lowered(element.attribute("lazy_eval").value()) != "false";
        XacroScope::Property property{isLazy ? pythonText(given.value()) : m_text.literalOf(given.value(), scope),
                                      isLazy};
        m_text.spend(property.value.weight);
        // What an include with a namespace defines goes by both names, so that it finds its own.
        if (&owner == &m_global && !m_space.empty()) owner.properties[m_space + name] = property;
        if (&owner != &m_global || m_space.empty() || !owner.properties.contains(name))
            owner.properties[name] = std::move(property);
    }

    void include(const pugi::xml_node& element, const pugi::xml_node& to, XacroScope& scope) {
        const std::string name = text(element, "filename", scope);
        if (holdsAny(name.substr(name.rfind('/') + 1), {"*", "?"}))
            throw InputError("an include with a wildcard is not supported");
        const std::filesystem::path path = m_text.fileNamed(name);
        if (std::error_code ignored; element.attribute("optional").as_bool() && !std::filesystem::exists(path, ignored))
            return;
        auto file = std::ranges::find(m_included, path, &XmlFile::path);
        m_text.spend(20 + m_included.size());
        if (file == m_included.end()) {
            std::string xml = readIncludedFile(path);
            m_text.spend(xml.size() / 20);
            atPlace(nameOfPath(path), [&] { m_included.emplace_back(std::move(xml), path); });
            file = std::prev(m_included.end());
        }
        const std::filesystem::path folder = m_text.folder();
        const std::string space =
            std::exchange(m_space, element.attribute("ns") ? m_space + text(element, "ns", scope) + '.' : m_space);
        m_text.setFolder(path.parent_path());
        expandChildren(file->root(), to, scope);
        m_text.setFolder(folder);
        m_space = space;
    }

    void insertBlock(const std::string& name, const pugi::xml_node& to, XacroScope& scope) {
        const XacroScope* owner = &scope;
        while (owner && !owner->blocks.contains(name)) owner = owner->caller;
        if (!owner) throw InputError("there is no block " + inQuotes(name));
        const auto [holder, isExpanded] = owner->blocks.at(name);
        if (!isExpanded) expandChildren(holder, to, scope);
        for (pugi::xml_node child = holder.first_child(); child && isExpanded; child = child.next_sibling())
            copyExpanded(child, to);
    }

    void bind(const MacroParameter& parameter, const pugi::xml_node& call, pugi::xml_node& nextBlock,
              XacroScope& inner) {
        XacroScope& outer = *inner.caller;
        if (parameter.name.starts_with('*')) {
            if (!nextBlock) throw InputError("the block " + inQuotes(parameter.name) + " is missing");
            const pugi::xml_node block = std::exchange(nextBlock, nextBlock.next_sibling());
            const bool isContent = parameter.name.starts_with("**");
            const pugi::xml_node holder = isContent ? block : addElement(m_blocks, "block");
            if (!isContent) copyExpanded(block, holder);
            inner.blocks[parameter.name.substr(isContent ? 2 : 1)] = {holder, true};
            return;
        }
        std::optional<PythonValue> value;
        if (const pugi::xml_attribute given = call.attribute(parameter.name.c_str()))
            value = m_text.literalOf(given.value(), outer);
        if (!value && parameter.isForwarded) value = m_text.property(parameter.name, outer);
        if (!value && parameter.usual) value = m_text.literalOf(*parameter.usual, outer);
        if (!value) throw InputError("the parameter " + inQuotes(parameter.name) + " is missing");
        inner.properties[parameter.name] = {*value};
    }

    void callMacro(const std::string& name, const pugi::xml_node& call, const pugi::xml_node& to, XacroScope& scope) {
        const auto found = m_macros.contains(m_space + name) ? m_macros.find(m_space + name) : m_macros.find(name);
        if (found == m_macros.end()) throw InputError("there is no macro or supported tag xacro:" + name.substr(0, 60));
        const Macro macro = found->second;
        const std::string list = macro.body.attribute("params").value();
        m_text.spend(5 + list.size() / 5);
        const std::vector<MacroParameter> parameters = macroParametersIn(list);
        if (parameters.size() > limits::keys) throw InputError("a macro is past the limit of 1,000 parameters");
        for (const pugi::xml_attribute& attribute : call.attributes()) {
            const std::string given = attribute.name();
            m_text.spend(1 + parameters.size() / 20);
            if (std::ranges::count(parameters, given, &MacroParameter::name) == 0 && given != "macro" &&
                !given.starts_with("xmlns"))
                throw InputError("the macro " + name.substr(0, 60) + " has no parameter " + inQuotes(given));
        }
        const pugi::xml_node blocks = call.first_child() ? addElement(m_blocks, "blocks") : pugi::xml_node();
        expandChildren(call, blocks, scope);
        m_place = call;
        XacroScope inner{&scope};
        pugi::xml_node nextBlock = blocks.first_child();
        for (const MacroParameter& parameter : parameters) bind(parameter, call, nextBlock, inner);
        const std::string space = std::exchange(m_space, macro.space);
        expandChildren(macro.body, to, inner);
        m_space = space;
    }

    const XmlFile& m_file;
    XacroText m_text;
    /// The element that is being expanded.
    pugi::xml_node m_place;
    std::deque<XmlFile> m_included;
    XacroScope m_global;
    std::map<std::string, Macro> m_macros;
    /// With its dot, inside an include that has a namespace.
    std::string m_space;
    pugi::xml_document m_blocks;
    pugi::xml_document m_result;
};

} // namespace

std::string expandXacro(const XmlFile& file, const std::map<std::string, std::string>& arguments,
                        PackageFinder& packages, DescriptionNeeds& needs) {
    return XacroExpander(file, arguments, packages, needs).expand();
}

} // namespace armscope::detail
