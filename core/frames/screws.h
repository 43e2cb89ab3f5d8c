#pragma once

#include "core/frames/mechanism.h"
#include "core/spatial/screw.h"

namespace armscope {

/// The product of exponentials (Lynch and Park, Modern Robotics, chapter 4):
/// H(q) = exp([S₁]q₁) ··· exp([Sₙ]qₙ) M = M exp([B₁]q₁) ··· exp([Bₙ]qₙ).
struct ScrewModel {
    /// M, the tool's pose with all joints at zero.
    Transform home = Transform::Identity();
    std::vector<Screw> space;
    std::vector<Screw> body;
};

/// With z an axis and o a point on it at q = 0, Sᵢ = (z, −z × o), or (0, z) if prismatic, and Bᵢ = Ad(M⁻¹) Sᵢ.
ScrewModel screwModelOf(const Chain& chain);

/// From space screws. Those typed to three decimals are made exact. Throws InputError, with the reason, for one that is
/// neither revolute nor prismatic.
Mechanism mechanismOf(const Transform& home, std::span<const Screw> space);

/// exp([S₁]q₁) ··· exp([Sₙ]qₙ) M. Throws std::out_of_range for more values than screws.
Transform productOfExponentials(const ScrewModel& model, std::span<const double> q);

/// ω then v, with a revolute joint's v in the unit. A prismatic joint's v is a direction, and has none.
Eigen::Matrix<double, 6, 1> numbersOf(const Screw& screw, LengthUnit unit);

} // namespace armscope
