#include "core/io/script/syntax.h"

#include "core/base/text_tools.h"
#include "core/model/limits.h"

#include <utility>

namespace armscope::detail {
namespace {

/// It bounds the stack of whatever walks the tree.
constexpr std::size_t tallestSyntax = 200;

constexpr int comparing = 3;

struct NotParsed {};

class SyntaxParser {
public:
    SyntaxParser(const std::vector<Token>& tokens, std::size_t start, Dialect dialect)
        : m_tokens(tokens), m_next(start), m_dialect(dialect) {}

    std::size_t position() const { return m_next; }
    bool endsStatement() { return peek().kind >= Token::Kind::LineEnd || peek().is(";") || peek().is(","); }

    bool take(std::string_view sign) {
        const bool isThere = peek().text == sign && peek().kind != Token::Kind::Text;
        m_next += isThere ? 1 : 0;
        return isThere;
    }

    Syntax expression() {
        if (++m_depth > limits::nesting) throw NotParsed();
        Syntax value = binary(0);
        if (m_dialect == Dialect::Python && take("if")) {
            Syntax condition = binary(0);
            if (!take("else")) throw NotParsed();
            value = node(Syntax::Kind::Operation, "if", std::move(value), std::move(condition), expression());
        }
        --m_depth;
        return value;
    }

    /// Python's "1, 2, 3" without brackets.
    Syntax tuple() {
        Syntax row = node(Syntax::Kind::Row, "", expression());
        while (take(",")) append(row, expression());
        return node(Syntax::Kind::List, "(", std::move(row));
    }

private:
    enum class Inside { Statement, Brackets, Matrix };

    const Token& peek() {
        while (m_inside == Inside::Brackets && m_tokens[m_next].kind == Token::Kind::LineEnd) ++m_next;
        return m_tokens[m_next];
    }

    static void append(Syntax& parent, Syntax part) {
        parent.height = std::max(parent.height, part.height + 1);
        if (parent.height > tallestSyntax) throw NotParsed();
        parent.line = std::min(parent.line, part.line);
        parent.lastLine = std::max(parent.lastLine, part.lastLine);
        parent.parts.push_back(std::move(part));
    }

    template <class... Parts>
    Syntax node(Syntax::Kind kind, std::string text, Parts... parts) {
        const std::size_t line = m_tokens[m_next - std::min<std::size_t>(m_next, 1)].line;
        Syntax made{kind, std::move(text), {}, line, line};
        (append(made, std::move(parts)), ...);
        return made;
    }

    /// −1 for what is no binary operator. In a matrix, "1 -2" is two cells.
    int precedenceOfNext() {
        const Token& token = peek();
        if (token.kind == Token::Kind::Name && m_dialect == Dialect::Python)
            return token.text == "or"                         ? 0
                   : token.text == "and"                      ? 1
                   : isOneOf(token.text, {"in", "not", "is"}) ? comparing
                                                              : -1;
        if (token.kind != Token::Kind::Sign) return -1;
        if (isOneOf(token.text, {"+", "-"}))
            return m_inside == Inside::Matrix && token.followsSpace && !m_tokens[m_next + 1].followsSpace ? -1 : 4;
        return isOneOf(token.text, {"*", "/", "//", "%", "@"})           ? 5
               : isOneOf(token.text, {"==", "!=", "<", ">", "<=", ">="}) ? comparing
                                                                         : -1;
    }

    Syntax binary(int least) {
        Syntax left = unary();
        for (int precedence = precedenceOfNext(); precedence >= least; precedence = precedenceOfNext()) {
            std::string sign = m_tokens[m_next++].text;
            if (sign == "not") sign = take("in") ? "not in" : throw NotParsed();
            if (sign == "is" && take("not")) sign = "is not";
            left = node(Syntax::Kind::Operation, sign, std::move(left), binary(precedence + 1));
        }
        return left;
    }

    Syntax unary() {
        if (++m_depth > limits::nesting) throw NotParsed();
        Syntax value = take("-")     ? node(Syntax::Kind::Operation, "-", unary())
                       : take("+")   ? unary()
                       : take("not") ? node(Syntax::Kind::Operation, "not", binary(comparing))
                                     : postfix();
        if (take("^")) value = node(Syntax::Kind::Operation, "^", std::move(value), unary());
        --m_depth;
        return value;
    }

    Syntax postfix() {
        Syntax value = primary();
        while (m_inside != Inside::Matrix || !peek().followsSpace) {
            const Token& token = peek();
            if (token.is("(") || token.is("[") || (token.is("{") && !token.followsSpace)) {
                value = arguments(std::move(value));
            } else if (token.is(".") && m_tokens[m_next + 1].kind == Token::Kind::Name) {
                m_next += 2;
                value = node(Syntax::Kind::Member, m_tokens[m_next - 1].text, std::move(value));
            } else if (take("'")) {
                value = node(Syntax::Kind::Member, "T", std::move(value));
            } else {
                break;
            }
        }
        return value;
    }

    static std::string closerOf(const std::string& opener) { return opener == "(" ? ")" : opener == "[" ? "]" : "}"; }

    /// With a key or a range, if it has one. A colon alone is a name.
    Syntax item(std::string_view keySign) {
        if (take(":"))
            return peek().kind == Token::Kind::Sign && !peek().is("-")
                       ? node(Syntax::Kind::Name, ":")
                       : node(Syntax::Kind::Operation, ":", expression());
        Syntax value = expression();
        if (value.kind <= Syntax::Kind::Text && take(keySign))
            return node(Syntax::Kind::Pair, value.text, expression());
        while (take(":"))
            value = node(Syntax::Kind::Operation, ":", std::move(value), peek().is("]") ? Syntax() : expression());
        return value;
    }

    Syntax arguments(Syntax called) {
        const std::string opener = m_tokens[m_next++].text;
        const Inside outer = std::exchange(m_inside, Inside::Brackets);
        Syntax call = node(Syntax::Kind::Call, opener, std::move(called));
        for (bool mayFollow = true; !take(closerOf(opener)); mayFollow = take(",")) {
            if (!mayFollow) throw NotParsed();
            append(call, item("="));
        }
        call.lastLine = m_tokens[m_next - 1].line;
        m_inside = outer;
        return call;
    }

    Syntax list() {
        const std::string opener = m_tokens[m_next++].text;
        const bool isMatrix = opener == "[" && m_dialect == Dialect::Matlab;
        const Inside outer = std::exchange(m_inside, isMatrix ? Inside::Matrix : Inside::Brackets);
        Syntax all = node(Syntax::Kind::List, opener);
        std::optional<Syntax> row;
        bool hasComma = false;
        for (bool mayFollow = true, isOpen = true; isOpen;) {
            isOpen = !take(closerOf(opener));
            if (!isOpen || peek().kind == Token::Kind::LineEnd || peek().is(";")) {
                m_next += isOpen ? 1 : 0;
                if (row) append(all, std::move(*row));
                row.reset();
                mayFollow = true;
                continue;
            }
            if (!mayFollow && !(isMatrix && peek().followsSpace)) throw NotParsed();
            Syntax cell = item(opener == "{" ? ":" : "=");
            if (row) append(*row, std::move(cell));
            else row = node(Syntax::Kind::Row, "", std::move(cell));
            hasComma = (mayFollow = take(",")) || hasComma;
        }
        all.lastLine = m_tokens[m_next - 1].line;
        m_inside = outer;
        const bool isGrouping = opener == "(" && !hasComma && all.parts.size() == 1;
        return isGrouping ? std::move(all.parts[0].parts[0]) : std::move(all);
    }

    Syntax primary() {
        const Token& token = peek();
        if (token.is("(") || token.is("[") || token.is("{")) return list();
        if (token.kind > Token::Kind::Text) throw NotParsed();
        ++m_next;
        return node(token.kind == Token::Kind::Name   ? Syntax::Kind::Name
                    : token.kind == Token::Kind::Text ? Syntax::Kind::Text
                                                      : Syntax::Kind::Number,
                    token.text);
    }

    const std::vector<Token>& m_tokens;
    std::size_t m_next;
    Dialect m_dialect;
    Inside m_inside = Inside::Statement;
    std::size_t m_depth = 0;
};

class StatementFinder {
public:
    StatementFinder(const Script& script, Dialect likely) : m_tokens(script.tokens), m_likely(likely) {}

    std::vector<Statement> all() {
        std::vector<Statement> statements;
        for (; m_tokens[m_next].kind != Token::Kind::End; m_next += m_tokens[m_next].kind == Token::Kind::End ? 0 : 1) {
            if (Statement statement = next(); statement.value || !statement.targets.empty())
                statements.push_back(std::move(statement));
        }
        return statements;
    }

private:
    bool isName(std::size_t index) const { return m_tokens[index].kind == Token::Kind::Name; }
    bool isBreak(std::size_t index) const {
        return m_tokens[index].kind >= Token::Kind::LineEnd || m_tokens[index].is(";");
    }

    /// The sign that assigns, if this line has one outside brackets.
    std::optional<std::size_t> findAssignment() const {
        int depth = 0;
        for (std::size_t index = m_next; !isBreak(index) && index < m_next + 60; ++index) {
            const Token& token = m_tokens[index];
            if (token.kind != Token::Kind::Sign) continue;
            depth += int(holds("([{", token.text)) - int(holds(")]}", token.text));
            if (depth == 0 && isOneOf(token.text, {"=", "+=", "-=", "*=", "/="})) return index;
        }
        // As in YAML, and in Python's "for i in".
        const bool isLoop = m_tokens[m_next].text == "for" && isName(m_next + 1) && m_tokens[m_next + 2].text == "in";
        return isLoop                                           ? m_next + 2
               : isName(m_next) && m_tokens[m_next + 1].is(":") ? std::optional(m_next + 1)
                                                                : std::nullopt;
    }

    /// In a declaration, only the name counts, without its type and its sizes.
    std::vector<Syntax> targetsBefore(std::size_t sign) {
        try {
            SyntaxParser parser(m_tokens, m_next, Dialect::Python);
            Syntax targets = parser.tuple();
            if (parser.position() == sign && !(isName(m_next) && m_tokens[m_next + 1].is("<")))
                return std::move(targets.parts[0].parts);
        } catch (const NotParsed&) {
            // Then it may be a declaration.
        }
        std::size_t end = m_next;
        while (end < sign && !m_tokens[end].is("[") && !m_tokens[end].is(":")) ++end;
        if (end == m_next || !isName(end - 1)) return {};
        return {{Syntax::Kind::Name, m_tokens[end - 1].text, {}, m_tokens[sign].line, m_tokens[sign].line}};
    }

    Statement next() {
        if (isBreak(m_next)) return {};
        if (m_tokens[m_next].text == "return") ++m_next;
        Statement statement{.line = m_tokens[m_next].line, .lastLine = m_tokens[m_next].line};
        if (isBreak(m_next)) return {};
        const std::optional<std::size_t> sign = findAssignment();
        if (sign) statement.targets = targetsBefore(*sign);
        std::size_t start = sign ? *sign + 1 : m_next;
        // C allows the value on the next line.
        if (sign && m_tokens[start].kind == Token::Kind::LineEnd &&
            (m_tokens[start + 1].is("{") || m_tokens[start + 1].is("[")))
            ++start;
        for (const Dialect dialect : {m_likely, m_likely == Dialect::Matlab ? Dialect::Python : Dialect::Matlab}) {
            SyntaxParser parser(m_tokens, start, dialect);
            try {
                Syntax value = statement.targets.size() > 1 ? parser.tuple() : parser.expression();
                if (!parser.endsStatement()) throw NotParsed();
                const std::string operation =
                    sign && m_tokens[*sign].kind == Token::Kind::Sign ? m_tokens[*sign].text : "=";
                if (operation.size() == 2 && statement.targets.size() == 1)
                    value = {Syntax::Kind::Operation,
                             operation.substr(0, 1),
                             {statement.targets[0], value},
                             value.line,
                             value.lastLine};
                statement.lastLine = value.lastLine;
                statement.value = std::move(value);
                m_next = parser.position();
                return statement;
            } catch (const NotParsed&) {
                // Every line of an unclosed bracket would otherwise read on to the end again.
                if ((m_wasted += parser.position() - start) > 20 * m_tokens.size() + 10000)
                    throw InputError("the script's unclosed brackets are past the limit");
            }
        }
        while (!isBreak(m_next)) ++m_next;
        return statement;
    }

    const std::vector<Token>& m_tokens;
    Dialect m_likely;
    std::size_t m_next = 0;
    std::size_t m_wasted = 0;
};

} // namespace

std::vector<Statement> statementsOf(const Script& script, Dialect likely) {
    return StatementFinder(script, likely).all();
}

} // namespace armscope::detail
