#pragma once

#include "core/model/chain.h"

#include <map>

// What tells one kind of parallel mechanism from another. Everything else follows from its legs. Lengths are in metres
// and angles in radians.
namespace armscope::detail {

/// x, y, z, and the rotation φ about z. What a mechanism cannot change is zero.
using PlatformPose = Eigen::Vector4d;

inline Quantity quantityOfCoordinate(int coordinate) { return coordinate == 3 ? Quantity::Angle : Quantity::Length; }

/// A rod from an elbow to the platform. Its motor either swings the elbow on a crank, or sets the rod's length.
struct Leg {
    JointType motor = JointType::Revolute;
    /// Where it stands in the world, and where it ends in the platform's frame.
    Vector3 anchor = Vector3::Zero();
    Vector3 onPlatform = Vector3::Zero();
    double crank = 0;
    double rod = 0;
    /// The crank's direction at q = 0, and the axis that it rotates about.
    Vector3 zero = Vector3::UnitX();
    Vector3 axis = Vector3::UnitZ();
    /// Of the dimensions, for a drawing.
    std::string crankName;
    std::string rodName;
    /// The rod is a parallelogram of two.
    bool isDoubled = false;

    Vector3 elbowAt(double q) const { return anchor + crank * (Eigen::AngleAxisd(q, axis) * zero); }
    double rodAt(double q) const { return motor == JointType::Prismatic ? q : rod; }
};

struct ParallelDimension {
    std::string name;
    double usual = 0;
    std::string meaning;
    /// A link's length has to be above zero, while a coordinate may be anything.
    bool isLink = false;
};

/// Grübler's count is m(N − 1 − J) + Σf.
struct GrublerCount {
    int bodyFreedoms = 3;
    int links = 0;
    int joints = 0;
    int jointFreedoms = 0;
    /// Explains what is counted but does not move the platform.
    std::string remark;

    int mobility() const { return bodyFreedoms * (links - 1 - joints) + jointFreedoms; }
};

/// Other dimensions and motor values, at which a kind shows something that its usual ones do not.
struct ParallelExample {
    std::string title;
    std::string description;
    /// Those that differ from the usual ones.
    std::map<std::string, double> dimensions;
    std::vector<double> q;
};

struct ParallelKind {
    /// On the command line and in files.
    std::string name;
    std::string title;
    std::string description;
    std::vector<ParallelDimension> dimensions;
    /// Which entries of PlatformPose it moves. It has as many legs.
    std::vector<int> coordinates;
    GrublerCount count;
    std::vector<Leg> (*legsOf)(const std::map<std::string, double>& dimensions) = nullptr;
    /// Near every assembly mode for q there has to be one of these. Others do no harm.
    std::vector<PlatformPose> (*assemblyCandidates)(std::span<const Leg> legs, std::span<const double> q) = nullptr;
    /// How it opens in the window.
    PlatformPose usualPose = PlatformPose::Zero();
    unsigned usualMode = 0;
    std::optional<Range> usualLimits;
    /// They follow it in the robot list.
    std::vector<ParallelExample> examples;
};

ParallelKind fiveBarKind();
ParallelKind threeRprKind();
ParallelKind deltaKind();

/// In the order of the robot list.
std::span<const ParallelKind> parallelKinds();
/// Null for an unknown name.
const ParallelKind* parallelKindNamed(std::string_view name);

/// Where two circles in the plane z = 0 meet. If they do not, or are the same, some near point.
std::array<Vector3, 2> circleCrossings(const Vector3& one, double oneRadius, const Vector3& other, double otherRadius);

} // namespace armscope::detail
