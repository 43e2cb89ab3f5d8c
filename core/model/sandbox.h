#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

// What the Transforms pages hold. It is saved with the robot but needs none. Angles are in degrees, whatever the
// robot's unit.
namespace armscope {

using ThreeNumbers = std::array<double, 3>;

enum class MoveKind { TurnX, TurnY, TurnZ, Slide };

struct SandboxMove {
    MoveKind kind = MoveKind::TurnZ;
    double degrees = 0;
    /// For a translation, without a unit.
    ThreeNumbers xyz{};
    /// Otherwise about the reference frame.
    bool isAboutCurrent = false;

    bool operator==(const SandboxMove&) const = default;
};

/// A frame's pose in another, with xyz in the robot's length unit.
struct FrameLink {
    std::string frame;
    std::string reference;
    ThreeNumbers xyz{};
    ThreeNumbers rpy{};

    bool operator==(const FrameLink&) const = default;
};

/// The upper three rows of H, row by row. An entry may be blank.
using PartialPose = std::array<std::optional<double>, 12>;

struct Sandbox {
    std::vector<SandboxMove> moves;
    /// What the moves carry along. Its fourth number is 1 for a point and 0 for a direction.
    std::optional<std::array<double, 4>> carried;
    ThreeNumbers axis{1, -1, 2};
    double degrees = 110;
    PartialPose matrix{0.707, std::nullopt, 0, 2, 0.707, std::nullopt, 0, 1, std::nullopt, std::nullopt, 1, 1};
    std::vector<FrameLink> links;

    bool operator==(const Sandbox&) const = default;
};

/// The name in a robot file: rot_x, rot_y, rot_z or trans.
std::string nameOf(MoveKind kind);

} // namespace armscope
