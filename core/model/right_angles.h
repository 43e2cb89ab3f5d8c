#pragma once

#include "core/model/field.h"

#include <span>

// Right angles that were typed as 1.57. They fill formulas with cos(1.57), and put an arm a hair off its geometry.

namespace armscope::detail {

/// The k for which the number's digits are those of kπ/2, rounded or cut off, with at least two decimals: 1 for 1.57,
/// and 2 for 3.1415. None for 1.57034, which someone measured.
std::optional<int> rightAnglesIn(double number);

struct InexactAngle {
    Field field;
    /// "pi/2" in a table in radians, and 90 in one in degrees.
    Cell exact;

    bool operator==(const InexactAngle&) const = default;
};

/// Among θ, α, the base's and the tool's angles, and the parameters that stand for them. In a table in degrees, 1.57
/// counts too: it was surely meant as radians.
std::vector<InexactAngle> inexactAngles(const Robot& robot);

/// In radians, with the numbers of θ, α, the base and the tool as they stand. Limits and poses are converted.
Robot withAnglesReadAsRadians(const Robot& robot);

/// Returns a bare number among the angles that looks as if it was meant in the other unit. In radians that is one past
/// a full turn. In degrees it is one like 1.571, provided that none of the others is larger than 2π.
std::optional<double> angleInOtherUnit(std::span<const Cell> angles, AngleUnit unit);

} // namespace armscope::detail
