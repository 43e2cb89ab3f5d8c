#include "core/io/mesh/mesh_paths.h"

#include "core/io/file_name.h"

#include <set>
#include <utility>

namespace armscope::detail {
namespace {

std::filesystem::path fullFolderOf(const std::filesystem::path& file) {
    std::error_code ignored;
    return std::filesystem::weakly_canonical(std::filesystem::absolute(file, ignored), ignored).parent_path();
}

} // namespace

void nameMeshesFrom(Robot& robot, const std::filesystem::path& file) {
    const std::filesystem::path folder = fullFolderOf(file);
    forEachShape(robot, [&](Shape& shape) {
        const std::filesystem::path relative = pathNamed(shape.file).lexically_relative(folder);
        if (!pathNamed(shape.file).is_absolute() || relative.empty()) return;
        shape.lastSeen = shape.file;
        const std::u8string name = relative.generic_u8string();
        shape.file.assign(name.begin(), name.end());
    });
}

void findMeshesFrom(Robot& robot, const std::filesystem::path& file, Warnings& warnings) {
    const std::filesystem::path folder = fullFolderOf(file);
    std::set<std::string> missing;
    forEachShape(robot, [&](Shape& shape) {
        if (shape.kind != ShapeKind::Mesh) return;
        std::error_code ignored;
        const std::string lastSeen = std::exchange(shape.lastSeen, {});
        const std::filesystem::path beside = (folder / pathNamed(shape.file)).lexically_normal();
        if (std::filesystem::exists(beside, ignored)) shape.file = nameOfPath(beside);
        else if (!lastSeen.empty() && std::filesystem::exists(pathNamed(lastSeen), ignored)) shape.file = lastSeen;
        else missing.insert(shape.file = shape.file.starts_with("package://") ? shape.file : nameOfPath(beside));
    });
    if (missing.empty()) return;
    warnings.push_back("the mesh " + *missing.begin() +
                       (missing.size() == 1 ? " is" : " and " + std::to_string(missing.size() - 1) + " more are") +
                       " missing, so plain links stand in");
}

} // namespace armscope::detail
