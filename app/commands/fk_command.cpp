#include "app/commands/arguments.h"
#include "app/commands/commands.h"
#include "app/commands/output.h"
#include "app/commands/targets.h"
#include "core/base/text_tools.h"
#include "core/io/matrix_text.h"
#include "core/io/pose_text.h"
#include "core/kinematics/forward.h"
#include "core/model/numbers.h"
#include "core/spatial/orientation.h"

#include <iostream>

namespace armscope::app {
namespace {

std::vector<double> orientationIn(const detail::RotationForm& form, const Transform& pose, Units units) {
    std::vector<double> values = detail::numbersOf(form, pose.linear()).values;
    for (std::size_t index = 0; index < values.size(); ++index)
        values[index] = (form.isAngle(index) ? fromSi(values[index], Quantity::Angle, units) : values[index]) + 0.0;
    return values;
}

void printPoseJson(const Subject& subject, const JointValues& q, const detail::RotationForm* form) {
    Json frames = Json::array();
    for (const Transform& frame : framePoses(subject.chain, q))
        frames.push_back(jsonOf(matrixOf(frame, subject.units)));
    const Transform pose = toolPose(subject.chain, q);
    const Eigen::Matrix4d matrix = matrixOf(pose, subject.units);
    Json answer{{"H", jsonOf(matrix)}, {"frames", frames}, {"xyz", jsonOf(matrix.col(3).head<3>().transpose())[0]}};
    for (const char* key : {"rpy", "quat-xyzw", "rotvec"})
        answer[detail::replaced(key, {{"-", "_"}})] = orientationIn(rotationFormCalled(key), pose, subject.units);
    if (form) answer["orientation"] = orientationIn(*form, pose, subject.units);
    printJson(answer);
}

void printPoseText(const Subject& subject, const JointValues& q, const detail::RotationForm* form) {
    const Transform pose = toolPose(subject.chain, q);
    const RollPitchYaw angles = rollPitchYawOf(pose.linear());
    const auto angle = [&](double value) {
        return fixedText(fromSi(value, Quantity::Angle, subject.units), 4) + unitSuffix(Quantity::Angle, subject.units);
    };
    std::cout << "H, the tool in the world, with p in " << nameOf(subject.units.length) << ":\n"
              << matrixText(matrixOf(pose, subject.units), MatrixNotation::Text, 4) << '\n'
              << "roll " << angle(angles.roll) << ", pitch " << angle(angles.pitch) << ", yaw " << angle(angles.yaw)
              << (angles.gimbalLock ? " (gimbal lock: roll is taken as 0)\n" : "\n");
    if (form)
        std::cout << form->title << ", where " << form->meaning() << ":\n"
                  << detail::poseText(pose, subject.units, *form, 4) << '\n';
}

} // namespace

ExitStatus runFk(const Options& options) {
    if (options.symbolic) return runSymbolic(options);
    const Subject subject = loadSubject(options);
    const detail::RotationForm* form =
        options.shownForm ? atPlace("--orientation", [&] { return &rotationFormCalled(*options.shownForm); }) : nullptr;
    for (const JointValues& q : chosenPoses(subject, options))
        (options.json || options.batch ? printPoseJson : printPoseText)(subject, q, form);
    return ExitStatus::Done;
}

} // namespace armscope::app
