#include "core/io/xacro/packages.h"

#include "core/base/text_tools.h"
#include "core/io/file_name.h"
#include "core/io/source/xml_file.h"

#include <sstream>

namespace armscope::detail {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view packageScheme = "package://";

std::vector<fs::path> foldersInVariable(const char* name) {
    const char* value = std::getenv(name); // NOLINT(concurrency-mt-unsafe): nothing sets it.
    std::istringstream list(value ? value : "");
    std::vector<fs::path> folders;
    for (std::string part; std::getline(list, part, fs::path::preferred_separator == '/' ? ':' : ';');) {
        if (!part.empty()) folders.push_back(pathNamed(part));
    }
    return folders;
}

} // namespace

std::string packageOf(const std::string& name) {
    return name.starts_with(packageScheme)
               ? name.substr(packageScheme.size(), name.find('/', packageScheme.size()) - packageScheme.size())
               : "";
}

PackageFinder::PackageFinder(const fs::path& file, std::map<std::string, fs::path> given) : m_found(std::move(given)) {
    std::error_code ignored;
    for (auto& entry : m_found) entry.second = fs::absolute(entry.second, ignored);
    if (!file.empty()) m_folder = fs::weakly_canonical(fs::absolute(file, ignored).parent_path(), ignored);
}

void PackageFinder::note(const fs::path& folder) {
    std::error_code ignored;
    if (!fs::is_regular_file(folder / "package.xml", ignored)) return;
    try {
        const XmlFile manifest(readIncludedFile(folder / "package.xml"), {});
        m_found.emplace(trimmed(manifest.root().child_value("name")), folder);
    } catch (const InputError&) {
        m_found.emplace(nameOfPath(folder.filename()), folder);
    }
}

void PackageFinder::searchBelow(const fs::path& top, int depth) {
    std::vector<fs::path> level{top};
    for (; depth > 0; --depth) {
        std::vector<fs::path> next;
        for (const fs::path& folder : level) {
            std::error_code error;
            for (fs::directory_iterator entry(folder, error);
                 !error && entry != fs::directory_iterator() && --m_entriesLeft > 0; entry.increment(error)) {
                std::error_code ignored;
                const std::string name = nameOfPath(entry->path().filename());
                if (entry->is_directory(ignored) && !name.starts_with('.') &&
                    !isOneOf(name, {"build", "log", "meshes", "node_modules"}))
                    next.push_back(entry->path());
            }
        }
        // The order of a folder's entries is the file system's own.
        std::ranges::sort(next);
        for (const fs::path& folder : next) note(folder);
        level = std::move(next);
    }
}

std::optional<fs::path> PackageFinder::search(const std::string& package) {
    std::error_code ignored;
    std::vector<fs::path> above;
    for (fs::path folder = m_folder; folder.has_relative_path(); folder = folder.parent_path()) above.push_back(folder);
    for (const fs::path& folder : above) note(folder);
    // A package and its workspace's sources are seldom more than a few folders up.
    for (std::size_t index = 0; index < std::min<std::size_t>(above.size(), 5) && !m_found.contains(package); ++index)
        searchBelow(above[index], 3);
    for (const fs::path& folder : foldersInVariable("ROS_PACKAGE_PATH")) {
        note(folder);
        if (!m_found.contains(package)) searchBelow(folder, 3);
    }
    std::vector<fs::path> prefixes = foldersInVariable("AMENT_PREFIX_PATH");
    for (fs::directory_iterator entry("/opt/ros", ignored); !ignored && entry != fs::directory_iterator();
         entry.increment(ignored))
        prefixes.push_back(entry->path());
    for (const fs::path& prefix : prefixes) note(prefix / "share" / pathNamed(package));
    if (m_found.contains(package)) return m_found[package];
    // A download often lacks its package.xml.
    for (const fs::path& folder : above) {
        if (fs::is_directory(folder.parent_path() / pathNamed(package), ignored))
            return folder.parent_path() / pathNamed(package);
    }
    return std::nullopt;
}

std::optional<fs::path> PackageFinder::folderOf(const std::string& package) {
    if (m_found.contains(package)) return m_found[package];
    if (package.empty() || holdsAny(package, {"/", "\\", ".."}) || m_answers.size() > 100) return std::nullopt;
    const auto [answer, isNew] = m_answers.try_emplace(package);
    if (isNew) answer->second = search(package);
    return answer->second;
}

std::optional<fs::path> PackageFinder::resolve(const std::string& name) {
    const std::string address = name.starts_with("file://") ? name.substr(7) : name;
    if (!address.starts_with(packageScheme)) return (m_folder / pathNamed(address)).lexically_normal();
    const std::string package = packageOf(address);
    const fs::path rest =
        pathNamed(address.substr(std::min(address.size(), packageScheme.size() + package.size() + 1)));
    const std::optional<fs::path> packageFolder = folderOf(package);
    std::vector<fs::path> candidates;
    if (packageFolder) candidates.push_back(*packageFolder / rest);
    // Onshape's exporter writes package:// before a name that is relative to the file.
    if (!m_folder.empty())
        candidates.push_back(m_folder / pathNamed(trimmed(address.substr(packageScheme.size()), "/")));
    // The package may have been renamed, or the description copied out of it with its meshes.
    if (!m_folder.empty() && !packageFolder)
        candidates.insert(candidates.end(), {m_folder / rest, m_folder.parent_path() / rest,
                                             m_folder.parent_path().parent_path() / rest});
    for (const fs::path& candidate : candidates) {
        if (std::error_code ignored; fs::is_regular_file(candidate, ignored)) return candidate.lexically_normal();
    }
    if (packageFolder) return (*packageFolder / rest).lexically_normal();
    return std::nullopt;
}

} // namespace armscope::detail
