#pragma once

#include "core/model/chain.h"

// What the Transforms pages open on.

namespace armscope::detail {

/// Rot(y, 90°), Trans(1, 3, −2) and Rot(z, −90°), all about the reference frame. They lead to p = (3, −1, −2).
std::vector<SandboxMove> exampleMoves();

/// A bolt on a table beside the arm, to be found from the tool.
std::vector<FrameLink> exampleLinks(const Chain& chain, LengthUnit unit);

} // namespace armscope::detail
