#include "core/derivation/derivation_code.h"

#include "core/derivation/derivation_text.h"
#include "core/model/numbers.h"
#include "core/symbolic/name_text.h"

#include <cmath>
#include <utility>

namespace armscope::detail {
namespace {

constexpr std::string_view pythonRoots = R"(
def both_roots(square, tiny):
    """Two square roots, one where they meet, and none out of reach."""
    if square > tiny:
        return [math.sqrt(square), -math.sqrt(square)]
    return [0.0] if square >= -tiny else []

)";

constexpr std::string_view matlabRoots = R"(
function values = both_roots(square, tiny)
    % Two square roots, one where they meet, and none out of reach.
    if square > tiny
        values = [sqrt(square), -sqrt(square)];
    else
        values = zeros(1, double(square >= -tiny));
    end
end
)";

constexpr std::string_view cppRoots = R"(// Two square roots, one where they meet, and none out of reach.
static int root_count(double square, double tiny) { return square > tiny ? 2 : square >= -tiny ? 1 : 0; }
static double root(double square, int branch) { return square <= 0 ? 0 : (branch == 0 ? 1 : -1) * std::sqrt(square); }

)";

class CodeWriter {
public:
    CodeWriter(const Derivation& derivation, Notation language)
        : m_derivation(derivation), m_language(language), m_terms(derivation, language),
          m_words(derivation, Notation::Plain) {}

    std::string module() {
        for (const DerivationStep& step : m_derivation.steps) addStep(step);
        addSolution();
        while (m_depth > 1) {
            --m_depth;
            if (m_language != Notation::Python) add(pick("", "end", "}"));
        }
        const std::string steps = std::exchange(m_body, {});
        addInputs();
        const std::string body = m_body + steps;
        const std::string roots(m_hasRoots ? pick(pythonRoots, matlabRoots, cppRoots) : "");
        if (m_language == Notation::Python)
            return "import math\n\n" + roots + "\ndef ik(H):\n    \"\"\"" + purpose("\n    ") + "\n    \"\"\"\n" +
                   body + "    return solutions\n";
        if (m_language == Notation::Matlab)
            return "function solutions = ik(H)\n    % " + purpose("\n    % ") + '\n' + body + "end\n" + roots;
        return "#include <cmath>\n\n" + roots + "// " + purpose("\n// ") +
               "\nint ik(const double H[4][4], double solutions[" + std::to_string(m_mostSolutions) + "][" +
               std::to_string(m_derivation.results.size()) + "]) {\n" + body + "    return count;\n}\n";
    }

private:
    std::string pick(std::string_view python, std::string_view matlab, std::string_view cpp) const {
        return std::string(m_language == Notation::Python ? python : m_language == Notation::Matlab ? matlab : cpp);
    }

    std::string purpose(const std::string& newLine) const {
        const std::string goal =
            std::array{"position", "pose", "orientation"}.at(static_cast<std::size_t>(m_derivation.loop.goal()));
        return pick("Returns a list of all joint values", "Returns one row for each set of joint values",
                    "Fills in all joint values") +
               " that give the tool the " + goal + " of the 4x4 matrix H" +
               pick(".", ".", ", and returns their number.") + newLine + "Angles are in radians and lengths in " +
               nameOf(m_derivation.unit) + ". Joint limits are ignored." + newLine +
               "At a singularity, a joint that has no unique value gets an arbitrary one.";
    }

    void add(const std::string& line) { m_body += line.empty() ? "\n" : std::string(4 * m_depth, ' ') + line + '\n'; }
    void open(const std::string& line) {
        add(line + pick(":", "", " {"));
        ++m_depth;
    }
    void assign(const std::string& name, const std::string& value) {
        m_assigned.insert(name);
        add(pick("", "", "const double ") + name + " = " + value + pick("", ";", ";"));
    }
    static std::string powerOfTen(double value) { return "1e" + std::to_string(std::lround(std::log10(value))); }
    std::string magnitude(const std::string& value) const { return pick("abs(", "abs(", "std::fabs(") + value + ')'; }
    void openIf(const std::string& condition) { open(pick("if ", "if ", "if (") + condition + pick("", "", ")")); }

    /// Each cosine and sine is worked out once, just before its first use.
    void prepare(const Formula& formula) {
        forEachPart(formula, [&](const Formula& part) {
            if (part.kind == Formula::Kind::Joint) m_usedVariables.insert(std::size_t(part.number));
            if (part.kind == Formula::Kind::Name) m_constants[nameText(part.text, m_language)] = part.number;
            const std::string name = TermWriter::shorthandOf(part);
            if (!name.empty() && !m_assigned.contains(name))
                assign(name, m_terms.text(Formula{part.kind, 0, {}, part.operands}));
        });
    }
    void prepare(const Term& term) {
        forEachPolynomial(term, [this](const Formula& formula) { prepare(formula); });
    }

    void openFork(const DerivationStep& step, const std::string& number) {
        m_mostSolutions *= 2;
        if (!step.square) {
            const std::string sign = "sign" + number;
            m_terms.setFork(sign);
            open(pick("for " + sign + " in (1, -1)", "for " + sign + " = [1, -1]",
                      "for (int " + sign + " = 1; " + sign + " >= -1; " + sign + " -= 2)"));
            return;
        }
        m_hasRoots = true;
        const std::string root = "root" + number;
        const std::string square = m_terms.text(step.square->value);
        const std::string tiny = ", " + powerOfTen(step.square->tiny) + ')';
        m_terms.setFork(root);
        if (m_language != Notation::Cpp) {
            open("for " + root + pick(" in ", " = ", "") + "both_roots(" + square + tiny);
            return;
        }
        const std::string branch = "branch" + number;
        assign("square" + number, square);
        open("for (int " + branch + " = 0; " + branch + " < root_count(square" + number + tiny + "; ++" + branch + ')');
        assign(root, "root(square" + number + ", " + branch + ')');
    }

    void addStep(const DerivationStep& step) {
        add("");
        add(pick("# ", "% ", "// ") + m_words.sentence(step.title));
        for (const DerivedLine& line : step.lines) {
            prepare(line.value);
            if (line.variable == step.equation.joint) {
                if (step.lever && !m_derivation.loop.isRevolute(line.variable)) {
                    prepare(step.lever->value);
                    openIf(m_terms.text(step.lever->value) + " > " + powerOfTen(step.lever->tiny));
                }
                if (step.equation.hasTwoRoots) openFork(step, std::to_string(line.variable + 1));
            }
            assign(m_terms.nameOf(line.variable), m_terms.text(line.value));
        }
        if (step.kind != DerivationStep::Kind::Conditions) return;
        std::string all;
        for (const Equality& condition : step.equalities) {
            const Term gap = totalOf({condition.left, opposite(totalOf({condition.right}))});
            prepare(gap);
            all += (all.empty() ? "" : pick(" and ", " && ", " && ")) + magnitude(m_terms.text(gap)) + " < " +
                   powerOfTen(condition.tolerance);
        }
        openIf(all);
    }

    void addSolution() {
        std::string list;
        for (std::size_t joint = 0; joint < m_derivation.results.size(); ++joint) {
            const std::string& name = m_terms.nameOf(m_derivation.results[joint]);
            list += (joint == 0 ? "" : ", ") + name;
            if (m_language == Notation::Cpp) add("solutions[count][" + std::to_string(joint) + "] = " + name + ';');
        }
        add(pick("solutions.append([" + list + "])", "solutions(end + 1, :) = [" + list + "];", "++count;"));
    }

    void addInputs() {
        for (const auto& [name, value] : m_constants)
            assign(name, m_terms.text(Formula{.number = withoutNoise(value)}));
        for (const std::size_t variable : m_usedVariables) {
            const std::optional<std::array<int, 2>>& entry = m_derivation.variables[variable].entry;
            if (!entry) continue;
            const int first = m_language == Notation::Matlab ? 1 : 0;
            assign(m_terms.nameOf(variable), pick("H[", "H(", "H[") + std::to_string((*entry)[0] + first) +
                                                 pick("][", ", ", "][") + std::to_string((*entry)[1] + first) +
                                                 pick("]", ")", "]"));
        }
        add(pick("solutions = []", "solutions = zeros(0, " + std::to_string(m_derivation.results.size()) + ");",
                 "int count = 0;"));
    }

    const Derivation& m_derivation;
    Notation m_language;
    TermWriter m_terms;
    TermWriter m_words;
    std::string m_body;
    std::size_t m_depth = 1;
    std::size_t m_mostSolutions = 1;
    bool m_hasRoots = false;
    std::set<std::string> m_assigned;
    std::set<std::size_t> m_usedVariables;
    std::map<std::string, double> m_constants;
};

} // namespace

std::string derivationCode(const Derivation& derivation, Notation language) {
    return CodeWriter(derivation, language).module();
}

} // namespace armscope::detail
