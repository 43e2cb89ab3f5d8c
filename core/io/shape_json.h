#pragma once

#include "core/io/strict_json.h"
#include "core/model/robot.h"

namespace armscope::detail {

/// None for a null list. Throws InputError.
std::vector<Shape> shapesFromJson(const Json* list, const std::string& place);
Json shapeToJson(const Shape& shape);

} // namespace armscope::detail
