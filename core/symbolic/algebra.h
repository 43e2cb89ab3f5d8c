#pragma once

#include "core/symbolic/equations.h"

#include <ginac/ginac.h>

#include <map>
#include <mutex>

// Everything is a polynomial in atoms: cells as typed, and the sines and cosines of sums of angles. GiNaC never sees a
// user's text, and no GiNaC object outlives the Algebra, which holds the lock.
namespace armscope::detail {

using Polynomial = GiNaC::ex;
using CosineAndSine = std::pair<Polynomial, Polynomial>;

/// Thrown when a result passes the allowed number of terms.
struct TooLarge : std::exception {};

/// A sum of joint angles and constant ones, each taken once with its sign. The key is the term's number in the Algebra.
using AngleSum = std::map<std::size_t, int>;

/// A whole number stays exact.
inline Polynomial constantOf(double number) {
    return number == std::round(number) ? Polynomial(long(number)) : Polynomial(number);
}

class Algebra {
public:
    explicit Algebra(const EquationOptions& options);

    /// The same formula gives the same atom. `rates` are its derivatives by the joints that it holds.
    Polynomial atom(const Formula& formula, std::optional<std::pair<std::size_t, int>> rate = {});
    /// A term for an AngleSum. Joints have to be made in their order. `rate` is its derivative by its joint.
    std::size_t angleTerm(const Formula& formula, std::optional<std::size_t> joint = {}, double rate = 1);
    CosineAndSine cosineAndSine(AngleSum angle);

    /// Multiplied out. Throws TooLarge and Cancelled, as do the others below.
    Polynomial expanded(const Polynomial& polynomial) const;
    Polynomial product(const Polynomial& one, const Polynomial& other) const;
    Polynomial derivative(const Polynomial& polynomial, std::size_t joint) const;
    /// The shortest of the forms that the identities of sine and cosine give.
    Polynomial simplified(const Polynomial& polynomial);
    /// Notes the sums of angles made so far as those that a reader expects.
    void keepSums();
    /// Written in those sums, such as s₂₃ for s₂c₃ + c₂s₃, if that is shorter.
    Polynomial inKeptSums(const Polynomial& polynomial);
    /// Its atoms that divide it, sines included, and what is left.
    std::vector<Polynomial> factorsOf(Polynomial polynomial) const;

    /// With common factors drawn out.
    Formula formulaOf(const Polynomial& polynomial) const;

private:
    struct Atom {
        GiNaC::symbol symbol;
        Formula formula;
        /// Where it stands in a product.
        std::vector<std::size_t> order;
        std::optional<std::pair<std::size_t, int>> rate;
    };
    struct AngleTerm {
        Formula formula;
        std::optional<std::size_t> joint;
        double rate = 1;
    };
    using Trig = std::pair<GiNaC::symbol, GiNaC::symbol>;

    /// With every sum of angles multiplied out.
    Polynomial split(Polynomial polynomial);
    /// With no sine squared.
    Polynomial reduced(Polynomial polynomial) const;
    void require(std::size_t terms) const;

    std::unique_lock<std::timed_mutex> m_lock;
    const EquationOptions& m_options;
    std::vector<Atom> m_atoms;
    std::vector<AngleTerm> m_terms;
    std::map<AngleSum, Trig> m_angles;
    std::vector<AngleSum> m_keptSums;
};

} // namespace armscope::detail
