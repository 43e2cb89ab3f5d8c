#include "core/symbolic/nesting.h"

#include <algorithm>

namespace armscope::detail {
namespace {

using Kind = Formula::Kind;

Formula sumOf(std::vector<Formula> terms) {
    if (terms.size() <= 1) return terms.empty() ? Formula() : std::move(terms[0]);
    const auto isNegative = [](const Formula& term) { return term.kind == Kind::Negate; };
    if (std::ranges::all_of(terms, isNegative)) {
        for (Formula& term : terms) term = negated(std::move(term));
        return negated(sumOf(std::move(terms)));
    }
    // It should not open with a minus sign.
    const auto positive = std::ranges::find_if_not(terms, isNegative);
    std::rotate(terms.begin(), positive, positive + 1);
    Formula sum{Kind::Sum};
    for (Formula& term : terms) {
        if (term.kind == Kind::Sum) std::ranges::move(term.operands, std::back_inserter(sum.operands));
        else sum.operands.push_back(std::move(term));
    }
    return sum;
}

} // namespace

Formula negated(Formula formula) {
    if (formula.kind == Kind::Negate) return std::move(formula.operands[0]);
    Formula negative{Kind::Negate};
    negative.operands.push_back(std::move(formula));
    return negative;
}

Formula nested(std::vector<Monomial> terms, std::span<const Formula> atoms) {
    // By their last atom first, so that terms follow the joints from the base outwards.
    std::ranges::sort(terms, [](const Monomial& one, const Monomial& other) {
        return std::lexicographical_compare(one.atoms.rbegin(), one.atoms.rend(), other.atoms.rbegin(),
                                            other.atoms.rend());
    });
    std::vector<Formula> parts;
    while (!terms.empty()) {
        std::vector<std::size_t> uses(atoms.size());
        for (const Monomial& term : terms) {
            for (std::size_t index = 0; index < term.atoms.size(); ++index)
                uses[term.atoms[index]] += std::size_t(index == 0 || term.atoms[index] != term.atoms[index - 1]);
        }
        // Of the first term's atoms, so that the order of the terms survives.
        const Monomial& first = terms.front();
        const auto common = std::ranges::max_element(first.atoms, {}, [&](std::size_t atom) { return uses[atom]; });
        if (common == first.atoms.end() || uses[*common] < 2) {
            std::vector<Formula> factors{{.number = first.coefficient}};
            for (const std::size_t atom : first.atoms) factors.push_back(atoms[atom]);
            parts.push_back(productFormula(factors));
            terms.erase(terms.begin());
            continue;
        }
        const std::size_t atom = *common;
        std::vector<Monomial> inside;
        std::vector<Monomial> outside;
        for (Monomial& term : terms) {
            const auto place = std::ranges::find(term.atoms, atom);
            const bool hasIt = place != term.atoms.end();
            if (hasIt) term.atoms.erase(place);
            (hasIt ? inside : outside).push_back(std::move(term));
        }
        parts.push_back(productFormula(std::array{atoms[atom], nested(std::move(inside), atoms)}));
        terms = std::move(outside);
    }
    return sumOf(std::move(parts));
}

} // namespace armscope::detail
