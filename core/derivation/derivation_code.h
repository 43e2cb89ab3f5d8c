#pragma once

#include "core/derivation/derivation.h"

namespace armscope::detail {

/// A function ik(H) that returns every solution, in Notation::Python, Matlab or Cpp. It has the derivation's steps and
/// symbols, and a loop over the two signs for each fork. The derivation must have no obstacle.
std::string derivationCode(const Derivation& derivation, Notation language);

} // namespace armscope::detail
