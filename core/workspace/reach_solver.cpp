#include "core/workspace/reach_solver.h"

#include "core/kinematics/forward.h"
#include "core/kinematics/jacobian.h"
#include "core/kinematics/walk.h"
#include "core/workspace/sampling.h"

#include <algorithm>
#include <utility>

namespace armscope::detail {
namespace {

/// In arm sizes. It keeps a joint whose axis runs through the tool from taking a step without bound.
constexpr double leastCurvature = 1e-3;
/// The damping grows with the error, in arm sizes, but never vanishes with it.
constexpr double leastDampedError = 1e-7;
constexpr double leastDamping = 1e-3;
/// In arm sizes. The bounds only place a grid, which has a margin.
constexpr double boundsPrecision = 1e-4;

/// Solves by LDLᵀ. Eigen's general routine takes several times as long at this size.
Vector3 solveSymmetric(const Eigen::Matrix3d& m, const Vector3& b) {
    const double l10 = m(1, 0) / m(0, 0);
    const double l20 = m(2, 0) / m(0, 0);
    const double d1 = m(1, 1) - l10 * m(1, 0);
    const double l21 = (m(2, 1) - l20 * m(1, 0)) / d1;
    const double d2 = m(2, 2) - l20 * m(2, 0) - l21 * l21 * d1;
    const double y1 = b[1] - l10 * b[0];
    const double x2 = (b[2] - l20 * b[0] - l21 * y1) / d2;
    const double x1 = y1 / d1 - l21 * x2;
    return {b[0] / m(0, 0) - l10 * x1 - l20 * x2, x1, x2};
}

} // namespace

ReachSolver::ReachSolver(const Chain& chain, const Eigen::Matrix3d& weight)
    : m_chain(chain), m_weight(weight), m_isWeighted(!weight.isIdentity(0)) {}

void ReachSolver::linearise(const Vector3& target, std::span<const double> q, Linearised& result) const {
    std::array<Vector3, limits::rows> origins;
    Vector3 tool;
    if (m_chain.isCoupled()) [[unlikely]] {
        const PoseAndJacobian coupled = poseAndJacobian(m_chain, q, JacobianFrame::Geometric);
        tool = coupled.pose.translation();
        for (std::size_t joint = 0; joint < q.size(); ++joint)
            result.columns[joint] = coupled.jacobian.col(Eigen::Index(joint)).head<3>();
    } else {
        tool = walk(m_chain, q, [&](std::size_t joint, const Columns& frame) {
                   result.columns[joint] = frame.z.head<3>();
                   origins[joint] = frame.p.head<3>();
               }).p.head<3>();
    }
    result.error = m_weight * (target - tool);
    for (std::size_t joint = 0; joint < q.size(); ++joint) {
        Vector3& column = result.columns[joint];
        if (m_chain.joints()[joint].type == JointType::Revolute) {
            if (!m_chain.isCoupled()) column = column.cross(tool - origins[joint]).eval();
            result.curvature[joint] = column.norm() + leastCurvature * m_chain.size();
        } else {
            result.curvature[joint] = 0.1 / m_chain.size();
        }
        if (m_isWeighted) column = m_weight * column;
    }
}

// Levenberg-Marquardt. Each joint is damped by |error| times its curvature, the size of the Hessian term that
// Gauss-Newton leaves out. That keeps convergence quick both for targets in reach and at the stretched arm.
double ReachSolver::step(const Linearised& at, std::span<const double> q, double damping,
                         std::span<double> next) const {
    const std::vector<Joint>& joints = m_chain.joints();
    const double scale = damping * std::max(at.error.norm(), leastDampedError * m_chain.size());
    JointBuffer freedom;
    for (std::size_t joint = 0; joint < q.size(); ++joint) {
        const double pull = at.columns[joint].dot(at.error);
        const Range range = joints[joint].range;
        const bool blocked = !joints[joint].turnsFully && (pull > 0 ? q[joint] >= range.max : q[joint] <= range.min);
        freedom[joint] = blocked ? 0 : 1 / (scale * at.curvature[joint]);
        next[joint] = q[joint];
    }
    Vector3 error = at.error;
    while (true) {
        Eigen::Matrix3d normal = Eigen::Matrix3d::Identity();
        for (std::size_t joint = 0; joint < q.size(); ++joint)
            normal.noalias() += (freedom[joint] * at.columns[joint]) * at.columns[joint].transpose();
        const Vector3 left = solveSymmetric(normal, error);
        bool stopped = false;
        for (std::size_t joint = 0; joint < q.size(); ++joint) {
            if (freedom[joint] == 0) continue;
            next[joint] = q[joint] + freedom[joint] * at.columns[joint].dot(left);
            const Range range = joints[joint].range;
            if (joints[joint].turnsFully || (next[joint] >= range.min && next[joint] <= range.max)) continue;
            // A joint that meets its limit stays there, and the others make up for it.
            next[joint] = std::clamp(next[joint], range.min, range.max);
            error -= (next[joint] - q[joint]) * at.columns[joint];
            freedom[joint] = 0;
            stopped = true;
        }
        if (!stopped) return left.norm();
    }
}

Vector3 ReachSolver::approach(const Vector3& target, std::span<double> q, double tolerance, double leastShare) const {
    std::array<Linearised, 2> states;
    Linearised* current = states.data();
    Linearised* trial = &states[1];
    JointBuffer buffer;
    const std::span<double> next(buffer.data(), q.size());
    linearise(target, q, *current);
    double distance = current->error.norm();
    double damping = 0.7;
    // Straightening a long chain is ill-conditioned: each step gains about 1/n² of what is left. Momentum brings that
    // to 1/n, and the search has to be that much more patient.
    const double patience = std::pow(std::max(1.0, double(q.size()) / 6), 2);
    JointBuffer lastStep;
    int streak = 0;
    for (std::size_t round = 0; round < 30 + 8 * q.size() && distance > tolerance; ++round) {
        const double expectedGain = distance - step(*current, q, damping, next);
        if (expectedGain >= 0 && expectedGain * patience < std::max(0.05 * tolerance, leastShare * distance)) break;
        const bool hasMomentum = streak >= 4;
        for (std::size_t index = 0; hasMomentum && index < q.size(); ++index) {
            next[index] = withinRange(m_chain.joints()[index], next[index] + lastStep[index] * (streak - 3) / streak);
        }
        linearise(target, next, *trial);
        const double gain = distance - trial->error.norm();
        streak = gain > 0 ? streak + 1 : 0;
        if (gain > 0) {
            std::swap(current, trial);
            for (std::size_t index = 0; index < q.size(); ++index)
                lastStep[index] = next[index] - std::exchange(q[index], next[index]);
            distance -= gain;
        }
        if (hasMomentum) continue;
        if (gain <= 0) damping *= 4;
        else if (gain < 0.3 * expectedGain) damping *= 1.8;
        else if (gain > 0.7 * expectedGain) damping = std::max(damping * 0.45, leastDamping);
    }
    return current->error;
}

void ReachSolver::unsettle(std::span<double> q, std::uint32_t seed, double angle) const {
    for (std::size_t index = 0; index < q.size(); ++index) {
        const Joint& joint = m_chain.joints()[index];
        if (joint.type != JointType::Revolute) continue;
        q[index] += scatter(seed, static_cast<std::uint32_t>(index)) < 0.5 ? -angle : angle;
        q[index] = withinRange(joint, q[index]);
    }
}

Vector3 ReachSolver::farthestAlong(const Vector3& direction, std::span<const Vector3> samples) const {
    const std::vector<std::uint32_t> starts =
        bestSamples(samples, 4, [&](const Vector3& point) { return point.dot(direction); });
    Vector3 best = samples[starts.front()];
    JointValues q(m_chain.joints().size());
    for (const std::uint32_t index : starts) {
        sampleConfiguration(m_chain, index, q);
        approach(samples[index] + 200 * m_chain.size() * direction, q, boundsPrecision * m_chain.size());
        const Vector3 reached = toolPose(m_chain, q).translation();
        if (reached.dot(direction) > best.dot(direction)) best = reached;
    }
    return best;
}

} // namespace armscope::detail
