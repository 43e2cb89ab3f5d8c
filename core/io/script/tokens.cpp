#include "core/io/script/tokens.h"

#include "core/base/text_tools.h"
#include "core/model/numbers.h"
#include "core/model/units.h"

#include <utility>

namespace armscope::detail {
namespace {

constexpr std::size_t mostTokens = 500000;

bool isNameByte(char c) { return isAsciiLetter(c) || isAsciiDigit(c) || c == '_' || (c & 0x80) != 0; }

class Tokenizer {
public:
    explicit Tokenizer(Comments comments) : m_isLikelyPython(comments == Comments::LikelyPython) {}

    Script read(const Source& source) {
        for (m_line = 0; m_line < source.size(); ++m_line) readLine(replaced(source[m_line].text, {{"−", "-"}}));
        m_line = source.empty() ? 0 : source.size() - 1;
        add(Token::Kind::End, {});
        return std::move(m_script);
    }

private:
    void add(Token::Kind kind, std::string_view text) {
        if (m_script.tokens.size() == mostTokens)
            throw InputError("the script is past the limit of 500,000 words and signs");
        m_script.tokens.push_back({kind, std::string(text), m_line, std::exchange(m_followsSpace, false)});
    }

    std::string_view take(std::size_t count) {
        const std::string_view taken = m_rest.substr(0, count);
        m_rest.remove_prefix(taken.size());
        return taken;
    }

    std::string_view takeName() {
        return take(std::size_t(std::ranges::find_if_not(m_rest, isNameByte) - m_rest.begin()));
    }

    void readLine(const std::string& line) {
        m_rest = std::string_view(line).substr(std::min(line.size(), line.find_first_not_of(" \t>")));
        m_followsSpace = true;
        if (m_commentEnd.empty() && m_rest.starts_with("#define ")) {
            take(m_rest.find_first_not_of(" \t", 7));
            add(Token::Kind::Name, takeName());
            add(Token::Kind::Sign, m_rest.starts_with('(') ? "#" : "=");
        }
        while (!m_rest.empty()) {
            if (m_commentEnd.empty() && (m_rest.starts_with("...") || trimmed(m_rest.substr(0, 3)) == "\\")) {
                if (m_rest.starts_with("...")) m_script.comments[m_line] += m_rest.substr(3);
                return;
            }
            if (!readComment()) readToken();
        }
        add(Token::Kind::LineEnd, {});
    }

    /// Whether the // or % that comes next is Python's operator: it stands between a value and more of the expression.
    bool isAtOperator() const {
        const bool isDivision = m_rest.starts_with("//");
        if (!m_commentEnd.empty() || m_script.tokens.empty() ||
            !(isDivision || (m_isLikelyPython && m_rest.starts_with('%'))))
            return false;
        const Token& last = m_script.tokens.back();
        if (last.kind > Token::Kind::Number && !last.is(")")) return false;
        const std::string rest = trimmed(m_rest.substr(0, m_rest.find('#')).substr(isDivision ? 2 : 1));
        const std::string operand = rest.substr(0, rest.find_first_of(" ,;)]+-*/"));
        const std::string after = trimmed(rest.substr(operand.size()));
        if (operand.empty() || (!after.empty() && isNameByte(after[0]))) return false;
        return parseNumber(operand) || (m_isLikelyPython && !lengthUnitNamed(operand) && !angleUnitNamed(operand));
    }

    bool readComment() {
        if (isAtOperator()) return false;
        for (const std::string_view start : {"/*", "%{", "\"\"\"", "\'\'\'"}) {
            // In a path such as src/*.cpp it opens nothing.
            if (!m_commentEnd.empty() || !m_rest.starts_with(start) || (start == "/*" && m_rest.starts_with("/*.")) ||
                (start == "%{" && trimmed(m_rest) != start))
                continue;
            m_commentEnd = start == "/*" ? "*/" : start == "%{" ? "%}" : start;
            take(start.size());
        }
        if (m_commentEnd.empty() && !m_rest.starts_with('%') && !m_rest.starts_with('#') && !m_rest.starts_with("//"))
            return false;
        const std::size_t end = m_commentEnd.empty() ? std::string_view::npos : m_rest.find(m_commentEnd);
        m_script.comments[m_line] += trimmed(take(end), "%#/* \t") + ' ';
        if (end != std::string_view::npos) take(std::exchange(m_commentEnd, {}).size());
        m_followsSpace = true;
        return true;
    }

    void readNumber() {
        const auto at = [this](std::size_t index) { return index < m_rest.size() ? m_rest[index] : ' '; };
        std::size_t end = 0;
        while (isAsciiDigit(at(end))) ++end;
        if (at(end) == '.' && at(end + 1) != '.') ++end;
        while (isAsciiDigit(at(end))) ++end;
        if (std::size_t digit = end + (at(end + 1) == '-' || at(end + 1) == '+' ? 2 : 1);
            at(end) == 'e' || at(end) == 'E') {
            while (isAsciiDigit(at(digit))) end = ++digit;
        }
        add(Token::Kind::Number, take(end));
        if (holds("fFL", std::string(1, at(0))) && !isNameByte(at(1))) take(1);
    }

    void readToken() {
        const char c = m_rest[0];
        const Token* last = m_script.tokens.empty() ? nullptr : &m_script.tokens.back();
        const bool followsValue =
            !m_followsSpace && last && (last->kind <= Token::Kind::Number || last->is(")") || last->is("]"));
        const std::size_t closing =
            c == '"' || (c == '\'' && !followsValue) ? m_rest.find(c, 1) : std::string_view::npos;
        if (c == ' ' || c == '\t') {
            take(1);
            m_followsSpace = true;
        } else if (isAsciiDigit(c) || (c == '.' && m_rest.size() > 1 && isAsciiDigit(m_rest[1]))) {
            readNumber();
        } else if (isNameByte(c)) {
            add(Token::Kind::Name, takeName());
        } else if (closing != std::string_view::npos) {
            add(Token::Kind::Text, take(closing + 1).substr(1, closing - 1));
        } else {
            const bool isPair =
                isOneOf(m_rest.substr(0, 2), {"**", "//", "==", "!=", "<=", ">=", "+=", "-=", "*=", "/=", ".*", "./",
                                              ".^", ".'", "::", "->"});
            const std::string_view sign = take(isPair ? 2 : 1);
            add(Token::Kind::Sign, sign == "::" || sign == "->" ? "."
                                   : sign == "**"               ? "^"
                                   : isPair && c == '.'         ? sign.substr(1)
                                                                : sign);
        }
    }

    bool m_isLikelyPython;
    Script m_script;
    std::string_view m_rest;
    std::size_t m_line = 0;
    bool m_followsSpace = true;
    /// While in a comment that can run over several lines.
    std::string_view m_commentEnd;
};

} // namespace

Script scriptOf(const Source& source, Comments comments) { return Tokenizer(comments).read(source); }

} // namespace armscope::detail
