#pragma once

#include <cstddef>

namespace armscope::limits {

inline constexpr std::size_t rows = 64;
inline constexpr std::size_t fileBytes = std::size_t{16} << 20;
inline constexpr std::size_t nesting = 64;
inline constexpr std::size_t expressionCharacters = 1000;
/// Of one JSON object, so also the most parameters and the most poses.
inline constexpr std::size_t keys = 1000;
inline constexpr std::size_t shapes = 500;
inline constexpr std::size_t obstacles = 64;
inline constexpr std::size_t meshBytes = std::size_t{64} << 20;
/// Of all of a robot's shapes together.
inline constexpr std::size_t triangles = 3000000;
/// In metres or radians. Products of such values stay far from overflow.
inline constexpr double magnitude = 1e9;

} // namespace armscope::limits
