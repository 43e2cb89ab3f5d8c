#include "core/symbolic/name_text.h"

#include "core/base/text_tools.h"

namespace armscope::detail {
namespace {

struct GreekLetter {
    std::string_view letter;
    std::string_view name;
};

/// Those that LaTeX has a command for. The rest look like Latin letters.
constexpr std::array<GreekLetter, 34> greekLetters{
    {{"α", "alpha"}, {"β", "beta"},  {"γ", "gamma"},   {"δ", "delta"},  {"ε", "epsilon"}, {"ζ", "zeta"},   {"η", "eta"},
     {"θ", "theta"}, {"ι", "iota"},  {"κ", "kappa"},   {"λ", "lambda"}, {"μ", "mu"},      {"ν", "nu"},     {"ξ", "xi"},
     {"π", "pi"},    {"ρ", "rho"},   {"σ", "sigma"},   {"τ", "tau"},    {"υ", "upsilon"}, {"φ", "phi"},    {"χ", "chi"},
     {"ψ", "psi"},   {"ω", "omega"}, {"Γ", "Gamma"},   {"Δ", "Delta"},  {"Θ", "Theta"},   {"Λ", "Lambda"}, {"Ξ", "Xi"},
     {"Π", "Pi"},    {"Σ", "Sigma"}, {"Υ", "Upsilon"}, {"Φ", "Phi"},    {"Ψ", "Psi"},     {"Ω", "Omega"}}};

bool isPlainCharacter(char byte) {
    return (byte >= '0' && byte <= '9') || (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z');
}

std::vector<std::string> charactersOf(std::string_view text) {
    std::vector<std::string> characters;
    for (const char byte : text) {
        if (characters.empty() || !continuesCharacter(byte)) characters.emplace_back();
        characters.back() += byte;
    }
    return characters;
}

std::string hexOf(const std::string& character) {
    std::string hex;
    for (const char byte : character) hex += {"0123456789abcdef"[byte >> 4 & 15], "0123456789abcdef"[byte & 15]};
    return hex;
}

/// One letter and digits is no keyword in any of the languages. All else gets a prefix, and _ marks what is spelled
/// out.
std::string codeName(const std::string& name) {
    if (name != "q" && isPlainCharacter(name[0]) && name.find_first_not_of("0123456789", 1) == std::string::npos)
        return name;
    std::string code = "p_";
    for (const std::string& character : charactersOf(name)) {
        const std::string greek = greekName(character);
        code += isPlainCharacter(character[0]) ? character
                : character == "_"             ? "_0"
                                               : '_' + (greek.empty() ? 'x' + hexOf(character) : greek) + '1';
    }
    return code;
}

std::string typesetWord(std::string_view word, Notation notation) {
    if (const auto* spelled = std::ranges::find(greekLetters, word, &GreekLetter::name); spelled != greekLetters.end())
        word = spelled->letter;
    const std::vector<std::string> characters = charactersOf(word);
    std::string text;
    for (const std::string& character : characters) {
        const std::string greek = greekName(character);
        if (isPlainCharacter(character[0])) text += character;
        else if (notation == Notation::Html)
            text += character.size() > 1 || character == "_" ? character : "&#x" + hexOf(character) + ';';
        else
            text += character == "_" ? "\\_"
                    : greek.empty()  ? "\\mathrm{x" + hexOf(character) + '}'
                                     : "{\\" + greek + '}';
    }
    const bool isNumber = word.find_first_not_of("0123456789") == std::string::npos;
    if (notation == Notation::Html) return isNumber ? text : "<i>" + text + "</i>";
    return characters.size() > 1 && !isNumber ? "\\mathit{" + text + '}' : text;
}

} // namespace

Formula withJointNames(Formula formula, std::span<const std::string> names) {
    const auto looksTheSame = [&](const std::string& name) {
        return nameText(name, Notation::Html) == nameText(formula.text, Notation::Html);
    };
    if (formula.kind == Formula::Kind::Joint && std::size_t(formula.number) < names.size())
        return {Formula::Kind::Name, 0, names[std::size_t(formula.number)]};
    const auto taken = formula.kind == Formula::Kind::Name ? std::ranges::find_if(names, looksTheSame) : names.end();
    if (taken != names.end())
        formula.text = std::string(*taken).insert(taken->find_first_of("0123456789"), "_") + "off";
    for (Formula& operand : formula.operands) operand = withJointNames(std::move(operand), names);
    return formula;
}

std::string greekName(std::string_view letter) {
    const auto* found = std::ranges::find(greekLetters, letter, &GreekLetter::letter);
    return found == greekLetters.end() ? std::string() : std::string(found->name);
}

std::string greekLetter(std::string_view name) {
    const auto* found = std::ranges::find(greekLetters, name, &GreekLetter::name);
    return found == greekLetters.end() ? std::string() : std::string(found->letter);
}

std::string nameText(const std::string& name, Notation notation) {
    if (notation == Notation::Plain || name.empty()) return name;
    if (notation != Notation::Latex && notation != Notation::Html) return codeName(name);
    // What follows the first underscore, or else the closing digits, is the subscript.
    const std::size_t bar = name.find('_', 1);
    const std::size_t end =
        bar != std::string::npos && bar + 1 < name.size() ? bar : name.find_last_not_of("0123456789") + 1;
    std::string stem = typesetWord(std::string_view(name).substr(0, end), notation);
    if (end == name.size()) return stem;
    const std::string index = typesetWord(std::string_view(name).substr(end == bar ? end + 1 : end), notation);
    return notation == Notation::Html ? stem + "<sub>" + index + "</sub>" : stem + "_{" + index + '}';
}

} // namespace armscope::detail
