#pragma once

#include "core/base/tolerances.h"
#include "core/model/chain.h"
#include "core/model/limits.h"
#include <algorithm>

namespace armscope::detail {

/// Joint values on the stack, for inner loops.
using JointBuffer = std::array<double, limits::rows>;

/// A joint that turns fully keeps any value, since some angle in its range does the same.
inline double withinRange(const Joint& joint, double value) {
    return joint.turnsFully ? value : std::clamp(value, joint.range.min, joint.range.max);
}

/// Brings the tool point as near to a target as the joint limits allow, from a given start. The search is local.
class ReachSolver {
public:
    /// Errors are measured as |weight · (target − tool)|, so a weight that drops a direction solves for a projection.
    /// The chain has to outlive the solver.
    explicit ReachSolver(const Chain& chain, const Eigen::Matrix3d& weight = Eigen::Matrix3d::Identity());

    const Chain& chain() const { return m_chain; }
    bool ignores(const Vector3& direction) const { return (m_weight * direction).norm() < tolerances::sameGeometry; }

    /// Moves q, and returns the weighted error that is left. It stops once that is shorter than the tolerance, or no
    /// longer shrinks by a small part of it. `leastShare` gives up sooner, when a step gains less than that share of
    /// the error.
    Vector3 approach(const Vector3& target, std::span<double> q, double tolerance, double leastShare = 0) const;

    /// Bends the arm a little. From a stretched or folded arm, the search could not find its way back inside.
    void unsettle(std::span<double> q, std::uint32_t seed, double angle) const;

    /// The tool position farthest along the unit direction, searched from the best of these first samples.
    Vector3 farthestAlong(const Vector3& direction, std::span<const Vector3> samples) const;

private:
    struct Linearised {
        Vector3 error;
        std::array<Vector3, limits::rows> columns;
        /// How sharply each joint bends the tool's path.
        JointBuffer curvature;
    };

    void linearise(const Vector3& target, std::span<const double> q, Linearised& result) const;
    /// Writes the stepped joint values, and returns the error that the linear model expects there.
    double step(const Linearised& at, std::span<const double> q, double damping, std::span<double> next) const;

    const Chain& m_chain;
    Eigen::Matrix3d m_weight;
    bool m_isWeighted;
};

} // namespace armscope::detail
