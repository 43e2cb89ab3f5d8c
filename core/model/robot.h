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

struct Robot {
    std::string name;
    std::string description;
    Convention convention = Convention::Standard;
    Units units;
    std::vector<Parameter> parameters;
    std::vector<Row> rows;
    Mount base;
    Mount tool;
    /// One value for each row that moves. Empty means zeros, moved into the limits.
    std::vector<Cell> q;
    std::vector<NamedPose> poses;
    std::vector<UnknownKey> unknownKeys;
    std::vector<UnknownKey> unknownUnitKeys;
    std::vector<NamedPath> paths;
    Sandbox sandbox;
    std::vector<UnknownKey> unknownSandboxKeys;

    bool operator==(const Robot&) const = default;
};

/// The name in a robot file.
std::string nameOf(Convention convention);
std::string nameOf(JointType type);
std::string nameOf(PathMotion motion);
std::string nameOf(TimeScaling scaling);

/// What a joint's q measures.
Quantity quantityOf(JointType type);

/// A number where the text is one, otherwise the text without the space around it.
Cell cellFrom(std::string_view text);
std::string textOf(const Cell& cell);

} // namespace armscope
