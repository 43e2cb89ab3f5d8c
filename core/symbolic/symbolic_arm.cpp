#include "core/symbolic/symbolic_arm.h"

#include "core/base/tolerances.h"
#include "core/model/compile.h"
#include "core/model/coupling.h"
#include "core/model/edits.h"
#include "core/model/expression.h"
#include "core/symbolic/nesting.h"

#include <numbers>

namespace armscope::detail {
namespace {

/// A typed angle is a right angle only if it is one to the last digits, so that 1.57 stays what it is.
constexpr double exactQuarter = 1e-14;

/// A parameter of such a name would be taken for a joint or a function.
bool isReservedName(const std::string& name) {
    return name == "sin" || name == "cos" ||
           (name.size() > 1 && name[0] == 'q' && name.find_first_not_of("0123456789", 1) == std::string::npos);
}

Formula treeOf(const Robot& robot, const Expression& nodes, std::size_t index) {
    using Node = ExpressionNode::Kind;
    using Part = Formula::Kind;
    const ExpressionNode& node = nodes[index];
    const auto left = [&] { return treeOf(robot, nodes, node.left); };
    const auto right = [&] { return treeOf(robot, nodes, node.right); };
    switch (node.kind) {
    case Node::Number: return {.number = node.number};
    case Node::Pi: return {Part::Pi};
    case Node::Name:
        return {isReservedName(node.name) ? Part::Number : Part::Name, evaluate(robot, node.name, std::nullopt),
                node.name};
    case Node::Negate: return negated(left());
    case Node::Sqrt: return {Part::Sqrt, 0, {}, {left()}};
    case Node::WithUnit: return left();
    case Node::Add: return {Part::Sum, 0, {}, {left(), right()}};
    case Node::Subtract: return {Part::Sum, 0, {}, {left(), negated(right())}};
    case Node::Multiply: return {Part::Product, 0, {}, {left(), right()}};
    case Node::Divide: return {Part::Divide, 0, {}, {left(), right()}};
    case Node::Power: break;
    }
    return {Part::Power, 0, {}, {left(), right()}};
}

/// The formula without a leading minus, and that sign.
std::pair<Formula, int> withoutSign(Formula formula) {
    if (formula.kind == Formula::Kind::Negate) return {negated(std::move(formula)), -1};
    const bool isNegative =
        (formula.kind == Formula::Kind::Number || formula.kind == Formula::Kind::Degrees) && formula.number < 0;
    formula.number *= isNegative ? -1 : 1;
    return {formula, isNegative ? -1 : 1};
}

} // namespace

SymbolicMove SymbolicMove::inverse() const {
    SymbolicMove back{axis, -quarters, angle, -distance, joint, isFlipped};
    for (auto& term : back.angle) term.second = -term.second;
    return back;
}

SymbolicArm::SymbolicArm(const Robot& robot, const EquationOptions& options, Algebra& algebra)
    : m_robot(robot), m_options(options), m_algebra(algebra), m_chain(compile(robot)) {
    addMount(robot.base, "_b");
    for (std::size_t index = 0; index < robot.rows.size(); ++index) {
        const Row& row = robot.rows[index];
        const bool isStandard = robot.convention == Convention::Standard;
        const auto addAlongX = [&] {
            addTranslation(Axis::X, row.a, 'a' + std::to_string(isStandard ? index + 1 : index));
            addRotation(Axis::X, row.alpha);
        };
        const std::optional<std::size_t> joint = row.coupling ? std::nullopt : m_chain.jointOfRow(index);
        m_partStarts.push_back(m_moves.size());
        if (!isStandard) addAlongX();
        addRotation(Axis::Z, row.theta, row.type == JointType::Revolute ? joint : std::nullopt, row.flip);
        addTranslation(Axis::Z, row.d, 'd' + std::to_string(index + 1),
                       row.type == JointType::Prismatic ? joint : std::nullopt, row.flip);
        if (row.coupling)
            couple(*(m_moves.end() - (row.coupling->type == JointType::Revolute ? 2 : 1)),
                   couplingInUnits(robot, *row.coupling, {robot.units.length, AngleUnit::Radian}));
        if (isStandard) addAlongX();
    }
    addMount(robot.tool, "_t");
    m_partStarts.push_back(m_moves.size());
}

std::span<const SymbolicMove> SymbolicArm::moves(std::size_t firstPart, std::size_t endPart) const {
    return moves().subspan(m_partStarts.at(firstPart), m_partStarts.at(endPart) - m_partStarts.at(firstPart));
}

void SymbolicArm::couple(SymbolicMove& move, const Coupling& coupling) {
    move.factors = coupling.factors;
    for (std::size_t joint = 0; joint < coupling.factors.size(); ++joint) {
        const double factor = coupling.factors[joint];
        const Formula q{Formula::Kind::Joint, double(joint)};
        if (factor == 0) continue;
        if (coupling.type == JointType::Prismatic)
            move.distance += constantOf(factor) * m_algebra.atom(q, std::pair(joint, 1));
        else
            move.angle[m_algebra.angleTerm(productFormula(std::array{Formula{.number = std::abs(factor)}, q}), joint,
                                           std::abs(factor))] = factor > 0 ? 1 : -1;
    }
}

void SymbolicArm::addMount(const Mount& mount, const std::string& suffix) {
    m_partStarts.push_back(m_moves.size());
    for (int axis = 0; axis < 3; ++axis)
        addTranslation(static_cast<Axis>(axis), mount.xyz.at(axis), char('x' + axis) + suffix);
    for (int axis = 2; axis >= 0; --axis) addRotation(static_cast<Axis>(axis), mount.rpy.at(axis));
}

Formula SymbolicArm::formulaOf(const Cell& cell, Quantity quantity) const {
    const double typed = evaluate(m_robot, cell, quantity);
    const bool isDegrees = quantity == Quantity::Angle && m_robot.units.angle == AngleUnit::Degree;
    Formula number{isDegrees ? Formula::Kind::Degrees : Formula::Kind::Number, typed};
    if (std::holds_alternative<double>(cell)) return number;
    const Expression nodes = parseExpression(std::get<std::string>(cell));
    Formula tree = treeOf(m_robot, nodes, nodes.size() - 1);
    const auto isRight = [&](const Formula& formula) {
        return std::abs(valueOf(formula, {}) - valueOf(number, {})) <=
               tolerances::lastDigits * std::abs(valueOf(number, {}));
    };
    if (isDegrees && !namesIn(cell).empty()) {
        const auto [size, sign] = withoutSign(tree);
        const Formula radians{Formula::Kind::Product, 0, {}, {size, {Formula::Kind::Degrees, 1}}};
        if (isRight(sign > 0 ? radians : negated(radians))) return sign > 0 ? radians : negated(radians);
    }
    return isRight(tree) ? tree : number;
}

void SymbolicArm::addRotation(Axis axis, const Cell& cell, std::optional<std::size_t> joint, bool isFlipped) {
    SymbolicMove move{.axis = axis, .joint = joint, .isFlipped = isFlipped};
    if (joint) move.angle[m_algebra.angleTerm({Formula::Kind::Joint, double(*joint)}, joint)] = isFlipped ? -1 : 1;
    const Formula formula = formulaOf(cell, Quantity::Angle);
    const double quarters = valueOf(formula, {}) / (std::numbers::pi / 2);
    if (namesIn(cell).empty() && std::abs(quarters - std::round(quarters)) < exactQuarter * (1 + std::abs(quarters))) {
        move.quarters = int(std::fmod(std::round(quarters), 4));
    } else {
        const auto [size, sign] = withoutSign(formula);
        move.angle[m_algebra.angleTerm(size)] = sign;
    }
    m_moves.push_back(move);
}

void SymbolicArm::addTranslation(Axis axis, const Cell& cell, const std::string& name, std::optional<std::size_t> joint,
                                 bool isFlipped) {
    Formula formula = formulaOf(cell, Quantity::Length);
    const bool isNumeric = namesIn(cell).empty();
    const bool isZero = isNumeric && valueOf(formula, {}) == 0;
    if (isNumeric && m_options.namesLengths && std::ranges::count(m_robot.parameters, name, &Parameter::name) == 0)
        formula = {Formula::Kind::Name, valueOf(formula, {}), name};
    SymbolicMove move{.axis = axis, .joint = joint, .isFlipped = isFlipped};
    if (joint) {
        const Formula q{Formula::Kind::Joint, double(*joint)};
        const auto [size, sign] = withoutSign(formula);
        const int direction = isFlipped ? -1 : 1;
        const Formula travel =
            isZero ? q : Formula{Formula::Kind::Sum, 0, {}, {q, sign == direction ? size : negated(size)}};
        move.distance = direction * m_algebra.atom(travel, std::pair(*joint, 1));
    } else if (!isZero) {
        const auto [size, sign] = withoutSign(formula);
        move.distance = sign * m_algebra.atom(size);
    }
    m_moves.push_back(move);
}

SymbolicFrame::SymbolicFrame(Algebra& algebra) : m_algebra(&algebra), m_columns{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}} {}

SymbolicVector SymbolicFrame::turned(int column) const {
    if (column == m_axis) return m_columns.at(column);
    const auto [cosine, sine] = m_algebra->cosineAndSine(m_angle);
    const int other = 3 - column - m_axis;
    const int sign = other == (column + 1) % 3 ? 1 : -1;
    SymbolicVector vector;
    for (int row = 0; row < 3; ++row)
        vector.at(row) =
            m_algebra->expanded(cosine * m_columns.at(column).at(row) + sign * sine * m_columns.at(other).at(row));
    return vector;
}

SymbolicVector SymbolicFrame::direction(Axis axis) const {
    Eigen::Index column = 0;
    m_quarters.col(static_cast<int>(axis)).cwiseAbs().maxCoeff(&column);
    SymbolicVector vector = turned(int(column));
    for (Polynomial& entry : vector) entry = m_quarters(column, static_cast<int>(axis)) > 0 ? entry : (-entry).expand();
    return vector;
}

void SymbolicFrame::append(const SymbolicMove& move) {
    if (!move.distance.is_zero()) {
        const SymbolicVector along = direction(move.axis);
        for (int row = 0; row < 3; ++row)
            m_origin.at(row) = m_algebra->expanded(m_origin.at(row) + move.distance * along.at(row));
    }
    if (!move.angle.empty()) {
        const Vector3 about = m_quarters.col(static_cast<int>(move.axis));
        Eigen::Index axis = 0;
        about.cwiseAbs().maxCoeff(&axis);
        if (axis != m_axis) {
            m_columns = {turned(0), turned(1), turned(2)};
            m_axis = int(axis);
            m_angle.clear();
        }
        for (const auto& [term, sign] : move.angle) m_angle[term] += about[axis] > 0 ? sign : -sign;
    }
    m_quarters = (m_quarters * turn(move.axis, move.quarters * std::numbers::pi / 2).linear()).array().round();
}

} // namespace armscope::detail
