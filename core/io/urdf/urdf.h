#pragma once

#include "core/model/input_error.h"
#include "core/model/robot.h"

#include <filesystem>
#include <map>

namespace armscope {

struct UrdfOptions {
    /// Empty for the tree's own root, and for the end of its one arm.
    std::string root;
    std::string tip;
    /// Otherwise what is plainly rounding is snapped: 0.1° from a right angle, and 5 µm.
    bool isExact = false;
    /// Where the text comes from, for its includes, packages and meshes. loadRobot fills it in.
    std::filesystem::path file;
    /// For xacro.
    std::map<std::string, std::string> arguments;
    /// The folders of ROS packages that the search does not find.
    std::map<std::string, std::filesystem::path> packages;
};

struct UrdfLinks {
    /// Parents before their children, so the root is first.
    std::vector<std::string> names;
    /// The likeliest end of each arm.
    std::vector<std::string> tips;
};

/// These take a URDF, a xacro file or a MuJoCo model, and throw InputError.
UrdfLinks linksOfUrdf(std::string_view text);

/// In standard DH, metres and radians. The same q gives the tip's pose in the root. What was chosen, and how far
/// snapping moves the tool, is added to the warnings.
Robot robotFromUrdf(std::string_view text, const UrdfOptions& options, Warnings& warnings);

/// From base_link to tool0, with the robot's shapes, or else a cylinder for each joint and link. Couplings become mimic
/// joints.
std::string robotToUrdf(const Robot& robot);

} // namespace armscope
