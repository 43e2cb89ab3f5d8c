#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

namespace armscope {

enum class LengthUnit { Metre, Centimetre, Millimetre, Inch };
enum class AngleUnit { Degree, Radian };
enum class Quantity { Length, Angle };

inline constexpr std::array lengthUnits{LengthUnit::Metre, LengthUnit::Centimetre, LengthUnit::Millimetre,
                                        LengthUnit::Inch};
inline constexpr std::array angleUnits{AngleUnit::Degree, AngleUnit::Radian};

struct Units {
    LengthUnit length = LengthUnit::Metre;
    AngleUnit angle = AngleUnit::Degree;

    bool operator==(const Units&) const = default;
};

/// Into metres or radians.
double toSi(double value, Quantity quantity, Units units);
double fromSi(double value, Quantity quantity, Units units);

/// The name in a robot file: m, cm, mm, in; deg, rad.
std::string nameOf(LengthUnit unit);
std::string nameOf(AngleUnit unit);
std::string unitName(Quantity quantity, Units units);
/// What follows a number on screen: "°", " rad", " mm".
std::string unitSuffix(Quantity quantity, Units units);

std::optional<LengthUnit> lengthUnitNamed(std::string_view name);
std::optional<AngleUnit> angleUnitNamed(std::string_view name);

} // namespace armscope
