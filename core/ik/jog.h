#pragma once

#include "core/model/chain.h"

namespace armscope {

/// The coordinates of a pendant, besides the joints' own. The cylinder's axis is the world's z.
enum class JogFrame { World, Cylindrical, Tool };

/// The directions that a pendant's keys translate along and rotate about, as columns: x, y, z; outward, round, up; or
/// n, o, a.
Rotation jogAxes(const Transform& tool, JogFrame frame);

/// Coordinates 0 to 2 move the tool along those axes, and 3 to 5 rotate it about them where it stands. The exception is
/// the cylinder's coordinate 1, an angle, which swings the whole tool round the axis. Metres or radians.
Transform jogged(const Transform& tool, JogFrame frame, int coordinate, double amount);

/// x, y, z, or r, θ, z for the cylinder, or all zero in the tool's own frame.
Vector3 jogPosition(const Transform& tool, JogFrame frame);

/// Along, and then about, which of these axes the arm moves its tool at all, in any pose.
std::array<bool, 6> possibleMoves(const Chain& chain, const Rotation& axes = Rotation::Identity());

} // namespace armscope
