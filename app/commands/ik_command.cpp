#include "app/commands/arguments.h"
#include "app/commands/commands.h"
#include "app/commands/output.h"
#include "app/commands/targets.h"
#include "core/ik/contact.h"
#include "core/ik/solver.h"
#include "core/model/compile.h"
#include "core/model/numbers.h"

#include <iomanip>
#include <iostream>
#include <map>

namespace armscope::app {
namespace {

std::vector<std::vector<double>> otherTurnsIn(const Subject& subject, const JointValues& q) {
    std::vector<std::vector<double>> turns;
    for (const double value : q) {
        turns.push_back(detail::otherTurnsOf(subject.chain, turns.size(), value));
        for (double& other : turns.back()) other = fromSi(other, Quantity::Angle, subject.units);
    }
    return turns;
}

using Collisions = std::optional<detail::CollisionModel>;

void printSolutionsJson(const Subject& subject, const detail::TargetSolver& solver, const detail::TargetResult& result,
                        const Collisions& collisions) {
    Json solutions = Json::array();
    for (IkSolution solution : result.solutions) {
        for (std::size_t& joint : solution.tradingJoints) ++joint;
        solutions.push_back({{"q", inSubjectUnits(subject, solution.q)},
                             {"label", solution.label},
                             {"within_limits", solution.isWithinLimits},
                             {"singular", solution.isSingular},
                             {"trading_joints", solution.tradingJoints},
                             {"other_turns", otherTurnsIn(subject, solution.q)}});
        if (collisions) solutions.back()["collides"] = collisions->firstContact(solution.q).has_value();
    }
    Json answer{{"solutions", solutions},
                {"complete", result.isComplete},
                {"infinite", result.isInfinite},
                {"method", nameOf(solver.method())}};
    if (result.shortfall) {
        answer["reason"] = reasonFor(*result.shortfall, subject.units);
        answer["nearest"] = inSubjectUnits(subject, result.shortfall->nearest);
    }
    if (const auto& gap = result.approximation)
        answer["approximate"] = {{"distance", fromSi(gap->distance, Quantity::Length, subject.units)},
                                 {"angle", fromSi(gap->angle, Quantity::Angle, subject.units)}};
    printJson(answer);
}

void printSolutionsText(const Subject& subject, const detail::TargetSolver& solver, const detail::TargetResult& result,
                        const Collisions& collisions) {
    const auto printRow = [&](const JointValues& q, const std::string& remark) {
        printColumns(inSubjectUnits(subject, q));
        std::cout << "  " << remark << '\n';
    };
    if (result.approximation) std::cout << detail::approximationText(result, subject.units) << '\n';
    std::cout << summaryOf(result, subject.units) << "\nBy " << nameOf(solver.method()) << ", in "
              << nameOf(subject.units.angle) << " and " << nameOf(subject.units.length) << ":\n";
    for (std::size_t joint = 1; joint <= subject.chain.joints().size(); ++joint)
        std::cout << std::setw(11) << 'q' + std::to_string(joint);
    std::cout << '\n';
    if (const auto& shortfall = result.shortfall)
        printRow(shortfall->nearest, withinLimits(subject.chain, shortfall->nearest) == shortfall->nearest
                                         ? "the nearest pose"
                                         : "the nearest pose [outside the limits]");
    for (const IkSolution& solution : result.solutions) {
        std::string others;
        for (std::size_t joint = 1; const std::vector<double>& turns : otherTurnsIn(subject, solution.q)) {
            for (const double value : turns)
                others += (others.empty() ? " [also q" : ", q") + std::to_string(joint) + " = " + briefText(value);
            ++joint;
        }
        const std::string hits = collisions ? collisions->hitsText(collisions->contacts(solution.q)) : "";
        printRow(solution.q, solution.label + (hits.empty() ? "" : " [" + hits + ']') +
                                 (solution.isSingular ? " [singular]" : "") +
                                 (solution.isWithinLimits ? "" : " [outside the limits]") +
                                 (others.empty() || !solution.isWithinLimits ? "" : others + ']'));
    }
}

} // namespace

ExitStatus runIk(const Options& options) {
    if (options.symbolic) return runDerivation(options);
    const Subject subject = loadSubject(options);
    const JointValues nearPose = options.nearPose ? readJointValues(subject, *options.nearPose, "--near")
                                                  : currentPose(subject.robot, subject.chain);
    const detail::PoseGap tolerance = chosenTolerance(subject, options);
    const Collisions collisions =
        detail::hasCollisions(subject.robot) ? Collisions(collisionsOf(subject)) : std::nullopt;
    std::map<IkGoal, detail::TargetSolver> solvers;
    ExitStatus status = ExitStatus::Done;
    for (const Target& target : chosenTargets(subject, options)) {
        if (!solvers.contains(target.goal))
            solvers.try_emplace(target.goal, IkSolver(subject.chain, target.goal), target.pointing);
        detail::TargetSolver& solver = solvers.at(target.goal);
        detail::TargetResult result = solver.solve(target.pose, nearPose, tolerance);
        if (collisions) detail::rankCollidingLast(result, *collisions);
        (options.json || options.batch ? printSolutionsJson : printSolutionsText)(subject, solver, result, collisions);
        if (result.solutions.empty()) status = ExitStatus::AnswerIsNo;
    }
    return status;
}

} // namespace armscope::app
