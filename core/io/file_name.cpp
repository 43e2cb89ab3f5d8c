#include "core/io/file_name.h"

#include "core/base/text_tools.h"

namespace armscope::detail {

std::filesystem::path pathNamed(std::string_view name) { return std::u8string(name.begin(), name.end()); }

std::string nameOfPath(const std::filesystem::path& path) {
    const std::u8string name = path.u8string();
    return {name.begin(), name.end()};
}

std::string endingOf(std::string_view name) {
    const std::string ending = nameOfPath(pathNamed(name).extension());
    return ending.empty() ? ending : lowered(ending.substr(1));
}

std::string endingOf(RobotFormat format) {
    return std::array{"json", "urdf", "csv", "md", "tex", "m", "py"}.at(static_cast<std::size_t>(format));
}

bool promisesAnotherFormat(std::string_view name, std::string_view ending) {
    const std::string given = endingOf(name);
    if (given == ending) return false;
    if (given == "txt") return !isOneOf(ending, {"csv", "md", "tex", "json", "urdf"});
    if (given == "xml" || given == "xacro") return ending != "urdf";
    if (given == "markdown") return ending != "md";
    return isOneOf(given, {"png", "jpg", "jpeg", "bmp",  "gif", "tif", "tiff", "webp", "svg",  "eps", "ps",  "pdf",
                           "emf", "mp4", "avi",  "webm", "mov", "zip", "json", "yaml", "urdf", "sdf", "csv", "tsv",
                           "xls", "ods", "xlsx", "docx", "doc", "odt", "pptx", "htm",  "html", "md",  "tex", "ply",
                           "stl", "obj", "dae",  "gltf", "glb", "dxf", "step", "mat",  "py",   "m",   "cpp"});
}

} // namespace armscope::detail
