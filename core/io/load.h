#pragma once

#include "core/io/table/table.h"
#include "core/io/urdf/urdf.h"
#include "core/model/chain.h"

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
    /// New values for parameters that the robot has, or for a table's symbols.
    std::vector<Parameter> parameters;
    UrdfOptions urdf;
    TableOptions table;
    /// Otherwise a parallel mechanism is refused, since its chain only lists its motors.
    bool acceptsParallel = false;
};

/// Urdf stands for xacro and MJCF too.
enum class SourceKind { Json, Urdf, Table };

/// By how the text starts, and where that leaves doubt by the file's ending.
SourceKind sourceKindOf(std::string_view text, const std::filesystem::path& file = {});

struct LoadedRobot {
    Robot robot;
    Chain chain;
    /// Empty for a bundled robot.
    std::filesystem::path file;
    /// Each begins with the file's name, as errors do.
    Warnings warnings;
    SourceKind kind = SourceKind::Json;
};

/// Opens a robot file, a URDF or a DH table or, where there is none of that name, a bundled robot. The name is UTF-8.
/// Throws InputError.
LoadedRobot loadRobot(const std::string& fileOrName, const LoadOptions& options = {});

LoadedRobot loadRobot(const BundledRobot& bundled, const LoadOptions& options = {});

} // namespace armscope
