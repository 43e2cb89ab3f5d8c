#pragma once

#include "core/collision/collision_model.h"
#include "core/view/arm_state.h"
#include "ui/scene/figure.h"

namespace armscope::ui {

/// The obstacles, and with a model what touches what, or else the nearest distance. It has to come before the arm,
/// whose real shapes it marks.
void drawCollisions(Figure& figure, const detail::ArmState& arm, const detail::CollisionModel* model);

/// The capsules that stand for the links, see-through.
void drawCapsules(Figure& figure, const detail::ArmState& arm, const detail::CollisionModel& model);

/// Points around the boxes and spheres, for a view that has to include them.
std::vector<Vector3> obstacleExtent(const Robot& robot);

} // namespace armscope::ui
