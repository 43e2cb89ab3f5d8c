#include "core/io/lesson_json.h"

#include "core/base/text_tools.h"
#include "core/io/json_members.h"
#include "core/io/lesson_migration.h"
#include "core/io/load.h"
#include "core/io/robot_json.h"
#include "core/io/settings_json.h"
#include "core/model/compile.h"
#include "core/model/numbers.h"
#include "core/parallel/parallel_state.h"
#include "core/spatial/orientation.h"

namespace armscope::detail {
namespace {

/// A lesson that uses nothing of version 2 is written as version 1, which every release opens.
constexpr int lessonFormatVersion = 2;
constexpr std::array<std::string_view, 4> panelNames{"joints", "tab", "table", "matrix"};
constexpr std::array<std::string_view, 4> valueNames{"theta", "d", "a", "alpha"};

constexpr std::array<std::string_view, 6> sceneKeysOfVersion2{"pinned", "presented", "steps",
                                                              "poses",  "question",  "settings"};
constexpr std::array<std::string_view, 3> styleNames{"solid", "figure", "black"};

const Json& listAt(Members& members, const char* key) {
    static const Json none = Json::array();
    const Json* list = members.find(key);
    if (list && !list->is_array()) refuseValue(members.placeOf(key), "a list", *list);
    return list ? *list : none;
}

Robot readSceneRobot(const Json& value, const std::string& place, Warnings& warnings) {
    return atPlace(place, [&] {
        if (value.is_string()) {
            if (const ParallelKind* kind = parallelKindNamed(value.get<std::string>())) return robotOf(*kind);
            const auto bundled = std::ranges::find(bundledRobots(), value.get<std::string>(), &BundledRobot::name);
            if (bundled == bundledRobots().end()) refuseValue({}, "a bundled robot's name, or a robot in { }", value);
            return loadRobot(*bundled).robot;
        }
        Warnings own;
        Robot robot = robotFromJson(value.dump(), own);
        compileJoints(robot);
        for (const std::string& warning : own) warnings.push_back(place + ": " + warning);
        return robot;
    });
}

Viewpoint readViewpoint(Members members) {
    Viewpoint view;
    members.read("azimuth", view.azimuth);
    members.read("elevation", view.elevation);
    for (double* angle : {&view.azimuth, &view.elevation}) *angle = toSi(*angle, Quantity::Angle, {});
    members.read("orthographic", view.isOrthographic);
    if (members.find("framing")) members.read("framing", view.framing.emplace());
    members.refuseUnknown();
    return view;
}

FrameChoice readFrameChoice(Members members) {
    FrameChoice frames;
    for (const Json& frame : listAt(members, "hidden")) {
        if (frame == "world" || frame == "tool")
            frames.hidden.insert(frame == "tool" ? FrameChoice::tool : FrameChoice::world);
        else if (frame.is_number_unsigned() && frame <= 64) frames.hidden.insert(frame.get<int>());
        else refuseValue(members.placeOf("hidden"), "a frame's number, \"world\" or \"tool\"", frame);
    }
    if (const Json* style = members.find("style"))
        frames.style = static_cast<ViewStyle>(indexOfName(*style, styleNames, members.placeOf("style")));
    members.read("every_y", frames.showsEveryY);
    members.read("singularities", frames.showsSingularities);
    members.refuseUnknown();
    return frames;
}

Transform readTarget(Members members) {
    ThreeNumbers xyz{};
    ThreeNumbers rpy{};
    members.read("xyz", xyz);
    members.read("rpy", rpy);
    members.refuseUnknown();
    return poseFromXyzRpy(Vector3(xyz.data()), toSi(1, Quantity::Angle, {}) * Vector3(rpy.data()));
}

Question readQuestion(Members members) {
    Question question;
    members.read("text", question.text);
    for (const Json& choice : listAt(members, "choices")) {
        if (!choice.is_string()) refuseValue(members.placeOf("choices"), "text in quotes", choice);
        question.choices.push_back(choice.get<std::string>());
    }
    if (question.choices.size() > mostChoices)
        throw InputError(members.placeOf("choices"), "there are more than the limit of 6");
    const Json* answer = members.find("answer");
    if (!answer || question.text.empty()) throw InputError(members.place(), "a question needs a text and an answer");
    members.read("answer", question.answer);
    if (!question.choices.empty() &&
        (!answer->is_number_unsigned() || *answer == 0 || *answer > question.choices.size()))
        refuseValue(members.placeOf("answer"), "the number of one of the choices, from 1", *answer);
    if (members.find("tolerance")) members.read("tolerance", question.tolerance.emplace());
    if (question.tolerance < 0 && question.tolerance)
        throw InputError(members.placeOf("tolerance"), "it cannot be negative");
    members.read("unit", question.unit);
    members.read("explanation", question.explanation);
    members.refuseUnknown();
    return question;
}

Json questionJson(const Question& question) {
    Json object{{"text", question.text}};
    if (!question.choices.empty()) object["choices"] = question.choices;
    object["answer"] = question.choices.empty() ? Json(question.answer) : Json(std::size_t(question.answer));
    if (question.tolerance) object["tolerance"] = *question.tolerance;
    if (!question.unit.empty()) object["unit"] = question.unit;
    object["explanation"] = question.explanation;
    return object;
}

std::set<Panel> readPanels(Members& members, const char* key) {
    std::set<Panel> panels;
    for (const Json& name : listAt(members, key))
        panels.insert(allPanels.at(indexOfName(name, panelNames, members.placeOf(key))));
    return panels;
}

Json panelsJson(const std::set<Panel>& panels) {
    Json list = Json::array();
    for (const Panel panel : panels) list.push_back(panelNames.at(static_cast<std::size_t>(panel)));
    return list;
}

Json cellsJson(std::span<const Cell> cells) {
    Json list = Json::array();
    for (const Cell& cell : cells) std::visit([&list](const auto& value) { list.push_back(value); }, cell);
    return list;
}

/// What Page Down does in the scene.
void readPlay(Members& members, Scene& scene) {
    if (const Json* steps = members.find("steps")) {
        if (!steps->is_number_unsigned() || *steps > 1000)
            refuseValue(members.placeOf("steps"), "a whole number up to 1000", *steps);
        scene.steps = steps->get<std::size_t>();
    }
    for (const Json& pose : listAt(members, "poses")) {
        scene.poses.push_back(readCells(pose, members.placeOf("poses")));
        atPlace(members.placeOf("poses"),
                [&] { jointValuesOf(scene.robot, compileJoints(scene.robot), scene.poses.back()); });
    }
    if (const Json* question = members.find("question"))
        scene.question = readQuestion({*question, members.placeOf("question")});
}

bool needsVersion2(const Scene& scene) {
    const bool hasNewPage = isOneOf(scene.tab, {"derivation", "forces", "practice", "obstacles", "compare"});
    if (hasNewPage || scene.pinned || robotVersionFor(scene.robot) > 1) return true;
    return scene.settings != PageSettings() || scene.question || scene.steps || !scene.poses.empty() ||
           scene.presentedPanels || scene.frames.style != ViewStyle::Solid;
}

/// In version 1 the keys of version 2 are unknown ones, which may hold anything.
Scene readScene(Members members, const Scene* before, bool isVersion2, Warnings& warnings) {
    Scene scene;
    members.read("caption", scene.caption);
    members.read("try", scene.task);
    const Json* robot = members.find("robot");
    if (!robot && !before) throw InputError(members.placeOf("robot"), "the first scene needs one");
    scene.robot = robot ? readSceneRobot(*robot, members.placeOf("robot"), warnings) : before->robot;
    if (const Json* q = members.find("q")) {
        scene.robot.q = readCells(*q, members.placeOf("q"));
        atPlace(members.place(), [&] { compileJoints(scene.robot); });
    }
    if (const Json* arm = members.find("exercise"))
        scene.exercise = readSceneRobot(*arm, members.placeOf("exercise"), warnings);
    if (const Json* arm = isVersion2 ? members.find("pinned") : nullptr)
        scene.pinned = readSceneRobot(*arm, members.placeOf("pinned"), warnings);
    atPlace(members.place(), [&] {
        if (scene.robot.parallel) closeLoop(scene.robot);
        for (const std::optional<Robot>* other : {&scene.exercise, &scene.pinned}) {
            if (*other) requireSerial(**other);
        }
    });
    members.read("tab", scene.tab);
    if (members.find("panels")) scene.panels = readPanels(members, "panels");
    if (isVersion2 && members.find("presented")) scene.presentedPanels = readPanels(members, "presented");
    if (isVersion2) readPlay(members, scene);
    if (const Json* camera = members.find("camera")) scene.camera = readViewpoint({*camera, members.placeOf("camera")});
    if (const Json* frames = members.find("frames"))
        scene.frames = readFrameChoice({*frames, members.placeOf("frames")});
    if (const Json* target = members.find("target")) scene.target = readTarget({*target, members.placeOf("target")});
    if (const Json* row = members.find("row")) {
        if (!row->is_number_unsigned() || *row == 0 || *row > scene.robot.rows.size())
            refuseValue(members.placeOf("row"), "the number of one of the robot's rows", *row);
        scene.row = row->get<std::size_t>() - 1;
    }
    if (const Json* value = members.find("value"))
        scene.value = static_cast<FieldKind>(indexOfName(*value, valueNames, members.placeOf("value")));
    if (const Json* object = members.find("controls")) {
        Members controls(*object, members.placeOf("controls"));
        scene.settings = settingsFromControls(controls, scene.robot);
        scene.unknownControls = controls.unknown(warnings);
    }
    if (const Json* object = isVersion2 ? members.find("settings") : nullptr)
        readSettings({*object, members.placeOf("settings")}, scene.settings);
    scene.unknownKeys = members.unknown(warnings);
    return scene;
}

Json viewpointJson(const Viewpoint& view) {
    const auto degrees = [](double angle) { return std::round(1e6 * fromSi(angle, Quantity::Angle, {})) / 1e6; };
    Json object{{"azimuth", degrees(view.azimuth)},
                {"elevation", degrees(view.elevation)},
                {"orthographic", view.isOrthographic}};
    if (view.framing) object["framing"] = *view.framing;
    return object;
}

Json sceneJson(const Scene& scene, const Scene* before, bool isVersion2) {
    Json object{{"caption", scene.caption}};
    if (!scene.task.empty()) object["try"] = scene.task;
    Robot reposed = before ? before->robot : Robot();
    reposed.q = scene.robot.q;
    if (before && reposed == scene.robot) {
        object["q"] = cellsJson(reposed.q);
    } else {
        object["robot"] = Json::parse(robotToJson(scene.robot));
    }
    if (scene.exercise) object["exercise"] = Json::parse(robotToJson(*scene.exercise));
    if (scene.pinned) object["pinned"] = Json::parse(robotToJson(*scene.pinned));
    object["tab"] = scene.tab;
    object["panels"] = panelsJson(scene.panels);
    if (scene.presentedPanels) object["presented"] = panelsJson(*scene.presentedPanels);
    if (scene.steps) object["steps"] = *scene.steps;
    for (const std::vector<Cell>& pose : scene.poses) object["poses"].push_back(cellsJson(pose));
    if (scene.question) object["question"] = questionJson(*scene.question);
    if (scene.camera) object["camera"] = viewpointJson(*scene.camera);
    Json hidden = Json::array();
    for (const int frame : scene.frames.hidden)
        hidden.push_back(frame >= 0 ? Json(frame) : Json(frame == FrameChoice::tool ? "tool" : "world"));
    object["frames"] = {
        {"hidden", hidden}, {"every_y", scene.frames.showsEveryY}, {"singularities", scene.frames.showsSingularities}};
    if (scene.frames.style != ViewStyle::Solid)
        object["frames"]["style"] = styleNames.at(static_cast<std::size_t>(scene.frames.style));
    if (scene.target) {
        const Vector3 p = scene.target->translation();
        const RollPitchYaw rpy = rollPitchYawOf(scene.target->linear());
        const double degrees = fromSi(1, Quantity::Angle, {});
        object["target"] = {
            {"xyz", {p.x(), p.y(), p.z()}},
            {"rpy",
             {withoutNoise(degrees * rpy.roll), withoutNoise(degrees * rpy.pitch), withoutNoise(degrees * rpy.yaw)}}};
    }
    if (scene.row) object["row"] = *scene.row + 1;
    if (scene.value) object["value"] = valueNames.at(static_cast<std::size_t>(*scene.value));
    if (scene.settings != PageSettings()) object["settings"] = settingsJson(scene.settings);
    for (const UnknownKey& unknown : scene.unknownControls) object["controls"][unknown.key] = Json::parse(unknown.json);
    for (const UnknownKey& unknown : isVersion2 ? keptApart(scene.unknownKeys, sceneKeysOfVersion2) : scene.unknownKeys)
        object[unknown.key] = Json::parse(unknown.json);
    return object;
}

} // namespace

bool isLessonText(std::string_view text) {
    return sourceKindOf(text) == SourceKind::Json && holds(text, '"' + std::string(lessonFormatName) + '"') &&
           holds(text, "\"scenes\"");
}

Lesson lessonFromJson(std::string_view text, Warnings& warnings) {
    const Json root = parseStrictJson(text);
    Members members(root, "");
    checkFormat(members, lessonFormatName, lessonFormatVersion);
    Lesson lesson;
    members.read("title", lesson.title);
    const Json& scenes = listAt(members, "scenes");
    if (scenes.empty() || scenes.size() > mostScenes)
        throw InputError("scenes", "a lesson needs one scene, and has a limit of " + std::to_string(mostScenes));
    for (const Json& scene : scenes)
        lesson.scenes.push_back(readScene({scene, "scene " + std::to_string(lesson.scenes.size() + 1)},
                                          lesson.scenes.empty() ? nullptr : &lesson.scenes.back(), root["version"] != 1,
                                          warnings));
    lesson.unknownKeys = members.unknown(warnings);
    return lesson;
}

std::string lessonToJson(const Lesson& lesson) {
    const bool isVersion2 = std::ranges::any_of(lesson.scenes, needsVersion2);
    Json root{{"format", lessonFormatName},
              {"version", isVersion2 ? lessonFormatVersion : 1},
              {"title", lesson.title},
              {"scenes", Json::array()}};
    for (const Scene& scene : lesson.scenes)
        root["scenes"].push_back(sceneJson(scene, &scene == lesson.scenes.data() ? nullptr : &scene - 1, isVersion2));
    for (const UnknownKey& unknown : lesson.unknownKeys) root[unknown.key] = Json::parse(unknown.json);
    return root.dump(1, ' ', false, Json::error_handler_t::replace) + '\n';
}

} // namespace armscope::detail
