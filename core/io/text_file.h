#pragma once

#include "core/model/input_error.h"

#include <filesystem>

namespace armscope {

/// A file's text as UTF-8, from UTF-8, UTF-16 or UTF-32 with or without a byte-order mark. Anything else is taken as
/// Windows-1252, with a warning. Throws InputError, at once for a file past the size limit.
std::string readTextFile(const std::filesystem::path& path, Warnings& warnings);

/// Saves the bytes, or leaves the file as it was and throws InputError. The file keeps its permissions and the links to
/// it, a read-only file is refused, and a pipe or a device is written into.
void writeTextFile(const std::filesystem::path& path, std::string_view text);

namespace detail {
std::string readBytes(const std::filesystem::path& path);
std::string decodeText(std::string_view bytes, Warnings& warnings);
} // namespace detail

} // namespace armscope
