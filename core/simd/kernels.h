#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

// The inner loops, compiled for several instruction sets and chosen at run time. No Eigen here: its inline functions
// would be compiled for one set and shared with code that runs on another.
namespace armscope::detail {

/// Kernels read and write whole vectors, so their arrays need room for a multiple of this many values.
inline constexpr std::size_t widestVector = 64;

/// For at most 64 angles. `angles` needs no padding.
void sinesAndCosines(const double* angles, std::size_t count, double* sines, double* cosines);

/// A chain in floats, with the first joint at the origin and lengths in the unit of the results.
struct BatchChain {
    struct Joint {
        /// The rows of the joint's frame in the one before.
        std::array<float, 12> origin;
        /// In turns for a revolute joint.
        float min;
        float width;
        bool isPrismatic;
    };

    std::vector<Joint> joints;
    std::array<float, 3> tip;
    /// The rows of the Jacobian, linear then angular, that manipulability is taken over.
    std::array<bool, 6> rows;
    /// Manipulability is √det(JᵀJ), for at most five joints, and otherwise √det(JJᵀ).
    bool hasIndependentColumns;
};

struct BatchResults {
    float* x;
    float* y;
    float* z;
    /// Null to leave it out, which is several times quicker.
    float* manipulability;
};

/// Samples number `first` onwards; see scatter().
void sampleBatch(const BatchChain& chain, std::uint32_t first, std::size_t count, const BatchResults& results);

/// Joint j of pose i is q[j · stride + i], in the units of BatchChain::Joint.
void evaluateBatch(const BatchChain& chain, const float* q, std::size_t stride, std::size_t count,
                   const BatchResults& results);

} // namespace armscope::detail
