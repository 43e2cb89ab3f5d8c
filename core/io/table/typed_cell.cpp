#include "core/io/table/typed_cell.h"

#include "core/base/text_tools.h"
#include "core/io/table/cell.h"
#include "core/io/table/coupled_cells.h"
#include "core/io/table/markup.h"
#include "core/model/compile.h"
#include "core/model/edits.h"
#include "core/model/expression.h"
#include "core/model/limits.h"
#include "core/model/numbers.h"
#include "core/model/symbols.h"

#include <numbers>
#include <set>
#include <utility>

namespace armscope::detail {
namespace {

/// The table shows six digits, so a value that agrees this well is the shown one typed in again.
constexpr double sameAsShown = 6e-6;

bool agreesAsShown(double one, double other) { return std::abs(one - other) <= sameAsShown * std::abs(other); }

bool parses(const std::string& text) {
    try {
        parseExpression(text);
        return true;
    } catch (const InputError&) {
        return false;
    }
}

class CellEntry {
public:
    CellEntry(Robot& robot, TypingMemory& memory, Field field)
        : m_robot(robot), m_memory(memory), m_field(field), m_quantity(quantityOf(robot, field)),
          m_canHoldVariable(field.kind == FieldKind::Theta || field.kind == FieldKind::D) {}

    EntryEffects enter(const std::string& typed, OverParameter over) {
        // Spreadsheets start a formula with an equals sign.
        std::string text = typed.starts_with('=') ? typed.substr(1) : typed;
        // The table marks a provisional value so.
        if (text.ends_with('?')) text.pop_back();
        const std::size_t equals = text.find('=');
        std::string left = expressionOf(text.substr(0, equals));
        std::optional<std::string> value;
        if (equals != std::string::npos) value = expressionOf(text.substr(equals + 1));
        // In "θ1 = q1 + 90", the left side only names the cell.
        if (value && (combinationOf(*value) || !splitVariable(*value, false).variable.empty()))
            left = *std::exchange(value, std::nullopt);

        if (m_canHoldVariable && !value && enterCombination(left, over)) return m_effects;
        const SplitCell split = splitVariable(left, !value || isStatedPrismatic());
        if (split.variable.empty()) enterConstant(left, value, over);
        else if (value && !split.isStarred && m_field.kind == FieldKind::Theta && isStatedPrismatic())
            enterConstant(*value, std::nullopt, over);
        else enterVariable(split, left, value);
        return m_effects;
    }

private:
    Row& row() const { return m_robot.rows.at(m_field.index); }
    bool isRowOpen() const { return m_memory.openRow && m_memory.openRow->row == m_field.index; }
    bool isGuessedPrismatic() const {
        return isRowOpen() && !m_memory.openRow->guessedD.empty() && row().type == JointType::Prismatic;
    }
    bool isStatedPrismatic() const {
        return m_canHoldVariable && row().type == JointType::Prismatic && !isGuessedPrismatic();
    }

    std::size_t jointIndex() const {
        return std::size_t(std::ranges::count_if(std::span(m_robot.rows).first(m_field.index),
                                                 [](const Row& one) { return one.type != JointType::Fixed; }));
    }

    Parameter* parameterNamed(const std::string& name) const {
        const auto found = std::ranges::find(m_robot.parameters, name, &Parameter::name);
        return found == m_robot.parameters.end() ? nullptr : &*found;
    }

    /// Text that is right as it stands keeps its spelling.
    std::string expressionOf(const std::string& typed) const {
        std::string text = trimmed(replaced(typed, {{",", "."}, {"−", "-"}}));
        const auto isKnown = [this](const std::string& name) { return parameterNamed(name) != nullptr; };
        if (parses(text) && std::ranges::all_of(namesIn(text), isKnown)) return text;
        text = replaced(plainCell(typed), {{",", "."}});
        Expression nodes = parses(text) ? parseExpression(text) : Expression();
        // That made l1 of l_1, which may be a parameter's name. From the end, so that the earlier places stay valid.
        std::ranges::reverse(nodes);
        for (const ExpressionNode& node : nodes) {
            if (node.kind != ExpressionNode::Kind::Name || isKnown(node.name)) continue;
            const auto meant = std::ranges::find_if(
                m_robot.parameters, [&](const Parameter& one) { return plainCell(one.name) == node.name; });
            if (meant != m_robot.parameters.end()) text.replace(node.begin, node.end - node.begin, meant->name);
        }
        return text;
    }

    /// `takesBareD` lets the row's own d3 count without a star, unless the row is known to be revolute.
    SplitCell splitVariable(const std::string& text, bool takesBareD) const {
        SplitCell split = splitCell(text, false);
        if (!split.variable.empty() && (split.isStarred || !parameterNamed(split.variable))) return split;
        if (!takesBareD || m_field.kind != FieldKind::D || !parses(text) ||
            (row().type != JointType::Prismatic && !isRowOpen()))
            return {.rest = text};
        for (const ExpressionNode& node : parseExpression(text)) {
            const bool isOwn = node.name == 'd' + std::to_string(m_field.index + 1) ||
                               node.name == 'd' + std::to_string(jointIndex() + 1);
            if (!isOwn || parameterNamed(node.name)) continue;
            split = splitCell(std::string(text).insert(node.end, "*"), false);
            split.isStarred = false;
            if (split.variable == node.name) return split;
        }
        return {.rest = text};
    }

    /// "90°" in a table in degrees is just 90.
    Cell cellOf(const std::string& text) const {
        Cell cell = cellFrom(text);
        if (!m_quantity || std::holds_alternative<double>(cell)) return cell;
        for (const std::string& unit :
             {trimmed(unitSuffix(*m_quantity, m_robot.units)), unitName(*m_quantity, m_robot.units)}) {
            if (!text.ends_with(unit)) continue;
            if (const auto number = parseNumber(trimmed(text.substr(0, text.size() - unit.size())))) return *number;
        }
        return cell;
    }

    double valueOf(const Cell& cell) const { return evaluate(m_robot, cell, m_quantity); }

    static void refuseVariable(const std::string& name) {
        if (isAngleVariable(name))
            throw InputError(name + " is a joint variable, which can only be added to θ or d, or subtracted there");
    }

    void addProvisionalNames(const Cell& cell) {
        for (const std::string& name : namesIn(cell)) {
            if (parameterNamed(name)) continue;
            refuseVariable(name);
            // Typed alone over a value, the name takes that value, so the arm stays as it is.
            const double old = cell == Cell(name) ? valueOf(cellAt(m_robot, m_field)) : 0;
            const double usual = m_quantity == Quantity::Angle
                                     ? withoutNoise(fromSi(std::numbers::pi / 6, Quantity::Angle, m_robot.units))
                                     : typicalLength(m_robot);
            m_memory.provisional.push_back({name, old != 0 ? old : usual});
            m_robot.parameters.push_back(m_memory.provisional.back());
            m_effects.addsParameter = true;
        }
    }

    void settle(const std::string& name) {
        std::erase_if(m_memory.provisional, [&](const Parameter& one) { return one.name == name; });
    }

    void setParameter(const std::string& name, const Cell& value) {
        if (std::ranges::count(namesIn(value), name) > 0)
            throw InputError("the parameter " + name + " is defined through itself");
        addProvisionalNames(value);
        if (Parameter* known = parameterNamed(name)) {
            if (std::exchange(known->value, value) != value) m_effects.changedParameter = name;
        } else {
            m_robot.parameters.push_back({name, value});
            m_effects.addsParameter = true;
        }
        settle(name);
    }

    /// Makes an equation such as "L2 = 0.35" or "-L2 = -0.35" true.
    void solve(const Cell& expression, const Cell& wanted) {
        const std::vector<std::string> all = namesIn(expression);
        const std::set<std::string> names(all.begin(), all.end());
        const bool isKnown = std::ranges::all_of(names, [this](const auto& name) { return parameterNamed(name); });
        const auto holds = [&] { return agreesAsShown(valueOf(expression), valueOf(wanted)); };
        if (isKnown && std::holds_alternative<double>(wanted) && holds()) {
            // More digits than were shown are meant as a change.
            const bool isShown = briefText(std::get<double>(wanted)) == exactText(std::get<double>(wanted));
            for (const std::string& name : names) settle(name);
            if (isShown || names.size() != 1) return;
        }
        if (names.size() != 1)
            throw InputError("an equals sign can give only one parameter its value, as in L2 = 0.35");
        const std::string& name = *names.begin();
        if (!parameterNamed(name)) refuseVariable(name);
        if (expression == Cell(name)) {
            setParameter(name, wanted);
            return;
        }
        const auto valueWith = [&](double trial) {
            setParameter(name, trial);
            return valueOf(expression);
        };
        const double atOne = valueWith(1);
        const double slope = valueWith(2) - atOne;
        if (slope != 0) valueWith(parseNumber(briefText(1 + (valueOf(wanted) - atOne) / slope, 12)).value_or(0));
        if (!holds()) throw InputError("give " + name + " its value alone, as in " + name + " = 0.35");
    }

    void putExpression(const Cell& cell) {
        addProvisionalNames(cell);
        cellAt(m_robot, m_field) = cell;
    }

    void enterConstant(const std::string& text, const std::optional<std::string>& value, OverParameter over) {
        const Cell cell = cellOf(text);
        const Cell old = cellAt(m_robot, m_field);
        if (m_field.kind == FieldKind::Parameter) settle(m_robot.parameters.at(m_field.index).name);
        if (m_field.kind == FieldKind::D && isGuessedPrismatic()) {
            m_memory.openRow->guessedD.clear();
            setType(JointType::Revolute);
        }
        if (value) solve(cell, cellOf(*value));
        const bool isOverParameter = namesIn(old).size() == 1 && old == Cell(namesIn(old).front());
        // A name that has no value yet and is typed over with 0 was most likely a slip, such as the letter o.
        const bool wasSlip = cell == Cell(0.0) && isProvisional(m_robot, m_memory, textOf(old));
        if (isOverParameter && !wasSlip && !value && over == OverParameter::ChangesIt && namesIn(cell).empty()) {
            valueOf(cell);
            setParameter(textOf(old), cell);
        } else {
            putExpression(cell);
        }
        if (!m_canHoldVariable || row().type == JointType::Fixed || variableKindOf(row().type) != m_field.kind) return;
        m_effects.setsOffset = true;
        if (m_field.kind == FieldKind::Theta) m_memory.openRow = OpenRow{m_field.index};
    }

    void setType(JointType type) {
        if (row().type == type) return;
        setRowType(m_robot, m_field.index, type);
        row().flip = false;
        m_effects.changesType = true;
    }

    std::optional<Combination> combinationOf(const std::string& text) const {
        return combinationIn(text,
                             [this](const std::string& name) { return jointNumberOf(name) && !parameterNamed(name); });
    }

    /// Returns whether the text couples the row. An earlier joint's variable alone does so when it is typed, but a
    /// pasted copy of a row gets a joint of its own.
    bool enterCombination(const std::string& text, OverParameter over) {
        const std::optional<Combination> combination = combinationOf(text);
        if (!combination) return false;
        const std::size_t own = jointIndex();
        if (combination->isPlain) {
            const std::size_t number = jointNumberOf(combination->factors.begin()->first).value_or(0);
            if (number == 0 || number > own || m_memory.countsFromZero || over == OverParameter::ReplacesIt)
                return false;
        }
        Coupling coupling{m_field.kind == FieldKind::Theta ? JointType::Revolute : JointType::Prismatic};
        for (const auto& [name, factor] : combination->factors) {
            const std::size_t number = jointNumberOf(name).value_or(0);
            if (number == 0) throw InputError("in a sum, the joint variables count from 1, as the sliders do");
            coupling.factors.resize(std::max(coupling.factors.size(), number));
            coupling.factors[number - 1] += factor;
        }
        const bool isPassive = coupling.factorOf(own) == 0;
        if (isPassive && row().type != JointType::Fixed && own < coupling.factors.size())
            coupling.factors.erase(coupling.factors.begin() + std::ptrdiff_t(own));
        if (isRowOpen()) m_memory.openRow.reset();
        setType(isPassive ? JointType::Fixed : coupling.type);
        if (coupling.factors.size() > jointRowsOf(m_robot).size())
            throw InputError("it names a joint that the table does not have yet; add that row first");
        row().coupling = coupling;
        tidyCouplings(m_robot);
        putExpression(cellOf(combination->rest));
        m_effects.couples = true;
        return true;
    }

    void enterVariable(const SplitCell& split, const std::string& text, const std::optional<std::string>& value) {
        const bool isTheta = m_field.kind == FieldKind::Theta;
        if (!m_canHoldVariable)
            throw InputError(split.variable + " is a joint variable, which belongs in θ or in d; if your book has "
                                              "another column order, right-click the headings");
        if (isTheta ? mayBePrismaticVariable(split.variable)
                    : isAngleVariable(split.variable) && !lowered(split.variable).starts_with('q'))
            throw InputError(split.variable + " belongs in the column of " + (isTheta ? "d" : "θ"));

        const bool isGuess = !split.isStarred && !isAngleVariable(split.variable) && !isStatedPrismatic();
        const std::string constantD = isTheta && isGuessedPrismatic() ? m_memory.openRow->guessedD : "";
        if (isGuess) m_memory.openRow = OpenRow{m_field.index, text};
        else if (isRowOpen()) m_memory.openRow.reset();
        setType(isTheta ? JointType::Revolute : JointType::Prismatic);
        row().coupling.reset();
        row().flip = split.isNegated;
        if (jointIndex() == 0) {
            m_memory.countsFromZero = jointNumberOf(split.variable) == 0U;
            m_robot.writesThetaAndD = !lowered(split.variable).starts_with('q');
        }
        putExpression(cellOf(split.rest));
        m_effects.variable = split.variable;
        if (!constantD.empty()) {
            CellEntry(m_robot, m_memory, {FieldKind::D, m_field.index}).enter(constantD, OverParameter::ReplacesIt);
            m_effects.addsParameter = true;
            // The row was only prismatic by our guess.
            m_effects.changesType = false;
        }
        if (!value) return;
        const double q = (valueOf(cellOf(*value)) - valueOf(cellAt(m_robot, m_field))) * (split.isNegated ? -1 : 1);
        setJointValue(m_robot, jointIndex(), toSi(q, m_quantity.value(), m_robot.units));
    }

    Robot& m_robot;
    TypingMemory& m_memory;
    Field m_field;
    std::optional<Quantity> m_quantity;
    bool m_canHoldVariable;
    EntryEffects m_effects;
};

} // namespace

EntryEffects enterText(Robot& robot, TypingMemory& memory, Field field, const std::string& text, OverParameter over) {
    if (text.size() > 2 * limits::expressionCharacters)
        throw InputError("the expression is longer than the limit of 1,000 characters");
    return CellEntry(robot, memory, field).enter(trimmed(text), over);
}

bool isProvisional(const Robot& robot, const TypingMemory& memory, const std::string& name) {
    return std::ranges::any_of(memory.provisional, [&](const Parameter& one) {
        return one.name == name && std::ranges::count(robot.parameters, one) > 0;
    });
}

void dropUnusedProvisional(Robot& robot, TypingMemory& memory) {
    for (const Parameter& parameter : std::exchange(memory.provisional, {})) {
        if (!fieldsUsing(robot, parameter.name).empty()) memory.provisional.push_back(parameter);
        else std::erase(robot.parameters, parameter);
    }
}

} // namespace armscope::detail
