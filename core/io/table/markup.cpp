#include "core/io/table/markup.h"

#include "core/base/text_tools.h"

namespace armscope::detail {
namespace {

/// Takes the {group}, \command or character that starts at `at` out of the text.
std::string takeArgument(std::string& text, std::size_t at) {
    while (at < text.size() && text[at] == ' ') text.erase(at, 1);
    if (at >= text.size()) return {};
    std::size_t end = at + 1;
    if (text[at] == '{') {
        for (int depth = 1; end < text.size() && depth > 0; ++end)
            depth += int(text[end] == '{') - int(text[end] == '}');
    }
    while (text[at] == '\\' && end < text.size() && isAsciiLetter(text[end])) ++end;
    std::string argument = text.substr(at, end - at);
    text.erase(at, end - at);
    return argument;
}

std::string asOperand(const std::string& text) {
    return text.find_first_of("+-*/ ") == std::string::npos && !holds(text, "\\frac") ? text : '(' + text + ')';
}

std::string withoutLatex(std::string text) {
    text = replaced(text, {{"\\mathbin{\\hat{}}", "^"},
                           {"\\surd ", "sqrt"},
                           {"\\dfrac", "\\frac"},
                           {"\\tfrac", "\\frac"},
                           {"\\nicefrac", "\\frac"},
                           {"\\sfrac", "\\frac"}});
    for (std::size_t at = 0; (at = text.find("\\frac")) != std::string::npos;) {
        text.erase(at, 5);
        const std::string above = takeArgument(text, at);
        const std::string below = takeArgument(text, at);
        const bool isBelowPlain = std::ranges::all_of(trimmed(below, "{}"), isAsciiDigit);
        const bool followsDivision = at > 0 && text[at - 1] == '/';
        // A mixed number could also be a product, so a space has it refused.
        const bool isMixed = at > 0 && isAsciiDigit(text[at - 1]) && isAsciiDigit(trimmed(above, "{} ")[0]);
        text.insert(at, (followsDivision ? "("
                         : isMixed       ? " "
                                         : "") +
                            asOperand(above) + '/' + (isBelowPlain ? below : '(' + below + ')') +
                            (followsDivision ? ")" : ""));
    }
    for (std::size_t at = 0; (at = text.find("\\sqrt")) != std::string::npos;) {
        text.erase(at, 5);
        const std::string inside = takeArgument(text, at);
        text.insert(at, "sqrt(" + inside + ')');
    }
    for (std::size_t at = 0; (at = text.find("\\multicolumn")) != std::string::npos;) {
        text.erase(at, 12);
        for (int argument = 0; argument < 2; ++argument) takeArgument(text, at);
    }
    return replaced(text, {{"$", ""},
                           {"\\(", ""},
                           {"\\)", ""},
                           {"\\left", ""},
                           {"\\right", ""},
                           {"\\textdegree", "°"},
                           {"\\degree", "°"},
                           {"\\textbf", ""},
                           {"\\textit", ""},
                           {"\\textrm", ""},
                           {"\\text", ""},
                           {"\\mathbf", ""},
                           {"\\mathrm", ""},
                           {"\\mathit", ""},
                           {"\\boldsymbol", ""},
                           {"\\bm", ""},
                           {"\\displaystyle", ""},
                           {"\\bf", ""},
                           {"\\vartheta", "θ"},
                           {"\\theta", "θ"},
                           {"\\Theta", "θ"},
                           {"\\alpha", "α"},
                           {"\\beta", "β"},
                           {"\\gamma", "γ"},
                           {"\\delta", "δ"},
                           {"\\varphi", "φ"},
                           {"\\phi", "φ"},
                           {"\\sigma", "σ"},
                           {"\\ell", "l"},
                           {"\\pi", "π"},
                           {"\\pm", "±"},
                           {"\\cdot", "*"},
                           {"\\times", "*"},
                           {"\\ast", "*"},
                           {"\\star", "*"},
                           {"\\circ", "°"},
                           {"\\min", "min"},
                           {"\\max", "max"},
                           {"\\,", " "},
                           {"\\;", " "},
                           {"\\!", ""},
                           {"\\ ", " "},
                           {"\\_", "_"},
                           {"\\*", "*"},
                           {"\\#", "#"},
                           {"~", " "},
                           {"{,}", ","},
                           {"{", ""},
                           {"}", ""}});
}

} // namespace

std::string plainCell(std::string text) {
    text = trimmed(replaced(std::move(text), {{":math:", ""}}));
    if (text.size() > 4 && text.starts_with("**") && text.ends_with("**")) text = text.substr(2, text.size() - 4);
    if (text.size() > 2 && text.starts_with('*') && text.ends_with('*')) text = text.substr(1, text.size() - 2);
    text =
        replaced(withoutLatex(text),
                 {{"`", ""},     {"<sub>", "_"}, {"</sub>", ""},   {"<sup>", "^"},  {"</sup>", ""},   {"<b>", ""},
                  {"</b>", ""},  {"<i>", ""},    {"</i>", ""},     {"<br>", " "},   {"&theta;", "θ"}, {"&alpha;", "α"},
                  {"&pi;", "π"}, {"&deg;", "°"}, {"&minus;", "-"}, {"&nbsp;", " "}, {"−", "-"},       {"–", "-"},
                  {"—", "-"},    {"‐", "-"},     {"‑", "-"},       {"₋", "-"},      {"⁻", " min"},    {"⁺", " max"},
                  {"∗", "*"},    {"º", "°"},     {"˚", "°"},       {"ϑ", "θ"},      {"Θ", "θ"},       {"ϴ", "θ"},
                  {"𝜃", "θ"},    {"⍺", "α"},     {"𝛼", "α"},       {"ɑ", "α"},      {"Α", "α"},       {"𝜋", "π"},
                  {"Π", "π"},    {"ᵢ", "_i"},    {"ⱼ", "_j"},      {"ₙ", "_n"},     {"₀", "0"},       {"₁", "1"},
                  {"₂", "2"},    {"₃", "3"},     {"₄", "4"},       {"₅", "5"},      {"₆", "6"},       {"₇", "7"},
                  {"₈", "8"},    {"₉", "9"},     {"^°", "°"},      {"^o", "°"},     {"^*", "*"},      {"(t)", "*"},
                  {"**", "^"},   {"numpy.", ""}, {"np.", ""},      {"math.", ""},   {"sp.", ""},      {"M_PI", "π"},
                  {"PI", "π"},   {"Pi", "π"},    {"π", "pi"}});
    // A raised zero is a degree sign, unless it begins an exponent such as 0.5.
    for (std::size_t at = 0; (at = text.find("^0", at)) != std::string::npos; ++at) {
        if (text.find_first_of("0123456789.,", at + 2) != at + 2) text.replace(at, 2, "°");
    }
    for (std::size_t at = 0; (at = text.find('_', at)) != std::string::npos; ++at) {
        if (at + 1 < text.size() && isAsciiDigit(text[at + 1]) && (at == 0 || !isAsciiDigit(text[at - 1])))
            text.erase(at, 1);
    }
    for (const std::string_view call : {"deg2rad(", "radians("}) {
        for (std::size_t at = 0;
             (at = text.find(call)) != std::string::npos && text.find(')', at) != std::string::npos;) {
            text.insert(text.find(')', at) + 1, "°");
            text.erase(at, call.size() - 1);
        }
    }
    return trimmed(text);
}

} // namespace armscope::detail
