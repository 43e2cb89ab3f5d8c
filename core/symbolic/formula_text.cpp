#include "core/symbolic/formula_text.h"
#include <map>

#include "core/model/numbers.h"
#include "core/symbolic/name_text.h"

namespace armscope {
namespace {

enum Binding { AsSum, AsProduct, AsFactor, AsBase };

class FormulaWriter {
public:
    FormulaWriter(Notation notation, bool shorthand, std::span<const std::string> jointTexts = {})
        : m_notation(notation), m_isTypeset(notation == Notation::Latex || notation == Notation::Html),
          m_shorthand(shorthand && m_isTypeset), m_jointTexts(jointTexts) {}

    std::string text(const Formula& formula, Binding context = AsSum) const {
        // A reader takes a named angle in whatever unit it has.
        if (m_isTypeset && formula.kind == Product && formula.operands.size() == 2 &&
            formula.operands[1] == Formula{Degrees, 1})
            return text(formula.operands[0], context);
        const std::string bare = bareText(formula);
        return bindingOf(formula) < context ? '(' + bare + ')' : bare;
    }

private:
    using enum Formula::Kind;

    Binding bindingOf(const Formula& formula) const {
        if (formula.kind == Sum || formula.kind == Negate || (formula.kind == Number && formula.number < 0))
            return AsSum;
        if (formula.kind == Degrees) return m_isTypeset && formula.number >= 0 ? AsFactor : AsSum;
        if (formula.kind == Product || formula.kind == Divide) return AsProduct;
        return formula.kind == Power || isSpelledOut(formula) ? AsFactor : AsBase;
    }

    bool isSpelledOut(const Formula& formula) const {
        return m_isTypeset && (formula.kind == Sin || formula.kind == Cos) && !isShort(formula);
    }

    bool isShort(const Formula& trig) const { return m_shorthand && !trig.text.empty(); }
    bool isHtml() const { return m_notation == Notation::Html; }
    std::string minus() const { return isHtml() ? "−" : "-"; }
    std::string lowered(const std::string& index) const {
        return isHtml() ? "<sub>" + index + "</sub>" : "_{" + index + '}';
    }
    std::string letter(const std::string& one) const { return isHtml() ? "<i>" + one + "</i>" : one; }
    std::string library() const {
        return m_notation == Notation::Python ? "math." : m_notation == Notation::Cpp ? "std::" : "";
    }

    std::string numberText(double value) const {
        std::string digits = m_isTypeset ? briefText(std::abs(value), 10) : exactText(std::abs(value));
        // Or 1/2 would be 0.
        if (m_notation == Notation::Cpp && digits.find_first_of(".e") == std::string::npos) digits += ".0";
        return value < 0 ? minus() + digits : digits;
    }

    std::string piText() const {
        return std::array{"pi", "\\pi ", "π", "math.pi", "pi", "3.141592653589793"}.at(
            static_cast<std::size_t>(m_notation));
    }

    std::string jointText(std::size_t index) const {
        if (index < m_jointTexts.size()) return m_jointTexts[index];
        const std::string number = std::to_string(index + 1);
        if (m_isTypeset) return letter("q") + lowered(number);
        return m_notation == Notation::Plain    ? 'q' + number
               : m_notation == Notation::Matlab ? "q(" + number + ')'
                                                : "q[" + std::to_string(index) + ']';
    }

    std::string trigText(const Formula& formula) const {
        const std::string name = formula.kind == Sin ? "sin" : "cos";
        const Formula& angle = formula.operands[0];
        if (!m_isTypeset) return library() + name + '(' + text(angle) + ')';
        if (!isShort(formula))
            return (isHtml() ? name : '\\' + name) +
                   (bindingOf(angle) < AsFactor ? ""
                    : isHtml()                  ? "\u2009"
                                                : " ") +
                   text(angle, AsFactor);
        std::string index;
        for (const char digit : formula.text) index += digit == '-' ? minus() : std::string(1, digit);
        return letter(name.substr(0, 1)) + lowered(index);
    }

    std::string productText(const Formula& product) const {
        std::string all;
        for (const Formula& factor : product.operands) {
            const bool isNumber = factor.kind == Number || factor.kind == Degrees ||
                                  (factor.kind == Power && factor.operands[0].kind == Number);
            if (!all.empty())
                all += !m_isTypeset ? "*" : isNumber ? (isHtml() ? "·" : " \\cdot ") : isHtml() ? "\u200A" : " ";
            // cos q₁ u₅ would read as the cosine of the whole.
            if (&factor != product.operands.data() && isSpelledOut(*(&factor - 1)) && !isNumber &&
                !isSpelledOut(factor))
                all += isHtml() ? "·\u200A" : "\\cdot ";
            else if (!all.empty() && isHtml() && isSpelledOut(factor)) all += "\u2009";
            all += text(factor, AsProduct);
        }
        return all;
    }

    std::string bareText(const Formula& formula) const {
        const auto part = [&](std::size_t index, Binding context) { return text(formula.operands.at(index), context); };
        const bool isLatex = m_notation == Notation::Latex;
        std::string all;
        switch (formula.kind) {
        case Number: return numberText(formula.number);
        case Pi: return piText();
        case Degrees:
            if (!m_isTypeset && formula.number == 1) return piText() + '/' + numberText(180);
            return numberText(formula.number) + (isHtml()  ? "°"
                                                 : isLatex ? "^\\circ"
                                                           : '*' + piText() + '/' + numberText(180));
        case Name: return detail::nameText(formula.text, m_notation);
        case Joint: return jointText(std::size_t(formula.number));
        case Negate: return minus() + part(0, AsProduct);
        case Product: return productText(formula);
        case Divide:
            return isLatex ? "\\frac{" + part(0, AsSum) + "}{" + part(1, AsSum) + '}'
                           : part(0, AsProduct) + '/' + part(1, AsFactor);
        case Power:
            if (m_notation == Notation::Cpp) return "std::pow(" + part(0, AsSum) + ", " + part(1, AsSum) + ')';
            if (m_isTypeset)
                return isHtml() ? part(0, AsBase) + "<sup>" + part(1, AsSum) + "</sup>"
                                : '{' + part(0, AsBase) + "}^{" + part(1, AsSum) + '}';
            return part(0, AsBase) + (m_notation == Notation::Python ? "**" : "^") + part(1, AsBase);
        case Sqrt:
            return isLatex    ? "\\sqrt{" + part(0, AsSum) + '}'
                   : isHtml() ? "√" + part(0, AsBase)
                              : library() + "sqrt(" + part(0, AsSum) + ')';
        case Sin:
        case Cos: return trigText(formula);
        case Sum:
            for (const Formula& term : formula.operands) {
                if (all.empty()) all = text(term);
                else
                    all += term.kind == Negate ? ' ' + minus() + ' ' + text(term.operands[0], AsProduct)
                                               : " + " + text(term);
            }
        }
        return all;
    }

    Notation m_notation;
    bool m_isTypeset;
    bool m_shorthand;
    std::span<const std::string> m_jointTexts;
};

std::string rowsText(const FormulaMatrix& matrix, const FormulaWriter& writer, const std::string& open,
                     const std::string& between, const std::string& close) {
    std::string text;
    for (const auto& row : matrix) {
        text += open;
        for (const Formula& entry : row) text += (&entry == row.data() ? "" : between) + writer.text(entry);
        text += close + '\n';
    }
    return text;
}

} // namespace

std::string formulaText(const Formula& formula, Notation notation, bool shorthand) {
    return FormulaWriter(notation, shorthand).text(formula);
}

std::string detail::formulaTextWith(const Formula& formula, Notation notation,
                                    std::span<const std::string> jointTexts) {
    return FormulaWriter(notation, true, jointTexts).text(formula);
}

std::string formulaMatrixText(const FormulaMatrix& matrix, Notation notation, const std::string& functionName,
                              bool shorthand) {
    const FormulaWriter writer(notation, shorthand);
    const std::size_t columns = matrix.empty() ? 0 : matrix[0].size();
    if (notation == Notation::Plain || notation == Notation::Html) return rowsText(matrix, writer, "[", ", ", "]");
    if (notation == Notation::Latex)
        return "\\left[\\begin{array}{" + std::string(std::max<std::size_t>(columns, 1), 'c') + "}\n" +
               rowsText(matrix, writer, "  ", " & ", " \\\\") + "\\end{array}\\right]\n";

    std::map<std::string, double> values;
    for (const auto& row : matrix) {
        for (const Formula& entry : row) {
            detail::forEachPart(entry, [&](const Formula& part) {
                if (part.kind == Formula::Kind::Name) values[detail::nameText(part.text, notation)] = part.number;
            });
        }
    }
    std::string constants;
    for (const auto& [name, value] : values)
        constants += (notation == Notation::Cpp ? "    const double " : "    ") + name + " = " +
                     writer.text({.number = value}) + (notation == Notation::Python ? "\n" : ";\n");
    const std::string note = "The joint angles in q are in radians. Lengths and constants are in the robot's units.";
    if (notation == Notation::Python)
        return "import math\n\n\ndef " + functionName + "(q):\n    \"\"\"" + note + "\"\"\"\n" + constants +
               "    return [\n" + rowsText(matrix, writer, "        [", ", ", "],") + "    ]\n";
    if (notation == Notation::Matlab)
        return "function result = " + functionName + "(q)\n    % " + note + '\n' + constants + "    result = [\n" +
               rowsText(matrix, writer, "        ", ", ", ";") + "    ];\nend\n";
    return "#include <array>\n#include <cmath>\n\n// " + note + "\nstd::array<std::array<double, " +
           std::to_string(columns) + ">, " + std::to_string(matrix.size()) + "> " + functionName +
           "([[maybe_unused]] const double* q) {\n" + constants + "    return {{\n" +
           rowsText(matrix, writer, "        {", ", ", "},") + "    }};\n}\n";
}

} // namespace armscope
