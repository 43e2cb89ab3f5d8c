#include "core/view/page_settings.h"

#include <algorithm>

namespace armscope::detail {
namespace {

std::vector<JointType> jointTypesOf(const Robot& robot) {
    std::vector<JointType> types;
    for (const Row& row : robot.rows) {
        if (row.type != JointType::Fixed) types.push_back(row.type);
    }
    return types;
}

} // namespace

PageSettings forAnotherRobot(PageSettings settings) {
    settings.workspace.plane = SectionPlane::Vertical;
    settings.workspace.freePlane.reset();
    settings.workspace.heldJoints.clear();
    settings.obstacles = {};
    settings.compare.swept = settings.compare.balancing = std::nullopt;
    settings.compare.range = {};
    settings.parallel = {};
    settings.steps = {};
    settings.jacobian.task.reset();
    settings.jacobian.fixture = {};
    settings.velocity = {
        .arrows = settings.velocity.arrows, .question = settings.velocity.question, .method = settings.velocity.method};
    settings.derivation = {};
    settings.singularities.joints = {};
    settings.inverse = {.showsGhosts = settings.inverse.showsGhosts};
    settings.modelError = {};
    settings.paths.time = 0;
    settings.moves = {.matrix = settings.moves.matrix};
    settings.namedFrames.showsExample = true;
    settings.poseMatrix = {.orientation = settings.poseMatrix.orientation, .isPlanar = settings.poseMatrix.isPlanar};
    settings.table = {};
    return settings;
}

PageSettings afterEdit(PageSettings settings, const Robot& before, const Robot& after) {
    const std::vector<JointType> old = jointTypesOf(before);
    const std::vector<JointType> types = jointTypesOf(after);
    const auto isOtherJoint = [&](const auto& entry) {
        return entry.first >= std::min(old.size(), types.size()) || old[entry.first] != types[entry.first];
    };
    std::erase_if(settings.workspace.heldJoints, [&](std::size_t joint) { return joint >= types.size(); });
    std::erase_if(settings.velocity.rates, isOtherJoint);
    std::erase_if(settings.velocity.accelerations, isOtherJoint);
    if (old.size() != types.size()) settings.singularities.joints = {};
    if (before.rows.size() != after.rows.size() || before.convention != after.convention) settings.modelError = {};
    if (before.rows.size() != after.rows.size() || before.parameters.size() != after.parameters.size()) {
        settings.compare.swept = settings.compare.balancing = std::nullopt;
        settings.compare.range = {};
    }
    if (before.paths != after.paths) settings.paths.time = 0;
    if (before.sandbox.moves.size() != after.sandbox.moves.size()) settings.moves.progress.reset();
    if (before.parameters.size() < after.parameters.size()) settings.table.showsParameters = true;
    // The pane stays while its last parameter is removed.
    if (!before.parameters.empty() && after.parameters.empty())
        settings.table.showsParameters = settings.table.showsParameters.value_or(true);
    return settings;
}

} // namespace armscope::detail
