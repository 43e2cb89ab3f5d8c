#pragma once

#include "app/commands/arguments.h"
#include "core/ik/target_solver.h"
#include "core/spatial/rotation_forms.h"

// The flags that give a target. Each function throws InputError.
namespace armscope::app {

struct Target {
    IkGoal goal = IkGoal::Pose;
    Transform pose = Transform::Identity();
    detail::Pointing pointing = detail::Pointing::Whole;
};

/// All are read before any is answered, so that a refusal prints no result.
std::vector<Target> chosenTargets(const Subject& subject, const Options& options);

detail::PoseGap chosenTolerance(const Subject& subject, const Options& options);

const detail::RotationForm& rotationFormCalled(std::string_view key);

/// In metres or radians. Without a quantity, as they stand.
Vector3 readThree(const Subject& subject, std::string_view list, std::optional<Quantity> quantity);

} // namespace armscope::app
