#pragma once

#include <cstdint>

// Random numbers by index: they need no state, so a result does not depend on which thread asks for which.
namespace armscope::detail {

/// The constants of scatter(), which the kernels repeat in vectors. The mixing is MurmurHash3's last step.
namespace scattering {
inline constexpr std::uint32_t indexStep = 0x9E3779B1U;
inline constexpr std::uint32_t streamStep = 0x7F4A7C15U;
inline constexpr std::uint32_t firstMix = 0x85EBCA6BU;
inline constexpr std::uint32_t secondMix = 0xC2B2AE35U;
} // namespace scattering

/// A well-mixed number in [0, 1) for each pair of arguments.
inline double scatter(std::uint32_t index, std::uint32_t stream) {
    std::uint32_t bits = index * scattering::indexStep + (stream + 1) * scattering::streamStep;
    bits = (bits ^ (bits >> 16)) * scattering::firstMix;
    bits = (bits ^ (bits >> 13)) * scattering::secondMix;
    return static_cast<double>(bits >> 8) / (1U << 24);
}

} // namespace armscope::detail
