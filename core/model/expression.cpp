#include "core/model/expression.h"

#include "core/base/text_tools.h"
#include "core/model/input_error.h"
#include "core/model/limits.h"
#include "core/model/numbers.h"

#include <algorithm>
#include <functional>

namespace armscope::detail {
namespace {

using NodeKind = ExpressionNode::Kind;

/// The bytes of the name at the start of the text.
std::size_t nameLength(std::string_view text) {
    std::size_t length = 0;
    while (length < text.size()) {
        const char c = text[length];
        const bool greek = (c == '\xCE' || c == '\xCF') && length + 1 < text.size();
        if (greek) length += 2;
        else if (isAsciiLetter(c) || c == '_' || (length > 0 && isAsciiDigit(c))) ++length;
        else break;
    }
    return length;
}

bool isPi(std::string_view name) { return name == "pi" || name == "π"; }

class ExpressionParser {
public:
    explicit ExpressionParser(std::string_view text) : m_text(text) {}

    Expression parse() {
        sum();
        if (!rest().empty()) refuseRest();
        return std::move(m_nodes);
    }

private:
    std::string_view rest() {
        while (skip({" ", "\t", "\r", "\n", "\u00A0", "\u2009", "\u202F"})) {}
        return m_text.substr(m_position);
    }

    bool skip(std::initializer_list<std::string_view> spellings) {
        const auto* found = std::ranges::find_if(
            spellings, [&](std::string_view spelling) { return m_text.substr(m_position).starts_with(spelling); });
        if (found == spellings.end()) return false;
        m_position += found->size();
        return true;
    }

    bool take(std::initializer_list<std::string_view> spellings) {
        rest();
        return skip(spellings);
    }

    bool takeMinus() { return take({"-", "−", "–"}); }

    std::size_t add(ExpressionNode node) {
        m_nodes.push_back(std::move(node));
        return m_nodes.size() - 1;
    }

    std::size_t sum() {
        std::size_t left = product();
        while (true) {
            if (take({"+"})) left = add({.kind = NodeKind::Add, .left = left, .right = product()});
            else if (takeMinus()) left = add({.kind = NodeKind::Subtract, .left = left, .right = product()});
            else return left;
        }
    }

    std::size_t product() {
        std::size_t left = signedPower();
        while (true) {
            const std::string name(rest().substr(0, nameLength(rest())));
            // "1/2pi" could mean either of two things, so only a leading number may stand directly before pi.
            if (take({"*", "×", "·"}) || (isPi(name) && isSignedNumber(left))) {
                left = add({.kind = NodeKind::Multiply, .left = left, .right = signedPower()});
            } else if (take({"/"})) {
                left = add({.kind = NodeKind::Divide, .left = left, .right = signedPower()});
            } else if (take({"°", "º"})) {
                left = add({.kind = NodeKind::WithUnit, .left = left, .name = "deg"});
            } else if (lengthUnitNamed(name) || angleUnitNamed(name)) {
                m_position += name.size();
                left = add({.kind = NodeKind::WithUnit, .left = left, .name = name});
            } else {
                return left;
            }
        }
    }

    bool isSignedNumber(std::size_t index) const {
        return m_nodes[m_nodes[index].kind == NodeKind::Negate ? m_nodes[index].left : index].kind == NodeKind::Number;
    }

    std::size_t signedPower() {
        if (m_depth++ > limits::nesting)
            throw InputError("the expression is nested past the limit of " + std::to_string(limits::nesting) +
                             " levels");
        std::size_t node = 0;
        if (takeMinus()) {
            node = add({.kind = NodeKind::Negate, .left = signedPower()});
        } else if (take({"+"})) {
            node = signedPower();
        } else {
            node = operand();
            if (take({"^"})) node = add({.kind = NodeKind::Power, .left = node, .right = signedPower()});
        }
        --m_depth;
        return node;
    }

    std::size_t operand() {
        const std::string_view text = rest();
        if (text.empty()) throw InputError(m_nodes.empty() ? "a value is missing" : "a value is missing at the end");
        if (text.starts_with('(')) return bracketed();
        if (isAsciiDigit(text[0]) || text[0] == '.') return number();
        const std::string name(text.substr(0, nameLength(text)));
        if (name.empty()) throw InputError("a value is missing before " + inQuotes(text));
        const std::size_t begin = m_position;
        m_position += name.size();
        if (isPi(name)) return add({.kind = NodeKind::Pi});
        if (name == "sqrt") return add({.kind = NodeKind::Sqrt, .left = bracketed()});
        const std::size_t end = m_position;
        if (rest().starts_with('(')) throw InputError(inQuotes(name) + " is not a function; only sqrt is");
        return add({.kind = NodeKind::Name, .name = name, .begin = begin, .end = end});
    }

    std::size_t bracketed() {
        if (!take({"("})) throw InputError("sqrt needs brackets, as in sqrt(2)");
        const std::size_t inner = sum();
        if (rest().empty()) throw InputError("a closing bracket is missing");
        if (!take({")"})) refuseRest();
        return inner;
    }

    std::size_t number() {
        const std::size_t begin = m_position;
        const auto at = [&](std::size_t index) { return index < m_text.size() ? m_text[index] : '\0'; };
        while (isAsciiDigit(at(m_position)) || at(m_position) == '.') ++m_position;
        if (at(m_position) == 'e' || at(m_position) == 'E') {
            std::size_t digits = m_position + 1;
            if (at(digits) == '-' || at(digits) == '+') ++digits;
            while (isAsciiDigit(at(digits))) m_position = ++digits;
        }
        const std::string_view text = m_text.substr(begin, m_position - begin);
        const std::optional<double> value = parseNumber(text);
        if (!value) throw InputError(inQuotes(text) + " is not a usable number");
        return add({.kind = NodeKind::Number, .number = *value, .begin = begin, .end = m_position});
    }

    [[noreturn]] void refuseRest() {
        const std::string_view text = rest();
        if (text.starts_with(')')) throw InputError("a closing bracket has no opening one");
        if (text.starts_with(',')) throw InputError("a comma is not allowed; write decimals with a point");
        throw InputError("expected + - * / ^ or a unit (m, cm, mm, in, deg, rad) before " + inQuotes(text));
    }

    std::string_view m_text;
    std::size_t m_position = 0;
    std::size_t m_depth = 0;
    Expression m_nodes;
};

} // namespace

Expression parseExpression(std::string_view text) {
    const auto characters = static_cast<std::size_t>(std::ranges::count_if(text, std::not_fn(continuesCharacter)));
    if (characters > limits::expressionCharacters)
        throw InputError("the expression is longer than the limit of 1,000 characters");
    return ExpressionParser(text).parse();
}

bool isParameterName(std::string_view name) {
    return !name.empty() && nameLength(name) == name.size() && !isPi(name) && name != "sqrt";
}

std::string inQuotes(std::string_view text) {
    std::size_t length = std::min<std::size_t>(text.size(), 60);
    while (length > 0 && length < text.size() && continuesCharacter(text[length])) --length;
    const std::string shown = onOneLine(std::string(text.substr(0, length)));
    return '"' + shown + (length < text.size() ? "…\"" : "\"");
}

std::vector<std::string> termsOf(const std::string& text) {
    std::vector<std::string> terms(1);
    int depth = 0;
    for (const char c : text) {
        const std::string before = trimmed(terms.back(), " +-");
        const bool isInNumber = before.size() > 1 && (before.back() == 'e' || before.back() == 'E') &&
                                isAsciiDigit(before[before.size() - 2]);
        const bool followsOperator =
            !before.empty() && (holds("/^", before.substr(before.size() - 1)) ||
                                (before.back() == '*' && !isParameterName(trimmed(before, "* "))));
        if ((c == '+' || c == '-') && depth == 0 && !before.empty() && !isInNumber && !followsOperator)
            terms.emplace_back();
        depth += int(c == '(') - int(c == ')');
        terms.back() += c;
    }
    return terms;
}

std::string withoutPlusSign(const std::string& terms) {
    const std::string text = trimmed(terms, " +");
    return text.empty() ? "0" : text.starts_with('-') ? '-' + trimmed(text.substr(1)) : text;
}

} // namespace armscope::detail
