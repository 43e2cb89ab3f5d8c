#include "core/io/robot_json.h"
#include "core/io/sandbox_json.h"
#include "core/model/numbers.h"

#include <cmath>
#include <span>

// Laid out by hand so that a row of the table is one line of the file.
namespace armscope {
namespace {

using JsonPieces = std::vector<std::string>;

std::string jsonString(std::string_view text) {
    return detail::Json(text).dump(-1, ' ', false, detail::Json::error_handler_t::replace);
}

std::string jsonMember(std::string_view key, const std::string& json) { return jsonString(key) + ": " + json; }

std::string joinedJson(const JsonPieces& pieces, const std::string& open, const std::string& separator,
                       const std::string& close) {
    std::string text = open;
    for (const std::string& piece : pieces) text += (&piece == pieces.data() ? "" : separator) + piece;
    return text + close;
}

std::string jsonCell(const Cell& cell) {
    const double* number = std::get_if<double>(&cell);
    if (!number) return jsonString(std::get<std::string>(cell));
    // "-0" would be read back as the integer 0.
    return *number == 0 && std::signbit(*number) ? "-0.0" : exactText(*number);
}

std::string jsonCells(std::span<const Cell> cells) {
    JsonPieces pieces;
    for (const Cell& cell : cells) pieces.push_back(jsonCell(cell));
    return joinedJson(pieces, "[", ", ", "]");
}

JsonPieces withUnknown(JsonPieces members, const std::vector<UnknownKey>& keys) {
    for (const UnknownKey& unknown : keys) members.push_back(jsonMember(unknown.key, unknown.json));
    return members;
}

std::string jsonObject(const JsonPieces& members, const std::vector<UnknownKey>& unknown = {}) {
    return joinedJson(withUnknown(members, unknown), "{", ", ", "}");
}

std::string jsonRow(const Row& row) {
    JsonPieces members;
    if (!row.name.empty()) members.push_back(jsonMember("name", jsonString(row.name)));
    members.insert(members.end(), {jsonMember("type", jsonString(nameOf(row.type))),
                                   jsonMember("theta", jsonCell(row.theta)), jsonMember("d", jsonCell(row.d)),
                                   jsonMember("a", jsonCell(row.a)), jsonMember("alpha", jsonCell(row.alpha))});
    if (row.flip) members.push_back(jsonMember("flip", "true"));
    if (row.limits) members.push_back(jsonMember("limits", jsonCells(*row.limits)));
    return jsonObject(members, row.unknownKeys);
}

std::string jsonMount(const Mount& mount) {
    return jsonObject({jsonMember("xyz", jsonCells(mount.xyz)), jsonMember("rpy", jsonCells(mount.rpy))},
                      mount.unknownKeys);
}

std::string jsonPath(const NamedPath& path) {
    JsonPieces names;
    for (const std::string& name : path.poses) names.push_back(jsonString(name));
    return jsonObject({jsonMember("poses", joinedJson(names, "[", ", ", "]")),
                       jsonMember("motion", jsonString(nameOf(path.motion))),
                       jsonMember("seconds", exactText(path.seconds))},
                      path.unknownKeys);
}

} // namespace

std::string robotToJson(const Robot& robot) {
    JsonPieces parameters;
    for (const Parameter& parameter : robot.parameters)
        parameters.push_back(jsonMember(parameter.name, jsonCell(parameter.value)));
    JsonPieces rows;
    for (const Row& row : robot.rows) rows.push_back(jsonRow(row));
    JsonPieces poses;
    for (const NamedPose& pose : robot.poses) poses.push_back(jsonMember(pose.name, jsonCells(pose.q)));
    JsonPieces paths;
    for (const NamedPath& path : robot.paths) paths.push_back(jsonMember(path.name, jsonPath(path)));

    JsonPieces members;
    const auto add = [&](std::string_view key, const std::string& json, bool wanted = true) {
        if (wanted) members.push_back(jsonMember(key, json));
    };
    add("format", jsonString(detail::robotFormatName));
    add("version", std::to_string(detail::robotFormatVersion));
    add("name", jsonString(robot.name), !robot.name.empty());
    add("description", jsonString(robot.description), !robot.description.empty());
    add("convention", jsonString(nameOf(robot.convention)));
    add("units", jsonObject({jsonMember("length", jsonString(nameOf(robot.units.length))),
                             jsonMember("angle", jsonString(nameOf(robot.units.angle)))},
                            robot.unknownUnitKeys));
    add("parameters", jsonObject(parameters), !parameters.empty());
    add("joints", rows.empty() ? "[]" : joinedJson(rows, "[\n    ", ",\n    ", "\n  ]"));
    add("base", jsonMount(robot.base), robot.base != Mount{});
    add("tool", jsonMount(robot.tool), robot.tool != Mount{});
    add("q", jsonCells(robot.q), !robot.q.empty());
    add("poses", joinedJson(poses, "{\n    ", ",\n    ", "\n  }"), !poses.empty());
    add("paths", joinedJson(paths, "{\n    ", ",\n    ", "\n  }"), !paths.empty());
    const detail::Json sandbox = detail::sandboxToJson(robot.sandbox, robot.unknownSandboxKeys);
    add("sandbox", sandbox.dump(-1, ' ', false, detail::Json::error_handler_t::replace), !sandbox.empty());
    return joinedJson(withUnknown(members, robot.unknownKeys), "{\n  ", ",\n  ", "\n}\n");
}

} // namespace armscope
