#pragma once

#include <filesystem>
#include <string_view>

namespace armscope::detail {

/// What to do with a named pipe that nothing reads yet. A command waits, as others do; a window must not freeze.
enum class UnreadPipe { Wait, Refuse };

/// The one way to save. A file is replaced in one step by a draft that has reached the disk, and keeps its permissions,
/// its owner and the links to it. Where no draft could keep those, the file is written in place, and put back if that
/// fails. A pipe or a device is written into. A read-only file is refused. Throws InputError.
void saveFile(const std::filesystem::path& path, std::string_view bytes, UnreadPipe unreadPipe);

} // namespace armscope::detail
