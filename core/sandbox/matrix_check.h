#pragma once

#include "core/model/sandbox.h"
#include "core/spatial/transform.h"

namespace armscope {

/// One of |n| = 1, |o| = 1, |a| = 1, n·o = 0, o·a = 0 and a·n = 0.
struct Constraint {
    /// The length or the dot product. None while an entry that it needs is blank.
    std::optional<double> value;
    /// Allowing for the rounding of two decimals. With blanks, false only if they cannot mend it.
    bool holds = true;
};

struct MatrixVerdict {
    /// In the order above.
    std::array<Constraint, 6> constraints;
    /// Only a mirror image has these entries.
    bool isLeftHanded = false;
    /// Some rotation has them.
    bool isPossible = false;
    /// The typed entries, and each blank that the constraints decide. A blank p stays blank.
    PartialPose completed;
    /// For a blank that is decided but for its sign, its size.
    PartialPose sizes;
    /// The nearest true pose, once nothing is open.
    std::optional<Transform> pose;
};

MatrixVerdict checkMatrix(const PartialPose& typed);

} // namespace armscope
