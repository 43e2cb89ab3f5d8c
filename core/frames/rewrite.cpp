#include "core/frames/rewrite.h"

#include "core/base/angles.h"
#include "core/base/tolerances.h"
#include "core/frames/check.h"
#include "core/kinematics/shapes.h"
#include "core/model/compile.h"
#include "core/model/dh_row.h"
#include "core/model/edits.h"
#include "core/model/limits.h"
#include "core/model/numbers.h"
#include "core/spatial/orientation.h"

#include <numbers>
#include <utility>

namespace armscope {
namespace {

/// A translation along x and a rotation about it.
using XScrew = std::pair<Cell, Cell>;

const XScrew noScrew{0.0, 0.0};

bool isOnlyXScrew(const Mount& mount) {
    return std::ranges::all_of(std::array{mount.xyz[1], mount.xyz[2], mount.rpy[1], mount.rpy[2]},
                               [](const Cell& cell) { return cell == Cell(0.0); });
}

XScrew takeXScrew(Mount& mount) {
    return isOnlyXScrew(mount) ? XScrew(std::exchange(mount.xyz[0], 0.0), std::exchange(mount.rpy[0], 0.0)) : noScrew;
}

/// The number as a person would type it, where that is the same to rounding.
Cell tidyCell(double si, Quantity quantity, Units units, double armSize) {
    const double value = fromSi(si, quantity, units);
    const double noise =
        2 * tolerances::lastDigits * std::abs(fromSi(quantity == Quantity::Length ? armSize : 10, quantity, units));
    const double quarters = std::round(si / (std::numbers::pi / 2));
    if (quantity == Quantity::Angle && units.angle == AngleUnit::Radian && quarters != 0 && std::abs(quarters) <= 2 &&
        std::abs(si - quarters * std::numbers::pi / 2) < noise)
        return std::string(quarters < 0 ? "-" : "") + (std::abs(quarters) == 2 ? "pi" : "pi/2");
    if (std::abs(value) < noise) return 0.0;
    const double brief = parseNumber(briefText(value, 9)).value_or(value);
    return std::abs(brief - value) < noise ? brief : value;
}

class CellWriter {
public:
    CellWriter(const Robot& robot, double armSize)
        : m_scope{.units = robot.units, .parameters = robot.parameters}, m_armSize(armSize) {}

    void write(Cell& cell, double si, Quantity quantity) const {
        const double old = toSi(evaluate(m_scope, cell, quantity), quantity, m_scope.units);
        const auto isSame = [&](double one, double other) {
            return quantity == Quantity::Length ? std::abs(one - other) < tolerances::lastDigits * m_armSize
                                                : std::abs(detail::wrapped(one - other)) < tolerances::roundingNoise;
        };
        if (isSame(old, si)) return;
        const std::vector<std::string> names = namesIn(cell);
        const std::string text = textOf(cell);
        // Reversing an axis keeps a named length by its name.
        if (names.empty() || !isSame(-old, si)) cell = tidyCell(si, quantity, m_scope.units, m_armSize);
        else if (text == '-' + names[0]) cell = names[0];
        else cell = text == names[0] ? '-' + text : "-(" + text + ')';
    }

    void write(Mount& mount, const Transform& pose) const {
        const RollPitchYaw angles = rollPitchYawOf(pose.linear());
        for (int axis = 0; axis < 3; ++axis) {
            write(mount.xyz.at(axis), pose.translation()[axis], Quantity::Length);
            write(mount.rpy.at(axis), std::array{angles.roll, angles.pitch, angles.yaw}.at(axis), Quantity::Angle);
        }
    }

private:
    Robot m_scope;
    double m_armSize;
};

} // namespace

Robot inConvention(Robot robot, Convention convention) {
    const Chain chain = compile(robot);
    const Robot before = robot;
    if (std::exchange(robot.convention, convention) == convention || robot.rows.empty()) return robot;
    // Each a and α moves one row towards the tool for modified DH, and towards the base for standard.
    const bool movesOutward = convention == Convention::Modified;
    std::vector<Row>& rows = robot.rows;
    if (!movesOutward) std::ranges::reverse(rows);
    XScrew carried = takeXScrew(movesOutward ? robot.base : robot.tool);
    for (Row& row : rows) std::tie(row.a, row.alpha) = std::exchange(carried, {row.a, row.alpha});
    // The reverse conversion may have added it.
    if (rows.front() == Row{.type = JointType::Fixed}) rows.erase(rows.begin());
    Mount& end = movesOutward ? robot.tool : robot.base;
    if (end.xyz == Mount().xyz && end.rpy == Mount().rpy) {
        std::tie(end.xyz[0], end.rpy[0]) = carried;
    } else if (carried != noScrew && rows.size() < limits::rows) {
        rows.push_back({.type = JointType::Fixed, .a = carried.first, .alpha = carried.second});
    } else if (carried != noScrew) {
        const DhRow& row = movesOutward ? chain.rows().back() : chain.rows().front();
        const Transform screw = slide(Axis::X, row.a) * turn(Axis::X, row.alpha);
        CellWriter(robot, chain.size()).write(end, movesOutward ? screw * chain.tool() : chain.base() * screw);
    }
    if (!movesOutward) std::ranges::reverse(rows);
    detail::carryShapes(robot, before);
    return robot;
}

Robot withTableOf(Robot robot, const Chain& chain) {
    const Chain old = compile(robot);
    if (old.joints().size() != chain.joints().size())
        throw std::invalid_argument("the chain needs as many joints as the robot");
    const Robot before = robot;
    const CellWriter writer(robot, chain.size() + chain.base().translation().norm());
    std::vector<Row> rows;
    for (const DhRow& values : chain.rows()) {
        const std::size_t index = rows.size();
        const std::optional<std::size_t> joint = chain.jointOfRow(index);
        const bool wasFixed = index < robot.rows.size() && robot.rows[index].type == JointType::Fixed;
        Row row = joint ? robot.rows[old.joints()[*joint].row] : wasFixed ? robot.rows[index] : Row();
        row.type = values.type;
        row.flip = values.flip;
        writer.write(row.theta, values.theta, Quantity::Angle);
        writer.write(row.d, values.d, Quantity::Length);
        writer.write(row.a, values.a, Quantity::Length);
        writer.write(row.alpha, values.alpha, Quantity::Angle);
        rows.push_back(row);
    }
    robot.rows = rows;
    robot.convention = chain.convention();
    writer.write(robot.base, chain.base());
    writer.write(robot.tool, chain.tool());
    bool carriesShapes = false;
    detail::forEachShape(before, [&](const Shape&) { carriesShapes = true; });
    if (carriesShapes && movesAlike(chain, old)) detail::carryShapes(robot, before);
    return robot;
}

} // namespace armscope
