#pragma once

#include "core/model/chain.h"

namespace armscope {

/// The chain with some joints made rigid. `held` has an entry for each joint: its value, or none to leave it moving.
Chain withJointsHeld(const Chain& chain, std::span<const std::optional<double>> held);

/// At most three joints that place the wrist centre, which becomes the tool point. That is where the wrist's first two
/// axes come nearest. Further joints before the wrist are held at q. An arm of up to three joints comes back whole.
Chain positioningChain(const Chain& chain, std::span<const double> q);

} // namespace armscope
