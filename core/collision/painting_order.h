#pragma once

#include "core/collision/solid.h"

#include <span>

namespace armscope::detail {

/// Returns the boxes' indices in an order in which none is painted over by a box behind it. The distances of their
/// centres would not do: a small box on a wide table is in front of the table, even where its centre is farther away.
std::vector<std::size_t> backToFront(std::span<const BoxSolid> boxes, const Vector3& eye);

} // namespace armscope::detail
