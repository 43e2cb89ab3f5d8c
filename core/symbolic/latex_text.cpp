#include "core/symbolic/latex_text.h"

#include "core/base/text_tools.h"
#include "core/symbolic/name_text.h"

#include <map>

namespace armscope::detail {
namespace {

const std::map<std::string, std::string_view> latexOfSigns{
    {"−", "$-$"},  {"°", "$^\\circ$"}, {"±", "$\\pm$"},   {"×", "$\\times$"}, {"·", "$\\cdot$"}, {"–", "--"},
    {"—", "---"},  {"‘", "`"},         {"’", "'"},        {"“", "``"},        {"”", "''"},       {"«", "``"},
    {"»", "''"},   {"…", "\\dots{}"},  {"\u2009", "\\,"}, {"\u202F", "\\,"},  {"₀", "$_0$"},     {"₁", "$_1$"},
    {"₂", "$_2$"}, {"₃", "$_3$"},      {"₄", "$_4$"},     {"₅", "$_5$"},      {"₆", "$_6$"},     {"₇", "$_7$"},
    {"₈", "$_8$"}, {"₉", "$_9$"}};

/// LaTeX knows Latin-1 and Latin Extended-A, but its default font encoding has no place for most of these.
const std::map<std::string, std::string_view> lettersOutsideOt1{
    {"Ð", "D"}, {"ð", "d"}, {"Þ", "Th"}, {"þ", "th"}, {"Ą", "A"}, {"ą", "a"}, {"Đ", "D"}, {"đ", "d"},
    {"Ę", "E"}, {"ę", "e"}, {"Ħ", "H"},  {"ħ", "h"},  {"Į", "I"}, {"į", "i"}, {"ĸ", "k"}, {"Ŀ", "L"},
    {"ŀ", "l"}, {"ŉ", "n"}, {"Ŋ", "N"},  {"ŋ", "n"},  {"Ŧ", "T"}, {"ŧ", "t"}, {"Ų", "U"}, {"ų", "u"},
    {"ſ", "s"}, {"Ș", "Ş"}, {"ș", "ş"},  {"Ț", "Ţ"},  {"ț", "ţ"}};

std::string latexOfCharacter(const std::string& character) {
    if (latexOfSigns.contains(character)) return std::string(latexOfSigns.at(character));
    if (lettersOutsideOt1.contains(character)) return std::string(lettersOutsideOt1.at(character));
    if (const std::string greek = greekName(character); !greek.empty()) return "$\\" + greek + '$';
    if (character.size() > 1) return character >= "\u00A0" && character <= "ſ" ? character : "?";
    if (holds("&%$#_{}", character)) return '\\' + character;
    if (holds("\\^~<>|\"", character)) return "\\texttt{\\symbol{" + std::to_string(int(character[0])) + "}}";
    const bool isPrintable = character[0] >= ' ' && character[0] <= '~';
    return isPrintable ? character : " ";
}

} // namespace

std::string latexText(std::string_view text) {
    std::string latex;
    while (!text.empty()) {
        std::size_t length = 1;
        while (length < text.size() && continuesCharacter(text[length])) ++length;
        latex += latexOfCharacter(std::string(text.substr(0, length)));
        text.remove_prefix(length);
    }
    return latex;
}

} // namespace armscope::detail
