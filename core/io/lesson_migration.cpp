#include "core/io/lesson_migration.h"

#include "core/model/limits.h"
#include "core/sandbox/frame_graph.h"
#include "core/view/arm_state.h"

#include <numbers>

// The names, the lengths of the lists and the steps of the sliders here are those of format 1, and never change.
namespace armscope::detail {
namespace {

/// Each reader leaves its setting alone where the control is not given, or is past the end of its list.
class OldControls {
public:
    explicit OldControls(Members& members) : m_members(members) {}

    std::optional<double> number(const std::string& name) {
        const Json* value = m_members.find(name);
        if (!value) return std::nullopt;
        return std::clamp(readNumber(*value, m_members.placeOf(name)), -limits::magnitude, limits::magnitude);
    }

    std::optional<std::size_t> item(const std::string& name, std::size_t count) {
        const std::optional<double> value = number(name);
        return value && *value > -1 && *value < double(count) ? std::optional(std::size_t(*value)) : std::nullopt;
    }

    std::optional<double> step(const std::string& name, double last) {
        const std::optional<double> value = number(name);
        return value ? std::optional(std::clamp(std::trunc(*value), 0.0, last)) : std::nullopt;
    }

    template <class Flag>
    void readSwitch(const std::string& name, Flag& flag) {
        if (const std::optional<double> value = number(name)) flag = *value != 0;
    }

    template <class Choice>
    void readItem(const std::string& name, std::size_t count, Choice& choice) {
        if (const std::optional<std::size_t> index = item(name, count)) choice = static_cast<Choice>(*index);
    }

    template <class Choice>
    void readItem(const std::string& name, std::size_t count, std::optional<Choice>& choice) {
        if (const std::optional<std::size_t> index = item(name, count)) choice = static_cast<Choice>(*index);
    }

private:
    Members& m_members;
};

/// Sliders that have as many steps as the robot needs.
constexpr double anyStep = 100000;

void migrateWorkspace(OldControls& old, const ArmState& arm, WorkspaceSettings& settings) {
    old.readItem("sectionPlane", 3, settings.plane);
    old.readItem("colouring", 5, settings.colouring);
    old.readSwitch("curves", settings.showsCurves);
    old.readSwitch("surface", settings.showsSurface);
    old.readSwitch("cutAway", settings.cutsAway);
    old.readSwitch("helix", settings.showsHelix);
    const std::array steps{old.step("planeTurn", 180), old.step("planeTilt", 180), old.step("planeShift", 180)};
    if (settings.plane != SectionPlane::Free || !(steps[0] || steps[1] || steps[2])) return;
    const auto share = [&](std::size_t slider) { return steps.at(slider).value_or(90) / 90 - 1; };
    const Vector3 tool = arm.toolPose().translation();
    settings.freePlane = {share(0) * std::numbers::pi,
                          share(1) * std::numbers::pi / 2,
                          share(2) * 1.5 * arm.chain().size(),
                          {tool.x(), tool.y(), tool.z()}};
}

void migrateFrames(OldControls& old, const ArmState& arm, PageSettings& settings) {
    settings.steps.step = std::size_t(old.step("walkStep", anyStep).value_or(0));
    old.readItem("movingRow", arm.chain().rows().size(), settings.row.row);
    settings.row.progress = old.step("rowProgress", 400).value_or(0) / 100;
    old.readItem("choiceFrame", arm.frames().size(), settings.choices.frame);
    old.readSwitch("byHand", settings.choices.isPlacedByHand);
    old.readSwitch("freeFrames", settings.exercise.hasFreeFrames);
}

void migrateJacobian(OldControls& old, const ArmState& arm, PageSettings& settings) {
    old.readItem("jacobianFrame", 3, settings.jacobian.frame);
    old.readItem("task", 3, settings.jacobian.task);
    old.readSwitch("fixture", settings.jacobian.usesFixture);
    for (std::size_t index = 0; index < 6; ++index)
        settings.jacobian.fixture.at(index) = old.number("fixture" + std::to_string(index));
    old.readSwitch("velocityEllipsoid", settings.jacobian.showsVelocityEllipsoid);
    old.readSwitch("forceEllipsoid", settings.jacobian.showsForceEllipsoid);
    for (std::size_t joint = 0; joint < arm.q().size(); ++joint) {
        if (const auto rate = old.number("rate" + std::to_string(joint + 1))) settings.velocity.rates[joint] = *rate;
        if (const auto acceleration = old.number("acceleration" + std::to_string(joint + 1)))
            settings.velocity.accelerations[joint] = *acceleration;
    }
    old.readItem("accelerationFrame", arm.frames().size(), settings.velocity.accelerationFrame);
    old.readItem("arrows", 2, settings.velocity.arrows);
    old.readItem("mapAcross", arm.q().size(), settings.singularities.joints[0]);
    old.readItem("mapUp", arm.q().size(), settings.singularities.joints[1]);
}

void migrateInverse(OldControls& old, const ArmState& arm, PageSettings& settings) {
    for (const char* name : {"targetGoal", "methodsTargetGoal"}) old.readItem(name, 3, settings.inverse.goal);
    old.readSwitch("ghosts", settings.inverse.showsGhosts);
    old.readItem("start", 3, settings.methods.start);
    settings.methods.step = std::size_t(old.step("step", anyStep).value_or(0));
    // θ, d, a and α of one row after another.
    if (const auto item = old.item("errorValue", 4 * arm.chain().rows().size()))
        settings.modelError = {*item / 4, static_cast<FieldKind>(*item % 4)};
    settings.modelError.amount = old.number("errorAmount");
    old.readItem("path", arm.robot().paths.size(), settings.paths.path);
    old.readItem("jogFrame", 4, settings.jog.coordinates);
}

void migrateAlgebra(OldControls& old, const ArmState& arm, PageSettings& settings) {
    old.readItem("equation", 5, settings.equations.equation);
    old.readItem("productFrom", arm.frames().size(), settings.equations.firstFrame);
    old.readItem("productTo", arm.frames().size(), settings.equations.lastFrame);
    old.readSwitch("shorthand", settings.equations.usesShorthand);
    old.readSwitch("nameLengths", settings.equations.namesLengths);
    old.readItem("screwForm", 2, settings.screws.form);
    settings.screws.progress = old.step("screwStep", anyStep).value_or(0) / 20;
    old.readItem("moveMatrix", 3, settings.moves.matrix);
    if (const auto step = old.step("moveProgress", anyStep)) settings.moves.progress = *step / 50;
    const FrameGraph graph(arm.robot().sandbox.links, arm.robot().units.length, arm.chain(), arm.q());
    if (const auto item = old.item("askedFrame", graph.names().size()))
        settings.namedFrames.frame = graph.names()[*item];
    if (const auto item = old.item("askedReference", graph.names().size()))
        settings.namedFrames.reference = graph.names()[*item];
}

void migrateTableAndPose(OldControls& old, const ArmState& arm, PageSettings& settings) {
    // The world, frames 0 to n, and the tool.
    const auto readFrame = [&](const char* name, FrameNumber& frame) {
        if (const auto item = old.item(name, arm.frames().size() + 2))
            frame = *item > arm.frames().size() ? FrameNumber::Tool : FrameNumber(int(*item) - 1);
    };
    readFrame("frame", settings.poseMatrix.frame);
    readFrame("reference", settings.poseMatrix.reference);
    old.readItem("orientationForm", 4, settings.poseMatrix.orientation);
    old.readSwitch("planarForm", settings.poseMatrix.isPlanar);
    old.readSwitch("showParameters", settings.table.showsParameters);
    old.readSwitch("showMounts", settings.table.showsMounts);
}

} // namespace

PageSettings settingsFromControls(Members& controls, const Robot& robot) {
    const ArmState arm(robot);
    OldControls old(controls);
    PageSettings settings;
    migrateWorkspace(old, arm, settings.workspace);
    migrateFrames(old, arm, settings);
    migrateJacobian(old, arm, settings);
    migrateInverse(old, arm, settings);
    migrateAlgebra(old, arm, settings);
    migrateTableAndPose(old, arm, settings);
    return settings;
}

} // namespace armscope::detail
