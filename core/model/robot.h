#pragma once

#include "core/model/sandbox.h"
#include "core/model/units.h"

#include <array>
#include <optional>
#include <string>
#include <variant>
#include <vector>

// The robot as typed: expressions, in its own units and convention. compile() turns it into a Chain.
namespace armscope {

enum class Convention { Standard, Modified };
enum class JointType { Revolute, Prismatic, Fixed };

/// A number, or an expression exactly as it was typed.
using Cell = std::variant<double, std::string>;

/// A key that this version does not know, kept so that saving loses nothing.
struct UnknownKey {
    std::string key;
    std::string json;

    bool operator==(const UnknownKey&) const = default;
};

/// What a joint's motor can do, either way. Each is positive, or none for no limit.
struct DriveLimits {
    /// In the robot's unit for the joint, per second and per second squared.
    std::optional<double> rate;
    std::optional<double> acceleration;
    /// In N·m, or in N for a prismatic joint.
    std::optional<double> effort;

    bool operator==(const DriveLimits&) const = default;
};

/// The row's θ or d is its cell plus Σ factor · q, in the place of ±q. A row of the type Fixed that has a coupling is
/// passive: it moves, but has no joint variable of its own. Any other row still brings one, which is among the terms.
struct Coupling {
    /// Revolute for θ, and prismatic for d.
    JointType type = JointType::Revolute;
    /// By joint, with zeros left off at the end. A Row has them in the robot's units, and a DhRow in radians and
    /// metres.
    std::vector<double> factors;

    double factorOf(std::size_t joint) const { return joint < factors.size() ? factors[joint] : 0; }
    bool operator==(const Coupling&) const = default;
};

enum class ShapeKind { Mesh, Box, Cylinder, Capsule, Ellipsoid };

/// What a part of the arm looks like. It is always in metres and radians.
struct Shape {
    ShapeKind kind = ShapeKind::Mesh;
    /// Of a mesh, in UTF-8.
    std::string file;
    /// Where a mesh with a relative name was when it was saved. It is looked for there if its folder has moved without
    /// it.
    std::string lastSeen;
    /// Its full extent along x, y and z. A cylinder's axis is z, and a capsule's ends stand out beyond that length. For
    /// a mesh, the scale.
    std::array<double, 3> size{1, 1, 1};
    /// In the frame that carries it.
    std::array<double, 3> xyz{};
    std::array<double, 3> rpy{};
    /// Red, green and blue from 0 to 1, for where a mesh has no colours of its own.
    std::optional<std::array<double, 3>> color;
    /// Sums up where its link's two joint axes lay in it when it was attached, to tell when it no longer fits.
    std::optional<double> fit;
    /// It is not drawn, but stands for its link when collisions are tested.
    bool isForCollision = false;

    bool operator==(const Shape&) const = default;
};

struct Row {
    std::string name;
    JointType type = JointType::Revolute;
    Cell theta = 0.0;
    Cell d = 0.0;
    Cell a = 0.0;
    Cell alpha = 0.0;
    bool flip = false;
    /// The least and the greatest q.
    std::optional<std::array<Cell, 2>> limits;
    std::vector<UnknownKey> unknownKeys;
    DriveLimits drive;
    std::optional<Coupling> coupling;
    /// Carried by the frame that the row ends in.
    std::vector<Shape> shapes;

    bool operator==(const Row&) const = default;
};

/// Where the base stands in the world, or the tool in the last frame.
struct Mount {
    std::array<Cell, 3> xyz{0.0, 0.0, 0.0};
    std::array<Cell, 3> rpy{0.0, 0.0, 0.0};
    std::vector<UnknownKey> unknownKeys;

    bool operator==(const Mount&) const = default;
};

struct Parameter {
    std::string name;
    Cell value = 0.0;

    bool operator==(const Parameter&) const = default;
};

struct NamedPose {
    std::string name;
    std::vector<Cell> q;

    bool operator==(const NamedPose&) const = default;
};

/// How the arm goes from one pose to the next: all joints in step, or the tool along a straight line.
enum class PathMotion { Joint, Line };

/// How the share of a leg that is done grows with time. Linear is at a steady speed.
enum class TimeScaling { Linear, Cubic, Quintic, Trapezoid };

inline constexpr std::array timeScalings{TimeScaling::Linear, TimeScaling::Cubic, TimeScaling::Quintic,
                                         TimeScaling::Trapezoid};

struct PathTiming {
    TimeScaling scaling = TimeScaling::Linear;
    /// Each of a trapezoid's ramps takes this share of the leg's time.
    double blend = 0.25;
    /// Otherwise the arm comes to rest at every pose. It has no effect on a linear scaling.
    bool passesThrough = false;

    bool operator==(const PathTiming&) const = default;
};

struct NamedPath {
    std::string name;
    /// The names of the robot's poses, in order.
    std::vector<std::string> poses;
    PathMotion motion = PathMotion::Joint;
    /// For each leg.
    double seconds = 2;
    std::vector<UnknownKey> unknownKeys;
    PathTiming timing;

    bool operator==(const NamedPath&) const = default;
};

enum class ObstacleShape { Floor, Box, Sphere };

/// Something that stands in the world, in the robot's units.
struct WorldObstacle {
    ObstacleShape shape = ObstacleShape::Floor;
    /// Its centre. Of a floor, only z counts.
    std::array<double, 3> xyz{};
    /// Of a box.
    std::array<double, 3> rpy{};
    std::array<double, 3> size{};
    /// Of a sphere.
    double radius = 0;
    std::vector<UnknownKey> unknownKeys;
    /// What the user calls it, such as "table". Without a name, it goes by its shape.
    std::string name;

    bool operator==(const WorldObstacle&) const = default;
};

/// Makes a robot a parallel mechanism. Its parameters are then the dimensions, and its rows only list the motors.
struct ParallelAssembly {
    /// Such as "five-bar".
    std::string kind;
    /// The platform's x, y, z and φ, in the robot's units. Of the assembly modes for q, the nearest one is meant.
    std::array<double, 4> pose{};

    bool operator==(const ParallelAssembly&) const = default;
};

struct Robot {
    std::string name;
    std::string description;
    Convention convention = Convention::Standard;
    Units units;
    std::vector<Parameter> parameters;
    std::vector<Row> rows;
    Mount base;
    Mount tool;
    /// One value for each row that is not of the type Fixed. Empty means zeros, moved into the limits.
    std::vector<Cell> q;
    std::vector<NamedPose> poses;
    std::vector<UnknownKey> unknownKeys;
    std::vector<UnknownKey> unknownUnitKeys;
    std::vector<NamedPath> paths;
    Sandbox sandbox;
    std::vector<UnknownKey> unknownSandboxKeys;
    /// Carried by frame 0, and by the tool frame.
    std::vector<Shape> baseShapes;
    std::vector<Shape> toolShapes;
    /// Of the capsules around the table's segments, in the robot's length unit.
    std::optional<double> linkRadius;
    std::vector<WorldObstacle> obstacles;
    std::optional<ParallelAssembly> parallel;
    /// Its author writes the joint variables as θ₁ and d₃, and not as q₁ and q₃.
    bool writesThetaAndD = false;

    bool operator==(const Robot&) const = default;
};

/// The name in a robot file.
std::string nameOf(Convention convention);
std::string nameOf(JointType type);
std::string nameOf(PathMotion motion);
std::string nameOf(TimeScaling scaling);
std::string nameOf(ShapeKind kind);
std::string nameOf(ObstacleShape shape);

/// What a joint's q measures.
Quantity quantityOf(JointType type);

/// A number where the text is one, otherwise the text without the space around it.
Cell cellFrom(std::string_view text);
std::string textOf(const Cell& cell);

namespace detail {
/// From the base to the tool. `AnyRobot` is Robot, or const Robot.
template <class AnyRobot, class Visit>
void forEachShape(AnyRobot& robot, const Visit& visit) {
    for (auto& shape : robot.baseShapes) visit(shape);
    for (auto& row : robot.rows) {
        for (auto& shape : row.shapes) visit(shape);
    }
    for (auto& shape : robot.toolShapes) visit(shape);
}
} // namespace detail

} // namespace armscope
