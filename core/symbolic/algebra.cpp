#include "core/symbolic/algebra.h"
#include <array>
#include <map>

#include "core/symbolic/nesting.h"

namespace armscope::detail {
namespace {

std::size_t termsIn(const Polynomial& polynomial) {
    return GiNaC::is_a<GiNaC::add>(polynomial) ? polynomial.nops() : 1;
}

template <class Whole>
std::vector<Polynomial> partsOf(const Polynomial& polynomial) {
    return GiNaC::is_a<Whole>(polynomial) ? std::vector<Polynomial>(polynomial.begin(), polynomial.end())
                                          : std::vector{polynomial};
}

CosineAndSine ofSum(const CosineAndSine& one, const CosineAndSine& other) {
    return {one.first * other.first - one.second * other.second, one.second * other.first + one.first * other.second};
}

std::timed_mutex& algebraMutex() {
    static std::timed_mutex mutex;
    return mutex;
}

} // namespace

Algebra::Algebra(const EquationOptions& options) : m_lock(algebraMutex(), std::defer_lock), m_options(options) {
    // By the system clock, since ThreadSanitizer does not see a lock that waits by the steady one.
    while (!m_lock.try_lock_until(std::chrono::system_clock::now() + std::chrono::milliseconds(20))) require(0);
}

void Algebra::require(std::size_t terms) const {
    if (m_options.effort.stop.stop_requested()) throw Cancelled();
    if (terms > m_options.mostTerms) throw TooLarge();
}

Polynomial Algebra::atom(const Formula& formula, std::optional<std::pair<std::size_t, int>> rate) {
    if (const auto known = std::ranges::find(m_atoms, formula, &Atom::formula); known != m_atoms.end())
        return known->symbol;
    const std::size_t group = formula.kind == Formula::Kind::Number ? 0 : 1;
    return m_atoms.emplace_back(Atom{{}, formula, {group, m_atoms.size()}, rate}).symbol;
}

std::size_t Algebra::angleTerm(const Formula& formula, std::optional<std::size_t> joint, double rate) {
    const auto index = std::size_t(std::ranges::find(m_terms, formula, &AngleTerm::formula) - m_terms.begin());
    if (index == m_terms.size()) m_terms.push_back({formula, joint, rate});
    return index;
}

CosineAndSine Algebra::cosineAndSine(AngleSum angle) {
    std::erase_if(angle, [](const auto& term) { return term.second == 0; });
    if (angle.empty()) return {1, 0};
    // Joints first, and the first of them positive.
    std::vector<std::pair<std::size_t, int>> terms(angle.begin(), angle.end());
    std::stable_partition(terms.begin(), terms.end(),
                          [this](const auto& term) { return m_terms[term.first].joint.has_value(); });
    const int sign = terms[0].second > 0 ? 1 : -1;
    for (auto& term : angle) term.second *= sign;
    const auto [known, isNew] = m_angles.try_emplace(angle);
    if (isNew) {
        Formula sum{Formula::Kind::Sum};
        std::string subscript;
        bool hasShorthand = true;
        int lastSign = 1;
        for (const auto& [index, count] : terms) {
            const AngleTerm& term = m_terms[index];
            for (int copy = 0; copy < std::abs(count); ++copy)
                sum.operands.push_back(count * sign > 0 ? term.formula : negated(term.formula));
            hasShorthand = hasShorthand && term.joint && term.rate == 1 && std::abs(count) == 1;
            const char* joiner = count * sign < 0                                           ? "-"
                                 : !subscript.empty() && (lastSign < 0 || term.joint >= 9U) ? "+"
                                                                                            : "";
            subscript += joiner + std::to_string(term.joint.value_or(0) + 1);
            lastSign = count * sign;
        }
        const Formula argument = sum.operands.size() == 1 ? sum.operands[0] : sum;
        // Joint 12 by itself is not joints 1 and 2.
        if (terms.size() == 1 && subscript.size() > 1) subscript = '(' + subscript + ')';
        const std::size_t place = m_terms[terms[0].first].joint ? 1 + terms[0].first : 0;
        for (const Formula::Kind kind : {Formula::Kind::Cos, Formula::Kind::Sin}) {
            m_atoms.push_back({kind == Formula::Kind::Cos ? known->second.first : known->second.second,
                               {kind, 0, hasShorthand ? subscript : "", {argument}},
                               {2, place, terms.size(), m_atoms.size()}});
        }
    }
    return {known->second.first, sign * known->second.second};
}

Polynomial Algebra::expanded(const Polynomial& polynomial) const {
    Polynomial result = polynomial.expand();
    require(termsIn(result));
    return result;
}

Polynomial Algebra::product(const Polynomial& one, const Polynomial& other) const {
    require(termsIn(one) * termsIn(other) / 4);
    return expanded(one * other);
}

Polynomial Algebra::derivative(const Polynomial& polynomial, std::size_t joint) const {
    Polynomial sum = 0;
    for (const Atom& one : m_atoms) {
        if (one.rate && one.rate->first == joint) sum += one.rate->second * polynomial.diff(one.symbol);
    }
    for (const auto& [angle, trig] : m_angles) {
        for (const auto& [term, sign] : angle) {
            if (m_terms[term].joint == joint)
                sum += sign * constantOf(m_terms[term].rate) *
                       (trig.first * polynomial.diff(trig.second) - trig.second * polynomial.diff(trig.first));
        }
    }
    return expanded(sum);
}

Polynomial Algebra::reduced(Polynomial polynomial) const {
    for (const auto& [angle, trig] : m_angles) {
        const auto& [cosine, sine] = trig;
        if (polynomial.degree(sine) < 2) continue;
        Polynomial sum = 0;
        for (int power = 0; power <= polynomial.degree(sine); ++power)
            sum += polynomial.coeff(sine, power) * GiNaC::pow(sine, power % 2) *
                   GiNaC::pow(1 - cosine * cosine, power / 2);
        polynomial = expanded(sum);
    }
    return polynomial;
}

Polynomial Algebra::split(Polynomial polynomial) {
    for (const auto& [angle, trig] : std::map(m_angles)) {
        if (angle.size() < 2 || (!polynomial.has(trig.first) && !polynomial.has(trig.second))) continue;
        require(termsIn(polynomial) << std::min<std::size_t>(angle.size(), 20));
        CosineAndSine sum{1, 0};
        for (const auto& term : angle) sum = ofSum(sum, cosineAndSine({term}));
        polynomial =
            reduced(expanded(polynomial.subs(GiNaC::exmap{{trig.first, sum.first}, {trig.second, sum.second}})));
    }
    return polynomial;
}

Polynomial Algebra::simplified(const Polynomial& polynomial) {
    const Polynomial merged = reduced(polynomial);
    // On a draw, the form without sums shows its factors.
    const std::array forms{split(merged), merged, polynomial};
    return *std::ranges::min_element(forms, {}, termsIn);
}

void Algebra::keepSums() {
    for (const auto& entry : m_angles) m_keptSums.push_back(entry.first);
}

Polynomial Algebra::inKeptSums(const Polynomial& polynomial) {
    if (termsIn(polynomial) > 40) return polynomial;
    Polynomial merged = split(polynomial);
    for (AngleSum sum : m_keptSums) {
        if (sum.size() < 2) continue;
        // The sum's last angle is the sum less the rest of it.
        const CosineAndSine whole = cosineAndSine(sum);
        const auto [last, sign] = *sum.rbegin();
        sum.erase(last);
        for (auto& term : sum) term.second = -term.second;
        const CosineAndSine own = ofSum(whole, cosineAndSine(sum));
        const auto [cosine, sine] = cosineAndSine({{last, 1}});
        merged = reduced(expanded(merged.subs(GiNaC::exmap{{cosine, own.first}, {sine, sign * own.second}})));
    }
    return termsIn(merged) <= termsIn(polynomial) && termsIn(polynomial) > 2 ? merged : polynomial;
}

std::vector<Polynomial> Algebra::factorsOf(Polynomial polynomial) const {
    std::vector<Polynomial> factors;
    if (polynomial.is_zero()) return {polynomial};
    for (const Atom& one : m_atoms) {
        for (int power = polynomial.ldegree(one.symbol); power > 0; --power) {
            factors.emplace_back(one.symbol);
            polynomial = expanded(polynomial / one.symbol);
        }
    }
    // A sine also divides A + sB where A is a multiple of 1 − c².
    for (const auto& [angle, trig] : m_angles) {
        const auto& [cosine, sine] = trig;
        Polynomial rest;
        while (polynomial.degree(sine) <= 1 && polynomial.has(cosine) &&
               GiNaC::divide(polynomial.coeff(sine, 0), 1 - cosine * cosine, rest)) {
            factors.emplace_back(sine);
            polynomial = expanded(polynomial.coeff(sine, 1) + sine * rest);
        }
    }
    factors.push_back(polynomial);
    return factors;
}

Formula Algebra::formulaOf(const Polynomial& polynomial) const {
    std::vector<const Atom*> sorted;
    for (const Atom& one : m_atoms) sorted.push_back(&one);
    std::ranges::sort(sorted, {}, &Atom::order);
    std::map<Polynomial, std::size_t, GiNaC::ex_is_less> numbers;
    std::vector<Formula> atoms;
    for (const Atom* one : sorted) {
        numbers[one->symbol] = atoms.size();
        atoms.push_back(one->formula);
    }
    std::vector<Monomial> terms;
    for (const Polynomial& term : partsOf<GiNaC::add>(polynomial)) {
        Monomial monomial;
        for (const Polynomial& factor : partsOf<GiNaC::mul>(term)) {
            const bool isPower = GiNaC::is_a<GiNaC::power>(factor);
            if (GiNaC::is_a<GiNaC::numeric>(factor))
                monomial.coefficient *= GiNaC::ex_to<GiNaC::numeric>(factor).to_double();
            else
                monomial.atoms.insert(monomial.atoms.end(),
                                      isPower ? GiNaC::ex_to<GiNaC::numeric>(factor.op(1)).to_int() : 1,
                                      numbers.at(isPower ? factor.op(0) : factor));
        }
        std::ranges::sort(monomial.atoms);
        terms.push_back(std::move(monomial));
    }
    require(0);
    return nested(std::move(terms), atoms);
}

} // namespace armscope::detail
