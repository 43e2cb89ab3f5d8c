#include "core/io/json_members.h"
#include "core/io/robot_json.h"
#include "core/io/sandbox_json.h"
#include "core/io/shape_json.h"
#include "core/model/coupling.h"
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

std::vector<UnknownKey> unknownKeysIn(int version, const std::vector<UnknownKey>& keys) {
    if (version < 2) return keys;
    const std::vector<UnknownKey> kept = detail::keptApart(keys, detail::keysOfVersion2);
    return version < 3 ? kept : detail::keptApart(kept, detail::keysOfVersion3);
}

std::string jsonShapes(const std::vector<Shape>& shapes) {
    JsonPieces pieces;
    for (const Shape& shape : shapes)
        pieces.push_back(detail::shapeToJson(shape).dump(-1, ' ', false, detail::Json::error_handler_t::replace));
    return joinedJson(pieces, "[\n      ", ",\n      ", "]");
}

std::string jsonRow(const Row& row, int version) {
    JsonPieces members;
    if (!row.name.empty()) members.push_back(jsonMember("name", jsonString(row.name)));
    members.insert(members.end(), {jsonMember("type", jsonString(nameOf(detail::motionOf(row)))),
                                   jsonMember("theta", jsonCell(row.theta)), jsonMember("d", jsonCell(row.d)),
                                   jsonMember("a", jsonCell(row.a)), jsonMember("alpha", jsonCell(row.alpha))});
    if (row.flip) members.push_back(jsonMember("flip", "true"));
    if (row.coupling) {
        JsonPieces factors;
        for (std::size_t joint = 0; joint < row.coupling->factors.size(); ++joint) {
            if (const double factor = row.coupling->factors[joint]; factor != 0)
                factors.push_back(jsonMember('q' + std::to_string(joint + 1), exactText(factor)));
        }
        members.push_back(jsonMember("coupling", jsonObject(factors)));
        if (row.type == JointType::Fixed) members.push_back(jsonMember("passive", "true"));
    }
    if (row.limits) members.push_back(jsonMember("limits", jsonCells(*row.limits)));
    for (const auto& [key, limit] :
         {std::pair("max_rate", row.drive.rate), std::pair("max_acceleration", row.drive.acceleration),
          std::pair("max_effort", row.drive.effort)}) {
        if (limit) members.push_back(jsonMember(key, exactText(*limit)));
    }
    if (!row.shapes.empty()) members.push_back(jsonMember("shapes", jsonShapes(row.shapes)));
    return jsonObject(members, unknownKeysIn(version, row.unknownKeys));
}

std::string jsonMount(const Mount& mount) {
    return jsonObject({jsonMember("xyz", jsonCells(mount.xyz)), jsonMember("rpy", jsonCells(mount.rpy))},
                      mount.unknownKeys);
}

std::string jsonPath(const NamedPath& path, int version) {
    JsonPieces names;
    for (const std::string& name : path.poses) names.push_back(jsonString(name));
    JsonPieces members{jsonMember("poses", joinedJson(names, "[", ", ", "]")),
                       jsonMember("motion", jsonString(nameOf(path.motion))),
                       jsonMember("seconds", exactText(path.seconds))};
    const PathTiming& timing = path.timing;
    if (timing.scaling != TimeScaling::Linear)
        members.push_back(jsonMember("timing", jsonString(nameOf(timing.scaling))));
    if (timing.blend != PathTiming().blend) members.push_back(jsonMember("blend", exactText(timing.blend)));
    if (timing.passesThrough) members.push_back(jsonMember("through", "true"));
    return jsonObject(members, unknownKeysIn(version, path.unknownKeys));
}

std::string jsonNumbers(std::span<const double> numbers) {
    return jsonCells(std::vector<Cell>(numbers.begin(), numbers.end()));
}

std::string jsonObstacle(const WorldObstacle& obstacle, int version) {
    JsonPieces members{jsonMember("shape", jsonString(nameOf(obstacle.shape))),
                       obstacle.shape == ObstacleShape::Floor ? jsonMember("z", jsonCell(obstacle.xyz[2]))
                                                              : jsonMember("xyz", jsonNumbers(obstacle.xyz))};
    if (obstacle.shape == ObstacleShape::Sphere) members.push_back(jsonMember("radius", exactText(obstacle.radius)));
    if (obstacle.shape == ObstacleShape::Box)
        members.insert(members.end(),
                       {jsonMember("rpy", jsonNumbers(obstacle.rpy)), jsonMember("size", jsonNumbers(obstacle.size))});
    if (!obstacle.name.empty()) members.insert(members.begin(), jsonMember("name", jsonString(obstacle.name)));
    return jsonObject(members, version < 3 ? obstacle.unknownKeys : unknownKeysIn(version, obstacle.unknownKeys));
}

} // namespace

int detail::robotVersionFor(const Robot& robot) {
    const bool namesObstacles =
        std::ranges::any_of(robot.obstacles, [](const WorldObstacle& obstacle) { return !obstacle.name.empty(); });
    if (namesObstacles || robot.writesThetaAndD) return 3;
    const bool hasNewRows = std::ranges::any_of(
        robot.rows, [](const Row& row) { return row.drive != DriveLimits() || row.coupling || !row.shapes.empty(); });
    const bool isTimed =
        std::ranges::any_of(robot.paths, [](const NamedPath& path) { return path.timing != PathTiming(); });
    const bool hasBodies =
        !robot.baseShapes.empty() || !robot.toolShapes.empty() || robot.linkRadius || !robot.obstacles.empty();
    return hasNewRows || isTimed || hasBodies || robot.parallel ? 2 : 1;
}

std::string robotToJson(const Robot& robot) {
    const int version = detail::robotVersionFor(robot);
    JsonPieces parameters;
    for (const Parameter& parameter : robot.parameters)
        parameters.push_back(jsonMember(parameter.name, jsonCell(parameter.value)));
    JsonPieces rows;
    for (const Row& row : robot.rows) rows.push_back(jsonRow(row, version));
    JsonPieces poses;
    for (const NamedPose& pose : robot.poses) poses.push_back(jsonMember(pose.name, jsonCells(pose.q)));
    JsonPieces paths;
    for (const NamedPath& path : robot.paths) paths.push_back(jsonMember(path.name, jsonPath(path, version)));

    JsonPieces obstacles;
    for (const WorldObstacle& obstacle : robot.obstacles) obstacles.push_back(jsonObstacle(obstacle, version));

    JsonPieces members;
    const auto add = [&](std::string_view key, const std::string& json, bool wanted = true) {
        if (wanted) members.push_back(jsonMember(key, json));
    };
    add("format", jsonString(detail::robotFormatName));
    add("version", std::to_string(version));
    add("name", jsonString(robot.name), !robot.name.empty());
    add("description", jsonString(robot.description), !robot.description.empty());
    add("convention", jsonString(nameOf(robot.convention)));
    add("notation", jsonString("theta"), robot.writesThetaAndD);
    add("units", jsonObject({jsonMember("length", jsonString(nameOf(robot.units.length))),
                             jsonMember("angle", jsonString(nameOf(robot.units.angle)))},
                            robot.unknownUnitKeys));
    if (robot.parallel)
        add("parallel", jsonObject({jsonMember("kind", jsonString(robot.parallel->kind)),
                                    jsonMember("pose", jsonNumbers(robot.parallel->pose))}));
    add("parameters", jsonObject(parameters), !parameters.empty());
    add("joints", rows.empty() ? "[]" : joinedJson(rows, "[\n    ", ",\n    ", "\n  ]"));
    add("base", jsonMount(robot.base), robot.base != Mount{});
    add("tool", jsonMount(robot.tool), robot.tool != Mount{});
    add("base_shapes", jsonShapes(robot.baseShapes), !robot.baseShapes.empty());
    add("tool_shapes", jsonShapes(robot.toolShapes), !robot.toolShapes.empty());
    add("link_radius", exactText(robot.linkRadius.value_or(0)), robot.linkRadius.has_value());
    add("obstacles", joinedJson(obstacles, "[\n    ", ",\n    ", "\n  ]"), !obstacles.empty());
    add("q", jsonCells(robot.q), !robot.q.empty());
    add("poses", joinedJson(poses, "{\n    ", ",\n    ", "\n  }"), !poses.empty());
    add("paths", joinedJson(paths, "{\n    ", ",\n    ", "\n  }"), !paths.empty());
    const detail::Json sandbox = detail::sandboxToJson(robot.sandbox, robot.unknownSandboxKeys);
    add("sandbox", sandbox.dump(-1, ' ', false, detail::Json::error_handler_t::replace), !sandbox.empty());
    return joinedJson(withUnknown(members, unknownKeysIn(version, robot.unknownKeys)), "{\n  ", ",\n  ", "\n}\n");
}

} // namespace armscope
