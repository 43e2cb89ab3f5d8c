#pragma once

#include "core/model/chain.h"
#include "core/model/input_error.h"

#include <filesystem>

namespace armscope {

struct BundledRobot {
    /// What to type on the command line.
    std::string_view name;
    std::string_view group;
    std::string_view json;
};

/// In the order of the robot list.
std::span<const BundledRobot> bundledRobots();

struct LoadOptions {
    /// New values for parameters that the robot has.
    std::vector<Parameter> parameters;
};

struct LoadedRobot {
    Robot robot;
    Chain chain;
    /// Empty for a bundled robot.
    std::filesystem::path file;
    /// Each begins with the file's name, as errors do.
    Warnings warnings;
};

/// Opens a file or, where there is none of that name, a bundled robot. The name is UTF-8. Throws InputError.
LoadedRobot loadRobot(const std::string& fileOrName, const LoadOptions& options = {});

LoadedRobot loadRobot(const BundledRobot& bundled, const LoadOptions& options = {});

} // namespace armscope
