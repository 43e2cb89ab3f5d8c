#pragma once

#include "core/model/input_error.h"
#include "core/model/robot.h"

#include <filesystem>

// In memory a mesh has its full name. In a file it is named from that file's folder, so that both can move together.
namespace armscope::detail {

/// For saving into this file.
void nameMeshesFrom(Robot& robot, const std::filesystem::path& file);

/// After reading this file. A mesh that is not there gets a warning.
void findMeshesFrom(Robot& robot, const std::filesystem::path& file, Warnings& warnings);

} // namespace armscope::detail
