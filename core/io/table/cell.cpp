#include "core/io/table/cell.h"

#include "core/base/text_tools.h"
#include "core/model/compile.h"
#include "core/model/edits.h"
#include "core/model/expression.h"
#include "core/model/input_error.h"
#include "core/model/numbers.h"

#include <cmath>

namespace armscope::detail {
namespace {

std::string stemOf(std::string_view name) {
    return lowered(std::string(name.substr(0, name.find_last_not_of("0123456789_") + 1)));
}

} // namespace

bool isAngleVariable(std::string_view name) {
    return isOneOf(stemOf(name), {"q", "θ", "theta", "teta", "th", "qi", "q_i", "θi", "θ_i", "theta_i"});
}

bool mayBePrismaticVariable(std::string_view name) { return stemOf(name) == "d"; }

SplitCell splitCell(const std::string& text, bool takesD) {
    const bool isWrapped = text.starts_with('(') && text.find(')') == text.size() - 1;
    std::vector<std::string> terms = termsOf(isWrapped ? text.substr(1, text.size() - 2) : text);
    SplitCell cell;
    std::optional<std::size_t> chosen;
    int bestRank = 0;
    for (std::size_t index = 0; index < terms.size(); ++index) {
        const std::string term = trimmed(terms[index], " +-");
        const std::string name = trimmed(term, "* ");
        const int rank = !isParameterName(name) || term.starts_with('*') ? 0
                         : term != name                                  ? 3
                         : isAngleVariable(name)                         ? 2
                                                                         : int(takesD && mayBePrismaticVariable(name));
        if (rank > 1 && bestRank > 1)
            throw InputError(inQuotes(text) + " holds two joint variables, but a row has one joint");
        if (rank <= bestRank) continue;
        bestRank = rank;
        chosen = index;
        cell = {name, std::ranges::count(terms[index], '-') % 2 == 1, rank == 3};
    }
    if (!chosen) return {.rest = text};
    terms.erase(terms.begin() + std::ptrdiff_t(*chosen));
    for (const std::string& term : terms) cell.rest += term;
    cell.rest = withoutPlusSign(cell.rest);
    return cell;
}

void refuseBracketedNumber(const std::string& text) {
    if (text.size() > 2 && text.starts_with('(') && text.ends_with(')') && parseNumber(text.substr(1, text.size() - 2)))
        throw InputError(text + " may be a spreadsheet's negative number; write it with a sign and no brackets");
}

WorkedCell workedCell(std::string text) {
    text = replaced(text, {{" degrees", "°"}, {"degrees", "°"}, {"°°", "°"}});
    // "theta 1"
    if (const std::size_t gap = text.find(' ');
        gap < 8 && isParameterName(text.substr(0, gap)) && isAsciiDigit(text[gap + 1]))
        text.erase(gap, 1);
    if (const std::size_t open = text.rfind('('); open != std::string::npos && open > 0 && text.ends_with(')')) {
        const std::string remark = lowered(trimmed(text.substr(open), "(). "));
        const std::string before = trimmed(text.substr(0, open));
        const bool isWords = remark.size() > 2 && std::ranges::all_of(remark, [](char c) {
                                 return isAsciiLetter(c) || c == ' ' || (c & 0x80) != 0;
                             });
        const bool isApart = text[open - 1] == ' ';
        const bool isAside = !before.empty() && !before.ends_with("sqrt") &&
                             !holds(isApart ? "+-/^" : "+-*/^", before.substr(before.size() - 1));
        const bool isRemark = isApart || remark.starts_with("var") || isOneOf(remark, {"const", "constant", "fixed"}) ||
                              isAngleVariable(before);
        if (isAside && (lengthUnitNamed(remark) || angleUnitNamed(remark))) text = before + ' ' + remark;
        else if (isAside && isWords && isRemark && !before.ends_with(" *"))
            text = before + (remark.starts_with("var") && isParameterName(before) ? "*" : "");
    }
    if (isOneOf(lowered(text), {"*", "var", "var.", "variable"})) return {"q*"};
    const std::size_t sign = text.find_last_of("=:");
    if (sign == std::string::npos || sign == 0) return {text};
    const std::string right = trimmed(text.substr(sign + 1));
    const std::size_t earlier = text.find_last_of("=:", sign - 1) + 1;
    const std::string left = trimmed(text.substr(earlier, sign - earlier));
    if (!splitCell(right, false).variable.empty()) return {right};
    if (!splitCell(left, false).variable.empty()) return {left, std::nullopt, right};
    if (isParameterName(left))
        return isParameterName(right) ? WorkedCell{right} : WorkedCell{left, Parameter{left, cellFrom(right)}};
    const std::optional<double> result = parseNumber(right);
    if (result && namesIn(left).empty() && !holdsAny(left, {"pi", "°"})) {
        const double sum = evaluate({}, left, std::nullopt);
        if (std::abs(sum - *result) > 0.005 * std::abs(sum))
            throw InputError("in " + inQuotes(text) + ", the left side is " + briefText(sum));
    }
    return {right};
}

} // namespace armscope::detail
