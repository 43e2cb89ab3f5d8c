#pragma once

#include "core/parallel/kind.h"

namespace armscope::detail {

/// Motor values and a pose that close the loop together.
struct Posture {
    JointValues q;
    PlatformPose pose = PlatformPose::Zero();
};

/// Bit i is set where Bᵢᵢ of a crank is negative, which is one of the two ways that its elbow can bend.
using WorkingMode = unsigned;

Transform platformFrame(const PlatformPose& pose);
/// The other way round, with the φ that is nearest to this angle.
PlatformPose platformPoseOf(const Transform& frame, double nearAngle);

/// A ẋ + B q̇ = 0, from each leg's loop equation (|P − E|² − rod²)/2 = 0, with E its elbow and P its end on the
/// platform (Gosselin and Angeles, 1990).
struct LoopJacobians {
    Eigen::MatrixXd A;
    /// B is diagonal.
    Eigen::VectorXd B;
    /// det A and B without units, which are about 1 where the mechanism works well.
    double parallelMargin = 0;
    Eigen::VectorXd serialMargins;

    bool isSerialSingular(double within) const { return serialMargins.cwiseAbs().minCoeff() < within; }
    bool isParallelSingular(double within) const { return std::abs(parallelMargin) < within; }
};

/// A margin below this is a singularity, to the accuracy that a root has there.
inline constexpr double singularMargin = 1e-6;
/// And below this, it is one to the eye.
inline constexpr double visiblySingularMargin = 0.05;

class ParallelMechanism {
public:
    /// With a value for each of the kind's dimensions, and limits or none for each motor.
    ParallelMechanism(const ParallelKind& kind, std::map<std::string, double> dimensions,
                      std::vector<std::optional<Range>> limits);

    const ParallelKind& kind() const { return *m_kind; }
    const std::vector<Leg>& legs() const { return m_legs; }
    const std::vector<std::optional<Range>>& limits() const { return m_limits; }
    double size() const { return m_size; }
    bool isPlanar() const { return std::ranges::count(m_kind->coordinates, 2) == 0; }
    bool rotates() const { return std::ranges::count(m_kind->coordinates, 3) > 0; }

    /// Forward kinematics: every pose for these motor values, in a fixed order.
    std::vector<Posture> assemblyModes(std::span<const double> q) const;
    /// Inverse kinematics: every set of motor values for the pose, whatever the limits.
    std::vector<Posture> workingModes(const PlatformPose& pose) const;
    /// Whether the posture is one of infinitely many with its motor values, or with its pose.
    bool movesWithMotorsLocked(const Posture& posture) const;
    bool movesWithPlatformHeld(const Posture& posture) const;

    /// Every working mode of this kind.
    std::vector<WorkingMode> modes() const;
    WorkingMode modeOf(const Posture& posture) const;
    /// "+ −", or nothing without cranks.
    std::string signsOf(WorkingMode mode) const;
    /// Angles lie within their limits where they can. A leg that does not reach comes as near as it can.
    Posture nearestInMode(const PlatformPose& pose, WorkingMode mode) const;
    /// None unless the loop closes, within the limits.
    std::optional<Posture> postureInMode(const PlatformPose& pose, WorkingMode mode) const;
    /// The first motor that is outside its limits.
    std::optional<std::size_t> motorPastLimit(std::span<const double> q) const;

    bool isClosed(const Posture& posture) const;
    /// Moves the pose by Newton's method. None unless that closes the loop.
    std::optional<Posture> closed(Posture posture) const;
    LoopJacobians jacobiansAt(const Posture& posture) const;
    /// A, and B in full, with lengths in this unit.
    std::array<Eigen::MatrixXd, 2> loopMatricesIn(const Posture& posture, LengthUnit unit) const;
    /// The unit motion of the platform that changes the loops least: at a parallel singularity, not at all.
    PlatformPose freestMotion(const Posture& posture) const;
    /// In sizes, and for φ in the platform's own radius.
    double distanceBetween(const PlatformPose& one, const PlatformPose& other) const;

    bool operator==(const ParallelMechanism& other) const {
        return m_kind == other.m_kind && m_dimensions == other.m_dimensions && m_limits == other.m_limits;
    }

private:
    Vector3 rodOf(std::size_t leg, const Posture& posture) const;
    /// By how much each rod is too long.
    Eigen::VectorXd gapsAt(const Posture& posture) const;
    /// Their slopes, with φ measured along the platform's rim.
    Eigen::MatrixXd gapSlopes(const Posture& posture) const;
    PlatformPose motionOf(const Eigen::VectorXd& step) const;

    const ParallelKind* m_kind;
    std::map<std::string, double> m_dimensions;
    std::vector<std::optional<Range>> m_limits;
    std::vector<Leg> m_legs;
    double m_size = 0;
    double m_platformRadius = 0;
};

} // namespace armscope::detail
