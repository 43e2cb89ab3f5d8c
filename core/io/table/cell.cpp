#include "core/io/table/cell.h"

#include "core/io/text_tools.h"
#include "core/model/expression.h"
#include "core/model/input_error.h"

namespace armscope::detail {
namespace {

std::string stemOf(std::string_view name) {
    return lowered(std::string(name.substr(0, name.find_last_not_of("0123456789") + 1)));
}

/// Each with its sign, if it has one.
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
    cell.rest = trimmed(cell.rest, " +");
    if (cell.rest.starts_with('-')) cell.rest = '-' + trimmed(cell.rest.substr(1));
    if (cell.rest.empty()) cell.rest = "0";
    return cell;
}

} // namespace armscope::detail
