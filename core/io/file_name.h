#pragma once

#include "core/io/robot_export.h"

#include <filesystem>
#include <string>

// A file's name as text. It is UTF-8, or on a system whose names are bytes, those bytes whatever they spell.
namespace armscope::detail {

/// std::filesystem::path's own constructor would take the text to be in the code page on Windows.
std::filesystem::path pathNamed(std::string_view name);
std::string nameOfPath(const std::filesystem::path& path);

/// In lower case, without the dot.
std::string endingOf(std::string_view name);
std::string endingOf(RobotFormat format);

/// Whether the name's ending promises another format than the one whose usual ending is given, as "arm.svg" does for
/// "png". A name without an ending, or with one that stands for no format, promises nothing.
bool promisesAnotherFormat(std::string_view name, std::string_view ending);

} // namespace armscope::detail
