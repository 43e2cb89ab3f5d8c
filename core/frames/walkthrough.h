#pragma once

#include "core/model/chain.h"
#include "core/model/field.h"

namespace armscope {

enum class WalkStepKind { Mechanism, ZAxes, Base, Pair, Origin, X, Y, Tool };

/// One step of assigning the frames that a table has.
struct WalkStep {
    WalkStepKind kind = WalkStepKind::Mechanism;
    /// The frame being placed, from 0 to n.
    std::size_t frame = 0;
    std::string title;
    /// One or two sentences with the arm's own numbers. Subscripts are Unicode characters.
    std::string text;
    /// The cells of the table that this step finds.
    std::vector<Field> found;
};

/// A frame's x lies along the common normal of the z of two frames: the one before and its own, or in modified DH its
/// own and the next.
std::vector<WalkStep> walkthroughOf(const Chain& chain, Units units);

} // namespace armscope
