#pragma once

#include "core/simd/kernels.h"

// How far an arm's capsules are from each other and from the obstacles, for many poses at a time.
namespace armscope::detail {

inline constexpr std::size_t mostCapsules = 160;

/// In floats, with the first joint at the origin.
struct ClearanceScene {
    using Point = std::array<float, 3>;

    /// Carried by the frame of joint `link`, counted from 1, or by the world for 0.
    struct End {
        std::size_t link;
        Point place;
        /// Twice its capsule's number, and one more for the second end.
        std::size_t slot;
    };
    enum class Other { Capsule, Floor, Box, Sphere };
    struct Test {
        std::size_t capsule;
        Other kind;
        std::size_t otherCapsule;
        /// Both radii, or for a floor its height and the one radius.
        float allowance;
        /// For a box, the rows of the world's frame in its own.
        std::array<float, 12> toBox;
        /// A box's half sides, or a sphere's centre.
        Point numbers;
    };

    BatchChain chain{};
    /// In the order of their links.
    std::vector<End> ends;
    std::vector<Test> tests;
};

/// Writes the tool's positions and the least distance in any test, which is negative for an overlap. The samples are
/// those of sampleBatch.
void sampleClearances(const ClearanceScene& scene, std::uint32_t first, std::size_t count, const BatchResults& tools,
                      float* clearances);

/// For one pose, in the units of BatchChain::Joint.
float clearanceOfPose(const ClearanceScene& scene, const float* q);

} // namespace armscope::detail
