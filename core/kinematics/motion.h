#pragma once

#include "core/model/chain.h"

// The tool's motion for joint rates. All is in metres, radians and seconds.
namespace armscope {

struct ToolVelocity {
    /// ṗ, in the world.
    Vector3 point;
    /// ω, in the world: Ṙ = [ω]R.
    Vector3 spatialAngular;
    /// Ω, in the tool frame: Ṙ = R[Ω].
    Vector3 bodyAngular;
    /// v of the space twist (ω, v), which is ṗ − ω × p.
    Vector3 spatialLinear;
    /// v of the body twist (Ω, v), which is Rᵀṗ.
    Vector3 bodyLinear;
};

/// (ṗ, ω) = J q̇, with J the geometric Jacobian. The twists follow from it.
ToolVelocity toolVelocity(const Chain& chain, std::span<const double> q, std::span<const double> rates);

/// The acceleration of the tool point X, seen as moving in a link's frame (R, r). All are in the world's axes.
struct AccelerationTerms {
    /// RẌ
    Vector3 relative;
    /// R(2Ω × Ẋ)
    Vector3 coriolis;
    /// R(Ω × (Ω × X))
    Vector3 centrifugal;
    /// R(Ω̇ × X)
    Vector3 angular;
    /// r̈
    Vector3 origin;

    Vector3 total() const { return relative + coriolis + centrifugal + angular + origin; }
};

/// The terms of the second derivative of p = r + RX. `frame` is one of frames 0 to n.
AccelerationTerms toolAcceleration(const Chain& chain, std::span<const double> q, std::span<const double> rates,
                                   std::span<const double> accelerations, std::size_t frame);

} // namespace armscope
