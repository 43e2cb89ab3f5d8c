#pragma once

#include <algorithm>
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

/// One pair after the other.
inline std::string replaced(std::string text,
                            std::initializer_list<std::pair<std::string_view, std::string_view>> pairs) {
    for (const auto& [from, to] : pairs) {
        std::string result;
        std::size_t done = 0;
        for (std::size_t at = 0; (at = text.find(from, done)) != std::string::npos; done = at + from.size())
            result.append(text, done, at - done).append(to);
        if (done > 0) text = result.append(text, done);
    }
    return text;
}

} // namespace armscope::detail
