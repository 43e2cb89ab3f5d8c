#pragma once

#include "core/spatial/transform.h"

#include <functional>
#include <vector>

namespace armscope::detail {

/// The curves between the inside and the outside nodes of a grid, by marching squares, in units of cells. Node (x, y)
/// has the number x + y · columns. `crossing(inside, outside)` says how far along that edge the curve lies, 0 to 1.
/// A curve has the inside on its left, and ends on its first point unless it leaves the grid.
std::vector<std::vector<Vector2>> traceContours(int columns, int rows, const std::function<bool(int)>& isInside,
                                                const std::function<double(int, int)>& crossing);

} // namespace armscope::detail
