#include "core/derivation/symbolic_loop.h"

#include "core/symbolic/nesting.h"

namespace armscope::detail {
namespace {

using Step = DerivationStep;

bool holdsVariableFrom(const Formula& formula, std::size_t first) {
    bool holds = false;
    forEachPart(formula, [&](const Formula& part) {
        holds = holds || (part.kind == Formula::Kind::Joint && std::size_t(part.number) >= first);
    });
    return holds;
}

void putTargetFirst(Formula& formula, std::size_t jointCount) {
    for (Formula& operand : formula.operands) {
        if (formula.kind != Formula::Kind::Sin && formula.kind != Formula::Kind::Cos)
            putTargetFirst(operand, jointCount);
    }
    if (formula.kind != Formula::Kind::Sum) return;
    std::ranges::stable_sort(formula.operands, {}, [&](const Formula& term) {
        return std::pair(term.kind == Formula::Kind::Negate, !holdsVariableFrom(term, jointCount));
    });
}

bool isSimple(const Polynomial& polynomial) { return !GiNaC::is_a<GiNaC::add>(polynomial); }

bool rotates(std::span<const SymbolicMove> moves) {
    return std::ranges::any_of(moves,
                               [](const SymbolicMove& move) { return move.quarters != 0 || !move.angle.empty(); });
}

} // namespace

SymbolicLoop::SymbolicLoop(const Robot& robot, const EquationOptions& options, Derivation& derivation)
    : m_derivation(derivation), m_loop(derivation.loop), m_algebra(options), m_arm(robot, options, m_algebra),
      m_moves(m_arm.moves(1, robot.rows.size() + 2).first(m_loop.end())) {
    for (const SymbolicMove& move : m_moves) derivation.translations.push_back(formulaOf(move.distance));
    takeOffMounts(robot);
}

Formula SymbolicLoop::formulaOf(const Polynomial& polynomial) const {
    Formula formula = m_algebra.formulaOf(m_algebra.expanded(polynomial));
    putTargetFirst(formula, m_loop.jointCount());
    return formula;
}

bool SymbolicLoop::isConstant(const Polynomial& polynomial) const {
    return !holdsVariableFrom(formulaOf(polynomial), 0);
}

CosineAndSine SymbolicLoop::powersOf(std::size_t joint) {
    const SymbolicMove& move = m_moves[m_loop.cutOf(joint)];
    return m_loop.isRevolute(joint) ? m_algebra.cosineAndSine(move.angle)
                                    : CosineAndSine(move.distance * move.distance, move.distance);
}

Polynomial SymbolicLoop::variable(const std::string& name, std::optional<Quantity> quantity,
                                  std::optional<std::array<int, 2>> entry) {
    std::vector<Variable>& variables = m_derivation.variables;
    std::string unused = name;
    for (int number = 2; std::ranges::count(variables, unused, &Variable::name) > 0; ++number)
        unused = name + std::to_string(number);
    variables.push_back({unused, quantity, entry});
    return m_algebra.atom(variableFormula(variables.size() - 1));
}

Polynomial SymbolicLoop::define(Step& step, const std::string& name, std::optional<Quantity> quantity, Term value) {
    step.lines.push_back({m_derivation.variables.size(), std::move(value)});
    return variable(name, quantity);
}

SymbolicLoop::Matrix SymbolicLoop::productOf(std::span<const SymbolicMove> moves, bool isInverse) {
    SymbolicFrame frame(m_algebra);
    for (std::size_t index = 0; index < moves.size(); ++index)
        frame.append(isInverse ? moves[moves.size() - 1 - index].inverse() : moves[index]);
    return {frame.direction(Axis::X), frame.direction(Axis::Y), frame.direction(Axis::Z), frame.origin()};
}

SymbolicLoop::Matrix SymbolicLoop::between(Cut from, Cut to, const Pins& pins) {
    std::vector<SymbolicMove> moves;
    for (SymbolicMove move : m_moves.subspan(std::min(from, to), std::max(from, to) - std::min(from, to))) {
        if (const auto pin = move.joint ? pins.find(*move.joint) : pins.end(); pin != pins.end()) {
            move = {};
            if (m_loop.isRevolute(pin->first)) move.quarters = pin->second;
            else move.distance = pin->second;
        }
        moves.push_back(move);
    }
    return productOf(moves, from > to);
}

SymbolicVector SymbolicLoop::applied(const Matrix& matrix, const SymbolicVector& vector, bool isPoint) const {
    SymbolicVector result;
    for (std::size_t row = 0; row < 3; ++row) {
        Polynomial sum = isPoint ? matrix[3][row] : 0;
        for (std::size_t column = 0; column < 3; ++column) sum += matrix[column][row] * vector[column];
        result[row] = m_algebra.expanded(sum);
    }
    return result;
}

std::string SymbolicLoop::entryName(int row, int column) const {
    return m_loop.goal() == IkGoal::Position ? std::string{"xyz"[row]} : std::string{"noap"[column], '_', "xyz"[row]};
}

void SymbolicLoop::takeOffMounts(const Robot& robot) {
    const bool isPosition = m_loop.goal() == IkGoal::Position;
    const std::span<const SymbolicMove> base = m_arm.moves(0, 1);
    const std::span<const SymbolicMove> tool =
        m_arm.moves(robot.rows.size() + 1, robot.rows.size() + 2).first(isPosition ? 0 : 6);
    const bool isRotated = rotates(base) || rotates(tool);
    const auto translates = [](const SymbolicMove& move) { return !move.distance.is_zero(); };
    const bool isMoved = isRotated || std::ranges::any_of(base, translates) || std::ranges::any_of(tool, translates);
    const auto forEachEntry = [&](Matrix& matrix, const auto& make) {
        for (int column = isPosition ? 3 : 0; column < 4; ++column) {
            for (int row = 0; row < 3; ++row)
                matrix.at(column).at(row) =
                    make(row, column, column == 3 ? std::optional(Quantity::Length) : std::nullopt,
                         matrix.at(column).at(row));
        }
    };
    const auto numbered = [](char letter, int row, int column) {
        return std::string{letter, char('1' + row), char('1' + column)};
    };
    const auto changes = [&](int column) { return column == 3 ? isMoved : isRotated; };

    Matrix given;
    forEachEntry(given, [&](int row, int column, auto quantity, const Polynomial&) {
        return variable(changes(column) ? numbered('h', row, column) : entryName(row, column), quantity,
                        std::array{row, column});
    });
    const auto product = [&](const Matrix& left, const Matrix& right) {
        Matrix result;
        for (std::size_t column = 0; column < 4; ++column) result[column] = applied(left, right[column], column == 3);
        return result;
    };
    Step step{Step::Kind::Mounts};
    Matrix target = product(given, productOf(tool, true));
    // Taking off two rotations at once would put nine terms in each entry.
    if (rotates(base) && rotates(tool)) {
        forEachEntry(target, [&](int row, int column, auto quantity, const Polynomial& value) {
            return define(step, numbered('g', row, column), quantity, termOf(formulaOf(value)));
        });
    }
    target = product(productOf(base, true), target);
    forEachEntry(target, [&](int row, int column, auto quantity, const Polynomial& value) {
        return changes(column) ? define(step, entryName(row, column), quantity, termOf(formulaOf(value))) : value;
    });
    m_targets[0] = target;
    m_derivation.steps.push_back(std::move(step));
}

void SymbolicLoop::introduce(const Landmark& point, const Pins& unknown) {
    if (m_points.contains(point)) return;
    const Matrix& target = m_targets.at(0);
    NamedPoint named;
    SymbolicVector place;
    if (point.isSeenFromTool) {
        const SymbolicVector inBase = between(0, point.cut, unknown)[3];
        for (std::size_t row = 0; row < 3; ++row) {
            for (std::size_t along = 0; along < 3; ++along)
                place[row] += target[row][along] * (inBase[along] - target[3][along]);
        }
    } else {
        named.fromEnd = between(m_loop.end(), point.cut, unknown)[3];
        Matrix start = target;
        SymbolicVector way = named.fromEnd;
        // The way is shorter from a point that has been found already.
        if (const auto nearer = m_points.upper_bound(point);
            nearer != m_points.end() && !nearer->first.isSeenFromTool) {
            start[3] = nearer->second.coordinates.at(0);
            for (std::size_t row = 0; row < 3; ++row) way[row] -= nearer->second.fromEnd[row];
        }
        place = applied(start, way, true);
    }
    if (!std::ranges::all_of(place, isSimple) || point.isSeenFromTool) {
        const auto count =
            std::ranges::count_if(m_points, [](const auto& entry) { return !entry.second.letter.empty(); });
        named.letter = point.isSeenFromTool ? "b" : count == 0 ? "w" : count == 1 ? "v" : "u";
        Step step{.kind = Step::Kind::Point, .equation = {point}};
        for (std::size_t row = 0; row < 3; ++row)
            place[row] = define(step, named.letter + '_' + "xyz"[row], Quantity::Length, termOf(formulaOf(place[row])));
        m_derivation.steps.push_back(std::move(step));
    }
    named.coordinates[point.isSeenFromTool ? m_loop.end() : 0] = place;
    m_points[point] = named;
}

void SymbolicLoop::restate(const Landmark& point, Cut cut) {
    NamedPoint& named = m_points.at(point);
    if (named.coordinates.size() > 1 || point.isSeenFromTool) return;
    SymbolicVector place = throughTarget(point, cut, {});
    if (std::ranges::all_of(place, isSimple)) return;
    Step step{.kind = Step::Kind::Coordinates, .equation = {point, cut}};
    for (std::size_t row = 0; row < 3; ++row) {
        if (isSimple(place[row])) continue;
        // A height should be measured upwards, wherever the frame's axis points.
        const Polynomial& height = named.coordinates.at(0)[2];
        const int sign = GiNaC::is_a<GiNaC::symbol>(height) && place[row].coeff(height, 1).is_equal(-1) ? -1 : 1;
        place[row] =
            sign * define(step, std::string{"rsh"[row]}, Quantity::Length, termOf(formulaOf(sign * place[row])));
    }
    named.coordinates[cut] = place;
    m_derivation.steps.push_back(std::move(step));
}

void SymbolicLoop::restateOrientation(std::size_t frame) {
    if (m_targets.size() > 1) return;
    const Cut cut = ArmLoop::cutOfFrame(frame);
    Step step{.kind = Step::Kind::Orientation, .equation = {{}, cut}};
    Matrix rest;
    for (std::size_t column = 0; column < 3; ++column) {
        const SymbolicVector entries = applied(between(cut, 0, {}), m_targets.at(0)[column], false);
        for (std::size_t row = 0; row < 3; ++row)
            rest[column][row] =
                define(step, {'r', char('1' + row), char('1' + column)}, {}, termOf(formulaOf(entries[row])));
    }
    m_targets[cut] = rest;
    m_derivation.steps.push_back(std::move(step));
}

SymbolicVector SymbolicLoop::throughArm(const Landmark& landmark, Cut cut, const Pins& pins) {
    return between(cut, landmark.cut, pins).at(landmark.direction ? static_cast<std::size_t>(*landmark.direction) : 3);
}

SymbolicVector SymbolicLoop::throughTarget(const Landmark& landmark, Cut cut, const Pins& pins) {
    if (!landmark.direction) {
        const auto& [start, place] =
            *std::prev(m_points.at(landmark).coordinates.upper_bound(landmark.isSeenFromTool ? m_loop.end() : cut));
        return applied(between(cut, start, pins), place, true);
    }
    const auto& [start, rotation] = *std::prev(m_targets.upper_bound(std::min(cut, landmark.cut)));
    if (!landmark.isSeenFromTool)
        return applied(between(cut, start, pins), applied(rotation, throughArm(landmark, m_loop.end(), pins), false),
                       false);
    const SymbolicVector atStart = throughArm(landmark, start, pins);
    SymbolicVector atEnd;
    for (std::size_t row = 0; row < 3; ++row) {
        for (std::size_t along = 0; along < 3; ++along) atEnd[row] += rotation[row][along] * atStart[along];
    }
    return applied(between(cut, m_loop.end(), pins), atEnd, false);
}

} // namespace armscope::detail
