#pragma once

#include "core/frames/comparison.h"
#include "core/model/field.h"

namespace armscope::detail {

struct Repair {
    std::vector<Field> fields;
    Chain chain;
    std::size_t progress = 0;
};

/// New values for as few as possible of these fields, and at most `most`, which put the first wrong part in place. Of
/// several, the one that puts most in place. None if these fields cannot.
std::optional<Repair> repairValues(const Comparison& comparison, const Chain& answer, std::span<const Field> fields,
                                   int most);

} // namespace armscope::detail
