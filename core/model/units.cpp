#include "core/model/units.h"

#include <numbers>

namespace armscope {
namespace {

/// So many of the unit make so many metres or radians. As a fraction, 90° and 432 mm convert without a stray last bit.
struct UnitRatio {
    double count;
    double si;
};

UnitRatio ratioOf(Quantity quantity, Units units) {
    if (quantity == Quantity::Angle)
        return units.angle == AngleUnit::Degree ? UnitRatio{180, std::numbers::pi} : UnitRatio{1, 1};
    constexpr std::array<UnitRatio, 4> lengths{{{1, 1}, {100, 1}, {1000, 1}, {1, 0.0254}}};
    return lengths.at(static_cast<std::size_t>(units.length));
}

template <class Unit, std::size_t Count>
std::optional<Unit> unitNamed(std::string_view name, const std::array<Unit, Count>& units) {
    for (const Unit unit : units) {
        if (nameOf(unit) == name) return unit;
    }
    return std::nullopt;
}

} // namespace

double toSi(double value, Quantity quantity, Units units) {
    const UnitRatio ratio = ratioOf(quantity, units);
    return value / ratio.count * ratio.si;
}

double fromSi(double value, Quantity quantity, Units units) {
    const UnitRatio ratio = ratioOf(quantity, units);
    return value / ratio.si * ratio.count;
}

std::string nameOf(LengthUnit unit) { return std::array{"m", "cm", "mm", "in"}.at(static_cast<std::size_t>(unit)); }

std::string nameOf(AngleUnit unit) { return unit == AngleUnit::Degree ? "deg" : "rad"; }

std::string unitName(Quantity quantity, Units units) {
    return quantity == Quantity::Length ? nameOf(units.length) : nameOf(units.angle);
}

std::string unitSuffix(Quantity quantity, Units units) {
    const std::string name = unitName(quantity, units);
    return name == "deg" ? "°" : " " + name;
}

std::optional<LengthUnit> lengthUnitNamed(std::string_view name) { return unitNamed(name, lengthUnits); }

std::optional<AngleUnit> angleUnitNamed(std::string_view name) { return unitNamed(name, angleUnits); }

} // namespace armscope
