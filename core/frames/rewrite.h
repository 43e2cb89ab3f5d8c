#pragma once

#include "core/model/chain.h"

// Other tables for the same joints. Names, limits, poses, paths and shapes stay, and so does every cell whose value
// does. Each throws InputError for a bad robot.
namespace armscope {

/// The same motion in the other convention. Tx(a) and Rx(α) commute, so the product of the rows only has to be grouped
/// anew: standard row i's a and α become modified row i + 1's. Cells move between rows as typed, so expressions
/// survive. What is left over at an end goes into the tool or the base, or into a fixed row if that frame is in use.
Robot inConvention(Robot robot, Convention convention);

/// With the chain's rows, convention, base and tool. Throws std::invalid_argument unless the chain has as many joints.
Robot withTableOf(Robot robot, const Chain& chain);

} // namespace armscope
