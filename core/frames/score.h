#pragma once

#include "core/model/chain.h"

// Partial credit. A slip puts every later axis out of place, so a table is scored by how few corrections make it right.

namespace armscope::detail {

/// The first thing to put right in a wrong table.
struct Correction {
    Chain mended;
    /// Each value counts as one. So does a slip that runs through many cells, such as the wrong unit or convention.
    int count = 1;
};

/// None if no change to a row takes the table further. `units` are the answer's.
std::optional<Correction> nextCorrection(const Chain& answer, const Chain& reference, bool freeFrames, Units units);

/// The fewest that a search finds. 0 for a right table.
int correctionsNeeded(const Chain& answer, const Chain& reference, bool freeFrames, Units units);

/// 1 for a right table, and 0 for one of zeros. Otherwise 1 − c/n, from 0 to 0.95, for c corrections, where n is how
/// many a table of zeros needs, or 3 if that is more.
double scoreOf(const Chain& answer, const Chain& reference, bool freeFrames, Units units);

} // namespace armscope::detail
