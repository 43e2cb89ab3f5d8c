#include "core/ik/descent.h"

#include "core/base/tolerances.h"
#include "core/kinematics/forward.h"

namespace armscope::detail {
namespace {

/// As a share of the trace. It keeps rounding in the directions that the arm lacks from growing into a step.
constexpr double dampingFloor = 1e-15;
/// No residual gets reliably smaller.
constexpr double roundingLevel = 1e-14;
/// After a failed step, the damping is at least this multiple of the squared residual.
constexpr double leastRetryDamping = 1e-3;
/// Below this residual, a failed step is brought back down with this damping.
constexpr double inValleyBelow = 1e-3;
constexpr double valleyDamping = 1e-5;

/// A joint that a limit stops is left out, so that the others make up for it.
JointValues stepWithinLimits(const Chain& chain, const JointValues& q, Jacobian jacobian, const Vector6& error,
                             double damping) {
    for (;;) {
        const JointValues wanted = movedBy(chain, q, dampedStep(jacobian, error, damping));
        JointValues allowed = withinLimits(chain, wanted);
        bool isBlocked = false;
        for (std::size_t joint = 0; joint < q.size(); ++joint) {
            if (chain.joints()[joint].turnsFully) allowed[joint] = wanted[joint];
            if (allowed[joint] == wanted[joint] || allowed[joint] != q[joint]) continue;
            isBlocked = isBlocked || !jacobian.col(Eigen::Index(joint)).isZero(0);
            jacobian.col(Eigen::Index(joint)).setZero();
        }
        if (!isBlocked) return allowed;
    }
}

} // namespace

JointVector dampedStep(const Jacobian& jacobian, const Vector6& error, double damping) {
    Matrix6 normal = jacobian.lazyProduct(jacobian.transpose());
    normal.diagonal().array() += damping + dampingFloor * normal.trace() + tolerances::neverZero;
    return jacobian.transpose() * normal.ldlt().solve(error);
}

JointVector jointChange(const Chain& chain, std::span<const double> from, std::span<const double> to) {
    JointVector change(from.size());
    for (std::size_t joint = 0; joint < from.size(); ++joint) {
        const double plain = to[joint] - from[joint];
        change[Eigen::Index(joint)] =
            chain.joints()[joint].isPeriodic ? wrapped(plain) : plain / jointUnit(chain, joint);
    }
    return change;
}

JointValues movedBy(const Chain& chain, std::span<const double> q, const JointVector& change) {
    JointValues moved(q.begin(), q.end());
    for (std::size_t joint = 0; joint < q.size(); ++joint)
        moved[joint] += change[Eigen::Index(joint)] * jointUnit(chain, joint);
    return moved;
}

Vector6 Aim::errorAt(const Transform& pose) const {
    Vector6 error = Vector6::Zero();
    if (m_task != Task::Orientation) error.head<3>() = (m_target.translation() - pose.translation()) / m_chain.size();
    if (m_task != Task::Position) {
        const Eigen::AngleAxisd rest(Rotation(m_target.linear() * pose.linear().transpose()));
        error.tail<3>() = rest.angle() * rest.axis();
    }
    return error;
}

double Aim::residual(std::span<const double> q) const { return errorAt(toolPose(m_chain, q)).norm(); }

double Aim::descend(JointValues& q, const DescentOptions& options) const {
    const auto jacobianAt = [&](const JointValues& pose) {
        Jacobian jacobian = unitFreeJacobian(m_chain, pose, m_task);
        if (const JointVector* held = options.heldDirection) jacobian -= (jacobian * *held).eval() * held->transpose();
        return jacobian;
    };
    Vector6 error = errorAt(toolPose(m_chain, q));
    double share = options.damping / std::max(1.0, error.norm());
    for (int step = 0; step < options.steps && error.norm() > roundingLevel; ++step) {
        const Jacobian jacobian = jacobianAt(q);
        const double before = error.norm();
        for (int attempt = 0; attempt < 12; ++attempt, share = std::max(share * 6, leastRetryDamping)) {
            const double damping = share * before * before;
            JointValues next = options.keepsLimits ? stepWithinLimits(m_chain, q, jacobian, error, damping)
                                                   : movedBy(m_chain, q, dampedStep(jacobian, error, damping));
            Vector6 nextError = errorAt(toolPose(m_chain, next));
            // Towards a multiple root the way is a narrow curved valley, and a good step first has to come back down.
            for (int fix = 0; fix < 3 && !options.keepsLimits && before < inValleyBelow && nextError.norm() >= before;
                 ++fix) {
                next = movedBy(m_chain, next, dampedStep(jacobianAt(next), nextError, valleyDamping));
                nextError = errorAt(toolPose(m_chain, next));
            }
            if (nextError.norm() < before) {
                q = std::move(next);
                error = nextError;
                share /= 2;
                if (options.trail) options.trail->push_back(q);
                break;
            }
            if (before < tolerances::roundingNoise) break;
        }
        if (!(error.norm() < before * (1 - options.leastGain))) break;
    }
    return error.norm();
}

} // namespace armscope::detail
