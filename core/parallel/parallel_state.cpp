#include "core/parallel/parallel_state.h"

#include "core/base/scatter.h"
#include "core/base/text_tools.h"
#include "core/model/compile.h"
#include "core/model/edits.h"
#include "core/model/expression.h"
#include "core/model/numbers.h"
#include "core/parallel/continuation.h"

namespace armscope::detail {
namespace {

PlatformPose storedPose(const Robot& robot) {
    PlatformPose pose = PlatformPose::Zero();
    const ParallelAssembly assembly = robot.parallel.value_or(ParallelAssembly());
    for (const int coordinate : parallelKindNamed(assembly.kind)->coordinates)
        pose[coordinate] = toSi(assembly.pose.at(coordinate), quantityOfCoordinate(coordinate), robot.units);
    return pose;
}

std::map<std::string, double> dimensionsIn(const Robot& robot, const ParallelKind& kind) {
    std::map<std::string, double> dimensions;
    for (const ParallelDimension& dimension : kind.dimensions) {
        const std::string place = "parameter " + dimension.name;
        const auto parameter = std::ranges::find(robot.parameters, dimension.name, &Parameter::name);
        if (parameter == robot.parameters.end())
            throw InputError(place, "it is missing, but a " + kind.name + " needs it");
        const double value = atPlace(place, [&] { return evaluate(robot, parameter->value, Quantity::Length); });
        if (dimension.isLink && !(value > 0)) throw InputError(place, "a link's length has to be above zero");
        dimensions[dimension.name] = toSi(value, Quantity::Length, robot.units);
    }
    return dimensions;
}

} // namespace

Robot robotOf(const ParallelKind& kind) {
    Robot robot{.name = kind.title, .description = kind.description, .parallel = ParallelAssembly{kind.name}};
    for (const ParallelDimension& dimension : kind.dimensions)
        robot.parameters.push_back({dimension.name, dimension.usual});
    for (const Leg& leg : kind.legsOf(dimensionsIn(robot, kind))) {
        Row& row = robot.rows.emplace_back(Row{"motor " + std::to_string(robot.rows.size() + 1), leg.motor});
        if (const std::optional<Range>& range = kind.usualLimits)
            row.limits = {fromSi(range->min, quantityOf(leg.motor), robot.units),
                          fromSi(range->max, quantityOf(leg.motor), robot.units)};
    }
    setPosture(robot, requireMechanism(robot).nearestInMode(kind.usualPose, kind.usualMode));
    return robot;
}

Robot robotOf(const ParallelKind& kind, const ParallelExample& example) {
    Robot robot = robotOf(kind);
    robot.name = example.title;
    robot.description = example.description;
    for (const auto& [name, value] : example.dimensions) setParameter(robot, {name, value});
    setPosture(robot, {example.q, kind.usualPose});
    closeLoop(robot);
    return robot;
}

ParallelMechanism requireMechanism(const Robot& robot) {
    const std::string name = robot.parallel.value_or(ParallelAssembly()).kind;
    const ParallelKind* kind = parallelKindNamed(name);
    if (!kind) {
        std::vector<std::string> names;
        for (const ParallelKind& known : parallelKinds()) names.push_back(known.name);
        throw InputError("parallel, kind", "expected one of " + joined(names, ", ") + ", but found " + inQuotes(name));
    }
    const Chain chain = compileJoints(robot);
    std::vector<std::optional<Range>> limits;
    for (const DhRow& row : chain.rows()) limits.push_back(row.limits);
    ParallelMechanism mechanism(*kind, dimensionsIn(robot, *kind), limits);
    const auto isMotorOf = [](const DhRow& row, const Leg& leg) {
        return row == DhRow{.type = leg.motor, .limits = row.limits};
    };
    if (!std::ranges::equal(chain.rows(), mechanism.legs(), isMotorOf))
        throw InputError("joints", "a " + name + " needs " + std::to_string(mechanism.legs().size()) + ' ' +
                                       nameOf(mechanism.legs()[0].motor) + " motors, without DH values");
    if (robot.base != Mount() || robot.tool != Mount() || !robot.obstacles.empty() || robot.linkRadius)
        throw InputError("parallel", "a parallel mechanism takes no base, tool, link radius or obstacles");
    return mechanism;
}

ParallelState parallelStateOf(const Robot& robot, std::span<const double> q) {
    const ParallelMechanism mechanism = requireMechanism(robot);
    const PlatformPose pose = storedPose(robot);
    return {mechanism, nearestAssembly(mechanism, q, pose).value_or(Posture{{q.begin(), q.end()}, pose})};
}

void setPosture(Robot& robot, const Posture& posture) {
    robot.q = cellsOf(compileJoints(robot), posture.q, robot.units);
    for (int coordinate = 0; robot.parallel && coordinate < 4; ++coordinate)
        robot.parallel->pose.at(coordinate) =
            withoutNoise(fromSi(posture.pose[coordinate], quantityOfCoordinate(coordinate), robot.units));
}

bool closeLoop(Robot& robot) {
    const ParallelMechanism mechanism = requireMechanism(robot);
    const Chain chain = compileJoints(robot);
    const Posture stored{currentPose(robot, chain), storedPose(robot)};
    if (mechanism.isClosed(stored)) return true;
    std::optional<Posture> posture = nearestAssembly(mechanism, stored.q, stored.pose);
    const bool keepsMotors = posture.has_value() || robot.q.empty();
    if (!posture) posture = mechanism.postureInMode(stored.pose, mechanism.modeOf(stored));
    for (std::uint32_t trial = 0; !posture && trial < 2000; ++trial) {
        JointValues q = stored.q;
        // Farther and farther from the present values.
        for (std::uint32_t motor = 0; motor < q.size(); ++motor)
            q[motor] += (scatter(trial, motor) - 0.5) * std::min(1.0, (trial + 10) / 500.0) * 2 *
                        chain.joints()[motor].range.width();
        posture = nearestAssembly(mechanism, withinLimits(chain, q), stored.pose);
    }
    if (!posture) throw InputError("the loop cannot close with these dimensions and limits");
    setPosture(robot, *posture);
    return keepsMotors;
}

} // namespace armscope::detail
