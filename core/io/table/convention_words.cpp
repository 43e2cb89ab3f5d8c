#include "core/io/table/convention_words.h"

#include "core/base/text_tools.h"

#include <span>

namespace armscope::detail {
namespace {

enum class WordRole {
    /// An abbreviation that says it all, such as "MDH".
    Abbreviation,
    /// An adjective, such as "modified" or "classic".
    Adjective,
    /// The author of a textbook, such as "Craig".
    Author,
    /// "DH", or one of the names Denavit and Hartenberg.
    Dh,
    /// "convention" or "notation".
    ConventionNoun,
    /// A word that may stand between the others, such as "parameters" or "the".
    Filler,
    Punctuation,
    Other
};

struct RoleOfWord {
    std::string text;
    WordRole role = WordRole::Other;
    Convention convention = Convention::Standard;
};

enum class WritingSystem { None, Alphabet, Ideographs };

WritingSystem writingSystemOf(char byte) {
    const auto code = static_cast<unsigned char>(byte);
    const bool isAccentedGreekOrCyrillic = code >= 0xC3 && code <= 0xD3;
    if (isAsciiLetter(byte) || isAccentedGreekOrCyrillic) return WritingSystem::Alphabet;
    return code >= 0xE4 ? WritingSystem::Ideographs : WritingSystem::None;
}

/// Cuts the text into words, and makes every other visible character a word of its own.
std::vector<std::string> wordsAndMarksOf(const std::string& text) {
    std::vector<std::string> words;
    WritingSystem previous = WritingSystem::None;
    for (const char byte : text) {
        if (continuesCharacter(byte) && !words.empty()) {
            words.back() += byte;
            continue;
        }
        const WritingSystem script = writingSystemOf(byte);
        if (script != WritingSystem::None && script == previous) words.back() += byte;
        else if (byte != ' ') words.emplace_back(1, byte);
        previous = script;
    }
    return words;
}

/// Gives each way of writing DH, and each way of denying a convention, one spelling in lower case.
std::string inUsualSpelling(const std::string& line) {
    const std::string spaced = replaced(line, {{"MDH", " mdh "}, {"mDH", " mdh "}, {"SDH", " sdh "}, {"DH", " dh "}});
    const std::string plain = replaced(
        lowered(spaced),
        {{"–", "-"}, {"’", "'"}, {"d-h", "dh"}, {"d.h.", "dh"}, {"-", " "}, {"_", " "}, {"*", " "}, {"\t", " "}});
    return replaced(plain, {{"  ", " "},
                            {"unmodified", "standard"},
                            {"not modified", "standard"},
                            {"non modified", "standard"},
                            {"not standard", "modified"},
                            {"non standard", "other"},
                            {"date modified", "other"},
                            {"last modified", "other"},
                            {"mdh =", "mdh="},
                            {"mdh= ", "mdh="},
                            {"mdh=false", "sdh"},
                            {"mdh=0", "sdh"},
                            {"mod dh", "mdh"},
                            {"std dh", "sdh"}});
}

RoleOfWord roleOfWord(const std::string& word) {
    using enum WordRole;
    if (isOneOf(word, {"mdh", "moddh", "revolutemdh", "prismaticmdh"}))
        return {word, Abbreviation, Convention::Modified};
    if (isOneOf(word, {"sdh", "stddh"})) return {word, Abbreviation};
    if (holdsAny(word, {"modified", "proximal", "modifié", "modificad", "modificat", "modifiziert", "одифицир", "改进",
                        "修正", "改良"}))
        return {word, Adjective, Convention::Modified};
    if (holdsAny(word, {"standard", "classic", "classiq", "klassisch", "distal", "estándar", "clásic", "clássic",
                        "标准", "標準"}))
        return {word, Adjective};
    if (isOneOf(word, {"craig", "craigs", "khalil"})) return {word, Author, Convention::Modified};
    if (isOneOf(word, {"spong", "siciliano"})) return {word, Author};
    if (word == "dh" || holdsAny(word, {"denavit", "hartenberg", "енавит", "артенберг"})) return {word, Dh};
    if (holdsAny(word, {"convention", "konvention", "convenci", "convenzi", "convenç", "notation", "notazion"}))
        return {word, ConventionNoun};
    const bool isSmallWord = isOneOf(word, {"the", "a", "is", "are", "in", "of", "with", "using", "use", "uses", "used",
                                            "follow", "follows", "following", "s", "de", "di", "nach"});
    const bool isNoun = isOneOf(word, {"form", "version", "variant", "type", "style", "method", "model", "matrix"}) ||
                        holdsAny(word, {"param", "parám", "parâm", "tabl", "tabel", "араметр", "参数"});
    if (isSmallWord || isNoun) return {word, Filler};
    return {word, writingSystemOf(word[0]) == WritingSystem::None && !isAsciiDigit(word[0]) ? Punctuation : Other};
}

bool namesSubject(const RoleOfWord& word) { return word.role == WordRole::Dh || word.role == WordRole::ConventionNoun; }

/// Whether a word for DH comes after `at`, as in "modified (Craig) DH" or "modified form of the DH table".
bool subjectFollows(std::span<const RoleOfWord> words, std::size_t at) {
    for (const RoleOfWord& word : words.subspan(at + 1)) {
        if (namesSubject(word)) return true;
        // "Modified the DH table" tells of an edit.
        const bool isVerb = &word == &words[at + 1] && isOneOf(word.text, {"the", "a", "in"});
        if (isVerb || word.role == WordRole::Other || isOneOf(word.text, {",", ".", ";", "|"})) return false;
    }
    return false;
}

/// Whether a word for DH comes before `at`, as in "DH parameters (modified)" or "convention: standard".
bool subjectPrecedes(std::span<const RoleOfWord> words, std::size_t at) {
    // In "DH table of the modified PUMA" and "DH table, modified 3 May", the adjective belongs to what follows it.
    const auto next = std::find_if(words.begin() + std::ptrdiff_t(at) + 1, words.end(),
                                   [](const RoleOfWord& word) { return word.text != ":"; });
    if (next != words.end() && (next->role == WordRole::Other || next->text == "in")) return false;
    while (at-- > 0) {
        if (namesSubject(words[at])) return true;
        if (words[at].role == WordRole::Other || isOneOf(words[at].text, {".", ";"})) return false;
    }
    return false;
}

/// "Craig's convention" and "the DH notation of Craig" speak of DH, while "Craig's DH table" is Craig's own work.
bool authorNamesConvention(std::span<const RoleOfWord> words, std::size_t at) {
    for (const RoleOfWord& word : words.subspan(at + 1)) {
        if (word.role == WordRole::ConventionNoun) return true;
        if (word.role != WordRole::Dh && !isOneOf(word.text, {"'", "s"})) break;
    }
    const bool followsNoun = at >= 2 && words[at - 2].role == WordRole::ConventionNoun &&
                             isOneOf(words[at - 1].text, {"of", "de", "di", "nach", ":", "=", "("});
    return followsNoun && subjectPrecedes(words, at);
}

/// "Craig DH" and "DH parameters (Craig)" most likely speak of the textbook.
bool authorStandsBesideDh(std::span<const RoleOfWord> words, std::size_t at) {
    if (at + 1 == words.size()) return at > 0 && isOneOf(words[at - 1].text, {"nach", "following"});
    if (words[at + 1].role == WordRole::Dh) return true;
    return at > 0 && words[at - 1].text == "(" && subjectPrecedes(words, at);
}

/// Whether the line is of the kind "Name: …", so that all the rest of it is a name.
bool givesName(std::span<const RoleOfWord> words) {
    const auto first = std::ranges::find_if(words, [](const auto& word) { return word.role != WordRole::Punctuation; });
    return words.end() - first >= 2 && isOneOf(first->text, {"name", "student", "author", "initials"}) &&
           isOneOf(first[1].text, {":", "=", ",", ";"});
}

} // namespace

std::optional<ConventionWords> conventionOnLine(const std::string& line, bool isNear) {
    // Our own exports have such a title, and what stands before its comma is the robot's name.
    if (line.ends_with(", standard DH")) return ConventionWords{Convention::Standard};
    if (line.ends_with(", modified DH")) return ConventionWords{Convention::Modified};

    std::vector<RoleOfWord> words;
    for (const std::string& word : wordsAndMarksOf(inUsualSpelling(line))) words.push_back(roleOfWord(word));
    if (givesName(words)) return std::nullopt;
    const bool isOneWord = std::ranges::count(words, WordRole::Punctuation, &RoleOfWord::role) + 1 == std::ssize(words);
    std::optional<ConventionWords> likely;
    for (std::size_t at = 0; at < words.size(); ++at) {
        const RoleOfWord& word = words[at];
        const bool isAdjective = word.role == WordRole::Adjective;
        const bool isAuthor = word.role == WordRole::Author;
        if (word.role == WordRole::Abbreviation) return ConventionWords{word.convention};
        if (isAdjective && (subjectFollows(words, at) || subjectPrecedes(words, at)))
            return ConventionWords{word.convention};
        if (isAuthor && authorNamesConvention(words, at)) return ConventionWords{word.convention};
        if ((isAuthor && authorStandsBesideDh(words, at)) || (isAdjective && isOneWord && isNear))
            likely = ConventionWords{.convention = word.convention, .couldBeName = true};
    }
    return likely;
}

} // namespace armscope::detail
