#include "core/teaching/student_names.h"

#include "core/base/text_tools.h"

#include <bit>
#include <compare>

namespace armscope::detail {
namespace {

using NameWords = std::vector<std::string>;

/// What becomes of a letter such as ü.
enum class Accents {
    Kept,
    /// It becomes u.
    Removed,
    /// It becomes ue, as in German.
    SpelledOut,
    /// It is left out, as systems that keep only ASCII do.
    LetterDropped
};

constexpr std::array allAccentStyles{Accents::Kept, Accents::Removed, Accents::SpelledOut, Accents::LetterDropped};

std::u32string codePointsOf(std::string_view text) {
    std::u32string codes;
    for (const char byte : text) {
        const auto bits = static_cast<unsigned char>(byte);
        if (continuesCharacter(byte) && !codes.empty()) codes.back() = codes.back() << 6 | (bits & 0x3FU);
        else codes += char32_t(bits < 0x80 ? bits : bits & (0x7FU >> std::countl_one(bits)));
    }
    return codes;
}

/// Knows the Latin, Greek and Cyrillic alphabets.
char32_t smallLetterOf(char32_t code) {
    const bool isLatin = (code >= U'A' && code <= U'Z') || (code >= U'À' && code <= U'Þ' && code != U'×');
    const bool isGreekOrCyrillic = (code >= U'Α' && code <= U'Ω') || (code >= U'А' && code <= U'Я');
    if (isLatin || isGreekOrCyrillic) return code + 0x20;
    return code >= U'Ѐ' && code <= U'Џ' ? code + 0x50 : code;
}

/// Takes a small letter, or one from Latin Extended-A or the Vietnamese block.
std::u32string withoutAccent(char32_t code) {
    // Each of these has the plain letter for every code point of its block, in the order of Unicode.
    constexpr std::u32string_view fromAGrave = U"aaaaaaaceeeeiiiidnooooo÷ouuuuyty";
    constexpr std::u32string_view fromAMacron = U"aaaaaaccccccccddddeeeeeeeeeegggggggghhhhiiiiiiiiiiiijjkkkllllllllll"
                                                U"nnnnnnnnnoooooooorrrrrrssssssssttttttuuuuuuuuuuuuwwyyyzzzzzzs";
    constexpr std::u32string_view fromADotBelow =
        U"aaaaaaaaaaaaaaaaaaaaaaaaeeeeeeeeeeeeeeeeiiiioooooooooooooooooooooooo"
        U"uuuuuuuuuuuuuuyyyyyyyy";
    constexpr std::u32string_view others = U"ȘșȚțƠơƯưйё";
    constexpr std::u32string_view plainOthers = U"ssttoouuие";
    if (code == U'ß') return U"ss";
    if (code == U'æ') return U"ae";
    if (code >= U'à' && code <= U'ÿ') return {fromAGrave.at(code - U'à')};
    if (code >= U'Ā' && code <= U'ſ') return {fromAMacron.at(code - U'Ā')};
    if (code >= U'Ạ' && code <= U'ỹ') return {fromADotBelow.at(code - U'Ạ')};
    const std::size_t place = others.find(code);
    return {place == std::u32string_view::npos ? code : plainOthers[place]};
}

std::u32string spelled(char32_t letter, Accents accents) {
    if (accents == Accents::Kept || letter < 0x80) return {letter};
    // A Mac stores an accent as a character of its own, after its letter.
    const bool isLoneAccent = letter >= 0x300 && letter <= 0x36F;
    if (isLoneAccent) return {};
    const std::u32string plain = withoutAccent(letter);
    if (accents == Accents::LetterDropped && plain[0] < 0x80) return {};
    const bool isUmlaut = letter == U'ä' || letter == U'ö' || letter == U'ü' || letter == U'ø';
    return accents == Accents::SpelledOut && isUmlaut ? plain + U'e' : plain;
}

/// A word also ends where letters meet digits, as in "example3".
NameWords wordsOfName(std::string_view text, Accents accents) {
    enum class Run { Gap, Letters, Digits };
    NameWords words;
    Run previous = Run::Gap;
    for (const char32_t code : codePointsOf(text)) {
        const bool isPunctuation = (code >= 0x2000 && code <= 0x206F) || code == U'\u3000';
        Run run = Run::Gap;
        if (code < 0x80 && isAsciiDigit(char(code))) run = Run::Digits;
        else if (code < 0x80 ? isAsciiLetter(char(code)) : code >= U'À' && !isPunctuation) run = Run::Letters;
        if (run != Run::Gap && run != previous) words.emplace_back();
        previous = run;
        if (run == Run::Gap) continue;
        for (const char32_t letter : spelled(smallLetterOf(code), accents)) appendUtf8(words.back(), letter);
    }
    std::erase(words, "");
    return words;
}

/// Whether some words in a row make up exactly this text when they are run together.
bool holdsRunTogether(const NameWords& words, std::string_view wanted) {
    for (std::size_t first = 0; first < words.size(); ++first) {
        std::string_view rest = wanted;
        for (std::size_t next = first; next < words.size() && rest.starts_with(words[next]); ++next) {
            rest.remove_prefix(words[next].size());
            if (rest.empty()) return true;
        }
    }
    return false;
}

/// How well a text names a student. The members are compared in their order.
struct NameMatch {
    /// "Ann Lee Smith" is a better match than "Ann Lee", if the text holds both.
    std::size_t letters = 0;
    /// "Zoë" and "Zoe" may be two students.
    bool keepsAccents = false;
    /// "Li Wei" and "Wei Li" may be two students.
    bool keepsOrder = false;

    // NOLINTNEXTLINE(modernize-use-nullptr): the 0 that it sees is in the compiler's own comparison.
    auto operator<=>(const NameMatch&) const = default;
};

bool holdsInOrder(const NameWords& text, const NameWords& name) {
    return std::search(text.begin(), text.end(), name.begin(), name.end()) != text.end();
}

bool holdsNameInAnyOrder(const NameWords& text, NameWords name) {
    const auto isInText = [&](const std::string& word) { return std::ranges::count(text, word) > 0; };
    if (std::ranges::all_of(name, isInText)) return true;
    // A student's number, which tells two equal names apart, is never run together with the name.
    if (isAsciiDigit(name.back()[0]) && isInText(name.back())) name.pop_back();
    // Canvas puts the family name first, and that may be any number of the last words.
    for (std::size_t turn = 0; turn < name.size(); ++turn) {
        if (holdsRunTogether(text, joined(name, ""))) return true;
        std::rotate(name.begin(), name.begin() + 1, name.end());
    }
    return false;
}

/// Canvas and Moodle put the student's name first, and then "LATE" or a number. The student chose what follows that.
std::string namePutFirstBySystem(const std::string& path) {
    for (std::size_t bar = path.find('_'); bar != std::string::npos; bar = path.find('_', bar + 1)) {
        if (path.compare(bar, 6, "_LATE_") == 0 || isAsciiDigit(path[bar + 1])) return path.substr(0, bar);
    }
    return {};
}

} // namespace

std::string fileStemOf(std::string_view name) {
    std::string stem;
    for (const char byte : lowered(std::string(name))) {
        const bool isLetter = isAsciiLetter(byte) || isAsciiDigit(byte) || (byte & 0x80) != 0;
        if (isLetter) stem += byte;
        else if (!stem.empty() && !stem.ends_with('-')) stem += '-';
    }
    return trimmed(stem, "-");
}

std::vector<std::string> plainWordsOf(std::string_view text) { return wordsOfName(text, Accents::Removed); }

StudentFinder::StudentFinder(std::span<const StudentName> students) {
    for (const StudentName& student : students) {
        Spellings& spellings = m_students.emplace_back();
        spellings.isNumbered = student.fileStem.starts_with(fileStemOf(student.name) + '-');
        for (const Accents accents : allAccentStyles) {
            const NameWords words = wordsOfName(student.fileStem, accents);
            // Without accents, the second spelling is the first again. It is kept, since the text may have accents.
            if (spellings.words.size() < 2 || words != spellings.words[1]) spellings.words.push_back(words);
        }
    }
}

std::optional<std::size_t> StudentFinder::bestMatchIn(const std::string& text) const {
    const NameWords accented = wordsOfName(text, Accents::Kept);
    const NameWords plain = plainWordsOf(text);
    std::optional<std::size_t> best;
    NameMatch bestMatch;
    for (std::size_t student = 0; student < m_students.size(); ++student) {
        const auto& [spellings, isNumbered] = m_students[student];
        for (const NameWords& name : spellings) {
            const bool keepsAccents = &name == spellings.data();
            const NameWords& words = keepsAccents ? accented : plain;
            if (name.empty() || !holdsNameInAnyOrder(words, name)) continue;
            const bool keepsOrder = holdsInOrder(words, name);
            // A number that only tells two stems apart must not be taken from elsewhere in the text.
            if (isNumbered && !keepsOrder) continue;
            const NameMatch match{joined(spellings[1], "").size(), keepsAccents, keepsOrder};
            if (match == bestMatch) best.reset();
            if (match > bestMatch) {
                best = student;
                bestMatch = match;
            }
            break;
        }
    }
    return best;
}

std::optional<std::size_t> StudentFinder::studentNamedIn(const std::string& path) const {
    const std::optional<std::size_t> inWholePath = bestMatchIn(path);
    const std::string start = namePutFirstBySystem(path);
    const std::optional<std::size_t> atStart = bestMatchIn(start);
    if (!atStart) return inWholePath;
    // The number after the name may be part of it, as in "student_b_2".
    const bool isLongerName =
        inWholePath && holdsInOrder(m_students[*inWholePath].words[1], m_students[*atStart].words[1]);
    return isLongerName ? inWholePath : atStart;
}

} // namespace armscope::detail
