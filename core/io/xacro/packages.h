#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>

namespace armscope::detail {

/// Finds ROS packages by the name in their package.xml: among those given, around the file, and on the usual ROS paths.
class PackageFinder {
public:
    /// `file` may be empty.
    PackageFinder(const std::filesystem::path& file, std::map<std::string, std::filesystem::path> given);

    std::optional<std::filesystem::path> folderOf(const std::string& package);

    /// The full name of a package:// or file:// address, or of a name relative to the file. None if its package is
    /// missing.
    std::optional<std::filesystem::path> resolve(const std::string& name);

private:
    void note(const std::filesystem::path& folder);
    void searchBelow(const std::filesystem::path& top, int depth);
    std::optional<std::filesystem::path> search(const std::string& package);

    std::filesystem::path m_folder;
    std::map<std::string, std::filesystem::path> m_found;
    std::map<std::string, std::optional<std::filesystem::path>> m_answers;
    /// The search must stay quick in a home folder too.
    int m_entriesLeft = 60000;
};

/// The package of a package:// address. Empty for any other name.
std::string packageOf(const std::string& name);

} // namespace armscope::detail
