#ifdef _WIN32

#include "core/io/save_file.h"

#include "core/model/input_error.h"

#include <windows.h>

#include <algorithm>
#include <memory>
#include <random>

namespace armscope::detail {
namespace {

namespace fs = std::filesystem;
using Handle = std::unique_ptr<void, decltype(&CloseHandle)>;

[[noreturn]] void refuseSave(const std::string& cause) { throw InputError("cannot be saved: " + cause); }
[[noreturn]] void refuseSave(DWORD error) { refuseSave(std::system_category().message(int(error))); }

/// These leave the reason for a failure in GetLastError.
Handle openHandle(const fs::path& path, DWORD access, DWORD creation) {
    HANDLE handle = CreateFileW(path.c_str(), access, FILE_SHARE_READ | FILE_SHARE_WRITE, nullptr, creation,
                                FILE_ATTRIBUTE_NORMAL, nullptr);
    return {handle == INVALID_HANDLE_VALUE ? nullptr : handle, &CloseHandle};
}

bool writeAll(HANDLE file, std::string_view bytes) {
    for (DWORD written = 0; !bytes.empty(); bytes.remove_prefix(written)) {
        if (!WriteFile(file, bytes.data(), DWORD(std::min<std::size_t>(bytes.size(), 1 << 24)), &written, nullptr))
            return false;
    }
    return true;
}

bool setContents(HANDLE file, std::string_view bytes) {
    return SetFilePointerEx(file, {}, nullptr, FILE_BEGIN) && writeAll(file, bytes) && SetEndOfFile(file) &&
           FlushFileBuffers(file);
}

/// A new file beside the one to save, which is removed unless it takes that one's place.
class Draft {
public:
    Draft(const fs::path& file, std::string_view bytes)
        : m_path(file.parent_path() / (".armscope-" + std::to_string(std::random_device()()) + ".tmp")) {
        const Handle draft = openHandle(m_path, GENERIC_WRITE, CREATE_NEW);
        m_exists = draft != nullptr;
        if (!draft || !setContents(draft.get(), bytes)) m_error = GetLastError();
    }
    ~Draft() {
        if (m_exists) DeleteFileW(m_path.c_str());
    }
    Draft(const Draft&) = delete;
    Draft& operator=(const Draft&) = delete;

    DWORD error() const { return m_error; }

    void becomeNew(const fs::path& file) const {
        if (m_error != ERROR_SUCCESS) refuseSave(m_error);
        if (!MoveFileExW(m_path.c_str(), file.c_str(), MOVEFILE_WRITE_THROUGH)) refuseSave(GetLastError());
    }

    /// ReplaceFile keeps the old file's access control list. With a backup name, no failure of it loses that file.
    void replace(const fs::path& file) const {
        if (m_error != ERROR_SUCCESS) refuseSave(m_error);
        const fs::path backup = fs::path(m_path).replace_extension("old");
        if (ReplaceFileW(file.c_str(), m_path.c_str(), backup.c_str(), 0, nullptr, nullptr)) {
            DeleteFileW(backup.c_str());
            return;
        }
        const DWORD error = GetLastError();
        if (error == ERROR_UNABLE_TO_MOVE_REPLACEMENT_2) MoveFileW(backup.c_str(), file.c_str());
        refuseSave(error);
    }

private:
    fs::path m_path;
    bool m_exists = false;
    DWORD m_error = ERROR_SUCCESS;
};

/// What the symbolic links lead to. Some drives cannot say, and have none.
fs::path endOfLinks(HANDLE file, const fs::path& path) {
    std::wstring name(32768, L'\0');
    name.resize(GetFinalPathNameByHandleW(file, name.data(), DWORD(name.size()), FILE_NAME_NORMALIZED));
    return name.empty() ? path : fs::path(name);
}

void writeInPlace(HANDLE file, DWORD size, std::string_view bytes) {
    std::string old(size, '\0');
    DWORD count = 0;
    if (!ReadFile(file, old.data(), size, &count, nullptr) || count != size) refuseSave("the file cannot be read");
    if (setContents(file, bytes)) return;
    const DWORD error = GetLastError();
    if (!setContents(file, old))
        refuseSave(std::system_category().message(int(error)) + "; the older file may be damaged");
    refuseSave(error);
}

} // namespace

/// Here a pipe exists only while something reads from it, so there is nothing to wait for.
void saveFile(const fs::path& path, std::string_view bytes, UnreadPipe /*unreadPipe*/) {
    Handle file = openHandle(path, GENERIC_WRITE, OPEN_EXISTING);
    if (!file) {
        const DWORD error = GetLastError();
        if (error == ERROR_FILE_NOT_FOUND) return Draft(path, bytes).becomeNew(path);
        const DWORD attributes = GetFileAttributesW(path.c_str());
        if (attributes == INVALID_FILE_ATTRIBUTES) refuseSave(error);
        if ((attributes & FILE_ATTRIBUTE_DIRECTORY) != 0) refuseSave("this is a folder, not a file");
        if ((attributes & FILE_ATTRIBUTE_READONLY) != 0) refuseSave("the file is read-only");
        refuseSave(error);
    }
    if (GetFileType(file.get()) != FILE_TYPE_DISK) {
        if (!writeAll(file.get(), bytes)) refuseSave(GetLastError());
        return;
    }
    BY_HANDLE_FILE_INFORMATION status{};
    if (!GetFileInformationByHandle(file.get(), &status)) refuseSave(GetLastError());
    const fs::path target = endOfLinks(file.get(), path);
    file.reset();
    const Draft draft(target, bytes);
    // A file with a second name and a file in a read-only folder cannot be replaced.
    if (status.nNumberOfLinks <= 1 && draft.error() != ERROR_ACCESS_DENIED) return draft.replace(target);
    file = openHandle(target, GENERIC_READ | GENERIC_WRITE, OPEN_EXISTING);
    if (!file) refuseSave(GetLastError());
    writeInPlace(file.get(), status.nFileSizeLow, bytes);
}

} // namespace armscope::detail

#endif
