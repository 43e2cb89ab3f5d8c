#include "app/commands/arguments.h"
#include "app/commands/commands.h"
#include "core/frames/rewrite.h"
#include "core/io/file_name.h"
#include "core/io/mesh/mesh_paths.h"
#include "core/io/mesh/stl_export.h"
#include "core/io/robot_export.h"
#include "core/model/compile.h"
#include "core/model/unit_change.h"

#include <iostream>

namespace armscope::app {

ExitStatus runConvert(const Options& options) {
    const Subject subject = loadSubject(options, options.format == "json" && options.convention.empty() && !options.q);
    Robot robot = subject.units == subject.robot.units ? subject.robot : inUnits(subject.robot, subject.units);
    if (!options.convention.empty()) robot = inConvention(robot, conventionNamed(options.convention));
    if (options.format == "stl") {
        if (!options.out) throw InputError("--to stl", "the file is binary, so name it with --out");
        Warnings warnings;
        writeOutput(subject, *options.out, detail::posedStl(robot, chosenJointValues(subject, options), warnings));
        printWarnings(warnings);
        return ExitStatus::Done;
    }
    if (options.q) robot.q = cellsOf(subject.chain, chosenJointValues(subject, options), robot.units);
    if (options.out && options.format == "json") detail::nameMeshesFrom(robot, detail::pathNamed(*options.out));
    const RobotFormat format =
        *std::ranges::find(robotFormats, options.format, [](RobotFormat each) { return nameOf(each); });
    const std::string text = robotText(robot, format);
    if (!options.out) {
        std::cout << text;
        return ExitStatus::Done;
    }
    writeOutput(subject, *options.out, text);
    if (const std::string ending = detail::endingOf(format); detail::promisesAnotherFormat(*options.out, ending))
        printWarnings({"it holds " + options.format + ", as --to asks, so its name should end in ." + ending},
                      *options.out);
    return ExitStatus::Done;
}

} // namespace armscope::app
