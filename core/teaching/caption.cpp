#include "core/teaching/caption.h"

#include "core/base/text_tools.h"
#include "core/model/limits.h"
#include "core/symbolic/name_text.h"

#include <functional>
#include <map>
#include <utility>

namespace armscope::detail {
namespace {

std::string escapedHtml(std::string_view text) {
    return replaced(std::string(text), {{"&", "&amp;"}, {"<", "&lt;"}, {">", "&gt;"}});
}

/// Returns the characters of a typeset formula without its tags, its subscripts and powers, and whatever stands inside
/// round brackets.
std::string baselineOf(std::string_view html) {
    const std::string spaced = replaced(std::string(html), {{"&nbsp;", " "}});
    std::string baseline;
    int scripts = 0;
    int brackets = 0;
    for (std::string_view rest = spaced; !rest.empty(); rest.remove_prefix(1)) {
        if (rest.front() == '<') {
            scripts += int(rest.starts_with("<su")) - int(rest.starts_with("</su"));
            rest.remove_prefix(std::min(rest.find('>'), rest.size() - 1));
        } else if (scripts == 0) {
            if (brackets == 0) baseline += rest.front();
            brackets = std::max(0, brackets + int(rest.front() == '(') - int(rest.front() == ')'));
        }
    }
    return baseline;
}

/// Whether the baseline is one number, one letter or one pair of brackets, perhaps under a root.
bool isOneFactor(std::string_view baseline) {
    if (baseline.starts_with("√")) baseline.remove_prefix(std::string_view("√").size());
    const bool isNumber = baseline.find_first_not_of("0123456789.") == std::string_view::npos;
    return isNumber || std::ranges::count_if(baseline, std::not_fn(continuesCharacter)) == 1;
}

/// Whether this LaTeX goes on with something that multiplies what stands before it, or raises that to a power.
bool startsWithFactor(std::string_view source) {
    for (const std::string_view space : {"\\,", "\\;", "\\!", "\\ ", "~", " "}) {
        if (source.starts_with(space)) return startsWithFactor(source.substr(space.size(), limits::nesting));
    }
    if (source.empty() || holds("+-=<>)]},;:.&|", source.substr(0, 1)) || source.starts_with("−")) return false;
    if (source.front() != '\\') return true;
    const auto* nameEnd = std::find_if_not(source.data() + 1, source.data() + source.size(), isAsciiLetter);
    const std::string_view name(source.data() + 1, nameEnd);
    return !isOneOf(name,
                    {"", "right", "end", "quad", "pm", "mp", "approx", "le", "leq", "ge", "geq", "ne", "neq", "to"});
}

class MathTypesetter {
public:
    explicit MathTypesetter(std::string_view source) : m_rest(source) {}

    std::string html() {
        std::string all = sequence();
        while (!m_rest.empty()) all += escapedHtml(take(1)) + sequence();
        return all;
    }

private:
    std::string_view take(std::size_t count) {
        const std::string_view taken = m_rest.substr(0, count);
        m_rest.remove_prefix(taken.size());
        return taken;
    }

    /// Up to a closing brace.
    std::string sequence() {
        std::string all;
        m_followsOperand = false;
        while (!m_rest.empty() && m_rest.front() != '}') all += atom();
        return all;
    }

    std::string argument() {
        while (m_rest.starts_with(' ')) take(1);
        return m_rest.empty() || m_rest.front() == '}' ? std::string() : atom();
    }

    std::string script(const std::string& tag) {
        const bool wasTight = std::exchange(m_isTight, true);
        const std::string inside = argument();
        m_isTight = wasTight;
        m_followsOperand = true;
        return inside == "°" ? inside : '<' + tag + '>' + inside + "</" + tag + '>';
    }

    /// A line may break after a relation, but nowhere else in a formula.
    std::string operatorText(const std::string& sign, bool isRelation) {
        const bool isBinary = std::exchange(m_followsOperand, false) || isRelation;
        return !isBinary || m_isTight ? sign : "&nbsp;" + sign + (isRelation ? " " : "&nbsp;");
    }

    std::string operand(const std::string& html) {
        m_followsOperand = true;
        return html;
    }

    std::string letter(const std::string& character) {
        return operand(m_isUpright ? character : "<i>" + character + "</i>");
    }

    std::string atom() {
        // Past the limit, braces are only characters, which bounds the stack.
        if (m_depth > limits::nesting) return escapedHtml(take(1));
        ++m_depth;
        std::string html = bareAtom();
        --m_depth;
        return html;
    }

    std::string bareAtom() {
        std::size_t length = 1;
        while (length < m_rest.size() && continuesCharacter(m_rest[length])) ++length;
        const std::string character(take(length));
        if (character == "{") {
            const std::string inside = sequence();
            take(1);
            return operand(inside);
        }
        if (character == "\\") return command();
        if (character == "_" || character == "^") return script(character == "_" ? "sub" : "sup");
        if (character == " " || character == "\n") return m_isUpright ? " " : "";
        if (isOneOf(character, {"=", "<", ">"})) return operatorText(escapedHtml(character), true);
        if (isOneOf(character, {"+", "-", "−"})) return operatorText(character == "+" ? "+" : "−", false);
        if (isAsciiLetter(character[0]) || !greekName(character).empty()) return letter(character);
        m_followsOperand = !isOneOf(character, {"(", "[", ",", ";", ":", "/"});
        if (isOneOf(character, {",", ";", ":"}) && !m_isTight) return character + "&nbsp;";
        return character == "'" ? "′" : character == "&" ? "&nbsp;&nbsp;" : character == "~" ? "&nbsp;" : character;
    }

    /// A fraction is set on one line, so it needs every bracket that its bar has made unnecessary.
    std::string fraction() {
        const bool followsOperand = m_followsOperand;
        std::string above = argument();
        std::string below = argument();
        const std::string numerator = baselineOf(above);
        if (holdsAny(numerator, {" ", "/"}) || numerator.find('+', 1) != std::string::npos ||
            numerator.find("−", 1) != std::string::npos)
            above = '(' + above + ')';
        if (!isOneFactor(baselineOf(below))) below = '(' + below + ')';
        const std::string quotient = above + '/' + below;
        // Neither "21/2" nor "1/2a" says what was meant.
        const bool joinsNumber = followsOperand && isAsciiDigit(numerator[0]);
        return operand(joinsNumber || startsWithFactor(trimmed(m_rest)) ? '(' + quotient + ')' : quotient);
    }

    std::string command() {
        std::size_t length = 0;
        while (length < m_rest.size() && isAsciiLetter(m_rest[length])) ++length;
        const std::string name(take(std::max<std::size_t>(length, 1)));
        static const std::map<std::string, std::string> symbols{
            {"circ", "°"},   {"degree", "°"}, {"infty", "∞"}, {"partial", "∂"}, {"sum", "Σ"},   {"prod", "Π"},
            {"top", "T"},    {"ldots", "…"},  {"dots", "…"},  {"cdots", "⋯"},   {"prime", "′"}, {"|", "‖"},
            {"{", "{"},      {"}", "}"},      {"%", "%"},     {"$", "$"},       {"_", "_"},     {"ell", "ℓ"},
            {"dagger", "†"}, {"nabla", "∇"},  {"int", "∫"},   {"angle", "∠"},   {"ast", "∗"},   {"star", "∗"},
            {"langle", "⟨"}, {"rangle", "⟩"}, {"lVert", "‖"}, {"rVert", "‖"},   {"vert", "|"},  {"intercal", "T"},
            {"forall", "∀"}};
        static const std::map<std::string, std::string> spaces{{",", "&nbsp;"}, {";", "&nbsp;"},        {" ", "&nbsp;"},
                                                               {"!", ""},       {"quad", " &nbsp; "},   {"left", ""},
                                                               {"right", ""},   {"\\", ";&nbsp;&nbsp;"}};
        static const std::map<std::string, std::string> operators{
            {"times", "×"}, {"cdot", "·"}, {"pm", "±"}, {"mp", "∓"}};
        static const std::map<std::string, std::string> relations{
            {"approx", "≈"},   {"le", "≤"},     {"leq", "≤"},        {"ge", "≥"},         {"geq", "≥"}, {"ne", "≠"},
            {"neq", "≠"},      {"to", "→"},     {"rightarrow", "→"}, {"Rightarrow", "⇒"}, {"in", "∈"},  {"perp", "⊥"},
            {"parallel", "∥"}, {"sim", "∼"},    {"equiv", "≡"},      {"propto", "∝"},     {"ll", "≪"},  {"gg", "≫"},
            {"subset", "⊂"},   {"mapsto", "↦"}, {"implies", "⇒"},    {"iff", "⇔"}};
        static const std::map<std::string, std::string> accents{{"dot", "\u0307"},   {"ddot", "\u0308"},
                                                                {"hat", "\u0302"},   {"bar", "\u0304"},
                                                                {"tilde", "\u0303"}, {"vec", "\u20D7"}};
        if (symbols.contains(name)) return operand(symbols.at(name));
        if (spaces.contains(name)) return spaces.at(name);
        if (operators.contains(name)) return operatorText(operators.at(name), false);
        if (relations.contains(name)) return operatorText(relations.at(name), true);
        if (accents.contains(name)) {
            std::string base = argument();
            return base.insert(base.ends_with("</i>") ? base.size() - 4 : base.size(), accents.at(name));
        }
        if (const std::string greek = greekLetter(name.starts_with("var") ? name.substr(3) : name); !greek.empty())
            return letter(greek);
        if (isOneOf(name, {"sin", "cos", "tan", "det", "exp", "log", "ln", "min", "max", "arccos", "arcsin", "arctan",
                           "atan", "cot", "dim", "ker", "lim", "arg"})) {
            const bool isSpaced = !trimmed(m_rest).empty() && !holds("(_^}", trimmed(m_rest).substr(0, 1));
            return (std::exchange(m_followsOperand, false) ? "&nbsp;" : "") + name + (isSpaced ? "&nbsp;" : "");
        }
        return commandWithArguments(name);
    }

    std::string commandWithArguments(const std::string& name) {
        if (name == "sqrt") {
            // A line above the text would step up and down at every power.
            const std::string inside = argument();
            return holds(inside, "<su") ? "√(" + inside + ')'
                                        : "√<span style='text-decoration:overline'>" + inside + "</span>";
        }
        if (isOneOf(name, {"mathbb", "mathcal", "mathit"}))
            return replaced(argument(), {{name == "mathbb" ? "<i>R</i>" : "ℝ", "ℝ"}});
        if (isOneOf(name, {"frac", "tfrac", "dfrac"})) return fraction();
        if (isOneOf(name, {"mathbf", "boldsymbol", "bm"})) return "<b>" + argument() + "</b>";
        if (isOneOf(name, {"text", "mathrm", "operatorname", "mathsf", "begin", "end"})) {
            const bool wasUpright = std::exchange(m_isUpright, true);
            const std::string inside = argument();
            m_isUpright = wasUpright;
            // A matrix is set on one line, with semicolons between its rows.
            if (name == "begin") m_followsOperand = false;
            return name == "begin" ? "[" : name == "end" ? "]" : inside;
        }
        return operand('\\' + escapedHtml(name) + ' ');
    }

    std::string_view m_rest;
    std::size_t m_depth = 0;
    bool m_followsOperand = false;
    bool m_isTight = false;
    bool m_isUpright = false;
};

/// As in Pandoc, so that "from $5 to $10" holds no formula.
std::size_t endOfFormula(std::string_view text) {
    const std::size_t end = text.find('$', 1);
    const bool isFormula = end != std::string_view::npos && end > 1 && text[1] != ' ' && text[end - 1] != ' ' &&
                           (end + 1 == text.size() || !isAsciiDigit(text[end + 1]));
    return isFormula ? end : 0;
}

} // namespace

std::string captionHtml(std::string_view text) {
    std::string html;
    while (!text.empty()) {
        const std::size_t end = text.front() == '$' ? endOfFormula(text) : 0;
        if (text.starts_with("\\$")) text.remove_prefix(1);
        if (end > 0)
            html += "<span style='font-family:\"DejaVu Serif\",serif'>" +
                    MathTypesetter(text.substr(1, end - 1)).html() + "</span>";
        else html += text.front() == '\n' ? "<br>" : escapedHtml(text.substr(0, 1));
        text.remove_prefix(end + 1);
    }
    return html;
}

} // namespace armscope::detail
