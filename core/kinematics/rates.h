#pragma once

#include "core/kinematics/rank.h"

// From the tool's velocity back to joint rates, and the velocities in between. All is in metres, radians and seconds.
namespace armscope::detail {

enum class RateMethod { Inverse, Pseudoinverse, Damped };

struct RateRequest {
    /// (ṗ, ω), of which only the task's rows count.
    Vector6 velocity = Vector6::Zero();
    RateMethod method = RateMethod::Pseudoinverse;
    /// λ.
    double damping = 0;
};

/// With J = UΣVᵀ, q̇ = V Σ' Uᵀẋ. Σ' holds 1/σ, or 0 for a σ that is lost, and with damping σ/(σ² + λ²). None for the
/// inverse of a Jacobian that has none: one that is singular, or has joints to spare.
std::optional<JointValues> ratesFor(const ArmTask& arm, std::span<const double> q, const RateRequest& request);

struct RateSample {
    double time = 0;
    JointValues q;
    /// The greatest joint rate, with a prismatic joint's in arm sizes.
    double fastest = 0;
};

/// The motion that those rates give, for this long or until it meets a joint limit or their bound is lost.
std::vector<RateSample> followRates(const ArmTask& arm, JointValues q, const RateRequest& request, double seconds);

/// Of one of frames 0 to n, along the world's axes.
struct LinkVelocity {
    Vector3 angular = Vector3::Zero();
    /// Of its origin.
    Vector3 linear = Vector3::Zero();
};

/// ωᵢ = ωᵢ₋₁ + q̇z and vᵢ = vᵢ₋₁ + ωᵢ₋₁ × r + q̇z × (oᵢ − o), with o on the joint's axis z; a prismatic joint adds q̇z to
/// v alone (Craig, Introduction to Robotics, chapter 5). After frame n comes the tool.
std::vector<LinkVelocity> linkVelocities(const Chain& chain, std::span<const double> q, std::span<const double> rates);

enum class AnalyticAngles { RollPitchYaw, EulerZyz };

struct AnalyticJacobian {
    /// Its last three rows give the rates of roll, pitch and yaw, or of φ, θ and ψ. They are NaN where there are none.
    Jacobian jacobian;
    /// |det T|, for ω = T·(those rates): cos(pitch), or sin θ.
    double determinant = 0;
    bool isRepresentationSingular = false;
};

/// The angular rows are T⁻¹ times the geometric ones (Siciliano et al., Robotics, chapter 3).
AnalyticJacobian analyticJacobian(const Chain& chain, std::span<const double> q, AnalyticAngles angles);

} // namespace armscope::detail
