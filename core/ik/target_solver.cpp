#include "core/ik/target_solver.h"

#include "core/base/angles.h"
#include "core/base/tolerances.h"
#include "core/ik/descent.h"
#include "core/ik/joint_limits.h"
#include "core/ik/shortfall.h"
#include "core/kinematics/axes.h"
#include "core/kinematics/forward.h"
#include "core/model/input_error.h"
#include "core/model/limits.h"
#include "core/model/numbers.h"

#include <numbers>

namespace armscope::detail {
namespace {

PoseGap gapOf(const Aim& aim, const JointValues& q) {
    const Vector6 error = aim.errorAt(toolPose(aim.chain(), q));
    return {error.head<3>().norm() * aim.chain().size(), error.tail<3>().norm()};
}

/// Least squares with each error in its own tolerance. The weights then shift to the one that is further past it.
bool comesWithin(const Aim& aim, JointValues& q, PoseGap tolerance) {
    const Eigen::Array2d allowed(tolerance.distance / aim.chain().size() + solvedBelow, tolerance.angle + solvedBelow);
    Eigen::Array2d weights = (allowed.minCoeff() / allowed).max(1e-4);
    for (int step = 0; step < 40; ++step) {
        Vector6 error = aim.errorAt(toolPose(aim.chain(), q));
        const Eigen::Array2d shares = Eigen::Array2d(error.head<3>().norm(), error.tail<3>().norm()) / allowed;
        if (shares.maxCoeff() <= 1) return true;
        if (step > 4) weights *= (shares / shares.maxCoeff()).max(0.5).sqrt();
        const Vector6 scale = (Vector6() << Vector3::Constant(weights[0]), Vector3::Constant(weights[1])).finished();
        error = scale.cwiseProduct(error);
        q = movedBy(
            aim.chain(), q,
            dampedStep(scale.asDiagonal() * unitFreeJacobian(aim.chain(), q, aim.task()), error, error.squaredNorm()));
    }
    return false;
}

TargetResult solveWithin(const IkSolver& solver, const Transform& target, std::span<const double> nearPose,
                         PoseGap tolerance) {
    TargetResult exact{solver.solve(target, nearPose)};
    if (!exact.shortfall || (tolerance.distance == 0 && tolerance.angle == 0)) return exact;
    if (exact.shortfall->kind <= ShortfallKind::OffSurface &&
        exact.shortfall->distance > 1.5 * tolerance.distance + tolerances::invisible)
        return exact;
    const Aim aim(solver.chain(), taskOf(solver.goal()), target);
    JointValues q = bestDescent(aim, exact.shortfall->nearest, 16, false);
    if (!comesWithin(aim, q, tolerance)) return exact;
    const Transform moved = toolPose(solver.chain(), q);
    IkResult result = solver.solve(moved, nearPose);
    // On the boundary the root is a multiple one, which may be found only from nearby.
    if (result.solutions.empty()) result = solver.solve(moved, q);
    return result.solutions.empty() ? exact : TargetResult{result, gapOf(aim, q)};
}

/// Whether the last joint only spins the tool about this axis of its own.
bool spinsTool(const Chain& chain, Axis axis) {
    return !chain.joints().empty() && chain.joints().back().isPlain &&
           chain.uncoupled().joints().back().row == chain.joints().back().row &&
           chain.joints().back().type == JointType::Revolute &&
           chain.tip().translation().head<2>().norm() < tolerances::sameGeometry * chain.size() &&
           directionOf(chain.tip(), axis).head<2>().norm() < tolerances::sameGeometry;
}

/// The arm with a tool frame whose z is its pointing axis. It has a joint about that, unless its own last joint will
/// do, and with a twist, a second joint at that angle to the first.
Chain widened(const Chain& chain, Axis axis, std::optional<double> twist) {
    const Vector3 p = chain.tool().translation();
    const Vector3 z = directionOf(chain.tool(), axis);
    const double bearing = std::atan2(p.y(), p.x());
    const bool isStandard = chain.convention() == Convention::Standard;
    std::vector<DhRow> rows = chain.rows();
    // A screw about z and then one about x, in either convention.
    const auto add = [&](JointType type, double theta, double d, double a, double alpha) {
        rows.push_back({type, theta, d, isStandard ? a : 0, isStandard ? alpha : 0});
        if (!isStandard && (a != 0 || alpha != 0)) rows.push_back({JointType::Fixed, 0, 0, a, alpha});
    };
    add(JointType::Fixed, bearing, p.z(), p.head<2>().norm(), 0);
    add(JointType::Fixed, std::atan2(z.x(), -z.y()) - bearing, 0, 0, std::atan2(z.head<2>().norm(), z.z()));
    add(spinsTool(chain, axis) ? JointType::Fixed : JointType::Revolute, 0, 0, 0, twist.value_or(0));
    if (twist) add(JointType::Revolute, 0, 0, 0, 0);
    if (rows.size() > limits::rows)
        throw InputError("this arm has too many rows to solve for an approach or a pitch; give the whole orientation");
    return {chain.convention(), rows, chain.base()};
}

} // namespace

PoseGap usualTolerance(const Chain& chain) { return {0.002 * chain.size(), toSi(0.2, Quantity::Angle, {})}; }

Axis pointingAxisOf(const Chain& chain) {
    const auto tilts = [&](Axis axis) {
        const auto height = [&](int pose) { return directionOf(toolPose(chain, genericPose(chain, pose)), axis).z(); };
        return std::abs(height(0) - height(1)) + std::abs(height(0) - height(2)) > tolerances::invisible;
    };
    return !tilts(Axis::Z) && tilts(Axis::X) ? Axis::X : Axis::Z;
}

Rotation pointingRotation(Axis axis, double pitch, double heading) {
    return (turn(Axis::Z, heading) * turn(Axis::Y, (axis == Axis::Z ? std::numbers::pi / 2 : 0) - pitch)).linear();
}

RollPitchYaw pointingAnglesOf(const Transform& pose, Axis axis) {
    const Vector3 direction = directionOf(pose, axis);
    return {0, std::atan2(direction.z(), direction.head<2>().norm()), std::atan2(direction.y(), direction.x())};
}

TargetSolver::TargetSolver(const IkSolver& solver, Pointing pointing)
    : m_solver(solver), m_pointing(solver.goal() == IkGoal::Pose ? pointing : Pointing::Whole),
      m_axis(m_pointing == Pointing::Pitch ? pointingAxisOf(solver.chain()) : Axis::Z) {}

TargetResult TargetSolver::solve(const Transform& target, std::span<const double> nearPose, PoseGap tolerance) {
    if (m_pointing == Pointing::Whole) return solveWithin(m_solver, target, nearPose, tolerance);
    const Chain& chain = m_solver.chain();
    const Vector3 direction = directionOf(target, m_axis);
    // Straight up or down, a pitch leaves no heading free.
    const bool hasHeading = m_pointing == Pointing::Pitch && direction.head<2>().norm() > tolerances::invisible;
    const std::optional<double> twist =
        hasHeading ? std::optional(std::atan2(direction.head<2>().norm(), direction.z())) : std::nullopt;
    if (!m_widened || twist.has_value() != m_twist.has_value() ||
        std::abs(twist.value_or(0) - m_twist.value_or(0)) > tolerances::roundingNoise) {
        m_widened.emplace(widened(chain, m_axis, twist), IkGoal::Pose);
        m_twist = twist;
    }
    JointValues start(nearPose.begin(), nearPose.end());
    start.resize(m_widened->chain().joints().size());
    TargetResult result = solveWithin(
        *m_widened, frameAlong(target.translation(), twist ? Vector3::UnitZ() : direction), start, tolerance);
    const std::size_t joints = chain.joints().size();
    const auto narrow = [&](JointValues& q) {
        q.resize(joints);
        if (spinsTool(chain, m_axis)) q.back() = withinLimits(chain, nearPose).back();
        return fitLimits(chain, q, nearPose);
    };
    result.isInfinite = false;
    for (IkSolution& solution : result.solutions) {
        solution.isWithinLimits = narrow(solution.q);
        std::erase_if(solution.tradingJoints, [&](std::size_t joint) { return joint >= joints; });
        if (spinsTool(chain, m_axis) && std::ranges::count(solution.tradingJoints, joints - 1) == 0)
            solution.tradingJoints.push_back(joints - 1);
        result.isInfinite = result.isInfinite || !solution.tradingJoints.empty();
    }
    std::ranges::stable_sort(result.solutions, {},
                             [&](const IkSolution& one) { return jointDistance(chain, one.q, nearPose); });
    if (result.shortfall) narrow(result.shortfall->nearest);
    return result;
}

std::string approximationText(const TargetResult& result, Units units) {
    if (!result.approximation) return {};
    std::string amounts;
    for (const auto& [value, quantity] : {std::pair(result.approximation->distance, Quantity::Length),
                                          std::pair(result.approximation->angle, Quantity::Angle)}) {
        if (value > tolerances::roundingNoise)
            amounts += (amounts.empty() ? "" : " and ") + briefText(fromSi(value, quantity, units), 2) +
                       unitSuffix(quantity, units);
    }
    return "The target as given has no solution, so it was moved by " + amounts + " to one that has.";
}

std::vector<double> otherTurnsOf(const Chain& chain, std::size_t joint, double value) {
    const Joint& own = chain.joints().at(joint);
    std::vector<double> others;
    if (!own.isPeriodic || !chain.rows()[own.row].limits) return others;
    for (const int turns : {-1, 1, -2, 2}) {
        if (own.range.contains(value + turns * fullTurn)) others.push_back(value + turns * fullTurn);
    }
    std::ranges::sort(others);
    return others;
}

} // namespace armscope::detail
