#include "app/commands/commands.h"
#include "app/commands/output.h"
#include "core/model/compile.h"
#include "core/model/numbers.h"
#include "core/parallel/parallel_state.h"
#include "core/parallel/parallel_workspace.h"

#include <iomanip>
#include <iostream>

namespace armscope::app {
namespace {

using detail::ParallelMechanism;
using detail::Posture;

void setMotorLimits(Subject& subject, const std::string& list) {
    const std::vector<Cell> ends = splitList(list);
    std::vector<Row>& rows = subject.robot.rows;
    if (ends.size() != 2 && ends.size() != 2 * rows.size())
        throw InputError("expected a least and a greatest value, for all motors or for each");
    for (std::size_t motor = 0; motor < rows.size(); ++motor)
        rows[motor].limits = {ends[2 * motor % ends.size()], ends[(2 * motor + 1) % ends.size()]};
    subject.chain = detail::compileJoints(subject.robot);
}

detail::PlatformPose readPlatformPose(const Subject& subject, const std::vector<int>& coordinates,
                                      const std::string& list) {
    const std::vector<Cell> cells = splitList(list);
    if (cells.size() != coordinates.size())
        throw InputError("expected " + std::to_string(coordinates.size()) + " values, but got " +
                         std::to_string(cells.size()));
    detail::PlatformPose pose = detail::PlatformPose::Zero();
    for (std::size_t index = 0; const int coordinate : coordinates) {
        const Quantity quantity = detail::quantityOfCoordinate(coordinate);
        pose[coordinate] = toSi(evaluate({.units = subject.units}, cells[index++], quantity), quantity, subject.units);
    }
    return pose;
}

std::string singularityOf(const ParallelMechanism& mechanism, const Posture& posture) {
    const detail::LoopJacobians loop = mechanism.jacobiansAt(posture);
    const bool isSerial = loop.isSerialSingular(detail::singularMargin);
    // A double root is found to the square root of the rounding error.
    const bool isParallel = loop.isParallelSingular(10 * detail::singularMargin);
    if (isParallel && isSerial) return "both";
    if (isParallel) return "parallel";
    if (isSerial) return "serial";
    return "";
}

ExitStatus printParallelWorkspace(const Subject& subject, const ParallelMechanism& mechanism, bool asJson) {
    using detail::SideOfMotors;
    const int dimension = mechanism.isPlanar() ? 2 : 3;
    const double scale = std::pow(fromSi(1, Quantity::Length, subject.units), dimension);
    const auto measureOn = [&](SideOfMotors side) {
        const std::optional<double> measure = detail::parallelWorkspaceMeasure(mechanism, std::nullopt, {}, side);
        return measure ? Json(scale * *measure) : Json();
    };
    const JointValues q = currentPose(subject.robot, subject.chain);
    const SideOfMotors side = sideOfPlatform(mechanism, detail::parallelStateOf(subject.robot, q).posture.pose);
    Json answer{{"dimension", dimension}, {"measure", measureOn(SideOfMotors::Both)}};
    if (side != SideOfMotors::Both) {
        answer["side"] = side == SideOfMotors::Below ? "below" : "above";
        answer["side_measure"] = measureOn(side);
    }
    const auto sizeText = [&](const char* key) {
        return briefText(answer[key].get<double>(), 2) + ' ' + nameOf(subject.units.length) +
               (dimension == 2 ? "²" : "³");
    };
    if (asJson) printJson(answer);
    else if (answer["measure"].is_null())
        std::cout << "The workspace has no bound, since the legs have no limits. Give some with --limits.\n";
    else if (side == SideOfMotors::Both) std::cout << "An area of about " << sizeText("measure") << '\n';
    else
        std::cout << "A volume of about " << sizeText("side_measure") << ' ' << answer["side"].get<std::string>()
                  << " the motors, where the platform is.\nAbove and below the motors together, it is about "
                  << sizeText("measure") << ".\n";
    return ExitStatus::Done;
}

void printModesText(const ParallelMechanism& mechanism, Units units, const Json& answer) {
    if (answer["solutions"].empty()) {
        std::cout << "There is no solution: the loop cannot close.\n";
        return;
    }
    std::cout << (answer["infinite"] == true ? "There are infinitely many solutions, such as these, in " : "In ")
              << nameOf(units.length) << " and " << nameOf(units.angle) << ":\n";
    for (std::size_t motor = 1; motor <= mechanism.legs().size(); ++motor)
        std::cout << std::setw(11) << 'q' + std::to_string(motor);
    for (const int coordinate : mechanism.kind().coordinates)
        std::cout << std::setw(11) << std::array{"x", "y", "z", "phi"}.at(coordinate);
    for (const Json& solution : answer["solutions"]) {
        std::cout << '\n';
        for (const char* key : {"q", "pose"}) printColumns(solution[key].get<std::vector<double>>());
        std::cout << "  " << solution["label"].get<std::string>()
                  << (solution["singular"].is_null() ? ""
                                                     : " [singular: " + solution["singular"].get<std::string>() + ']')
                  << (solution["within_limits"] == true ? "" : " [outside the limits]");
    }
    std::cout << '\n';
}

} // namespace

ExitStatus runParallel(const Options& options) {
    Subject subject = loadParallelSubject(options);
    if (options.limits) atPlace("--limits", [&] { setMotorLimits(subject, *options.limits); });
    const ParallelMechanism mechanism = detail::requireMechanism(subject.robot);
    if (options.measuresWorkspace) return printParallelWorkspace(subject, mechanism, options.json);
    std::vector<Posture> postures;
    if (options.pose) {
        postures = mechanism.workingModes(
            atPlace("--pose", [&] { return readPlatformPose(subject, mechanism.kind().coordinates, *options.pose); }));
    } else {
        const JointValues q =
            options.q
                ? atPlace("--q",
                          [&] { return jointValuesOf({.units = subject.units}, subject.chain, splitList(*options.q)); })
                : currentPose(subject.robot, subject.chain);
        for (std::size_t leg = 0; leg < q.size(); ++leg) {
            if (mechanism.legs()[leg].rodAt(q[leg]) < 0)
                throw InputError("--q", "the length of leg " + std::to_string(leg + 1) + " cannot be negative");
        }
        postures = mechanism.assemblyModes(q);
    }
    Json answer{{"solutions", Json::array()}, {"infinite", false}};
    for (const Posture& posture : postures) {
        Json pose;
        for (const int coordinate : mechanism.kind().coordinates)
            pose.push_back(fromSi(posture.pose[coordinate], detail::quantityOfCoordinate(coordinate), subject.units) +
                           0.0);
        const std::string signs = mechanism.signsOf(mechanism.modeOf(posture));
        const std::string singular = singularityOf(mechanism, posture);
        std::string label = "working mode " + signs;
        if (!options.pose) label = "assembly mode " + std::to_string(answer["solutions"].size() + 1);
        else if (signs.empty()) label = "the only working mode";
        answer["solutions"].push_back({{"q", inSubjectUnits(subject, posture.q)},
                                       {"pose", pose},
                                       {"label", label},
                                       {"singular", singular.empty() ? Json() : Json(singular)},
                                       {"within_limits", !mechanism.motorPastLimit(posture.q)}});
        if (options.pose ? mechanism.movesWithPlatformHeld(posture) : mechanism.movesWithMotorsLocked(posture))
            answer["infinite"] = true;
    }
    if (options.json) printJson(answer);
    else printModesText(mechanism, subject.units, answer);
    return postures.empty() ? ExitStatus::AnswerIsNo : ExitStatus::Done;
}

} // namespace armscope::app
