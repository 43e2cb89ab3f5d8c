#include "core/model/robot.h"

#include "core/base/text_tools.h"
#include "core/model/numbers.h"

namespace armscope {

std::string nameOf(Convention convention) { return convention == Convention::Standard ? "standard" : "modified"; }

std::string nameOf(JointType type) {
    return std::array{"revolute", "prismatic", "fixed"}.at(static_cast<std::size_t>(type));
}

std::string nameOf(PathMotion motion) { return motion == PathMotion::Joint ? "joint" : "line"; }

std::string nameOf(TimeScaling scaling) {
    return std::array{"linear", "cubic", "quintic", "trapezoid"}.at(static_cast<std::size_t>(scaling));
}

std::string nameOf(ShapeKind kind) {
    return std::array{"mesh", "box", "cylinder", "capsule", "ellipsoid"}.at(static_cast<std::size_t>(kind));
}

std::string nameOf(ObstacleShape shape) {
    return std::array{"floor", "box", "sphere"}.at(static_cast<std::size_t>(shape));
}

Quantity quantityOf(JointType type) { return type == JointType::Prismatic ? Quantity::Length : Quantity::Angle; }

Cell cellFrom(std::string_view text) {
    const std::string bare = detail::trimmed(text);
    if (const std::optional<double> number = parseNumber(bare)) return *number;
    return bare;
}

std::string textOf(const Cell& cell) {
    const double* number = std::get_if<double>(&cell);
    return number ? exactText(*number) : std::get<std::string>(cell);
}

std::string nameOf(MoveKind kind) {
    return std::array{"rot_x", "rot_y", "rot_z", "trans"}.at(static_cast<std::size_t>(kind));
}

} // namespace armscope
