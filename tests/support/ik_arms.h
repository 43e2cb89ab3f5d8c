#pragma once

#include "core/model/chain.h"

// Six-joint arms without a closed form, in the shapes of real cobots.
namespace armscope::test {

/// Turning joints in standard DH, from (d, a, α in degrees).
Chain revoluteArm(std::initializer_list<std::array<double, 3>> rows);

/// Its wrist axes meet in pairs, but not in one point.
inline Chain offsetWristArm() {
    return revoluteArm({{0.245, 0, -90}, {0, 0.71, 180}, {0, 0, -90}, {-0.54, 0, 90}, {0.15, 0, -90}, {-0.16, 0, 0}});
}

/// Its wrist axes stand at 60°.
inline Chain obliqueWristArm() {
    return revoluteArm(
        {{0.2755, 0, 90}, {0, 0.41, 180}, {-0.0098, 0, 90}, {-0.2502, 0, 60}, {-0.0858, 0, 60}, {-0.2116, 0, 180}});
}

} // namespace armscope::test
