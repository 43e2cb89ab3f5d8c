#include "app/arguments.h"
#include "app/commands.h"
#include "core/frames/rewrite.h"
#include "core/io/robot_export.h"
#include "core/model/unit_change.h"

#include <iostream>

namespace armscope::app {

ExitStatus runConvert(const Options& options) {
    const Subject subject = loadSubject(options);
    Robot robot = subject.units == subject.robot.units ? subject.robot : inUnits(subject.robot, subject.units);
    if (!options.convention.empty()) robot = inConvention(robot, conventionNamed(options.convention));
    const std::string text = robotText(
        robot, *std::ranges::find(robotFormats, options.format, [](RobotFormat format) { return nameOf(format); }));
    if (!options.out) std::cout << text;
    else writeOutput(subject, *options.out, text);
    return ExitStatus::Done;
}

} // namespace armscope::app
