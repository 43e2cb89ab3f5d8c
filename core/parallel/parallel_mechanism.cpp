#include "core/parallel/parallel_mechanism.h"

#include "core/base/angles.h"
#include "core/base/tolerances.h"

#include <Eigen/Eigenvalues>

#include <numbers>

namespace armscope::detail {
namespace {

/// All in sizes.
constexpr double worthPolishing = 1e-3;
constexpr double sameAssembly = 1e-6;

} // namespace

Transform platformFrame(const PlatformPose& pose) {
    return Eigen::Translation3d(pose.head<3>()) * turn(Axis::Z, pose[3]);
}

PlatformPose platformPoseOf(const Transform& frame, double nearAngle) {
    const double angle = std::atan2(frame(1, 0), frame(0, 0));
    return {frame(0, 3), frame(1, 3), frame(2, 3), nearAngle + wrapped(angle - nearAngle)};
}

ParallelMechanism::ParallelMechanism(const ParallelKind& kind, std::map<std::string, double> dimensions,
                                     std::vector<std::optional<Range>> limits)
    : m_kind(&kind), m_dimensions(std::move(dimensions)), m_limits(std::move(limits)),
      m_legs(kind.legsOf(m_dimensions)) {
    for (const Leg& leg : m_legs) {
        m_platformRadius = std::max(m_platformRadius, leg.onPlatform.norm());
        m_size = std::max({m_size, leg.crank + leg.rod, (leg.anchor - m_legs[0].anchor).norm(), m_platformRadius});
    }
    if (m_size == 0) m_size = 1;
    if (m_platformRadius == 0) m_platformRadius = m_size;
}

Vector3 ParallelMechanism::rodOf(std::size_t leg, const Posture& posture) const {
    return platformFrame(posture.pose) * m_legs[leg].onPlatform - m_legs[leg].elbowAt(posture.q[leg]);
}

Eigen::VectorXd ParallelMechanism::gapsAt(const Posture& posture) const {
    Eigen::VectorXd gaps(m_legs.size());
    for (std::size_t leg = 0; leg < m_legs.size(); ++leg)
        gaps[Eigen::Index(leg)] = rodOf(leg, posture).norm() - m_legs[leg].rodAt(posture.q[leg]);
    return gaps;
}

Eigen::MatrixXd ParallelMechanism::gapSlopes(const Posture& posture) const {
    Eigen::MatrixXd slopes(m_legs.size(), 4);
    for (std::size_t leg = 0; leg < m_legs.size(); ++leg) {
        const Vector3 rod = rodOf(leg, posture);
        const Vector3 along = rod / std::max(rod.norm(), singularMargin * m_size);
        const Vector3 lever = turn(Axis::Z, posture.pose[3]) * m_legs[leg].onPlatform;
        slopes.row(Eigen::Index(leg)) << along.transpose(), lever.cross(along).z() / m_platformRadius;
    }
    return slopes(Eigen::all, m_kind->coordinates);
}

PlatformPose ParallelMechanism::motionOf(const Eigen::VectorXd& step) const {
    PlatformPose motion = PlatformPose::Zero();
    motion(m_kind->coordinates) = step;
    motion[3] /= m_platformRadius;
    return motion;
}

double ParallelMechanism::distanceBetween(const PlatformPose& one, const PlatformPose& other) const {
    return std::hypot((one - other).head<3>().norm(), m_platformRadius * wrapped(one[3] - other[3])) / m_size;
}

bool ParallelMechanism::isClosed(const Posture& posture) const {
    return gapsAt(posture).norm() < tolerances::sameGeometry * m_size;
}

std::optional<Posture> ParallelMechanism::closed(Posture posture) const {
    for (int round = 0; round < 40; ++round) {
        const Eigen::VectorXd gaps = gapsAt(posture);
        if (!(gaps.norm() > 1e-15 * m_size)) break;
        // Damped by the gap, so that the step stays short at a singularity.
        const Eigen::MatrixXd slopes = gapSlopes(posture);
        Eigen::MatrixXd normal = slopes.transpose() * slopes;
        normal.diagonal().array() += 0.01 * gaps.norm() / m_size;
        posture.pose -= motionOf(normal.partialPivLu().solve(slopes.transpose() * gaps));
    }
    posture.pose[3] = wrapped(posture.pose[3]);
    return gapsAt(posture).norm() < tolerances::roundingNoise * m_size ? std::optional(posture) : std::nullopt;
}

std::vector<Posture> ParallelMechanism::assemblyModes(std::span<const double> q) const {
    std::vector<Posture> modes;
    for (const PlatformPose& pose : m_kind->assemblyCandidates(m_legs, q)) {
        const Posture candidate{{q.begin(), q.end()}, pose};
        const std::optional<Posture> mode =
            gapsAt(candidate).norm() < worthPolishing * m_size ? closed(candidate) : std::nullopt;
        if (!mode) continue;
        // At a multiple root, Newton's method stops anywhere in a small valley.
        const auto isSame = [&](const Posture& known) {
            const double apart = distanceBetween(known.pose, mode->pose);
            return apart < sameAssembly ||
                   (apart < worthPolishing &&
                    gapsAt({known.q, (known.pose + mode->pose) / 2}).norm() < 2 * tolerances::roundingNoise * m_size) ||
                   (std::abs(gapSlopes(known).determinant()) < singularMargin && movesWithMotorsLocked(known) &&
                    movesWithMotorsLocked(*mode));
        };
        if (std::ranges::none_of(modes, isSame)) modes.push_back(*mode);
    }
    std::ranges::sort(modes, {}, [](const Posture& mode) {
        return std::tuple(mode.pose[3], mode.pose[2], -mode.pose[1], mode.pose[0]);
    });
    return modes;
}

std::array<Eigen::MatrixXd, 2> ParallelMechanism::loopMatricesIn(const Posture& posture, LengthUnit unit) const {
    const LoopJacobians loop = jacobiansAt(posture);
    std::array<Eigen::MatrixXd, 2> matrices{loop.A, loop.B.asDiagonal()};
    // A loop equation is an area, so its slope by an angle is one too.
    const double length = fromSi(1, Quantity::Length, {unit});
    for (std::size_t column = 0; column < m_legs.size(); ++column) {
        matrices[0].col(Eigen::Index(column)) *=
            length * (quantityOfCoordinate(m_kind->coordinates[column]) == Quantity::Angle ? length : 1);
        matrices[1].col(Eigen::Index(column)) *= length * (m_legs[column].motor == JointType::Revolute ? length : 1);
    }
    return matrices;
}

PlatformPose ParallelMechanism::freestMotion(const Posture& posture) const {
    const Eigen::MatrixXd slopes = gapSlopes(posture);
    Rotation normal = 10 * Rotation::Identity();
    normal.topLeftCorner(slopes.cols(), slopes.cols()) = slopes.transpose() * slopes;
    return motionOf(Eigen::SelfAdjointEigenSolver<Rotation>(normal).eigenvectors().col(0).head(slopes.cols()));
}

bool ParallelMechanism::movesWithMotorsLocked(const Posture& posture) const {
    if (std::abs(gapSlopes(posture).determinant()) > singularMargin) return false;
    const std::optional<Posture> moved = closed({posture.q, posture.pose + 0.02 * m_size * freestMotion(posture)});
    return moved && distanceBetween(moved->pose, posture.pose) > 0.01;
}

bool ParallelMechanism::movesWithPlatformHeld(const Posture& posture) const {
    return std::ranges::any_of(m_legs, [&](const Leg& leg) {
        const Vector3 end = platformFrame(posture.pose) * leg.onPlatform - leg.anchor;
        return leg.motor == JointType::Revolute && end.cross(leg.axis).norm() < tolerances::sameGeometry * m_size;
    });
}

std::vector<WorkingMode> ParallelMechanism::modes() const {
    std::vector<WorkingMode> all{0};
    for (std::size_t leg = m_legs.size(); leg-- > 0;) {
        if (m_legs[leg].motor == JointType::Prismatic) continue;
        for (const WorkingMode mode : std::vector(all)) all.push_back(mode | 1U << leg);
    }
    return all;
}

WorkingMode ParallelMechanism::modeOf(const Posture& posture) const {
    const Eigen::VectorXd B = jacobiansAt(posture).B;
    WorkingMode mode = 0;
    for (std::size_t leg = 0; leg < m_legs.size(); ++leg) {
        if (m_legs[leg].motor == JointType::Revolute && B[Eigen::Index(leg)] < 0) mode |= 1U << leg;
    }
    return mode;
}

std::string ParallelMechanism::signsOf(WorkingMode mode) const {
    std::string signs;
    for (std::size_t leg = 0; leg < m_legs.size(); ++leg) {
        if (m_legs[leg].motor == JointType::Revolute)
            signs += std::string(signs.empty() ? "" : " ") + ((mode >> leg & 1U) != 0 ? "−" : "+");
    }
    return signs;
}

// For a crank the loop equation is a cos q + b sin q = k.
Posture ParallelMechanism::nearestInMode(const PlatformPose& pose, WorkingMode mode) const {
    Posture posture{JointValues(m_legs.size()), pose};
    const Transform frame = platformFrame(pose);
    for (std::size_t index = 0; index < m_legs.size(); ++index) {
        const Leg& leg = m_legs[index];
        const Vector3 end = frame * leg.onPlatform - leg.anchor;
        double& q = posture.q[index] = end.norm();
        if (leg.motor == JointType::Prismatic) continue;
        const double a = end.dot(leg.zero);
        const double b = end.dot(leg.axis.cross(leg.zero));
        const double k = (end.squaredNorm() + leg.crank * leg.crank - leg.rod * leg.rod) / (2 * leg.crank);
        const double bend = std::acos(std::clamp(k / std::max(std::hypot(a, b), tolerances::neverZero), -1.0, 1.0));
        const Range range = m_limits[index].value_or(Range());
        const double middle = (range.min + range.max) / 2;
        q = middle + wrapped(std::atan2(b, a) + ((mode >> index & 1U) != 0 ? -bend : bend) - middle);
    }
    return posture;
}

std::optional<std::size_t> ParallelMechanism::motorPastLimit(std::span<const double> q) const {
    for (std::size_t motor = 0; motor < q.size(); ++motor) {
        if (const std::optional<Range>& range = m_limits[motor]; range && !range->contains(q[motor])) return motor;
    }
    return std::nullopt;
}

std::optional<Posture> ParallelMechanism::postureInMode(const PlatformPose& pose, WorkingMode mode) const {
    const Posture posture = nearestInMode(pose, mode);
    return isClosed(posture) && !motorPastLimit(posture.q) ? std::optional(posture) : std::nullopt;
}

std::vector<Posture> ParallelMechanism::workingModes(const PlatformPose& pose) const {
    std::vector<Posture> postures;
    for (const WorkingMode mode : modes()) {
        const Posture posture = nearestInMode(pose, mode);
        const auto isSame = [&](const Posture& known) {
            return std::ranges::equal(known.q, posture.q, [](double one, double other) {
                return std::abs(wrapped(one - other)) < singularMargin;
            });
        };
        if (isClosed(posture) && std::ranges::none_of(postures, isSame)) postures.push_back(posture);
    }
    return postures;
}

LoopJacobians ParallelMechanism::jacobiansAt(const Posture& posture) const {
    const Eigen::MatrixXd slopes = gapSlopes(posture);
    LoopJacobians loop{slopes, Eigen::VectorXd(slopes.rows()), slopes.determinant(), Eigen::VectorXd(slopes.rows())};
    if (rotates()) loop.A.rightCols<1>() *= m_platformRadius;
    for (Eigen::Index row = 0; const Leg& leg : m_legs) {
        const double q = posture.q[std::size_t(row)];
        const Vector3 rod = rodOf(std::size_t(row), posture);
        const bool isPrismatic = leg.motor == JointType::Prismatic;
        loop.A.row(row) *= rod.norm();
        loop.B[row] = isPrismatic ? -q : -rod.dot(leg.axis.cross(leg.elbowAt(q) - leg.anchor));
        loop.serialMargins[row] = loop.B[row] / (isPrismatic ? m_size : leg.crank * leg.rod);
        ++row;
    }
    return loop;
}

} // namespace armscope::detail
