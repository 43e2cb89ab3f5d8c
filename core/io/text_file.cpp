#include "core/io/text_file.h"

#include "core/base/text_tools.h"
#include "core/io/save_file.h"
#include "core/model/limits.h"

#include <algorithm>
#include <array>
#include <cerrno>
#include <fstream>

namespace armscope {
namespace {

using detail::appendUtf8;

std::string lineAt(std::string_view text, std::size_t offset) {
    return "line " + std::to_string(1 + std::ranges::count(text.substr(0, offset), '\n'));
}

/// The offset of the first byte that cannot be UTF-8, or npos.
std::size_t firstNonUtf8(std::string_view bytes) {
    for (std::size_t start = 0; start < bytes.size();) {
        const auto lead = static_cast<unsigned char>(bytes[start]);
        const std::size_t length = 1 + int(lead >= 0xC2) + int(lead >= 0xE0) + int(lead >= 0xF0);
        if ((lead >= 0x80 && lead < 0xC2) || lead > 0xF4 || start + length > bytes.size()) return start;
        for (std::size_t next = 1; next < length; ++next) {
            if (!detail::continuesCharacter(bytes[start + next])) return start;
        }
        start += length;
    }
    return std::string_view::npos;
}

std::string fromWideText(std::string_view bytes, std::size_t width, bool bigEndian) {
    std::string text;
    const auto unitAt = [&](std::size_t start) {
        if (start + width > bytes.size())
            throw InputError(lineAt(text, text.size()), "the text ends in the middle of a character");
        char32_t unit = 0;
        for (std::size_t byte = 0; byte < width; ++byte)
            unit = unit << 8 | static_cast<unsigned char>(bytes[start + (bigEndian ? byte : width - 1 - byte)]);
        return unit;
    };
    for (std::size_t start = 0; start < bytes.size(); start += width) {
        char32_t code = unitAt(start);
        if (width == 2 && code >> 10 == 0x36 && unitAt(start + 2) >> 10 == 0x37) {
            start += 2;
            code = 0x10000 + ((code & 0x3FF) << 10) + (unitAt(start) & 0x3FF);
        }
        if (code >> 11 == 0x1B || code > 0x10FFFF)
            throw InputError(lineAt(text, text.size()), "this is not text in UTF-8, UTF-16 or UTF-32");
        appendUtf8(text, code);
    }
    return text;
}

std::string fromWindows1252(std::string_view bytes) {
    constexpr std::u32string_view from0x80 = U"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";
    std::string text;
    for (const char byte : bytes) {
        const char32_t code = static_cast<unsigned char>(byte);
        appendUtf8(text, code >= 0x80 && code < 0xA0 ? from0x80[code - 0x80] : code);
    }
    return text;
}

std::string toUtf8(std::string_view bytes, Warnings& warnings) {
    using namespace std::string_view_literals;
    if (bytes.size() >= 4) {
        if (bytes.starts_with("\0\0"sv)) return fromWideText(bytes, 4, true);
        if (bytes.substr(2).starts_with("\0\0"sv)) return fromWideText(bytes, 4, false);
    }
    if (bytes.size() >= 2) {
        if (bytes.starts_with("\xFE\xFF") || bytes[0] == '\0') return fromWideText(bytes, 2, true);
        if (bytes.starts_with("\xFF\xFE") || bytes[1] == '\0') return fromWideText(bytes, 2, false);
    }
    const std::size_t stray = firstNonUtf8(bytes);
    if (stray == std::string_view::npos) return std::string(bytes);
    const auto startsUtf8Letter = [&](std::size_t at) {
        return (bytes[at] == '\xC2' || bytes[at] == '\xC3' || bytes[at] == '\xCE') &&
               firstNonUtf8(bytes.substr(at, 2)) == std::string_view::npos;
    };
    for (std::size_t at = 0; at < bytes.size(); ++at) {
        if (startsUtf8Letter(at))
            throw InputError(lineAt(bytes, stray),
                             "a byte here is not UTF-8, though other text is; save the file as UTF-8");
    }
    warnings.push_back(lineAt(bytes, stray) +
                       ": the text is not UTF-8, so it is read as Windows-1252; check accented letters");
    return fromWindows1252(bytes);
}

} // namespace

std::string detail::decodeText(std::string_view bytes, Warnings& warnings) {
    std::string text = toUtf8(bytes, warnings);
    constexpr std::string_view byteOrderMark = "\uFEFF";
    if (text.starts_with(byteOrderMark)) text.erase(0, byteOrderMark.size());
    if (const std::size_t zero = text.find('\0'); zero != std::string::npos)
        throw InputError(lineAt(text, zero), "this is not a text file: it holds a zero byte");
    return text;
}

std::string detail::readBytes(const std::filesystem::path& path) {
    std::error_code ignored;
    if (std::filesystem::is_directory(path, ignored)) throw InputError("this is a folder, not a file");
    std::ifstream file(path, std::ios::binary);
    if (!file) throw InputError("cannot be opened: " + std::generic_category().message(errno));
    // In pieces, because a pipe has no size to ask for.
    std::string bytes;
    std::array<char, 1 << 16> piece{};
    while (file.read(piece.data(), piece.size()) || file.gcount() > 0) {
        bytes.append(piece.data(), static_cast<std::size_t>(file.gcount()));
        if (bytes.size() > limits::fileBytes) throw InputError("the file is larger than the limit of 16 MiB");
    }
    if (file.bad()) throw InputError("cannot be read: " + std::generic_category().message(errno));
    return bytes;
}

std::string readTextFile(const std::filesystem::path& path, Warnings& warnings) {
    return detail::decodeText(detail::readBytes(path), warnings);
}

void writeTextFile(const std::filesystem::path& path, std::string_view text) {
    detail::saveFile(path, text, detail::UnreadPipe::Wait);
}

} // namespace armscope
