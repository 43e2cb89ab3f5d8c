#include "core/io/robot_json.h"
#include "core/io/strict_json.h"
#include "core/model/expression.h"
#include "core/model/limits.h"

#include <set>

namespace armscope {
namespace {

using detail::Json;

std::string describe(const Json& value) {
    if (value.is_string()) return detail::inQuotes(value.get_ref<const std::string&>());
    if (value.is_array()) return "a list of " + std::to_string(value.size());
    return value.is_object() ? "an object" : value.dump();
}

[[noreturn]] void refuseValue(const std::string& place, const std::string& expected, const Json& found) {
    throw InputError(place, "expected " + expected + ", but found " + describe(found));
}

/// In lower case, without the space around it.
std::string plainWord(const std::string& text) {
    std::string word = textOf(cellFrom(text));
    for (char& letter : word) letter = letter >= 'A' && letter <= 'Z' ? char(letter - 'A' + 'a') : letter;
    return word;
}

Cell readCell(const Json& value, const std::string& place) {
    if (value.is_number()) return value.get<double>();
    if (!value.is_string()) refuseValue(place, "a number or an expression in quotes", value);
    return value.get<std::string>();
}

std::vector<Cell> readCells(const Json& list, const std::string& place) {
    if (!list.is_array()) refuseValue(place, "a list of values", list);
    if (list.size() > limits::rows)
        throw InputError(place, "the list is past the limit of " + std::to_string(limits::rows) + " values");
    std::vector<Cell> cells;
    for (const Json& value : list) cells.push_back(readCell(value, place));
    return cells;
}

template <std::size_t Count>
std::array<Cell, Count> readFixedCells(const Json& list, const std::string& place) {
    if (!list.is_array() || list.size() != Count)
        refuseValue(place, "a list of " + std::to_string(Count) + " values", list);
    std::array<Cell, Count> cells;
    std::ranges::move(readCells(list, place), cells.begin());
    return cells;
}

/// Hands out an object's members, and remembers which were never asked for.
class Members {
public:
    Members(const Json& object, std::string place) : m_object(object), m_place(std::move(place)) {
        if (!object.is_object()) refuseValue(m_place, "an object in { }", object);
    }

    std::string placeOf(const std::string& key) const { return m_place.empty() ? key : m_place + ", " + key; }

    const Json* find(const std::string& key) {
        m_known.insert(key);
        const auto member = m_object.find(key);
        return member == m_object.end() ? nullptr : &*member;
    }

    const Json& require(const std::string& key) {
        const Json* value = find(key);
        if (!value)
            throw InputError(m_place, "the key \"" + key + "\" is missing, so this is not an armscope robot file");
        return *value;
    }

    void read(const std::string& key, std::string& text) {
        const Json* value = find(key);
        if (!value || value->is_null()) return;
        if (!value->is_string()) refuseValue(placeOf(key), "text in quotes", *value);
        text = value->get<std::string>();
    }

    void read(const std::string& key, bool& flag) {
        const Json* value = find(key);
        if (value && !value->is_boolean()) refuseValue(placeOf(key), "true or false", *value);
        if (value) flag = value->get<bool>();
    }

    void read(const std::string& key, Cell& cell) {
        if (const Json* value = find(key)) cell = readCell(*value, placeOf(key));
    }

    template <class Choice, std::size_t Count>
    void read(const std::string& key, Choice& chosen, const std::array<Choice, Count>& choices) {
        const Json* value = find(key);
        if (!value) return;
        std::string names;
        for (const Choice choice : choices) {
            if (value->is_string() && plainWord(value->get<std::string>()) == nameOf(choice)) {
                chosen = choice;
                return;
            }
            names += (names.empty() ? "" : choice == choices.back() ? " or " : ", ") + nameOf(choice);
        }
        refuseValue(placeOf(key), names, *value);
    }

    std::vector<UnknownKey> unknown(Warnings& warnings) const {
        std::vector<UnknownKey> keys;
        for (const auto& [key, value] : m_object.items()) {
            if (m_known.contains(key)) continue;
            warnings.push_back((m_place.empty() ? "" : m_place + ": ") + "the key " + detail::inQuotes(key) +
                               " is unknown; it is kept but not used");
            keys.push_back({key, value.dump()});
        }
        return keys;
    }

private:
    const Json& m_object;
    std::string m_place;
    std::set<std::string> m_known;
};

Row readRow(const Json& object, const std::string& place, Warnings& warnings) {
    Members members(object, place);
    Row row;
    members.read("name", row.name);
    members.read("type", row.type, std::array{JointType::Revolute, JointType::Prismatic, JointType::Fixed});
    members.read("theta", row.theta);
    members.read("d", row.d);
    members.read("a", row.a);
    members.read("alpha", row.alpha);
    members.read("flip", row.flip);
    if (const Json* range = members.find("limits"); range && !range->is_null())
        row.limits = readFixedCells<2>(*range, members.placeOf("limits"));
    if (row.type == JointType::Fixed && (row.limits || row.flip))
        warnings.push_back(place + ": a fixed row has no q, so its limits and flip are not used");
    row.unknownKeys = members.unknown(warnings);
    return row;
}

Mount readMount(const Json* object, const std::string& place, Warnings& warnings) {
    Mount mount;
    if (!object) return mount;
    Members members(*object, place);
    if (const Json* xyz = members.find("xyz")) mount.xyz = readFixedCells<3>(*xyz, members.placeOf("xyz"));
    if (const Json* rpy = members.find("rpy")) mount.rpy = readFixedCells<3>(*rpy, members.placeOf("rpy"));
    mount.unknownKeys = members.unknown(warnings);
    return mount;
}

NamedPath readPath(const std::string& name, const Json& object, Warnings& warnings) {
    Members members(object, "path " + detail::inQuotes(name));
    NamedPath path{name};
    if (const Json* poses = members.find("poses")) {
        if (!poses->is_array()) refuseValue(members.placeOf("poses"), "a list of pose names", *poses);
        for (const Json& pose : *poses) {
            if (!pose.is_string()) refuseValue(members.placeOf("poses"), "a pose's name in quotes", pose);
            path.poses.push_back(pose.get<std::string>());
        }
    }
    members.read("motion", path.motion, std::array{PathMotion::Joint, PathMotion::Line});
    if (const Json* seconds = members.find("seconds")) {
        if (!seconds->is_number()) refuseValue(members.placeOf("seconds"), "a number", *seconds);
        path.seconds = seconds->get<double>();
    }
    path.unknownKeys = members.unknown(warnings);
    return path;
}

void checkFormat(Members& members) {
    if (const Json& format = members.require("format"); format != detail::robotFormatName) {
        refuseValue("format", detail::inQuotes(detail::robotFormatName), format);
    }
    const Json& version = members.require("version");
    if (version.is_number() && version > detail::robotFormatVersion) {
        throw InputError("version", "the file has version " + version.dump() +
                                        ", but this armscope reads up to version " +
                                        std::to_string(detail::robotFormatVersion) + "; open it with a newer armscope");
    }
    if (version != detail::robotFormatVersion)
        refuseValue("version", "the number " + std::to_string(detail::robotFormatVersion), version);
}

} // namespace

Robot robotFromJson(std::string_view text, Warnings& warnings) {
    const Json root = detail::parseStrictJson(text);
    Members members(root, "");
    checkFormat(members);

    Robot robot;
    members.read("name", robot.name);
    members.read("description", robot.description);
    members.read("convention", robot.convention, std::array{Convention::Standard, Convention::Modified});
    if (const Json* object = members.find("units")) {
        Members units(*object, "units");
        units.read("length", robot.units.length, lengthUnits);
        units.read("angle", robot.units.angle, angleUnits);
        robot.unknownUnitKeys = units.unknown(warnings);
    }
    if (const Json* parameters = members.find("parameters")) {
        if (!parameters->is_object()) refuseValue("parameters", "an object of names and values", *parameters);
        for (const auto& [name, value] : parameters->items())
            robot.parameters.push_back({name, readCell(value, "parameter " + name)});
    }

    const Json& rows = members.require("joints");
    if (!rows.is_array()) refuseValue("joints", "a list of rows", rows);
    if (rows.size() > limits::rows)
        throw InputError("joints",
                         std::to_string(rows.size()) + " rows are past the limit of " + std::to_string(limits::rows));
    for (const Json& row : rows)
        robot.rows.push_back(readRow(row, "row " + std::to_string(robot.rows.size() + 1), warnings));

    robot.base = readMount(members.find("base"), "base", warnings);
    robot.tool = readMount(members.find("tool"), "tool", warnings);
    if (const Json* q = members.find("q")) robot.q = readCells(*q, "q");
    if (const Json* poses = members.find("poses")) {
        if (!poses->is_object()) refuseValue("poses", "an object of names and lists", *poses);
        for (const auto& [name, q] : poses->items())
            robot.poses.push_back({name, readCells(q, "pose " + detail::inQuotes(name))});
    }
    if (const Json* paths = members.find("paths")) {
        if (!paths->is_object()) refuseValue("paths", "an object of names and paths", *paths);
        for (const auto& [name, path] : paths->items()) robot.paths.push_back(readPath(name, path, warnings));
    }
    robot.unknownKeys = members.unknown(warnings);
    return robot;
}

} // namespace armscope
