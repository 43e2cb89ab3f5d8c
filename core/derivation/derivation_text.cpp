#include "core/derivation/derivation_text.h"

#include "core/model/numbers.h"
#include "core/symbolic/latex_text.h"
#include "core/symbolic/name_text.h"

#include <utility>

namespace armscope::detail {
namespace {

std::string wrapped(const std::string& text, const std::string& indent) {
    std::string all;
    std::string line = indent;
    for (std::size_t start = 0; start < text.size();) {
        const std::size_t end = std::min(text.find(' ', start), text.size());
        if (line.size() + end - start > 100) all += std::exchange(line, indent) + '\n';
        line += (line == indent ? "" : " ") + text.substr(start, end - start);
        start = end + 1;
    }
    return all + line + '\n';
}

std::string stepText(const DerivationStep& step, std::size_t number, const TermWriter& writer, Notation notation) {
    std::vector<std::string> lines;
    for (const Equality& equality : step.equalities) lines.push_back(writer.text(equality));
    for (const DerivedLine& line : step.lines) lines.push_back(writer.text(line));
    const std::string title = std::to_string(number) + ". " + writer.sentence(step.title);
    const std::string sentence = writer.sentence(step.sentence);
    std::string formulas;
    for (std::string& line : lines) {
        if (notation == Notation::Latex)
            formulas += (formulas.empty() ? "  " : " \\\\\n  ") + line.insert(line.find(" = ") + 1, "&");
        else if (notation == Notation::Html) formulas += (formulas.empty() ? "" : "<br>") + line;
        else formulas += "      " + line + '\n';
    }
    if (notation == Notation::Plain) return '\n' + title + '\n' + wrapped(sentence, "   ") + formulas;
    if (notation == Notation::Html)
        return "<div><b>" + title + ".</b> " + sentence + "</div><div style='margin-left:36px'>" + formulas + "</div>";
    return "\n\\paragraph{" + title + ".}\n" + wrapped(sentence, "") +
           (lines.empty() ? "" : "\\begin{align*}\n" + formulas + "\n\\end{align*}\n");
}

} // namespace

TermWriter::TermWriter(const Derivation& derivation, Notation notation) : m_notation(notation) {
    for (const Variable& variable : derivation.variables) {
        std::string& name = m_names.emplace_back(isTypeset() ? nameText(variable.name, notation) : variable.name);
        if (!isTypeset() && notation != Notation::Plain) std::erase(name, '_');
    }
}

std::string TermWriter::shorthandOf(const Formula& part) {
    if ((part.kind != Formula::Kind::Cos && part.kind != Formula::Kind::Sin) || part.text.empty()) return {};
    std::string name = part.kind == Formula::Kind::Cos ? "c" : "s";
    for (const char letter : part.text) {
        if (letter == '-') name += 'm';
        else if (letter >= '0' && letter <= '9') name += letter;
        else name += '_';
    }
    return name;
}

std::string TermWriter::text(const Formula& polynomial) const {
    std::vector<std::string> names = m_names;
    const std::function<void(Formula&)> adapt = [&](Formula& part) {
        if (!isTypeset() && !shorthandOf(part).empty()) {
            names.push_back(shorthandOf(part));
            part = variableFormula(names.size() - 1);
        }
        std::ranges::for_each(part.operands, adapt);
        if (!isTypeset() && part.kind == Formula::Kind::Degrees && (part.number == 90 || part.number == 180))
            part = part.number == 180 ? Formula{Formula::Kind::Pi}
                                      : Formula{Formula::Kind::Divide, 0, {}, {{Formula::Kind::Pi}, {.number = 2}}};
        // A microcontroller's pow is slow.
        if (m_notation == Notation::Cpp && part.kind == Formula::Kind::Power &&
            part.operands[1] == Formula{.number = 2} && part.operands[0].operands.empty())
            part = {Formula::Kind::Product, 0, {}, {part.operands[0], part.operands[0]}};
    };
    Formula adapted = polynomial;
    adapt(adapted);
    return formulaTextWith(adapted, m_notation, names);
}

std::string TermWriter::factorText(const Term& term) const {
    return term.needsBrackets() ? '(' + text(term) + ')' : text(term);
}

std::string TermWriter::signedText(const Term& term, bool isOpposite) const {
    const bool isRoot = term.kind == Term::Kind::SignedRoot;
    const std::string inside = isRoot ? text(term.polynomial) : factorText(termOf(term.polynomial));
    if (!m_fork.empty()) {
        std::string fork = (isOpposite ? "-" : "") + m_fork;
        if (!isRoot) fork += '*' + inside;
        return fork;
    }
    if (m_notation == Notation::Latex)
        return (isOpposite ? "\\mp " : "\\pm ") + (isRoot ? "\\sqrt{" + inside + '}' : inside);
    const std::string sign = isOpposite ? "∓" : "±";
    if (!isRoot) return sign + inside;
    return sign + (isTypeset() ? "√(" : "sqrt(") + inside + ')';
}

std::string TermWriter::text(const Term& term) const {
    const std::string minus = m_notation == Notation::Html ? "−" : "-";
    std::string all;
    switch (term.kind) {
    case Term::Kind::Polynomial: return text(term.polynomial);
    case Term::Kind::Signed:
    case Term::Kind::SignedRoot: return signedText(term, false);
    case Term::Kind::Negate:
        return term.operands[0].isSigned() ? signedText(term.operands[0], true) : minus + factorText(term.operands[0]);
    case Term::Kind::Quotient:
        if (m_notation == Notation::Latex)
            return "\\frac{" + text(term.operands[0]) + "}{" + text(term.operands[1]) + '}';
        all = text(term.operands[1]);
        return factorText(term.operands[0]) + " / " +
               (symbolsIn(term.operands[1].polynomial) > 1 || term.operands[1].polynomial.kind == Formula::Kind::Power
                    ? '(' + all + ')'
                    : all);
    case Term::Kind::Atan2:
        all = text(term.operands[0]) + (m_notation == Notation::Latex ? ",\\ " : ", ") + text(term.operands[1]);
        if (m_notation == Notation::Latex) return "\\operatorname{atan2}\\left(" + all + "\\right)";
        return (m_notation == Notation::Python ? "math."
                : m_notation == Notation::Cpp  ? "std::"
                                               : "") +
               ("atan2(" + all + ')');
    case Term::Kind::Sum:
        for (const Term& operand : term.operands) {
            if (all.empty()) all = text(operand);
            else if (operand.kind == Term::Kind::Negate) all += ' ' + minus + ' ' + factorText(operand.operands[0]);
            else all += (operand.isSigned() && m_fork.empty() ? " " : " + ") + text(operand);
        }
    }
    return all;
}

std::string TermWriter::symbolText(const std::string& name) const {
    if (!isTypeset()) return name;
    const bool isLatex = m_notation == Notation::Latex;
    const std::size_t second = name.find('_', 2);
    std::string symbol = nameText(name, m_notation);
    // R_0_3 is the rotation of frame 3 in frame 0, and ^T its transpose.
    if (second != std::string::npos) {
        const std::string from = name.substr(2, second - 2);
        const std::string to = name.substr(second + 1, name.find('^') - second - 1);
        symbol = nameText(name.substr(0, 1), m_notation) +
                 (isLatex ? "^{" + from + "}_{" + to + '}' : "<sup>" + from + "</sup><sub>" + to + "</sub>");
        if (name.ends_with("^T")) symbol = '(' + symbol + (isLatex ? ")^T" : ")<sup>T</sup>");
    }
    return isLatex ? '$' + symbol + '$' : symbol;
}

std::string TermWriter::sentence(std::string_view words) const {
    std::string all;
    for (bool isSymbol = false; !words.empty(); isSymbol = !isSymbol) {
        const std::string part(words.substr(0, words.find('$')));
        if (isSymbol) all += symbolText(part);
        else all += m_notation == Notation::Latex ? latexText(part) : part;
        words.remove_prefix(std::min(words.size(), part.size() + 1));
    }
    return all;
}

std::string withoutMarkup(std::string_view html) {
    std::string text;
    bool isLowered = false;
    for (; !html.empty(); html.remove_prefix(1)) {
        if (html.front() == '<') {
            isLowered = html.starts_with("<sub>") || (isLowered && !html.starts_with("</sub>"));
            html.remove_prefix(html.find('>'));
        } else {
            text += isLowered && html.front() >= '0' && html.front() <= '9'
                        ? subscript("", std::size_t(html.front() - '0'))
                        : std::string(1, html.front());
        }
    }
    return text;
}

std::map<std::string, double> constantsOf(const Derivation& derivation) {
    std::map<std::string, double> constants;
    const auto note = [&](const Formula& formula) {
        forEachPart(formula, [&](const Formula& part) {
            if (part.kind == Formula::Kind::Name) constants[part.text] = part.number;
        });
    };
    for (const DerivationStep& step : derivation.steps) {
        for (const DerivedLine& line : step.lines) forEachPolynomial(line.value, note);
        for (const Equality& equality : step.equalities) {
            forEachPolynomial(equality.left, note);
            forEachPolynomial(equality.right, note);
        }
    }
    return constants;
}

std::vector<std::string> derivationParts(const Derivation& derivation, Notation notation) {
    const TermWriter writer(derivation, notation);
    std::string constants;
    for (const auto& [name, value] : constantsOf(derivation)) {
        const std::string equality =
            nameText(name, notation) + " = " + writer.text(Formula{.number = withoutNoise(value)});
        constants += (constants.empty() ? " The table gives " : ", ") +
                     (notation == Notation::Latex ? '$' + equality + '$' : equality);
    }
    if (!constants.empty()) constants += ", with lengths in " + nameOf(derivation.unit) + '.';
    const std::string preface =
        writer.sentence(derivation.steps.empty() ? derivation.obstacle : derivation.preface) + constants;
    std::vector<std::string> parts{notation == Notation::Html ? "<p>" + preface + "</p>" : wrapped(preface, "")};
    for (const DerivationStep& step : derivation.steps) parts.push_back(stepText(step, parts.size(), writer, notation));
    return parts;
}

std::string derivationText(const Derivation& derivation, Notation notation) {
    std::string text;
    for (const std::string& part : derivationParts(derivation, notation)) text += part;
    return text;
}

} // namespace armscope::detail
