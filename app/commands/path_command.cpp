#include "app/commands/commands.h"
#include "app/commands/output.h"
#include "core/ik/contact.h"
#include "core/ik/drive_check.h"
#include "core/model/compile.h"
#include "core/model/expression.h"
#include "core/model/numbers.h"

#include <iomanip>
#include <iostream>

namespace armscope::app {
namespace {

struct PathRequest {
    NamedPath path;
    std::vector<JointValues> poses;
    double seconds = 0;
};

PathRequest savedPath(const Subject& subject, const std::string& name) {
    const auto saved = std::ranges::find(subject.robot.paths, name, &NamedPath::name);
    if (saved == subject.robot.paths.end()) {
        std::string names;
        for (const NamedPath& path : subject.robot.paths)
            names += (names.empty() ? "; it has " : ", ") + detail::inQuotes(path.name);
        throw InputError("--name", "the robot has no path named " + detail::inQuotes(name) + names);
    }
    if (saved->poses.size() < 2) throw InputError("--name", "the path has fewer than two poses");
    return {*saved, posesOnPath(subject.robot, subject.chain, *saved)};
}

PathRequest chosenPath(const Subject& subject, const Options& options) {
    const Options::Path& given = options.planned;
    PathRequest request;
    if (options.path) {
        request = savedPath(subject, *options.path);
    } else {
        if (!given.to) throw InputError("path", "give the last pose with --to, or a saved path with --name");
        request.poses.push_back(given.from ? readJointValues(subject, *given.from, "--from")
                                           : currentPose(subject.robot, subject.chain));
        for (const std::string& pose : given.via) request.poses.push_back(readJointValues(subject, pose, "--via"));
        request.poses.push_back(readJointValues(subject, *given.to, "--to"));
    }
    NamedPath& path = request.path;
    const auto legs = double(request.poses.size() - 1);
    request.seconds = given.seconds ? readPlainNumber(*given.seconds, "--seconds") : legs * path.seconds;
    path.seconds = request.seconds / legs;
    if (!(path.seconds >= 0.01 && path.seconds <= 3600))
        throw InputError("--seconds", "each leg has to take from 0.01 s to 3600 s");
    for (const TimeScaling scaling : timeScalings) {
        if (nameOf(scaling) == given.timing) path.timing.scaling = scaling;
    }
    if (!given.motion.empty()) path.motion = given.motion == "line" ? PathMotion::Line : PathMotion::Joint;
    path.timing.passesThrough = path.timing.passesThrough || given.passesThrough;
    if (given.blend) path.timing.blend = readPlainNumber(*given.blend, "--blend");
    if (!(path.timing.blend >= 0.01 && path.timing.blend <= 0.5))
        throw InputError("--blend", "it has to be from 0.01 to 0.5");
    if (given.blend && path.timing.scaling != TimeScaling::Trapezoid)
        printWarnings({"only --timing trapezoid has ramps, so this is not used"}, "--blend");
    return request;
}

/// Why the path ends early, if it does. It is cut off at a contact.
std::string stopOf(const Subject& subject, PlannedPath& planned) {
    const auto sentence = [](double time, const std::string& cause) {
        return "It stops at " + briefText(time, 3) + " s: " + cause + '.';
    };
    if (detail::hasCollisions(subject.robot)) {
        const detail::CollisionModel model = collisionsOf(subject);
        if (const std::optional<detail::BodyPair> pair = detail::stopAtContact(planned, model))
            return sentence(planned.samples.back().time, model.hitsText({*pair}));
    }
    return planned.obstacle ? sentence(planned.obstacle->share * planned.seconds, textOf(*planned.obstacle)) : "";
}

void printPathText(const Subject& subject, std::span<const PathSample> samples) {
    std::cout << "In " << nameOf(subject.units.angle) << ", " << nameOf(subject.units.length) << " and s:\n"
              << std::setw(11) << 't';
    for (const std::string name : {"q", "qd", "qdd"}) {
        for (std::size_t joint = 1; joint <= subject.chain.joints().size(); ++joint)
            std::cout << std::setw(11) << name + std::to_string(joint);
    }
    std::cout << '\n';
    for (const PathSample& sample : samples) {
        printColumns({&sample.time, 1});
        for (const JointValues* values : {&sample.q, &sample.rates, &sample.accelerations})
            printColumns(inSubjectUnits(subject, *values));
        std::cout << '\n';
    }
}

} // namespace

ExitStatus runPath(const Options& options) {
    const Subject subject = loadSubject(options);
    const PathRequest request = chosenPath(subject, options);
    std::vector<double> times(options.planned.samples);
    for (std::size_t index = 0; index < times.size(); ++index)
        times[index] = request.seconds * double(index) / double(times.size() - 1);
    PlannedPath planned = detail::planTimedPath(subject.chain, request.poses, request.path, {}, times);
    const std::string stop = stopOf(subject, planned);
    const detail::DriveCheck check = detail::checkDrives(planned, request.path, detail::driveLimitsOf(subject.robot));
    std::erase_if(planned.samples,
                  [&](const PathSample& sample) { return !std::ranges::binary_search(times, sample.time); });
    if (planned.changesBranch)
        printWarnings({"the path starts on another branch than its first pose, because it gets farther on that one"});
    if (!textOf(check).empty()) printWarnings({textOf(check)});

    const double shortest = withoutNoise(check.shortestSeconds.value_or(0) * double(request.poses.size() - 1));
    if (options.json) {
        Json answer;
        for (const PathSample& sample : planned.samples) {
            answer["t"].push_back(sample.time);
            answer["q"].push_back(inSubjectUnits(subject, sample.q));
            answer["qd"].push_back(inSubjectUnits(subject, sample.rates));
            answer["qdd"].push_back(inSubjectUnits(subject, sample.accelerations));
        }
        if (!stop.empty()) answer["reason"] = stop;
        if (check.shortestSeconds) answer["shortest_seconds"] = shortest;
        printJson(answer);
    } else {
        printPathText(subject, planned.samples);
        if (!stop.empty()) std::cout << stop << '\n';
        if (check.shortestSeconds)
            std::cout << "The shortest time that keeps the limits on rate and acceleration is " << briefText(shortest)
                      << " s.\n";
    }
    return stop.empty() ? ExitStatus::Done : ExitStatus::AnswerIsNo;
}

} // namespace armscope::app
