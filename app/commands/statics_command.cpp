#include "app/commands/commands.h"
#include "app/commands/output.h"
#include "core/kinematics/statics.h"
#include "core/model/compile.h"
#include "core/model/numbers.h"

#include <iostream>

namespace armscope::app {
namespace {

detail::Wrench chosenWrench(const Options& options) {
    if (!options.force && !options.moment && !options.payload)
        throw InputError("statics", "give a load with --force, --moment or --payload");
    detail::Wrench wrench;
    if (options.payload) {
        const double mass = readPlainNumber(*options.payload, "--payload");
        if (mass < 0) throw InputError("--payload", "a mass cannot be negative");
        wrench = detail::wrenchHolding(mass);
    }
    const auto three = [](const std::string& list, const std::string& flag) {
        const std::vector<Cell> cells = splitList(list);
        if (cells.size() != 3)
            throw InputError(flag, "3 numbers are needed, but " + std::to_string(cells.size()) + " were given");
        return Vector3(readPlainNumber(textOf(cells[0]), flag), readPlainNumber(textOf(cells[1]), flag),
                       readPlainNumber(textOf(cells[2]), flag));
    };
    if (options.force) wrench.force += three(*options.force, "--force");
    if (options.moment) wrench.moment = three(*options.moment, "--moment");
    return wrench;
}

} // namespace

ExitStatus runStatics(const Options& options) {
    const Subject subject = loadSubject(options);
    const JointValues q = chosenJointValues(subject, options);
    JointValues efforts = detail::jointEfforts(subject.chain, q, chosenWrench(options));
    const std::vector<DriveLimits> drives = detail::driveLimitsOf(subject.robot);
    const std::optional<detail::Payload> payload = detail::greatestPayload(subject.chain, q, drives);
    if (options.json) {
        // Adding zero turns −0 into 0.
        for (double& effort : efforts) effort += 0.0;
        Json answer{{"efforts", efforts}};
        if (payload) answer["max_payload"] = payload->mass;
        printJson(answer);
        return ExitStatus::Done;
    }
    std::cout << "What each motor has to exert, positive the way that its q grows:\n";
    for (std::size_t joint = 0; joint < efforts.size(); ++joint) {
        std::cout << "joint " << joint + 1;
        printColumns(std::span(efforts).subspan(joint, 1));
        const std::optional<double> limit = drives[joint].effort;
        std::cout << (subject.chain.joints()[joint].type == JointType::Revolute ? " N·m" : " N")
                  << (limit && std::abs(efforts[joint]) > *limit ? "  [past its limit of " + briefText(*limit) + ']'
                                                                 : "")
                  << '\n';
    }
    if (payload)
        std::cout << "Leaving out the weight of its own links, the arm could hold " << briefText(payload->mass, 3)
                  << " kg in this pose, limited by joint " << payload->joint + 1 << ". A real arm holds less.\n";
    return ExitStatus::Done;
}

} // namespace armscope::app
