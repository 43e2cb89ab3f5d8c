#pragma once

#include "core/model/chain.h"

// An arm without frames: only what moves, and how.
namespace armscope {

struct JointAxis {
    Vector3 point = Vector3::Zero();
    /// Of the positive motion. Its length does not matter, but must not be zero.
    Vector3 direction = Vector3::UnitZ();
    /// Revolute or prismatic.
    JointType type = JointType::Revolute;
};

/// Everything in the world, with all joints at zero.
struct Mechanism {
    std::vector<JointAxis> axes;
    Transform tool = Transform::Identity();
    /// Frame 0 is put as near to this as the first axis allows.
    Transform base = Transform::Identity();
};

/// The chain must not be coupled.
Mechanism mechanismOf(const Chain& chain);

namespace detail {
/// Throws InputError for a coupled chain. `what` is the thing that needs a joint for each row, such as "A screw model".
void requireUncoupled(const Chain& chain, const std::string& what);
} // namespace detail

enum class AxisRelation { Skew, Parallel, Opposed, Intersecting, Coincident };

/// How two axes lie, with their common normal. Where there are many, it is the one through the first axis's point.
struct AxisPair {
    AxisRelation relation = AxisRelation::Skew;
    /// The normal's ends, on the first axis and on the second.
    Vector3 from = Vector3::Zero();
    Vector3 to = Vector3::Zero();
    /// Between the directions, from 0 to π.
    double angle = 0;
};

/// For axes p₁ + s z₁ and p₂ + t z₂ in the world, with n = z₁ × z₂, the normal's ends are at s = ((p₂ − p₁) × z₂)·n /
/// |n|² and t = ((p₂ − p₁) × z₁)·n / |n|². Lengths below `tolerance` arm sizes, and angles below as many radians, count
/// as zero.
AxisPair pairOf(const JointAxis& first, const JointAxis& second, double armSize, double tolerance = 1e-9);

} // namespace armscope
