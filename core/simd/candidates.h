#pragma once

#include <array>
#include <cstddef>

// The last step of a closed form, for all its candidates at once: from sines and cosines to joint values, and those
// through forward kinematics and the Jacobian. As in kernels.h, no Eigen.
namespace armscope::detail {

struct CheckedChain {
    std::size_t count;
    std::array<bool, 6> isPrismatic;
    /// The upper three rows of each joint's origin, then of the tip.
    std::array<std::array<double, 12>, 7> links;
    double size;
    bool checksOrientation;
};

struct Candidates {
    static constexpr std::size_t capacity = 32;
    using Row = std::array<double, capacity>;

    std::size_t count = 0;
    /// By joint. A revolute angle is that of (x, y), and a prismatic value is y. Checking leaves every value in y.
    std::array<Row, 6> x;
    std::array<Row, 6> y;
    /// How far the tool ends from the target: its position in arm sizes and its axes, as one vector.
    Row residual;
    /// Each joint's axis and the tool's position, in the world frame.
    std::array<std::array<Row, 3>, 6> origins;
    std::array<std::array<Row, 3>, 6> directions;
    std::array<Row, 3> tool;
    /// The least eigenvalue of JᵀJ, for the unit-free Jacobian J, is at least this.
    Row leastEigenvalueBound;
    /// After fitting: the square of the joint distance from the pose to stay near, and how many joints are outside.
    Row squaredDistance;
    Row jointsOutside;

    std::array<double, 6> valuesOf(std::size_t index) const {
        return {y[0][index], y[1][index], y[2][index], y[3][index], y[4][index], y[5][index]};
    }
};

/// One joint's limits, in the form that fitting a value to them needs.
struct JointLimits {
    double min;
    double max;
    /// A value this far outside is taken to be at the limit.
    double slack;
    /// The least angle to use: a little over −π for a joint without limits, which gives that angle as π.
    double lowest;
    /// 1/2π for a revolute joint, and 0 for a prismatic one.
    double turnsPerUnit;
    /// To radians or arm sizes.
    double scale;
};

/// As fitLimits and jointChange do for one pose. There is one limit and one value of `nearPose` for each of `count`
/// joints.
void fitCandidates(const JointLimits* limits, const double* nearPose, std::size_t count, Candidates& candidates);

void checkCandidates(const CheckedChain& chain, const std::array<double, 12>& target, Candidates& candidates);

} // namespace armscope::detail
