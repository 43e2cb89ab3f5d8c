#pragma once

#include "core/symbolic/formula_text.h"

namespace armscope::detail {

/// A formula of inverse kinematics. In its polynomials, a Joint stands for any of the derivation's variables.
struct Term {
    enum class Kind {
        Polynomial,
        /// ± the polynomial.
        Signed,
        /// ± the square root of the polynomial.
        SignedRoot,
        Sum,
        Negate,
        Quotient,
        /// Of y and x.
        Atan2
    };

    Kind kind = Kind::Polynomial;
    Formula polynomial;
    std::vector<Term> operands;

    bool isZero() const { return kind == Kind::Polynomial && polynomial == Formula(); }
    /// As a factor, or after a minus sign.
    bool needsBrackets() const {
        return kind == Kind::Sum || kind == Kind::Negate ||
               (kind == Kind::Polynomial &&
                (polynomial.kind == Formula::Kind::Sum || polynomial.kind == Formula::Kind::Negate));
    }
    bool isSigned() const { return kind == Kind::Signed || kind == Kind::SignedRoot; }
};

inline Formula variableFormula(std::size_t variable) { return {Formula::Kind::Joint, double(variable)}; }
inline Term termOf(Formula polynomial) { return {Term::Kind::Polynomial, std::move(polynomial)}; }
inline Term atan2Of(Term y, Term x) { return {Term::Kind::Atan2, {}, {std::move(y), std::move(x)}}; }
Term opposite(Term term);
/// Without zeros, and not starting with a minus sign if that can be helped.
Term totalOf(std::vector<Term> terms);
Term quotientOf(Term above, Formula below);

/// `sign` is what ± stands for. A negative square counts as zero.
double valueOf(const Term& term, std::span<const double> variables, double sign);

/// Each polynomial in it. `Whole` is Term, or const Term.
template <class Whole, class Visit>
void forEachPolynomial(Whole& term, const Visit& visit) {
    if (term.operands.empty()) visit(term.polynomial);
    for (Whole& operand : term.operands) forEachPolynomial(operand, visit);
}

} // namespace armscope::detail
