#include "core/teaching/task_file.h"

#include "core/base/text_tools.h"
#include "core/base/tolerances.h"
#include "core/frames/check.h"
#include "core/frames/rewrite.h"
#include "core/frames/through_points.h"
#include "core/io/json_members.h"
#include "core/io/robot_json.h"
#include "core/io/text_file.h"
#include "core/kinematics/forward.h"
#include "core/model/compile.h"
#include "core/model/limits.h"
#include "core/model/numbers.h"
#include "core/spatial/orientation.h"

namespace armscope::detail {
namespace {

constexpr std::string_view taskFormatName = "armscope-task";
constexpr std::string_view keyFormatName = "armscope-key";
constexpr std::array<std::string_view, 3> helpNames{"none", "checking", "hints"};

Json numbersJson(const Vector3& vector) {
    const auto tidy = [](double value) { return std::abs(value) < tolerances::sameGeometry ? 0 : withoutNoise(value); };
    return {tidy(vector.x()), tidy(vector.y()), tidy(vector.z())};
}

Json poseJson(const Transform& pose, double unitsPerMetre) {
    const RollPitchYaw angles = rollPitchYawOf(pose.linear());
    return {{"xyz", numbersJson(unitsPerMetre * pose.translation())},
            {"rpy", numbersJson(fromSi(1, Quantity::Angle, {}) * Vector3(angles.roll, angles.pitch, angles.yaw))}};
}

Vector3 requiredVector(Members& members, const std::string& key) {
    members.require(key);
    ThreeNumbers numbers{};
    members.read(key, numbers);
    return Vector3(numbers.data());
}

Transform readPose(Members members, double metresPerUnit) {
    const Vector3 angles = toSi(1, Quantity::Angle, {}) * requiredVector(members, "rpy");
    const Vector3 place = metresPerUnit * requiredVector(members, "xyz");
    members.refuseUnknown();
    return poseFromXyzRpy(place, angles);
}

/// FNV-1a, which is the same on every machine.
std::string codeOf(const std::string& text) {
    std::uint32_t hash = 2166136261U;
    for (const char byte : text) hash = (hash ^ static_cast<unsigned char>(byte)) * 16777619U;
    return std::to_string(100000 + hash % 900000);
}

} // namespace

bool isTaskText(std::string_view text) {
    return trimmed(text.substr(0, 100)).starts_with('{') && holds(text, '"' + std::string(taskFormatName) + '"') &&
           holds(text, "\"axes\"");
}

std::string taskToJson(const HomeworkTask& task) {
    const Chain chain = compile(inConvention(task.arm, Convention::Standard));
    const double scale = fromSi(1, Quantity::Length, task.arm.units);
    const Mechanism mechanism = mechanismOf(chain);
    const std::vector<RowPlacement> placements = rowPlacements(chain, JointValues(chain.joints().size()));
    Json axes = Json::array();
    for (const Joint& joint : chain.joints()) {
        Json axis{{"type", nameOf(joint.type)},
                  {"point", numbersJson(scale * placements[joint.row].screwAboutZ.translation())},
                  {"direction", numbersJson(mechanism.axes[axes.size()].direction)}};
        if (joint.type == JointType::Prismatic)
            axis["travel"] = {withoutNoise(scale * joint.range.min), withoutNoise(scale * joint.range.max)};
        axes.push_back(axis);
    }
    const Json root{{"format", taskFormatName},
                    {"version", 1},
                    {"student", task.student},
                    {"help", helpNames.at(static_cast<std::size_t>(task.help))},
                    {"unit", nameOf(task.arm.units.length)},
                    {"base", poseJson(mechanismOf(compile(task.arm)).base, scale)},
                    {"axes", axes},
                    {"tool", poseJson(mechanism.tool, scale)}};
    return root.dump(1, ' ', false, Json::error_handler_t::replace) + '\n';
}

HomeworkTask taskFromJson(std::string_view text) {
    const Json root = parseStrictJson(text);
    Members members(root, "");
    checkFormat(members, taskFormatName, 1);
    HomeworkTask task;
    members.read("student", task.student);
    task.help = static_cast<TaskHelp>(indexOfName(members.require("help"), helpNames, "help"));
    members.require("unit");
    members.read("unit", task.arm.units.length, lengthUnits);
    const double scale = toSi(1, Quantity::Length, task.arm.units);
    Mechanism mechanism{
        {}, readPose({members.require("tool"), "tool"}, scale), readPose({members.require("base"), "base"}, scale)};
    const Json& axes = members.require("axes");
    if (!axes.is_array() || axes.empty() || axes.size() > limits::rows)
        refuseValue("axes", "a list of 1 to 64 axes", axes);
    for (const Json& object : axes) {
        Members axis(object, "axis " + std::to_string(mechanism.axes.size() + 1));
        Row& row = task.arm.rows.emplace_back();
        axis.require("type");
        axis.read("type", row.type, std::array{JointType::Revolute, JointType::Prismatic});
        mechanism.axes.push_back({scale * requiredVector(axis, "point"), requiredVector(axis, "direction"), row.type});
        if (std::array<double, 2> travel{}; axis.find("travel")) {
            axis.read("travel", travel);
            row.limits = {travel[0], travel[1]};
        }
        axis.refuseUnknown();
    }
    members.refuseUnknown();
    task.code = codeOf(axes.dump() + root["tool"].dump());
    task.arm = withTableOf(task.arm, chainThroughPoints(mechanism));
    compile(task.arm);
    return task;
}

std::string keyToJson(std::span<const KeyEntry> key) {
    Json students = Json::array();
    for (const KeyEntry& entry : key)
        students.push_back(
            {{"name", entry.student}, {"files", entry.fileStem}, {"robot", Json::parse(robotToJson(entry.arm))}});
    const Json root{{"format", keyFormatName}, {"version", 1}, {"students", students}};
    return root.dump(1, ' ', false, Json::error_handler_t::replace) + '\n';
}

std::vector<KeyEntry> loadKey(const std::filesystem::path& file) {
    Warnings guesses;
    const std::string text = readTextFile(file, guesses);
    if (!guesses.empty()) throw InputError("it is no longer in UTF-8, so its names could be misread; save it as UTF-8");
    return keyFromJson(text);
}

std::vector<KeyEntry> keyFromJson(std::string_view text) {
    const Json root = parseStrictJson(text);
    Members members(root, "");
    members.require("format");
    checkFormat(members, keyFormatName, 1);
    const Json& students = members.require("students");
    if (!students.is_array() || students.empty()) refuseValue("students", "a list of students", students);
    members.refuseUnknown();
    std::vector<KeyEntry> key;
    for (const Json& object : students) {
        Members student(object, "student " + std::to_string(key.size() + 1));
        KeyEntry& entry = key.emplace_back();
        student.require("name");
        student.read("name", entry.student);
        student.read("files", entry.fileStem);
        const Json& robot = student.require("robot");
        atPlace(student.placeOf("robot"), [&] {
            Warnings ignored;
            entry.arm = robotFromJson(robot.dump(), ignored);
            compile(entry.arm);
        });
        student.refuseUnknown();
    }
    return key;
}

} // namespace armscope::detail
