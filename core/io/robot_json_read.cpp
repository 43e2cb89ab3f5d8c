#include "core/io/robot_json.h"
#include "core/io/sandbox_json.h"
#include "core/io/shape_json.h"
#include "core/model/expression.h"
#include "core/model/limits.h"
#include "core/parallel/parallel_state.h"

namespace armscope {
namespace {

using detail::Json;
using detail::Members;
using detail::readCell;
using detail::readCells;
using detail::refuseValue;

template <std::size_t Count>
std::array<Cell, Count> readFixedCells(const Json& list, const std::string& place) {
    if (!list.is_array() || list.size() != Count)
        refuseValue(place, "a list of " + std::to_string(Count) + " values", list);
    std::array<Cell, Count> cells;
    std::ranges::move(readCells(list, place), cells.begin());
    return cells;
}

std::vector<UnknownKey> unknownKeysOf(const Members& members, int version, Warnings& warnings) {
    std::vector<UnknownKey> keys = members.unknown(warnings);
    for (const UnknownKey& unknown : keys) {
        if (version < 2 && std::ranges::count(detail::keysOfVersion2, unknown.key) > 0)
            warnings.push_back(members.placeOf(unknown.key) + ": this key is used only in a file with \"version\": 2");
        if (version < 3 && std::ranges::count(detail::keysOfVersion3, unknown.key) > 0)
            warnings.push_back(members.placeOf(unknown.key) + ": this key is used only in a file with \"version\": 3");
    }
    return keys;
}

void readCoupling(Members& members, Row& row) {
    bool isPassive = false;
    members.read("passive", isPassive);
    const Json* object = members.find("coupling");
    if (!object && isPassive) throw InputError(members.place(), "a passive row needs a coupling");
    if (!object) return;
    Members factors(*object, members.placeOf("coupling"));
    Coupling coupling{row.type};
    for (std::size_t joint = 0; joint < limits::rows; ++joint) {
        double factor = 0;
        factors.read('q' + std::to_string(joint + 1), factor);
        if (factor == 0) continue;
        coupling.factors.resize(joint + 1);
        coupling.factors.back() = factor;
    }
    factors.refuseUnknown();
    if (coupling.factors.empty()) throw InputError(factors.place(), "it needs a joint variable, as in {\"q2\": -1}");
    row.coupling = coupling;
    if (isPassive) row.type = JointType::Fixed;
}

Row readRow(const Json& object, const std::string& place, int version, Warnings& warnings) {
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
    if (version >= 2) {
        readCoupling(members, row);
        row.shapes = detail::shapesFromJson(members.find("shapes"), members.placeOf("shapes"));
    }
    if (row.type == JointType::Fixed && (row.limits || row.flip))
        warnings.push_back(place + ": a fixed row has no q, so its limits and flip are not used");
    for (const auto& [key, limit] :
         {std::pair("max_rate", &row.drive.rate), std::pair("max_acceleration", &row.drive.acceleration),
          std::pair("max_effort", &row.drive.effort)}) {
        if (const Json* value = version < 2 ? nullptr : members.find(key); value && !value->is_null())
            *limit = detail::readNumber(*value, members.placeOf(key));
    }
    row.unknownKeys = unknownKeysOf(members, version, warnings);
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

NamedPath readPath(const std::string& name, const Json& object, int version, Warnings& warnings) {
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
    if (version >= 2) {
        members.read("timing", path.timing.scaling, timeScalings);
        members.read("blend", path.timing.blend);
        members.read("through", path.timing.passesThrough);
    }
    path.unknownKeys = unknownKeysOf(members, version, warnings);
    return path;
}

WorldObstacle readObstacle(Members members, int version, Warnings& warnings) {
    using enum ObstacleShape;
    WorldObstacle obstacle;
    if (!members.find("shape")) throw InputError(members.place(), "it needs a shape: floor, box or sphere");
    members.read("shape", obstacle.shape, std::array{Floor, Box, Sphere});
    if (obstacle.shape == Floor) members.read("z", obstacle.xyz[2]);
    else members.read("xyz", obstacle.xyz);
    if (obstacle.shape == Sphere) members.read("radius", obstacle.radius);
    if (obstacle.shape == Box) {
        members.read("rpy", obstacle.rpy);
        members.read("size", obstacle.size);
    }
    if (version >= 3) members.read("name", obstacle.name);
    obstacle.unknownKeys = unknownKeysOf(members, version, warnings);
    return obstacle;
}

void readVersion2(Members& members, int version, Robot& robot, Warnings& warnings) {
    robot.baseShapes = detail::shapesFromJson(members.find("base_shapes"), "base_shapes");
    robot.toolShapes = detail::shapesFromJson(members.find("tool_shapes"), "tool_shapes");
    if (members.find("link_radius")) members.read("link_radius", robot.linkRadius.emplace());
    if (const Json* list = members.find("obstacles")) {
        if (!list->is_array()) refuseValue("obstacles", "a list of obstacles", *list);
        for (const Json& object : *list)
            robot.obstacles.push_back(
                readObstacle({object, "obstacle " + std::to_string(robot.obstacles.size() + 1)}, version, warnings));
    }
    if (const Json* object = members.find("parallel")) {
        Members parallel(*object, "parallel");
        ParallelAssembly& assembly = robot.parallel.emplace();
        parallel.read("kind", assembly.kind);
        parallel.read("pose", assembly.pose);
        parallel.refuseUnknown();
        detail::requireMechanism(robot);
    }
}

} // namespace

Robot robotFromJson(std::string_view text, Warnings& warnings) {
    const Json root = detail::parseStrictJson(text);
    Members members(root, "");
    checkFormat(members, detail::robotFormatName, detail::robotFormatVersion);

    const int version = members.require("version").get<int>();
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
        robot.rows.push_back(readRow(row, "row " + std::to_string(robot.rows.size() + 1), version, warnings));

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
        for (const auto& [name, path] : paths->items()) robot.paths.push_back(readPath(name, path, version, warnings));
    }
    if (const Json* sandbox = members.find("sandbox"))
        robot.sandbox = detail::sandboxFromJson(*sandbox, robot.unknownSandboxKeys, warnings);
    if (version >= 2) readVersion2(members, version, robot, warnings);
    if (const Json* notation = version >= 3 ? members.find("notation") : nullptr) {
        if (*notation != "q" && *notation != "theta") refuseValue("notation", "q or theta", *notation);
        robot.writesThetaAndD = *notation == "theta";
    }
    robot.unknownKeys = unknownKeysOf(members, version, warnings);
    return robot;
}

} // namespace armscope
