#pragma once

#include "core/model/robot.h"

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

/// Throws InputError for such as "(90)".
void refuseBracketedNumber(const std::string& text);

/// A plain cell without what people add to it: "θ1 (var)", "0.15 + 0.05 = 0.2", "q2: q2 - 90", "L2 = 0.35".
struct WorkedCell {
    std::string text;
    /// The constant that it names and gives a value.
    std::optional<Parameter> definition;
    /// A value beside a joint variable, which is a pose and no part of the arm.
    std::string pose;
};

/// Throws InputError for a sum that is wrong.
WorkedCell workedCell(std::string text);

} // namespace armscope::detail
