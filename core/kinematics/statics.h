#pragma once

#include "core/model/chain.h"

// Forces in N and moments in N·m, along the world's axes. The links themselves weigh nothing.
namespace armscope::detail {

/// Standard gravity, in m/s², along the world's −z.
inline constexpr double gravity = 9.80665;

/// What the tool exerts at its point.
struct Wrench {
    Vector3 force = Vector3::Zero();
    Vector3 moment = Vector3::Zero();
};

/// To hold a mass in kg, the tool exerts the opposite of its weight.
inline Wrench wrenchHolding(double mass) { return {mass * gravity * Vector3::UnitZ()}; }

/// τ = Jᵀw, with J the geometric Jacobian. A positive effort drives its joint the way that q grows.
JointValues jointEfforts(const Chain& chain, std::span<const double> q, const Wrench& wrench);

/// The common normal of a revolute joint's axis and the force's line of action, from the axis to that line. The joint
/// bears its length times the part of the force that is perpendicular to the axis. None if there is no such part.
std::optional<std::array<Vector3, 2>> leverArm(const Transform& jointFrame, const Vector3& point, const Vector3& force);

struct Payload {
    /// In kg.
    double mass = 0;
    /// The one that reaches its limit first.
    std::size_t joint = 0;
};

/// The greatest mass at the tool point that the motors can hold. None if no motor with a limit bears any of it.
std::optional<Payload> greatestPayload(const Chain& chain, std::span<const double> q,
                                       std::span<const DriveLimits> drives);

} // namespace armscope::detail
