#pragma once

#include <array>
#include <cstddef>

// The last step of a closed form, for all its candidates at once: from sines and cosines to joint values, and those
// through forward kinematics. As in kernels.h, no Eigen.
namespace armscope::detail {

struct CheckedChain {
    std::size_t count;
    std::array<bool, 6> slides;
    /// The upper three rows of each joint's origin, then of the tip.
    std::array<std::array<double, 12>, 7> links;
    double size;
    bool checksOrientation;
};

struct Candidates {
    static constexpr std::size_t capacity = 32;
    using Row = std::array<double, capacity>;

    std::size_t count = 0;
    /// By joint. A turn's angle is that of (x, y), and a slide's value is y. Checking leaves every value in y.
    std::array<Row, 6> x;
    std::array<Row, 6> y;
    /// How far the tool ends from the target: its position in arm sizes and its axes, as one vector.
    Row miss;

    std::array<double, 6> valuesOf(std::size_t index) const {
        return {y[0][index], y[1][index], y[2][index], y[3][index], y[4][index], y[5][index]};
    }
};

void checkCandidates(const CheckedChain& chain, const std::array<double, 12>& target, Candidates& candidates);

} // namespace armscope::detail
