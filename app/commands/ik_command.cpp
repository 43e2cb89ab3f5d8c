#include "app/commands/arguments.h"
#include "app/commands/commands.h"
#include "app/commands/output.h"
#include "core/ik/solver.h"
#include "core/io/typed_pose.h"
#include "core/model/compile.h"
#include "core/model/numbers.h"
#include "core/spatial/orientation.h"

#include <iomanip>
#include <iostream>
#include <map>

namespace armscope::app {
namespace {

struct Target {
    IkGoal goal;
    Transform pose;
};

/// In metres or radians. The entries of a rotation have no quantity.
double numberOf(const Subject& subject, const Cell& cell, std::optional<Quantity> quantity) {
    const double value = evaluate({.units = subject.units}, cell, quantity);
    return quantity ? toSi(value, *quantity, subject.units) : value;
}

Vector3 readThree(const Subject& subject, const std::vector<Cell>& cells, Quantity quantity) {
    if (cells.size() != 3)
        throw InputError("3 numbers are needed, but " + std::to_string(cells.size()) + " were given");
    return {numberOf(subject, cells[0], quantity), numberOf(subject, cells[1], quantity),
            numberOf(subject, cells[2], quantity)};
}

Target readPosition(const Subject& subject, const std::vector<Cell>& cells) {
    return {IkGoal::Position, Transform(Eigen::Translation3d(readThree(subject, cells, Quantity::Length)))};
}

Target readPose(const Subject& subject, const std::vector<Cell>& cells, const std::string& place) {
    std::vector<double> numbers;
    for (const Cell& cell : cells) {
        const bool isLength = numbers.size() % 4 == 3 && numbers.size() < 12;
        numbers.push_back(numberOf(subject, cell, isLength ? std::optional(Quantity::Length) : std::nullopt));
    }
    Warnings warnings;
    const Transform pose = poseFromRows(numbers, warnings);
    printWarnings(warnings, place);
    return {IkGoal::Pose, pose};
}

/// All are read before any is answered, so that a refusal prints no result.
std::vector<Target> chosenTargets(const Subject& subject, const Options& options) {
    if (options.pose) return {atPlace("--pose", [&] { return readPose(subject, splitList(*options.pose), "--pose"); })};
    if (options.xyz || options.rpy) {
        Target target{IkGoal::Orientation, Transform::Identity()};
        if (options.xyz) target = atPlace("--xyz", [&] { return readPosition(subject, splitList(*options.xyz)); });
        if (!options.rpy) return {target};
        const Vector3 angles =
            atPlace("--rpy", [&] { return readThree(subject, splitList(*options.rpy), Quantity::Angle); });
        target.pose.linear() = rotationOf({angles.x(), angles.y(), angles.z()});
        return {{options.xyz ? IkGoal::Pose : IkGoal::Orientation, target.pose}};
    }
    if (!options.batch) throw InputError("ik", "give a target with --pose, --xyz, --rpy or --batch");
    std::vector<Target> targets;
    for (const BatchLine& line : readBatch(*options.batch)) {
        targets.push_back(atPlace(line.place, [&] {
            const std::vector<Cell> cells = splitList(line.text);
            if (cells.size() == 3) return readPosition(subject, cells);
            if (cells.size() == 12 || cells.size() == 16) return readPose(subject, cells, line.place);
            throw InputError("a target is 3 numbers for a position, or 12 or 16 for a pose, but " +
                             std::to_string(cells.size()) + " were given");
        }));
    }
    return targets;
}

std::vector<double> inSubjectUnits(const Subject& subject, const JointValues& q) {
    std::vector<double> values;
    for (const Joint& joint : subject.chain.joints())
        values.push_back(fromSi(q[values.size()], quantityOf(joint.type), subject.units) + 0.0);
    return values;
}

void printSolutionsJson(const Subject& subject, const IkSolver& solver, const IkResult& result) {
    Json solutions = Json::array();
    for (IkSolution solution : result.solutions) {
        for (std::size_t& joint : solution.tradingJoints) ++joint;
        solutions.push_back({{"q", inSubjectUnits(subject, solution.q)},
                             {"label", solution.label},
                             {"within_limits", solution.isWithinLimits},
                             {"singular", solution.isSingular},
                             {"trading_joints", solution.tradingJoints}});
    }
    Json answer{{"solutions", solutions},
                {"complete", result.isComplete},
                {"infinite", result.isInfinite},
                {"method", nameOf(solver.method())}};
    if (result.shortfall) {
        answer["reason"] = reasonFor(*result.shortfall, subject.units);
        answer["nearest"] = inSubjectUnits(subject, result.shortfall->nearest);
    }
    printJson(answer);
}

void printSolutionsText(const Subject& subject, const IkSolver& solver, const IkResult& result) {
    const auto printRow = [&](const JointValues& q, const std::string& remark) {
        for (const double value : inSubjectUnits(subject, q)) {
            const std::string text = fixedText(value, 4);
            std::cout << std::string(11 - std::min<std::size_t>(10, text.size()), ' ') << text;
        }
        std::cout << "  " << remark << '\n';
    };
    std::cout << summaryOf(result, subject.units) << "\nBy " << nameOf(solver.method()) << ", in "
              << nameOf(subject.units.angle) << " and " << nameOf(subject.units.length) << ":\n";
    for (std::size_t joint = 1; joint <= subject.chain.joints().size(); ++joint)
        std::cout << std::setw(11) << 'q' + std::to_string(joint);
    std::cout << '\n';
    if (const auto& shortfall = result.shortfall)
        printRow(shortfall->nearest, withinLimits(subject.chain, shortfall->nearest) == shortfall->nearest
                                         ? "the nearest pose"
                                         : "the nearest pose [outside the limits]");
    for (const IkSolution& solution : result.solutions)
        printRow(solution.q, solution.label + (solution.isSingular ? " [singular]" : "") +
                                 (solution.isWithinLimits ? "" : " [outside the limits]"));
}

} // namespace

ExitStatus runIk(const Options& options) {
    const Subject subject = loadSubject(options);
    const JointValues nearPose = options.nearPose ? readJointValues(subject, *options.nearPose, "--near")
                                                  : currentPose(subject.robot, subject.chain);
    std::map<IkGoal, IkSolver> solvers;
    ExitStatus status = ExitStatus::Done;
    for (const Target& target : chosenTargets(subject, options)) {
        const IkSolver& solver = solvers.try_emplace(target.goal, subject.chain, target.goal).first->second;
        const IkResult result = solver.solve(target.pose, nearPose);
        (options.json || options.batch ? printSolutionsJson : printSolutionsText)(subject, solver, result);
        if (result.solutions.empty()) status = ExitStatus::AnswerIsNo;
    }
    return status;
}

} // namespace armscope::app
