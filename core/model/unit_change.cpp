#include "core/model/unit_change.h"

#include "core/base/tolerances.h"
#include "core/model/compile.h"
#include "core/model/coupling.h"
#include "core/model/edits.h"
#include "core/model/evaluator.h"
#include "core/model/field.h"
#include "core/model/numbers.h"

#include <algorithm>
#include <map>
#include <numbers>
#include <numeric>
#include <set>

namespace armscope {
namespace {

/// A value that cancels to nearly zero is compared as if it were this large.
constexpr double leastScale = 1e-3;

/// A cell of the robot being converted, with the text and value that it had.
struct ConvertedCell {
    Cell* cell;
    Quantity quantity;
    Cell original;
    double wanted;
};

/// Multiplies expressions by a factor without changing their form: it hands the factor down to the numerals and
/// parameters that carry the unit.
class Rescaler {
public:
    explicit Rescaler(Robot& robot) : m_robot(robot) {}

    void rescale(Cell& cell, Quantity quantity, double factor) {
        if (auto* number = std::get_if<double>(&cell)) {
            *number = withoutNoise(*number * factor);
            return;
        }
        auto& text = std::get<std::string>(cell);
        Walk walk{detail::parseExpression(text), quantity};
        descend(walk, walk.nodes.size() - 1, factor);
        for (auto edit = walk.factors.rbegin(); edit != walk.factors.rend(); ++edit) {
            const detail::ExpressionNode& node = walk.nodes[edit->first];
            if (edit->second != 1)
                text.replace(node.begin, node.end - node.begin, exactText(withoutNoise(node.number * edit->second)));
        }
    }

private:
    using Kind = detail::ExpressionNode::Kind;
    struct Walk {
        detail::Expression nodes;
        Quantity quantity;
        /// By node, which is also their order in the text.
        std::map<std::size_t, double> factors;
    };

    /// How surely this part of a product is the one with the unit.
    int claim(const Walk& walk, std::size_t index) const {
        const detail::ExpressionNode& node = walk.nodes[index];
        switch (node.kind) {
        case Kind::Number: return 1;
        case Kind::Pi: return walk.quantity == Quantity::Angle ? 4 : 0;
        case Kind::WithUnit: return 4;
        case Kind::Name: return m_settled.contains(node.name) ? 3 : 2;
        case Kind::Sqrt: {
            const int inner = claim(walk, node.left);
            return inner == 1 ? 0 : inner; // sqrt(2) is a plain factor.
        }
        case Kind::Negate:
        case Kind::Power:
        case Kind::Divide: return claim(walk, node.left);
        default: return std::max(claim(walk, node.left), claim(walk, node.right));
        }
    }

    void descend(Walk& walk, std::size_t index, double factor) {
        const detail::ExpressionNode& node = walk.nodes[index];
        switch (node.kind) {
        case Kind::Number: walk.factors[index] = factor; break;
        case Kind::Name:
            if (m_settled.insert(node.name).second) {
                rescale(std::ranges::find(m_robot.parameters, node.name, &Parameter::name)->value, walk.quantity,
                        factor);
            }
            break;
        case Kind::Add:
        case Kind::Subtract:
            descend(walk, node.left, factor);
            descend(walk, node.right, factor);
            break;
        case Kind::Multiply:
            descend(walk, claim(walk, node.left) > claim(walk, node.right) ? node.left : node.right, factor);
            break;
        case Kind::Negate:
        case Kind::Divide: descend(walk, node.left, factor); break;
        case Kind::Sqrt: descend(walk, node.left, factor * factor); break;
        case Kind::Power:
            if (const auto& exponent = walk.nodes[node.right];
                exponent.kind == Kind::Number && exponent.number >= 0.25) {
                descend(walk, node.left, std::pow(factor, 1 / exponent.number));
            }
            break;
        case Kind::Pi:
        case Kind::WithUnit: break;
        }
    }

    Robot& m_robot;
    std::set<std::string> m_settled;
};

std::optional<double> valueIfAny(const Robot& robot, const Cell& cell, std::optional<Quantity> quantity) {
    try {
        return evaluate(robot, cell, quantity);
    } catch (const InputError&) {
        return std::nullopt;
    }
}

/// Rescaling is a guess where a parameter serves two ends. This takes the first form that has the right value.
void makeExact(const Robot& robot, const ConvertedCell& converted, Units oldUnits) {
    const std::string bracketed = "(" + textOf(converted.original) + ")";
    const double original = valueIfAny(robot, converted.original, converted.quantity).value_or(0);
    std::vector<Cell> forms{*converted.cell, converted.original, bracketed + unitSuffix(converted.quantity, oldUnits)};
    if (original != 0) forms.emplace_back(bracketed + " * " + exactText(withoutNoise(converted.wanted / original)));
    *converted.cell = withoutNoise(converted.wanted);
    for (const Cell& form : forms) {
        const std::optional<double> value = valueIfAny(robot, form, converted.quantity);
        if (value && std::abs(*value - converted.wanted) <=
                         tolerances::roundingNoise * std::max(std::abs(converted.wanted), leastScale)) {
            *converted.cell = form;
            return;
        }
    }
}

/// Round angles read best as degrees or as fractions of pi: 90 and "pi/2", not "pi/2" under degrees or 1.5708.
void writeAngleReadably(Cell& cell, double value, AngleUnit unit) {
    if (unit == AngleUnit::Degree) {
        if (namesIn(cell).empty() && textOf(cell).find("pi") != std::string::npos) cell = withoutNoise(value);
        return;
    }
    const double twelfths = withoutNoise(value / std::numbers::pi * 12);
    if (!std::holds_alternative<double>(cell) || twelfths != std::round(twelfths) || twelfths == 0 ||
        std::abs(twelfths) > 48)
        return;
    const int count = std::abs(static_cast<int>(twelfths));
    const int common = std::gcd(count, 12);
    cell = (twelfths < 0 ? "-" : "") + (count == common ? "" : std::to_string(count / common) + '*') + "pi" +
           (common == 12 ? "" : '/' + std::to_string(12 / common));
}

/// All that is kept as a plain number, and not in a cell.
void convertPlainNumbers(Robot& result, const Robot& robot) {
    const auto convert = [&](std::span<double> values, Quantity quantity) {
        for (double& value : values)
            value = withoutNoise(fromSi(toSi(value, quantity, robot.units), quantity, result.units));
    };
    for (Row& row : result.rows) {
        if (row.coupling) row.coupling = detail::couplingInUnits(robot, *row.coupling, result.units);
        for (std::optional<double>* limit : {&row.drive.rate, &row.drive.acceleration}) {
            if (*limit) convert({&**limit, 1}, quantityOf(row.type));
        }
    }
    for (FrameLink& link : result.sandbox.links) convert(link.xyz, Quantity::Length);
    if (result.linkRadius) convert({&*result.linkRadius, 1}, Quantity::Length);
    for (WorldObstacle& obstacle : result.obstacles) {
        for (const std::span<double> lengths :
             {std::span<double>(obstacle.xyz), {obstacle.size}, {&obstacle.radius, 1}})
            convert(lengths, Quantity::Length);
        convert(obstacle.rpy, Quantity::Angle);
    }
    if (!result.parallel) return;
    convert(std::span(result.parallel->pose).first(3), Quantity::Length);
    convert(std::span(result.parallel->pose).last(1), Quantity::Angle);
}

} // namespace

Robot inUnits(const Robot& robot, Units units) {
    const Chain chain = detail::compileJoints(robot);
    if (units == robot.units) return robot;
    Robot result = robot;
    result.units = units;
    const auto converted = [&](double value, Quantity quantity) {
        return fromSi(toSi(value, quantity, robot.units), quantity, units);
    };

    detail::Evaluator evaluator(robot);
    std::vector<ConvertedCell> cells;
    const auto collect = [&](Cell& cell, Quantity quantity) {
        cells.push_back({&cell, quantity, cell, converted(evaluator.valueOf(cell, quantity), quantity)});
    };
    for (const Field field : fieldsOf(robot)) {
        const bool isUnusedLimit = field.isInRow() && field.kind >= FieldKind::Min && !chain.jointOfRow(field.index);
        if (const auto quantity = quantityOf(robot, field); quantity && !isUnusedLimit)
            collect(cellAt(result, field), *quantity);
    }
    for (std::size_t joint = 0; joint < chain.joints().size(); ++joint) {
        const Quantity quantity = quantityOf(chain.joints()[joint].type);
        if (!result.q.empty()) collect(result.q[joint], quantity);
        for (NamedPose& pose : result.poses) collect(pose.q[joint], quantity);
    }

    // Short cells first: a parameter that stands alone shows best what it is.
    std::ranges::stable_sort(cells, {}, [](const ConvertedCell& cell) { return textOf(cell.original).size(); });
    Rescaler rescaler(result);
    for (const ConvertedCell& cell : cells) {
        const bool changes = unitName(cell.quantity, units) != unitName(cell.quantity, robot.units);
        rescaler.rescale(*cell.cell, cell.quantity, changes ? converted(1, cell.quantity) : 1);
    }
    // No cell uses a parallel mechanism's dimensions. One may be given by another, and stays so if that comes out
    // right.
    for (std::size_t index = 0; robot.parallel && index < result.parameters.size(); ++index) {
        const Parameter& parameter = robot.parameters[index];
        if (detail::quantityInUse(robot, {FieldKind::Parameter, index}) != Quantity::Length) continue;
        const std::optional<double> length = valueIfAny(robot, parameter.value, Quantity::Length);
        if (!length) continue;
        cells.push_back(
            {&result.parameters[index].value, Quantity::Length, parameter.value, converted(*length, Quantity::Length)});
        Cell name = parameter.name;
        rescaler.rescale(name, Quantity::Length, converted(1, Quantity::Length));
    }
    // A definition such as "0.4 + 3 m" is clear only while the robot is in metres.
    for (std::size_t index = 0; index < result.parameters.size(); ++index) {
        const Cell& original = robot.parameters[index].value;
        if (valueIfAny(result, result.parameters[index].value, std::nullopt)) continue;
        const Quantity quantity = valueIfAny(robot, original, Quantity::Length) ? Quantity::Length : Quantity::Angle;
        result.parameters[index].value = withoutNoise(converted(evaluator.valueOf(original, std::nullopt), quantity));
    }
    for (const ConvertedCell& cell : cells) makeExact(result, cell, robot.units);
    for (const ConvertedCell& cell : cells) {
        if (cell.quantity == Quantity::Angle && units.angle != robot.units.angle)
            writeAngleReadably(*cell.cell, cell.wanted, units.angle);
    }
    convertPlainNumbers(result, robot);
    return result;
}

} // namespace armscope
