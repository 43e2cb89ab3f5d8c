#include "core/io/xacro/python_syntax.h"

#include "core/base/text_tools.h"
#include "core/model/expression.h"
#include "core/model/input_error.h"
#include "core/model/limits.h"

namespace armscope::detail {
namespace {

/// A long chain of operators makes a deep tree, which is worked out by recursion.
constexpr std::size_t mostPythonOperators = 500;

bool isPythonNameByte(char byte) { return isAsciiLetter(byte) || isAsciiDigit(byte) || byte == '_'; }

/// Has one function for each level of Python's precedence, from the loosest to the tightest.
class PythonParser {
public:
    explicit PythonParser(std::string_view text) : m_rest(text) {}

    PythonSyntax parse() {
        PythonSyntax whole = tupleOrOne("");
        if (!rest().empty()) refuseRest();
        return whole;
    }

private:
    using enum PythonSyntax::Kind;

    static PythonSyntax node(PythonSyntax::Kind kind, std::string text, PythonSyntax first) {
        PythonSyntax made{kind, std::move(text)};
        made.parts.push_back(std::move(first));
        return made;
    }

    std::string_view rest() {
        m_rest.remove_prefix(std::min(m_rest.size(), m_rest.find_first_not_of(" \t\r\n")));
        return m_rest;
    }

    std::string_view nextName() {
        const std::string_view text = rest();
        if (text.empty() || isAsciiDigit(text.front())) return {};
        return text.substr(0, std::size_t(std::ranges::find_if_not(text, isPythonNameByte) - text.begin()));
    }

    /// Takes the keyword or the sign, if it comes next.
    bool take(std::string_view token) {
        const bool comesNext = isAsciiLetter(token.front()) ? nextName() == token : rest().starts_with(token);
        if (comesNext) m_rest.remove_prefix(token.size());
        return comesNext;
    }

    /// Returns the first of the tokens that comes next, or nothing.
    std::string takeOperator(std::initializer_list<std::string_view> tokens) {
        for (const std::string_view token : tokens) {
            if (!take(token)) continue;
            if (++m_operators > mostPythonOperators)
                throw InputError("an expression is past the limit of 500 operators");
            return std::string(token);
        }
        return {};
    }

    void expect(std::string_view token) {
        if (!take(token)) refuseRest();
    }

    [[noreturn]] void refuseRest() {
        if (rest().empty()) throw InputError("the Python expression ends too early");
        throw InputError("the Python at " + inQuotes(rest()) + " is wrong or not supported");
    }

    bool isAt(std::string_view closer) { return rest().empty() || (!closer.empty() && rest().starts_with(closer)); }

    /// Reads "a", "a, b" or "a for a in b" up to the closing bracket, which it does not take.
    PythonSyntax tupleOrOne(std::string_view closer) {
        PythonSyntax first = elementOrComprehension();
        if (!take(",")) return first;
        return withFurtherElements(node(Tuple, {}, std::move(first)), closer);
    }

    PythonSyntax withFurtherElements(PythonSyntax collection, std::string_view closer) {
        while (!isAt(closer)) {
            collection.parts.push_back(expression());
            if (!take(",")) break;
        }
        return collection;
    }

    PythonSyntax elementOrComprehension() { return withClauses(expression()); }

    PythonSyntax withClauses(PythonSyntax element) {
        if (nextName() != "for") return element;
        PythonSyntax comprehension = node(Comprehension, {}, std::move(element));
        while (true) {
            const std::string clause = takeOperator({"for", "if"});
            if (clause.empty()) return comprehension;
            if (clause == "if") {
                comprehension.parts.push_back(node(If, {}, disjunction()));
                continue;
            }
            PythonSyntax names = node(Tuple, {}, atom());
            while (take(",")) names.parts.push_back(atom());
            PythonSyntax loop = node(For, {}, std::move(names.parts.size() == 1 ? names.parts.front() : names));
            expect("in");
            loop.parts.push_back(disjunction());
            comprehension.parts.push_back(std::move(loop));
        }
    }

    PythonSyntax expression() {
        if (++m_depth > limits::nesting) throw InputError("an expression is nested past the limit of 64 levels");
        PythonSyntax value = disjunction();
        if (take("if")) {
            value = node(Conditional, {}, std::move(value));
            value.parts.push_back(disjunction());
            expect("else");
            value.parts.push_back(expression());
        }
        --m_depth;
        return value;
    }

    PythonSyntax leftToRight(std::initializer_list<std::string_view> signs, PythonSyntax (PythonParser::*operand)()) {
        PythonSyntax left = (this->*operand)();
        for (std::string sign = takeOperator(signs); !sign.empty(); sign = takeOperator(signs)) {
            left = node(Binary, sign, std::move(left));
            left.parts.push_back((this->*operand)());
        }
        return left;
    }

    PythonSyntax disjunction() { return leftToRight({"or"}, &PythonParser::conjunction); }
    PythonSyntax conjunction() { return leftToRight({"and"}, &PythonParser::negation); }
    PythonSyntax negation() { return takeOperator({"not"}).empty() ? comparison() : node(Unary, "not", negation()); }

    std::string takeComparisonSign() {
        std::string sign = takeOperator({"==", "!=", "<=", ">=", "<", ">", "in", "is", "not"});
        if (sign == "is" && take("not")) return "is not";
        if (sign != "not") return sign;
        expect("in");
        return "not in";
    }

    PythonSyntax comparison() {
        PythonSyntax chain = node(Comparison, {}, bitwiseOr());
        for (std::string sign = takeComparisonSign(); !sign.empty(); sign = takeComparisonSign())
            chain.parts.push_back(node(Unary, sign, bitwiseOr()));
        return std::move(chain.parts.size() == 1 ? chain.parts.front() : chain);
    }

    PythonSyntax bitwiseOr() { return leftToRight({"|"}, &PythonParser::bitwiseXor); }
    PythonSyntax bitwiseXor() { return leftToRight({"^"}, &PythonParser::bitwiseAnd); }
    PythonSyntax bitwiseAnd() { return leftToRight({"&"}, &PythonParser::sum); }
    PythonSyntax sum() { return leftToRight({"+", "-"}, &PythonParser::product); }
    PythonSyntax product() { return leftToRight({"*", "//", "/", "%"}, &PythonParser::signedValue); }

    PythonSyntax signedValue() {
        if (const std::string sign = takeOperator({"+", "-"}); !sign.empty()) return node(Unary, sign, signedValue());
        PythonSyntax base = withTrailers(atom());
        if (takeOperator({"**"}).empty()) return base;
        PythonSyntax power = node(Binary, "**", std::move(base));
        power.parts.push_back(signedValue());
        return power;
    }

    PythonSyntax withTrailers(PythonSyntax value) {
        while (true) {
            const std::string opener = takeOperator({"(", "[", "."});
            if (opener.empty()) return value;
            if (opener == ".") {
                value = node(Member, name(), std::move(value));
            } else if (opener == "[") {
                value = node(Item, {}, std::move(value));
                value.parts.push_back(indexOrSlice());
                expect("]");
            } else {
                value = node(Call, {}, std::move(value));
                while (!isAt(")")) {
                    value.parts.push_back(argument());
                    if (!take(",")) break;
                }
                expect(")");
            }
        }
    }

    PythonSyntax argument() {
        PythonSyntax value = elementOrComprehension();
        if (value.kind == Name && take("=")) return node(Keyword, value.text, expression());
        return value;
    }

    PythonSyntax indexOrSlice() {
        const auto optionalEnd = [this] { return isAt(":") || isAt("]") ? PythonSyntax() : expression(); };
        PythonSyntax start = optionalEnd();
        if (!take(":")) return start;
        PythonSyntax slice = node(Slice, {}, std::move(start));
        slice.parts.push_back(optionalEnd());
        slice.parts.push_back(take(":") ? optionalEnd() : PythonSyntax());
        return slice;
    }

    std::string name() {
        std::string word(nextName());
        if (word.empty()) refuseRest();
        if (word == "lambda" || word.starts_with("__"))
            throw InputError(word.substr(0, 60) + " is not supported, and nothing in a file is ever run");
        m_rest.remove_prefix(word.size());
        if (m_rest.starts_with('\'') || m_rest.starts_with('"'))
            throw InputError("a text with the prefix " + inQuotes(word) + " is not supported");
        return word;
    }

    PythonSyntax atom() {
        if (take("(")) {
            PythonSyntax inside = isAt(")") ? PythonSyntax{Tuple} : tupleOrOne(")");
            expect(")");
            return inside;
        }
        if (take("[")) return list();
        if (take("{")) return dictionary();
        if (rest().starts_with('\'') || rest().starts_with('"')) return {.value = pythonText(quotedTexts())};
        if (!rest().empty() && (isAsciiDigit(m_rest.front()) || m_rest.front() == '.')) return number();
        return {Name, name()};
    }

    PythonSyntax list() {
        if (take("]")) return {List};
        PythonSyntax first = expression();
        const bool isComprehension = nextName() == "for";
        PythonSyntax made = isComprehension ? withClauses(std::move(first)) : node(List, {}, std::move(first));
        if (!isComprehension && take(",")) made = withFurtherElements(std::move(made), "]");
        expect("]");
        return made;
    }

    PythonSyntax dictionary() {
        PythonSyntax made{Dictionary};
        while (!isAt("}")) {
            made.parts.push_back(expression());
            if (!take(":")) throw InputError("a set in braces is not supported");
            made.parts.push_back(expression());
            if (!take(",")) break;
        }
        expect("}");
        return made;
    }

    PythonSyntax number() {
        std::size_t end = std::min(m_rest.find_first_not_of("0123456789."), m_rest.size());
        if (end + 1 < m_rest.size() && (m_rest[end] == 'e' || m_rest[end] == 'E')) {
            const std::size_t digits = end + (holds("+-", m_rest.substr(end + 1, 1)) ? 2 : 1);
            if (digits < m_rest.size() && isAsciiDigit(m_rest[digits]))
                end = std::min(m_rest.find_first_not_of("0123456789", digits), m_rest.size());
        }
        const PythonValue value = pythonLiteral(std::string(m_rest.substr(0, end)));
        if (!value.isNumber()) refuseRest();
        m_rest.remove_prefix(end);
        return {.value = value};
    }

    /// Texts that stand side by side are joined.
    std::string quotedTexts() {
        std::string text;
        while (rest().starts_with('\'') || rest().starts_with('"')) {
            const char quote = m_rest.front();
            std::size_t at = 1;
            for (; at < m_rest.size() && m_rest[at] != quote; ++at)
                text += m_rest[at] == '\\' ? escapedCharacter(m_rest.substr(++at, 1)) : m_rest[at];
            if (at >= m_rest.size()) throw InputError(inQuotes(m_rest) + " lacks its closing quote");
            m_rest.remove_prefix(at + 1);
        }
        return text;
    }

    static char escapedCharacter(std::string_view letter) {
        if (letter == "n") return '\n';
        if (letter == "t") return '\t';
        if (isOneOf(letter, {"\\", "'", "\""})) return letter.front();
        throw InputError("the escape \\" + std::string(letter) + " is not supported");
    }

    std::string_view m_rest;
    std::size_t m_depth = 0;
    std::size_t m_operators = 0;
};

} // namespace

PythonSyntax parsePython(const std::string& expression) { return PythonParser(expression).parse(); }

} // namespace armscope::detail
