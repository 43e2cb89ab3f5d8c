#pragma once

#include "ui/scene/mesh.h"

#include <memory>

namespace armscope::ui {

/// Every solid is a copy of one of these, stretched, moved and coloured. The cylinder has radius 1 and runs along z
/// from 0 to 1. The others reach from −1 to 1 on each axis. An ellipsoid is a finer sphere.
enum class UnitShape { Cylinder, Sphere, Box, Ellipsoid };
inline constexpr std::size_t unitShapeCount = 4;

inline constexpr std::uint32_t cylinderSides = 24;

/// White, and always the same object, so that it goes to the GPU once.
const std::shared_ptr<const Triangles>& trianglesOf(UnitShape shape);

} // namespace armscope::ui
