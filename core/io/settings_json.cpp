#include "core/io/settings_json.h"

#include "core/model/limits.h"
#include "core/spatial/rotation_forms.h"

namespace armscope::detail {
namespace {

using SettingWords = std::vector<std::string_view>;

// In the order of each type's values.
SettingWords wordsFor(ShownPlots /*type*/) { return {"both", "first", "second"}; }
SettingWords wordsFor(SectionPlane /*type*/) { return {"vertical", "level", "free"}; }
SettingWords wordsFor(Colouring /*type*/) {
    return {"none", "manipulability", "solutions", "orientation", "capability", "payload", "collisions"};
}
SettingWords wordsFor(CompareView /*type*/) { return {"workspaces", "sweep", "task"}; }
SettingWords wordsFor(Sharing /*type*/) { return {"joints", "target", "nothing"}; }
SettingWords wordsFor(ShownModes /*type*/) { return {"assembly", "working"}; }
SettingWords wordsFor(ExerciseSource /*type*/) { return {"easy", "medium", "hard", "open", "bundled"}; }
SettingWords wordsFor(JacobianFrame /*type*/) { return {"geometric", "space", "body"}; }
SettingWords wordsFor(Task /*type*/) { return {"position", "orientation", "pose"}; }
SettingWords wordsFor(VelocityArrows /*type*/) { return {"velocity", "acceleration"}; }
SettingWords wordsFor(VelocityQuestion /*type*/) { return {"tool", "links", "rates"}; }
SettingWords wordsFor(RateMethod /*type*/) { return {"inverse", "pseudoinverse", "damped"}; }
SettingWords wordsFor(AnalyticAngles /*type*/) { return {"rpy", "zyz"}; }
SettingWords wordsFor(LoadKind /*type*/) { return {"wrench", "payload"}; }
SettingWords wordsFor(ShownShapes /*type*/) { return {"solid", "see_through", "hidden"}; }
SettingWords wordsFor(IkGoal /*type*/) { return {"position", "pose", "orientation"}; }
SettingWords wordsFor(IterationStart /*type*/) { return {"middle", "zero", "random"}; }
SettingWords wordsFor(ShownMethod /*type*/) { return {"exact", "iteration", "lookup"}; }
SettingWords wordsFor(FieldKind /*type*/) { return {"theta", "d", "a", "alpha"}; }
SettingWords wordsFor(ShownBranches /*type*/) { return {"own", "all", "labelled"}; }
SettingWords wordsFor(PathPlot /*type*/) { return {"values", "rates", "clearance", "accelerations"}; }
SettingWords wordsFor(JogCoordinates /*type*/) { return {"joint", "world", "cylindrical", "tool"}; }
SettingWords wordsFor(JogStep /*type*/) { return {"fine", "medium", "coarse"}; }
SettingWords wordsFor(Equation /*type*/) { return {"pose", "rows", "product", "jacobian", "determinant"}; }
SettingWords wordsFor(ProblemKind /*type*/) { return {"pose", "composition", "inverse", "singularity"}; }
SettingWords wordsFor(ScrewForm /*type*/) { return {"space", "body"}; }
SettingWords wordsFor(MovesMatrix /*type*/) { return {"product", "inverse", "screw"}; }
SettingWords wordsFor(Pointing /*type*/) { return {"whole", "approach", "pitch"}; }
SettingWords wordsFor(OrientationForm /*type*/) {
    SettingWords words;
    for (const RotationForm& form : rotationForms()) words.emplace_back(form.key);
    return words;
}

/// The file numbers joints, rows, paths and steps from 1, as the window does.
constexpr std::size_t fromOne = 1;

template <class Settings, class Visit>
void visitSettingsUpToJacobian(Settings& all, Visit visit) {
    visit("workspace", "plane", all.workspace.plane);
    visit("workspace", "free_plane", all.workspace.freePlane);
    visit("workspace", "colouring", all.workspace.colouring);
    visit("workspace", "curves", all.workspace.showsCurves);
    visit("workspace", "surface", all.workspace.showsSurface);
    visit("workspace", "cut", all.workspace.cutsAway);
    visit("workspace", "helix", all.workspace.showsHelix);
    visit("workspace", "held_joints", all.workspace.heldJoints);
    visit("workspace", "plots", all.workspace.plots);
    visit("obstacles", "selected", all.obstacles.selected, fromOne);
    visit("obstacles", "across", all.obstacles.joints[0], fromOne);
    visit("obstacles", "up", all.obstacles.joints[1], fromOne);
    visit("obstacles", "level", all.obstacles.isLevel);
    visit("obstacles", "plots", all.obstacles.plots);
    visit("compare", "view", all.compare.view);
    visit("compare", "share", all.compare.sharing);
    visit("compare", "level", all.compare.isLevel);
    visit("compare", "swept", all.compare.swept, fromOne);
    visit("compare", "balancing", all.compare.balancing, fromOne);
    visit("compare", "from", all.compare.range[0]);
    visit("compare", "to", all.compare.range[1]);
    visit("compare", "points", all.compare.points);
    visit("compare", "box", all.compare.box);
    visit("parallel", "modes", all.parallel.modes);
    visit("parallel", "pinned", all.parallel.showsPinned);
    visit("parallel", "plots", all.parallel.plots);
    visit("frames", "step", all.steps.step, fromOne);
    visit("row", "row", all.row.row, fromOne);
    visit("row", "progress", all.row.progress);
    visit("choices", "frame", all.choices.frame);
    visit("choices", "by_hand", all.choices.isPlacedByHand);
    visit("build", "axis", all.build.part, fromOne);
    visit("exercise", "source", all.exercise.source);
    visit("exercise", "robot", all.exercise.bundledRobot);
    visit("exercise", "number", all.exercise.number);
    visit("exercise", "free_frames", all.exercise.hasFreeFrames);
    visit("exercise", "axes", all.exercise.showsAxes);
    visit("exercise", "own_frames", all.exercise.showsOwnFrames);
    visit("jacobian", "frame", all.jacobian.frame);
    visit("jacobian", "task", all.jacobian.task);
    visit("jacobian", "fixture", all.jacobian.usesFixture);
    for (std::size_t index = 0;
         const char* key : {"fixture_x", "fixture_y", "fixture_z", "fixture_roll", "fixture_pitch", "fixture_yaw"})
        visit("jacobian", key, all.jacobian.fixture.at(index++));
    visit("jacobian", "velocity_ellipsoid", all.jacobian.showsVelocityEllipsoid);
    visit("jacobian", "force_ellipsoid", all.jacobian.showsForceEllipsoid);
    visit("jacobian", "analytic", all.jacobian.analytic);
    visit("velocity", "rates", all.velocity.rates);
    visit("velocity", "accelerations", all.velocity.accelerations);
    visit("velocity", "frame", all.velocity.accelerationFrame);
    visit("velocity", "arrows", all.velocity.arrows);
    visit("velocity", "question", all.velocity.question);
    visit("velocity", "link", all.velocity.link);
    for (std::size_t index = 0; const char* key : {"vx", "vy", "vz", "wx", "wy", "wz"})
        visit("velocity", key, all.velocity.wanted.at(index++));
    visit("velocity", "method", all.velocity.method);
    visit("velocity", "damping", all.velocity.damping);
    visit("forces", "load", all.forces.kind);
    for (std::size_t index = 0; const char* key : {"fx", "fy", "fz", "mx", "my", "mz"})
        visit("forces", key, all.forces.wrench.at(index++));
    visit("forces", "mass", all.forces.mass);
    visit("singularities", "across", all.singularities.joints[0], fromOne);
    visit("singularities", "up", all.singularities.joints[1], fromOne);
    visit("singularities", "plots", all.singularities.plots);
}

/// The format: calls visit(page, key, setting) for each, and adds `fromOne` where an index is numbered so.
template <class Settings, class Visit>
void visitSettings(Settings& all, Visit visit) {
    visitSettingsUpToJacobian(all, visit);
    visit("inverse", "goal", all.inverse.goal);
    visit("inverse", "pointing", all.inverse.pointing);
    visit("inverse", "ghosts", all.inverse.showsGhosts);
    visit("derivation", "step", all.derivation.step, fromOne);
    visit("methods", "start", all.methods.start);
    visit("methods", "seed", all.methods.seed);
    visit("methods", "method", all.methods.method);
    visit("methods", "step", all.methods.step);
    visit("model-error", "row", all.modelError.row, fromOne);
    visit("model-error", "value", all.modelError.value);
    visit("model-error", "amount", all.modelError.amount);
    visit("model-error", "branches", all.modelError.branches);
    visit("model-error", "label", all.modelError.branchLabel);
    visit("paths", "path", all.paths.path, fromOne);
    visit("paths", "time", all.paths.time);
    visit("paths", "plot", all.paths.plot);
    visit("paths", "third_plot", all.paths.thirdPlot);
    visit("paths", "coefficients", all.paths.showsCoefficients);
    visit("jog", "coordinates", all.jog.coordinates);
    visit("jog", "step", all.jog.step);
    visit("equations", "equation", all.equations.equation);
    visit("equations", "from", all.equations.firstFrame);
    visit("equations", "to", all.equations.lastFrame);
    visit("equations", "shorthand", all.equations.usesShorthand);
    visit("equations", "named_lengths", all.equations.namesLengths);
    visit("screws", "form", all.screws.form);
    visit("screws", "progress", all.screws.progress);
    visit("transforms", "matrix", all.moves.matrix);
    visit("transforms", "progress", all.moves.progress);
    visit("transforms", "move", all.moves.selected, fromOne);
    visit("transforms", "example", all.moves.showsExample);
    visit("named-frames", "example", all.namedFrames.showsExample);
    visit("named-frames", "frame", all.namedFrames.frame);
    visit("named-frames", "reference", all.namedFrames.reference);
    visit("practice", "kind", all.practice.kind);
    visit("practice", "number", all.practice.number);
    visit("pose", "frame", all.poseMatrix.frame);
    visit("pose", "reference", all.poseMatrix.reference);
    visit("pose", "orientation", all.poseMatrix.orientation);
    visit("pose", "planar", all.poseMatrix.isPlanar);
    visit("shapes", "shown", all.shapes.shown);
    visit("table", "columns", all.table.columns);
    visit("table", "parameters", all.table.showsParameters);
    visit("table", "base_and_tool", all.table.showsMounts);
}

template <class Value>
Json settingJson(const Value& value, std::size_t first) {
    if constexpr (std::is_same_v<Value, std::size_t>) return value + first;
    else if constexpr (std::is_enum_v<Value>) return wordsFor(value).at(std::size_t(value));
    else return value;
}

Json settingJson(FrameNumber frame, std::size_t /*first*/) {
    return frame == FrameNumber::World ? Json("world") : frame == FrameNumber::Tool ? Json("tool") : Json(int(frame));
}

Json settingJson(const FreePlane& plane, std::size_t /*first*/) {
    return {{"rotation", plane.rotation}, {"tilt", plane.tilt}, {"shift", plane.shift}, {"pivot", plane.pivot}};
}

Json settingJson(const std::set<std::size_t>& joints, std::size_t /*first*/) {
    Json list = Json::array();
    for (const std::size_t joint : joints) list.push_back(joint + fromOne);
    return list;
}

Json settingJson(const ColumnOrder& order, std::size_t /*first*/) {
    Json list = Json::array();
    for (const FieldKind kind : order) list.push_back(settingJson(kind, 0));
    return list;
}

Json settingJson(const ValuesByJoint& values, std::size_t /*first*/) {
    Json object = Json::object();
    for (const auto& [joint, value] : values) object['q' + std::to_string(joint + fromOne)] = value;
    return object;
}

template <class Value>
Json settingJson(const std::optional<Value>& value, std::size_t first) {
    return value ? settingJson(*value, first) : Json();
}

/// The largest is that of an exercise's number.
constexpr std::size_t largestSettingNumber = 999999;

template <class Value>
void readSetting(const Json& given, const std::string& place, Value& value, std::size_t first) {
    if constexpr (std::is_same_v<Value, bool>) {
        if (!given.is_boolean()) refuseValue(place, "true or false", given);
        value = given.get<bool>();
    } else if constexpr (std::is_same_v<Value, std::string>) {
        if (!given.is_string()) refuseValue(place, "text in quotes", given);
        value = given.get<std::string>();
    } else if constexpr (std::is_same_v<Value, std::size_t>) {
        if (!given.is_number_unsigned() || given < first || given > largestSettingNumber)
            refuseValue(place, "a whole number from " + std::to_string(first) + " to 999999", given);
        value = given.get<std::size_t>() - first;
    } else if constexpr (std::is_enum_v<Value>) {
        value = static_cast<Value>(indexOfName(given, wordsFor(value), place));
    } else {
        value = std::clamp(readNumber(given, place), -limits::magnitude, limits::magnitude);
    }
}

void readSetting(const Json& given, const std::string& place, FrameNumber& frame, std::size_t /*first*/) {
    if (given == "world" || given == "tool") frame = given == "tool" ? FrameNumber::Tool : FrameNumber::World;
    else if (given.is_number_unsigned() && given <= limits::rows) frame = FrameNumber(given.get<int>());
    else refuseValue(place, R"(a frame's number, "world" or "tool")", given);
}

void readSetting(const Json& given, const std::string& place, FreePlane& plane, std::size_t /*first*/) {
    Members members(given, place);
    members.read("rotation", plane.rotation);
    members.read("tilt", plane.tilt);
    members.read("shift", plane.shift);
    members.read("pivot", plane.pivot);
    members.refuseUnknown();
}

void readSetting(const Json& given, const std::string& place, std::set<std::size_t>& joints, std::size_t /*first*/) {
    if (!given.is_array()) refuseValue(place, "a list of joints' numbers", given);
    for (const Json& number : given) {
        std::size_t joint = 0;
        readSetting(number, place, joint, fromOne);
        joints.insert(joint);
    }
}

void readSetting(const Json& given, const std::string& place, ColumnOrder& order, std::size_t /*first*/) {
    const bool hasFour = given.is_array() && given.size() == order.size();
    for (std::size_t column = 0; hasFour && column < order.size(); ++column)
        readSetting(given[column], place, order.at(column), 0);
    if (!hasFour || std::set(order.begin(), order.end()).size() < order.size())
        refuseValue(place, "a list of theta, d, a and alpha, in any order", given);
}

void readSetting(const Json& given, const std::string& place, ValuesByJoint& values, std::size_t /*first*/) {
    Members members(given, place);
    for (std::size_t joint = 0; joint < limits::rows; ++joint) {
        const std::string key = 'q' + std::to_string(joint + fromOne);
        if (const Json* value = members.find(key)) readSetting(*value, members.placeOf(key), values[joint], 0);
    }
    members.refuseUnknown();
}

template <std::size_t Count>
void readSetting(const Json& given, const std::string& place, std::array<double, Count>& numbers,
                 std::size_t /*first*/) {
    if (!given.is_array() || given.size() != Count)
        refuseValue(place, "a list of " + std::to_string(Count) + " numbers", given);
    for (std::size_t index = 0; index < Count; ++index) readSetting(given[index], place, numbers.at(index), 0);
}

void readSetting(const Json& given, const std::string& place, TaskPoints& points, std::size_t /*first*/) {
    if (!given.is_array() || given.size() > limits::keys) refuseValue(place, "a list of at most 1,000 points", given);
    for (const Json& point : given) readSetting(point, place, points.emplace_back(), 0);
}

template <class Value>
void readSetting(const Json& given, const std::string& place, std::optional<Value>& value, std::size_t first) {
    if (!given.is_null()) readSetting(given, place, value.emplace(), first);
}

Json everySetting(const PageSettings& settings) {
    Json pages;
    visitSettings(settings, [&](const char* page, const char* key, const auto& value, std::size_t first = 0) {
        pages[page][key] = settingJson(value, first);
    });
    return pages;
}

} // namespace

Json settingsJson(const PageSettings& settings) {
    static const Json defaults = everySetting({});
    const Json pages = everySetting(settings);
    Json changed = Json::object();
    for (const auto& page : pages.items()) {
        for (const auto& setting : page.value().items()) {
            if (setting.value() != defaults[page.key()][setting.key()])
                changed[page.key()][setting.key()] = setting.value();
        }
    }
    return changed;
}

void readSettings(Members pages, PageSettings& settings) {
    std::map<std::string, Members> givenPages;
    visitSettings(settings, [&](const char* page, const char* key, auto& value, std::size_t first = 0) {
        const Json* object = pages.find(page);
        if (!object) return;
        Members& members = givenPages.try_emplace(page, *object, pages.placeOf(page)).first->second;
        if (const Json* given = members.find(key)) readSetting(*given, members.placeOf(key), value, first);
    });
    pages.refuseUnknown();
    for (const auto& page : givenPages) page.second.refuseUnknown();
}

} // namespace armscope::detail
