#include "core/io/script/toolbox.h"

#include "core/base/text_tools.h"
#include "core/model/input_error.h"

namespace armscope::detail {
namespace {

constexpr std::size_t mostToolboxObjects = 2000;

/// A list's entries, whatever its shape.
void addFlattened(std::vector<ScriptValue>& entries, const ScriptValue& value) {
    if (!value.isList()) entries.push_back(value);
    for (const ScriptValue& item : value.items) addFlattened(entries, item);
}

} // namespace

const ScriptValue* ToolboxObject::find(const std::string& name) const {
    const auto found = properties.find(name);
    return found == properties.end() ? nullptr : &found->second;
}

bool ToolboxObject::isSet(const std::string& name) const {
    return find(name) && find(name)->constant().value_or(0) != 0;
}

std::optional<ScriptValue> Toolbox::construct(const std::string& name, std::span<const ScriptValue> arguments,
                                              const std::set<std::size_t>& lines) {
    if (m_links.size() + m_arms.size() > mostToolboxObjects)
        throw InputError("the script is past the limit of 2,000 links");
    if (arguments.empty() && !name.ends_with("DH")) return std::nullopt;
    if (isOneOf(name, {"Link", "link", "DHLink", "Revolute", "RevoluteDH", "RevoluteMDH", "Prismatic", "PrismaticDH",
                       "PrismaticMDH"}))
        return makeLink(name, arguments, lines);
    const auto holdsLinks = [](const ScriptValue& value) {
        return (value.key.empty() || value.key == "links") &&
               std::ranges::count(value.items, ScriptValue::Kind::Link, &ScriptValue::kind) > 0;
    };
    if (isOneOf(name, {"SerialLink", "DHRobot"}) ||
        (isOneOf(name, {"robot", "__init__", "Robot"}) && std::ranges::any_of(arguments, holdsLinks)))
        return makeArm(arguments, lines);
    return std::nullopt;
}

void Toolbox::setOptions(const ScriptValue& object, std::span<const ScriptValue> arguments,
                         const std::set<std::size_t>& lines) {
    for (std::size_t index = 0; index < arguments.size(); ++index) {
        const ScriptValue& argument = arguments[index];
        const std::string word = argument.kind == ScriptValue::Kind::Text ? lowered(argument.text) : "";
        if (!argument.key.empty()) set(object, argument.key, argument, lines);
        else if (word.starts_with("mod") || word.starts_with("sta"))
            set(object, "mdh", numberValue(word[0] == 'm' ? 1 : 0), lines);
        else if (word == "revolute" || word == "prismatic")
            set(object, "sigma", numberValue(word[0] == 'p' ? 1 : 0), lines);
        else if (word == "flip" && (index + 1 == arguments.size() || !arguments[index + 1].constant()))
            set(object, word, numberValue(1), lines);
        else if (!word.empty() && word != "sym" && index + 1 < arguments.size())
            set(object, word, arguments[++index], lines);
    }
}

ScriptValue Toolbox::makeLink(const std::string& name, std::span<const ScriptValue> arguments,
                              const std::set<std::size_t>& lines) {
    ScriptValue link{.kind = ScriptValue::Kind::Link, .index = m_links.size()};
    m_links.push_back({{{"mdh", numberValue(name.ends_with("MDH") ? 1 : 0)}}, lines});
    const bool isPrismatic = name.starts_with('P');
    if (name != "Link" && name != "link" && name != "DHLink")
        set(link, "sigma", numberValue(isPrismatic ? 1 : 0), lines);
    const auto isPositional = [](const ScriptValue& one) {
        return one.key.empty() && one.kind != ScriptValue::Kind::Text;
    };
    const auto given = std::size_t(std::ranges::find_if_not(arguments, isPositional) - arguments.begin());
    std::vector<const char*> order{isPrismatic ? "theta" : "d", "a", "alpha", "offset", "qlim", "flip"};
    if (name == "DHLink") order = {"d", "alpha", "theta", "a", "sigma", "mdh", "offset", "flip", "qlim"};
    std::span<const ScriptValue> values = arguments.first(given);
    if (lowered(name) == "link" && given > 0) {
        // Up to version 8, the class was "link", with another order.
        order.assign(toolboxColumns.begin(), toolboxColumns.end());
        if (name == "link") order = {"alpha", "a", "theta", "d", "sigma", "offset"};
        values = arguments[0].items;
        // A longer vector goes on with the link's dynamics.
        if (values.size() > order.size()) order.pop_back();
        set(link, "sigma", numberValue(0), lines);
        if (values.size() < 4) set(link, "a", {}, lines);
    }
    for (std::size_t index = 0; index < std::min(values.size(), order.size()); ++index)
        set(link, order[index], values[index], lines);
    setOptions(link, arguments.subspan(given), lines);
    if (const ToolboxObject& made = m_links.back(); !made.find("sigma"))
        set(link, "sigma", numberValue(name == "Link" && made.find("theta") && !made.find("d") ? 1 : 0), lines);
    return link;
}

ScriptValue Toolbox::makeArm(std::span<const ScriptValue> arguments, const std::set<std::size_t>& lines) {
    ScriptValue arm{.kind = ScriptValue::Kind::Arm, .index = m_arms.size()};
    m_arms.push_back({{}, lines});
    const auto given = std::ranges::find_if(
        arguments, [](const ScriptValue& one) { return one.isList() || one.kind == ScriptValue::Kind::Link; });
    ScriptValue links = listValue({});
    if (given == arguments.end() || (!given->key.empty() && given->key != "links")) {
        links.items.emplace_back();
    } else if (const std::span<const ScriptValue> rows =
                   given->isMatrix() ? std::span(given->items) : std::span(&*given, 1);
               rows.front().items.size() >= 4 && rows.front().items[0].kind == ScriptValue::Kind::Scalar) {
        for (const ScriptValue& row : rows)
            links.items.push_back(construct("Link", std::span(&row, 1), {row.line}).value());
    } else {
        addFlattened(links.items, *given);
    }
    m_arms[arm.index].properties["links"] = links;
    setOptions(arm, arguments.subspan(1), lines);
    return arm;
}

void Toolbox::set(const ScriptValue& object, const std::string& property, const ScriptValue& value,
                  const std::set<std::size_t>& lines) {
    const bool isArm = object.kind == ScriptValue::Kind::Arm;
    ToolboxObject& own = (isArm ? m_arms : m_links).at(object.index);
    if (isArm && isOneOf(property, {"qlim", "offset", "mdh"})) {
        const std::vector<ScriptValue>& links = own.properties["links"].items;
        // Python has the limits in two rows, and MATLAB in two columns.
        const ScriptValue each =
            property == "qlim" && (value.items.size() != links.size() || (links.size() == 2 && value.isSequence))
                ? transposed(value)
                : value;
        if (property != "mdh" && each.items.size() != links.size()) return;
        for (std::size_t index = 0; index < links.size(); ++index) {
            if (links[index].kind == ScriptValue::Kind::Link)
                set(links[index], property, property == "mdh" ? value : each.items[index], lines);
        }
    } else if (!isArm && property == "jointtype") {
        own.properties["sigma"] = numberValue(value.text == "P" ? 1 : 0);
    } else if (isArm ? isOneOf(property, {"base", "tool", "name"})
                     : isOneOf(property, {"theta", "d", "a", "alpha", "offset", "qlim", "flip", "sigma", "mdh"})) {
        own.properties[property] = value;
        own.properties[property].line = *lines.begin();
    } else {
        return;
    }
    own.lines.insert(lines.begin(), lines.end());
}

} // namespace armscope::detail
