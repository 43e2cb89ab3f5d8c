#pragma once

#include <algorithm>
#include <array>
#include <bitset>
#include <string>
#include <string_view>
#include <vector>

// None of these depends on the locale.
namespace armscope::detail {

inline bool isAsciiDigit(char c) { return c >= '0' && c <= '9'; }
inline bool isAsciiLetter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
/// Through unsigned char, because char is signed on some processors and unsigned on others.
inline bool isAsciiControl(char c) { return static_cast<unsigned char>(c) < ' '; }
inline bool holds(std::string_view text, std::string_view part) { return text.find(part) != std::string_view::npos; }

inline bool isOneOf(std::string_view word, std::initializer_list<std::string_view> words) {
    return std::ranges::count(words, word) > 0;
}

inline std::string trimmed(std::string_view text, std::string_view junk = " \t\r\n") {
    const std::size_t first = text.find_first_not_of(junk);
    return first == std::string_view::npos ? std::string()
                                           : std::string(text.substr(first, text.find_last_not_of(junk) + 1 - first));
}

inline std::string lowered(std::string text) {
    for (char& letter : text) letter = letter >= 'A' && letter <= 'Z' ? char(letter - 'A' + 'a') : letter;
    return text;
}

inline bool holdsAny(std::string_view text, std::initializer_list<std::string_view> parts) {
    return std::ranges::any_of(parts, [&](std::string_view part) { return holds(text, part); });
}

/// One pair after the other.
inline std::string replaced(std::string text,
                            std::initializer_list<std::pair<std::string_view, std::string_view>> pairs) {
    // Most pairs start with a byte that the text does not have.
    std::bitset<256> bytes;
    const auto note = [&bytes](std::string_view more) {
        for (const char byte : more) bytes.set(static_cast<unsigned char>(byte));
    };
    note(text);
    for (const auto& [from, to] : pairs) {
        if (!bytes.test(static_cast<unsigned char>(from.front()))) continue;
        std::string result;
        std::size_t done = 0;
        for (std::size_t at = 0; (at = text.find(from, done)) != std::string::npos; done = at + from.size())
            result.append(text, done, at - done).append(to);
        if (done == 0) continue;
        text = result.append(text, done);
        note(to);
    }
    return text;
}

inline std::string joined(const std::vector<std::string>& parts, std::string_view between) {
    std::string text;
    for (const std::string& part : parts) text.append(&part == parts.data() ? "" : between).append(part);
    return text;
}

/// "a, b and c".
inline std::string listed(std::vector<std::string> items, std::string_view beforeLast = " and ") {
    if (items.size() < 2) return joined(items, "");
    const std::string last = items.back();
    items.pop_back();
    return joined(items, ", ").append(beforeLast) + last;
}

/// Control characters become spaces.
inline std::string onOneLine(std::string text) {
    std::ranges::replace_if(text, isAsciiControl, ' ');
    return text;
}

/// Whether the byte is one of a UTF-8 character's later ones.
inline bool continuesCharacter(char byte) { return (byte & 0xC0) == 0x80; }

inline void appendUtf8(std::string& text, char32_t code) {
    const int trailing = int(code >= 0x80) + int(code >= 0x800) + int(code >= 0x10000);
    constexpr std::array<char32_t, 4> leads{0, 0xC0, 0xE0, 0xF0};
    text += static_cast<char>(leads.at(trailing) | (code >> (6 * trailing)));
    for (int shift = 6 * (trailing - 1); shift >= 0; shift -= 6)
        text += static_cast<char>(0x80 | ((code >> shift) & 0x3F));
}

} // namespace armscope::detail
