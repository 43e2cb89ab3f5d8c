#pragma once

#include "core/model/chain.h"
#include "core/model/limits.h"
#include "core/simd/kernels.h"

#include <stdexcept>

namespace armscope::detail {

inline void requireOneValueAJoint(const Chain& chain, std::span<const double> q) {
    if (q.size() != chain.joints().size()) throw std::invalid_argument("q needs one value for each joint");
}

/// The columns of a pose, padded to four so that the compiler works on them in pairs.
struct Columns {
    Eigen::Vector4d x, y, z, p;

    explicit Columns(const Transform& pose)
        : x(pose.matrix().col(0)), y(pose.matrix().col(1)), z(pose.matrix().col(2)), p(pose.matrix().col(3)) {}

    EIGEN_ALWAYS_INLINE void append(const Transform& step) {
        const auto mixed = [&](int column) -> Eigen::Vector4d {
            return x * step(0, column) + y * step(1, column) + z * step(2, column);
        };
        const Eigen::Vector4d newX = mixed(0);
        const Eigen::Vector4d newY = mixed(1);
        const Eigen::Vector4d newZ = mixed(2);
        p += mixed(3);
        x = newX;
        y = newY;
        z = newZ;
    }

    Transform pose() const {
        Transform result;
        result.matrix().col(0) = x;
        result.matrix().col(1) = y;
        result.matrix().col(2) = z;
        result.matrix().col(3) = p;
        return result;
    }
};

/// Goes from the base to the tool, and shows each joint's unmoved frame to `visit(joint, columns)`. The chain must not
/// be coupled.
template <class Visit>
inline Columns walk(const Chain& chain, std::span<const double> q, Visit visit) {
    requireOneValueAJoint(chain, q);
    const std::vector<Joint>& joints = chain.joints();
    std::array<double, limits::rows> sines;
    std::array<double, limits::rows> cosines;
    sinesAndCosines(q.data(), q.size(), sines.data(), cosines.data());
    Columns frame(joints.empty() ? chain.tip() : joints[0].origin);
    for (std::size_t joint = 0; joint < joints.size(); ++joint) {
        visit(joint, frame);
        if (joints[joint].type == JointType::Prismatic) {
            frame.p += q[joint] * frame.z;
        } else {
            const double cosine = cosines[joint];
            const double sine = sines[joint];
            const Eigen::Vector4d turnedX = cosine * frame.x + sine * frame.y;
            frame.y = cosine * frame.y - sine * frame.x;
            frame.x = turnedX;
        }
        frame.append(joint + 1 < joints.size() ? joints[joint + 1].origin : chain.tip());
    }
    return frame;
}

} // namespace armscope::detail
