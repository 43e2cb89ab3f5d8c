#pragma once

#include "core/collision/collision_model.h"
#include "core/ik/jog.h"

#include <optional>
#include <string>

namespace armscope::detail {

struct JogMove {
    JointValues q;
    /// Why it stopped short, as a clause. Empty if it arrived.
    std::string stop;
};

/// One press of a pendant's key. Without a frame, the coordinate is a joint. It stops at a limit, a singularity or the
/// boundary and, given a model, at the first contact. An arm that collides already may move, so that it can get out.
JogMove jogStep(const Chain& chain, const JointValues& from, std::optional<JogFrame> frame, std::size_t coordinate,
                double amount, const CollisionModel* collisions);

} // namespace armscope::detail
