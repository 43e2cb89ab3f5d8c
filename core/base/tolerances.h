#pragma once

// The tolerances that several parts share. They have no unit: a length is compared in arm sizes, and an angle in
// radians. One that belongs to a single method stands beside that method.
namespace armscope::tolerances {

/// What rounding can leave of a zero, after a chain of transforms with entries near 1.
inline constexpr double roundingNoise = 1e-12;

/// An iteration has gone as far as doubles allow, and a few operations give the same number again.
inline constexpr double lastDigits = 1e-13;

/// Geometry that is this close to parallel, level or zero is meant to be so: a nanometre on an arm of a metre. Saved
/// files and changes of units stay well within it.
inline constexpr double sameGeometry = 1e-9;

/// A shorter vector, where unit ones were crossed or subtracted, has lost too many digits to give a direction.
inline constexpr double shortestDirection = 1e-6;

/// Too small to see in a picture or a field: a thousandth of a pixel, on an arm that fills the screen.
inline constexpr double invisible = 1e-6;

/// Keeps a divisor from being zero, and is too small to change any other.
inline constexpr double neverZero = 1e-100;

} // namespace armscope::tolerances
