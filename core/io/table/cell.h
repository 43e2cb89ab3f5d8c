#pragma once

#include <string>

namespace armscope::detail {

/// A cell's sum, with one term that may be a joint's variable taken out.
struct SplitCell {
    /// Empty if there is none.
    std::string variable;
    bool isNegated = false;
    bool isStarred = false;
    /// "0" if nothing is left.
    std::string rest;
};

/// q and θ, with any digits.
bool isAngleVariable(std::string_view name);
/// d with any digits, which is also the usual name of a constant.
bool mayBePrismaticVariable(std::string_view name);

/// For a plain cell. The variable is a starred name, or else q or θ, or else d if `takesD`. Throws InputError.
SplitCell splitCell(const std::string& text, bool takesD);

} // namespace armscope::detail
