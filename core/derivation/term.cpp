#include "core/derivation/term.h"

#include "core/symbolic/nesting.h"

#include <algorithm>
#include <cmath>

namespace armscope::detail {

Term opposite(Term term) {
    if (term.isZero()) return term;
    if (term.kind == Term::Kind::Negate) return std::move(term.operands[0]);
    if (term.kind != Term::Kind::Sum) return {Term::Kind::Negate, {}, {std::move(term)}};
    for (Term& operand : term.operands) operand = opposite(std::move(operand));
    return totalOf(std::move(term.operands));
}

Term totalOf(std::vector<Term> terms) {
    std::vector<Term> flat;
    for (Term& term : terms) {
        if (term.kind == Term::Kind::Sum) std::ranges::move(term.operands, std::back_inserter(flat));
        else if (term.kind == Term::Kind::Polynomial && term.polynomial.kind == Formula::Kind::Negate)
            flat.push_back(opposite(termOf(negated(term.polynomial))));
        else if (!term.isZero()) flat.push_back(std::move(term));
    }
    if (flat.size() < 2) return flat.empty() ? Term() : flat[0];
    const auto positive = std::ranges::find_if(
        flat, [](const Term& term) { return term.kind != Term::Kind::Negate && term.kind != Term::Kind::SignedRoot; });
    if (positive != flat.end()) std::rotate(flat.begin(), positive, positive + 1);
    return {Term::Kind::Sum, {}, std::move(flat)};
}

Term quotientOf(Term above, Formula below) {
    if (below == Formula{.number = 1}) return above;
    return {Term::Kind::Quotient, {}, {std::move(above), termOf(std::move(below))}};
}

double valueOf(const Term& term, std::span<const double> variables, double sign) {
    const auto operand = [&](std::size_t index) { return valueOf(term.operands[index], variables, sign); };
    double sum = 0;
    switch (term.kind) {
    case Term::Kind::Polynomial: return valueOf(term.polynomial, variables);
    case Term::Kind::Signed: return sign * valueOf(term.polynomial, variables);
    case Term::Kind::SignedRoot: return sign * std::sqrt(std::max(0.0, valueOf(term.polynomial, variables)));
    case Term::Kind::Negate: return -operand(0);
    case Term::Kind::Quotient: return operand(0) / operand(1);
    case Term::Kind::Atan2: return std::atan2(operand(0), operand(1));
    case Term::Kind::Sum:
        for (std::size_t index = 0; index < term.operands.size(); ++index) sum += operand(index);
    }
    return sum;
}

} // namespace armscope::detail
