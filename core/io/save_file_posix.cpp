#ifndef _WIN32

#include "core/io/save_file.h"

#include "core/model/input_error.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/xattr.h>
#elif defined(__APPLE__)
#include <copyfile.h>
#endif

#include <algorithm>
#include <cerrno>
#include <charconv>
#include <cstdio>
#include <optional>
#include <random>

namespace armscope::detail {
namespace {

namespace fs = std::filesystem;
using FileStatus = struct stat;

[[noreturn]] void refuseSave(const std::string& cause) { throw InputError("cannot be saved: " + cause); }
[[noreturn]] void refuseSave(int error) { refuseSave(std::generic_category().message(error)); }

class Descriptor {
public:
    explicit Descriptor(int number) : m_number(number) {}
    ~Descriptor() {
        if (isOpen()) close(m_number);
    }
    Descriptor(const Descriptor&) = delete;
    Descriptor& operator=(const Descriptor&) = delete;

    bool isOpen() const { return m_number >= 0; }
    int number() const { return m_number; }

private:
    int m_number;
};

/// These return whether they worked, and leave the reason in errno.
bool writeAll(int file, std::string_view bytes) {
    while (!bytes.empty()) {
        const ssize_t written = write(file, bytes.data(), bytes.size());
        if (written < 0 && errno != EINTR) return false;
        if (written > 0) bytes.remove_prefix(std::size_t(written));
    }
    return true;
}

bool syncToDisk(int file) {
#ifdef __APPLE__
    // There, fsync stops at the drive's cache.
    if (fcntl(file, F_FULLFSYNC) == 0) return true;
#endif
    // Some file systems have nothing to sync.
    return fsync(file) == 0 || errno == EINVAL || errno == ENOTSUP;
}

bool setContents(int file, std::string_view bytes) {
    return lseek(file, 0, SEEK_SET) == 0 && writeAll(file, bytes) && ftruncate(file, off_t(bytes.size())) == 0 &&
           syncToDisk(file);
}

/// Access control lists are among the extended attributes.
bool copyAttributes([[maybe_unused]] int from, [[maybe_unused]] int to) {
#ifdef __linux__
    constexpr std::size_t mostBytes = 65536; // The kernel's limit, for the list and for each value.
    // The draft may have inherited a list from its folder that the file does not have.
    fremovexattr(to, "system.posix_acl_access");
    std::string names(mostBytes, '\0');
    std::string value(mostBytes, '\0');
    const ssize_t length = flistxattr(from, names.data(), names.size());
    for (const char* name = names.data(); name < names.data() + length; name += std::string_view(name).size() + 1) {
        const ssize_t size = fgetxattr(from, name, value.data(), value.size());
        if (size < 0 || fsetxattr(to, name, value.data(), std::size_t(size), 0) != 0) return false;
    }
#elif defined(__APPLE__)
    if (fcopyfile(from, to, nullptr, COPYFILE_ACL | COPYFILE_XATTR) != 0) return false;
#endif
    return true;
}

/// A new file beside the one to save, which is removed unless it takes that one's place.
class Draft {
public:
    /// The name is short, because the file's own may already be as long as a name can be.
    Draft(const fs::path& file, mode_t mode)
        : m_path(file.parent_path() / (".armscope-" + std::to_string(std::random_device()()) + ".tmp")),
          m_file(open(m_path.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode)) {}
    ~Draft() {
        if (m_file.isOpen()) unlink(m_path.c_str());
    }
    Draft(const Draft&) = delete;
    Draft& operator=(const Draft&) = delete;

    bool isOpen() const { return m_file.isOpen(); }
    bool fill(std::string_view bytes) const { return writeAll(m_file.number(), bytes) && syncToDisk(m_file.number()); }

    bool takeOwnerAndPermissions(int file, const FileStatus& status) const {
        return fchown(m_file.number(), status.st_uid, status.st_gid) == 0 && copyAttributes(file, m_file.number()) &&
               fchmod(m_file.number(), status.st_mode & 07777) == 0;
    }

    bool replace(const fs::path& file) const {
        if (rename(m_path.c_str(), file.c_str()) != 0) return false;
        // The new name is on the disk only once its folder is. The save has happened, so a failure here is none.
        const Descriptor folder(open((file.parent_path() / ".").c_str(), O_RDONLY | O_CLOEXEC));
        if (folder.isOpen()) syncToDisk(folder.number());
        return true;
    }

private:
    fs::path m_path;
    Descriptor m_file;
};

/// For /dev/fd/1, at which /dev/stdout points, and its like.
std::optional<int> descriptorNamedBy(const fs::path& path) {
    std::error_code ignored;
    const std::string name = path.filename().string();
    int number = 0;
    if (std::from_chars(name.data(), name.data() + name.size(), number).ptr != name.data() + name.size() ||
        name.empty() || !fs::equivalent(path.parent_path(), "/dev/fd", ignored))
        return std::nullopt;
    return number;
}

/// What the symbolic links lead to, which need not exist.
fs::path endOfLinks(fs::path path) {
    constexpr int mostLinks = 40; // As in Linux.
    std::error_code error;
    for (int link = 0; fs::is_symlink(path, error) && !descriptorNamedBy(path); ++link) {
        if (link == mostLinks) refuseSave(ELOOP);
        path = path.parent_path() / fs::read_symlink(path, error);
        if (error) refuseSave(error.message());
    }
    return path;
}

void writeIntoStream(const fs::path& path, std::string_view bytes, bool waitsForReader) {
    const Descriptor stream(open(path.c_str(), O_WRONLY | O_CLOEXEC | O_NOCTTY | (waitsForReader ? 0 : O_NONBLOCK)));
    if (!stream.isOpen() && errno == ENXIO && !waitsForReader) refuseSave("this is a pipe, and nothing reads from it");
    if (!stream.isOpen() || (!waitsForReader && fcntl(stream.number(), F_SETFL, 0) != 0) ||
        !writeAll(stream.number(), bytes))
        refuseSave(errno);
}

void writeInPlace(int file, const FileStatus& status, std::string_view bytes) {
    // Only what is about to be overwritten: the rest is cut off last.
    std::string old(std::min(std::size_t(status.st_size), bytes.size()), '\0');
    if (pread(file, old.data(), old.size(), 0) != ssize_t(old.size())) refuseSave("the file cannot be read");
    if (setContents(file, bytes)) return;
    const int error = errno;
    if (lseek(file, 0, SEEK_SET) != 0 || !writeAll(file, old) || ftruncate(file, status.st_size) != 0)
        refuseSave(std::generic_category().message(error) + "; the older file may be damaged");
    refuseSave(error);
}

void saveOver(const fs::path& path, const FileStatus& status, std::string_view bytes) {
    // The permissions alone would not stop root.
    if ((status.st_mode & (S_IWUSR | S_IWGRP | S_IWOTH)) == 0) refuseSave("the file is read-only");
    const Descriptor file(open(path.c_str(), O_RDWR | O_CLOEXEC));
    if (!file.isOpen() && errno == EACCES) refuseSave("the file is read-only for you");
    if (!file.isOpen()) refuseSave(errno);
    const Draft draft(path, S_IRUSR | S_IWUSR);
    if (draft.isOpen() ? !draft.fill(bytes) : errno != EACCES && errno != EPERM && errno != EROFS) refuseSave(errno);
    // A file with a second name, someone else's file and a file in a read-only folder cannot be replaced. The draft
    // stays until the end, so that even a crash leaves a whole copy.
    if (!draft.isOpen() || status.st_nlink > 1 || !draft.takeOwnerAndPermissions(file.number(), status) ||
        !draft.replace(path))
        writeInPlace(file.number(), status, bytes);
}

} // namespace

void saveFile(const fs::path& path, std::string_view bytes, UnreadPipe unreadPipe) {
    const fs::path target = endOfLinks(path);
    FileStatus status{};
    if (const std::optional<int> descriptor = descriptorNamedBy(target)) {
        // Opening it anew would lose the place in a file that the shell appends to.
        if (!writeAll(*descriptor, bytes)) refuseSave(errno);
    } else if (stat(target.c_str(), &status) != 0) {
        if (errno != ENOENT) refuseSave(errno);
        const Draft draft(target, 0666);
        if (!draft.isOpen() || !draft.fill(bytes) || !draft.replace(target)) refuseSave(errno);
    } else if (S_ISDIR(status.st_mode)) {
        refuseSave("this is a folder, not a file");
    } else if (S_ISREG(status.st_mode)) {
        saveOver(target, status, bytes);
    } else {
        writeIntoStream(target, bytes, !S_ISFIFO(status.st_mode) || unreadPipe == UnreadPipe::Wait);
    }
}

} // namespace armscope::detail

#endif
