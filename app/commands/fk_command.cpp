#include "app/commands/arguments.h"
#include "app/commands/commands.h"
#include "app/commands/output.h"
#include "core/io/matrix_text.h"
#include "core/kinematics/forward.h"
#include "core/model/numbers.h"
#include "core/spatial/orientation.h"

#include <iostream>

namespace armscope::app {
namespace {

void printPoseJson(const Subject& subject, const JointValues& q) {
    Json frames = Json::array();
    for (const Transform& frame : framePoses(subject.chain, q))
        frames.push_back(jsonOf(matrixOf(frame, subject.units)));
    printJson({{"H", jsonOf(matrixOf(toolPose(subject.chain, q), subject.units))}, {"frames", frames}});
}

void printPoseText(const Subject& subject, const JointValues& q) {
    const Transform pose = toolPose(subject.chain, q);
    const RollPitchYaw angles = rollPitchYawOf(pose.linear());
    const auto angle = [&](double value) {
        return fixedText(fromSi(value, Quantity::Angle, subject.units), 4) + unitSuffix(Quantity::Angle, subject.units);
    };
    std::cout << "H, the tool in the world, with p in " << nameOf(subject.units.length) << ":\n"
              << matrixText(matrixOf(pose, subject.units), MatrixNotation::Text, 4) << '\n'
              << "roll " << angle(angles.roll) << ", pitch " << angle(angles.pitch) << ", yaw " << angle(angles.yaw)
              << (angles.gimbalLock ? " (gimbal lock: roll is taken as 0)\n" : "\n");
}

} // namespace

ExitStatus runFk(const Options& options) {
    if (options.symbolic) return runSymbolic(options);
    const Subject subject = loadSubject(options);
    for (const JointValues& q : chosenPoses(subject, options))
        (options.json || options.batch ? printPoseJson : printPoseText)(subject, q);
    return ExitStatus::Done;
}

} // namespace armscope::app
