#pragma once

#include "core/model/input_error.h"
#include "core/model/robot.h"

namespace armscope {

struct UrdfOptions {
    /// Empty for the tree's own root, and for the end of its one arm.
    std::string root;
    std::string tip;
    /// Otherwise what is plainly rounding is snapped: 0.1° from a right angle, and 5 µm.
    bool isExact = false;
};

struct UrdfLinks {
    /// Parents before their children, so the root is first.
    std::vector<std::string> names;
    /// The likeliest end of each arm.
    std::vector<std::string> tips;
};

/// These throw InputError.
UrdfLinks linksOfUrdf(std::string_view text);

/// In standard DH, metres and radians. The same q gives the tip's pose in the root. What was chosen, and how far
/// snapping moves the tool, is added to the warnings.
Robot robotFromUrdf(std::string_view text, const UrdfOptions& options, Warnings& warnings);

/// From base_link to tool0, with a cylinder for each joint and link.
std::string robotToUrdf(const Robot& robot);

} // namespace armscope
