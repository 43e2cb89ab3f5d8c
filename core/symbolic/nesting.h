#pragma once

#include "core/symbolic/formula.h"

namespace armscope::detail {

struct Monomial {
    double coefficient = 1;
    /// In rising order, and repeated for a power.
    std::vector<std::size_t> atoms;
};

/// The sum as a textbook writes it: the atom that most terms share is drawn out, again and again. The result does not
/// depend on the terms' order.
Formula nested(std::vector<Monomial> terms, std::span<const Formula> atoms);

Formula negated(Formula formula);

} // namespace armscope::detail
