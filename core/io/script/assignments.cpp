#include "core/io/script/assignments.h"

#include "core/base/text_tools.h"
#include "core/io/table/cell.h"
#include "core/model/expression.h"
#include "core/model/limits.h"
#include "core/model/numbers.h"

#include <numbers>

namespace armscope::detail {
namespace {

/// Values that are built from copies of each other can double with every line.
constexpr std::size_t mostScriptValues = 400000;

/// "robot.d", or "d" for "self.d". Empty for what is not just names.
std::string pathOf(const Syntax& syntax) {
    if (syntax.kind == Syntax::Kind::Name) return syntax.text;
    if (syntax.kind == Syntax::Kind::Call && syntax.parts.size() == 2 && syntax.parts[1].kind == Syntax::Kind::Text &&
        syntax.text == "[")
        return syntax.parts[1].text;
    const std::string owner = syntax.kind == Syntax::Kind::Member ? pathOf(syntax.parts[0]) : "";
    return owner.empty() ? owner : isOneOf(owner, {"self", "this", "obj"}) ? syntax.text : owner + '.' + syntax.text;
}

bool mentions(const Syntax& syntax, const std::string& name) {
    return (syntax.kind != Syntax::Kind::Text && !syntax.text.empty() && name.ends_with(syntax.text) &&
            pathOf(syntax) == name) ||
           std::ranges::any_of(syntax.parts, [&](const Syntax& part) { return mentions(part, name); });
}

std::set<std::size_t> linesFrom(std::size_t first, std::size_t last) {
    std::set<std::size_t> lines;
    for (std::size_t line = first; line <= last; ++line) lines.insert(lines.end(), line);
    return lines;
}

std::size_t depthOf(const ScriptValue& value) {
    std::size_t deepest = 0;
    for (const ScriptValue& item : value.items) deepest = std::max(deepest, 1 + depthOf(item));
    return deepest;
}

std::optional<ScriptValue> builtInConstant(const std::string& name) {
    using std::numbers::pi;
    if (isOneOf(name, {"pi", "PI", "Pi", "π", "M_PI", "EIGEN_PI", "CV_PI"})) return numberValue(pi, 1);
    if (isOneOf(name, {"M_PI_2", "HALF_PI", "M_PI_4"})) return numberValue(pi / (name == "M_PI_4" ? 4 : 2), 1);
    if (isOneOf(name, {"DEG_TO_RAD", "DEG2RAD"})) return numberValue(pi / 180, 1);
    if (isOneOf(lowered(name), {"true", "false"})) return numberValue(name.size() == 4 ? 1 : 0);
    return std::nullopt;
}

class AssignmentFollower {
public:
    explicit AssignmentFollower(Dialect dialect) : m_dialect(dialect) {}

    Assignments follow(const std::vector<Statement>& statements) {
        for (const Statement& statement : statements) {
            for (const Syntax& target : statement.targets) ++m_timesAssigned[pathOf(target)];
        }
        for (const Statement& statement : statements) take(statement);
        return std::move(m_found);
    }

private:
    using Kind = ScriptValue::Kind;

    void spend(std::size_t values) {
        if ((m_spent += values) > mostScriptValues)
            throw InputError("the script's arrays are past the limit of 400,000 entries");
    }

    Assignment* assignmentOf(const std::string& name) {
        const auto found = m_latest.find(name);
        return found == m_latest.end() ? nullptr : &m_found.all[found->second];
    }

    void take(const Statement& statement) {
        spend(statement.lastLine - statement.line);
        m_lines = linesFrom(statement.line, statement.lastLine);
        const ScriptValue value = statement.value ? evaluate(*statement.value) : ScriptValue();
        if (statement.targets.empty() && value.isList() && statement.value->kind != Syntax::Kind::Name)
            m_found.all.push_back({"", value, m_lines});
        for (std::size_t index = 0; index < statement.targets.size(); ++index) {
            ScriptValue own = value;
            if (statement.targets.size() > 1) {
                own = value.items.size() == statement.targets.size() ? value.items[index] : ScriptValue();
                if (value.items.size() == 1 && value.items[0].slice) own.slice = {value.items[0].slice->matrix, index};
            }
            const std::string name = pathOf(statement.targets[index]);
            assign(statement.targets[index], own, statement.value && mentions(*statement.value, name));
        }
    }

    void nameColumn(const ScriptValue& value, const std::string& name) {
        if (value.slice && value.slice->column)
            m_found.all[value.slice->matrix].columnNames.emplace(*value.slice->column, name);
    }

    void assign(const Syntax& target, const ScriptValue& value, bool isUpdate) {
        if (target.kind == Syntax::Kind::Member) {
            if (const ScriptValue owner = evaluate(target.parts[0]); owner.kind >= Kind::Link) {
                m_found.toolbox.set(owner, target.text, value, m_lines);
                return;
            }
        }
        const std::string name = pathOf(target);
        if (name.empty()) {
            if (target.kind == Syntax::Kind::Call) assignEntries(target, value);
            return;
        }
        nameColumn(value, name);
        Assignment* before = assignmentOf(name);
        if (before && isUpdate && before->value.isList() && value.isList()) {
            before->value = value;
            before->lines.insert(m_lines.begin(), m_lines.end());
            return;
        }
        if (before && isUpdate) before->unknownChanges.insert(*m_lines.begin());
        m_latest[name] = m_found.all.size();
        m_found.all.push_back({name, value, m_lines});
        const bool isPlain = value.constant() && value.piPower == 0 && isParameterName(name) &&
                             !lengthUnitNamed(name) && !angleUnitNamed(name);
        if (isPlain && m_timesAssigned[name] == 1 && !isAngleVariable(name))
            m_found.constants[name] = withoutNoise(value.number.value_or(0));
    }

    /// From 0. None unless it is a number that is the same whenever the line is reached.
    std::optional<std::size_t> indexIn(const Syntax& call, std::size_t argument) {
        const ScriptValue value = evaluate(call.parts[argument]);
        const double index = value.constant().value_or(-1) - (call.text == "[" ? 0 : 1);
        const bool isSteady = call.parts[argument].kind == Syntax::Kind::Number ||
                              (call.parts[argument].kind == Syntax::Kind::Name && m_timesAssigned[value.text] == 1);
        return isSteady && index >= 0 && index <= 2 * limits::rows ? std::optional(std::size_t(index)) : std::nullopt;
    }

    static ScriptValue& entryOf(ScriptValue& list, std::size_t index) {
        list.kind = Kind::List;
        list.items.resize(std::max(list.items.size(), index + 1));
        return list.items[index];
    }

    void assignEntries(const Syntax& call, ScriptValue value) {
        const bool isTwice = call.parts[0].kind == Syntax::Kind::Call;
        const std::string name = pathOf(isTwice ? call.parts[0].parts[0] : call.parts[0]);
        if (name.empty() || call.parts.size() < 2 || (isTwice && call.parts[0].parts.size() != 2)) return;
        if (!assignmentOf(name) || !assignmentOf(name)->value.isList())
            assign({Syntax::Kind::Name, name}, listValue({}), false);
        const std::optional<std::size_t> row = indexIn(isTwice ? call.parts[0] : call, 1);
        const std::optional<std::size_t> column = isTwice                  ? indexIn(call, 1)
                                                  : call.parts.size() == 3 ? indexIn(call, 2)
                                                                           : std::nullopt;
        const bool isWholeRow = !isTwice && (call.parts.size() == 2 || call.parts[2].text == ":");
        Assignment& list = *assignmentOf(name);
        spend(value.size() + row.value_or(0) + column.value_or(0) + list.value.items.size());
        value.line = call.line;
        if (depthOf(value) > 2) value = {};
        if (row && (isWholeRow || (column == 0U && !list.value.isMatrix() && !list.value.items.empty()))) {
            entryOf(list.value, *row) = value;
        } else if (row && column) {
            entryOf(entryOf(list.value, *row), *column) = value;
        } else if (column && call.parts[1].text == ":" && list.value.isMatrix() &&
                   value.items.size() == list.value.items.size()) {
            for (std::size_t index = 0; index < value.items.size(); ++index)
                entryOf(list.value.items[index], *column) = value.items[index];
        } else {
            list.unknownChanges.insert(call.line);
            return;
        }
        list.lines.insert(m_lines.begin(), m_lines.end());
    }

    ScriptValue lookUp(const Syntax& syntax) {
        const std::string name = pathOf(syntax);
        const Assignment* assignment = assignmentOf(name);
        const std::optional<ScriptValue> builtIn = builtInConstant(syntax.text);
        // A script's own pi = 3.14 means π too.
        if (builtIn && (!assignment || builtIn->piPower == 1)) return *builtIn;
        // The number that a script gives to q1 is a pose, and no part of the arm.
        if (isAngleVariable(syntax.text) &&
            !(assignment && (assignment->value.isList() || !assignment->value.variable.empty())))
            return variableValue(syntax.text);
        if (!assignment || (assignment->value.kind == Kind::Unknown && !assignment->value.slice))
            return isParameterName(syntax.text) ? symbolValue(syntax.text) : ScriptValue();
        spend(assignment->value.size());
        ScriptValue value = assignment->value;
        if (value.isMatrix()) value.index = m_latest[name] + 1;
        if (value.sources.size() < 16) value.sources.insert(*assignment->lines.begin());
        if (m_found.constants.contains(name)) std::tie(value.text, value.hasNames) = std::pair(name, true);
        return value;
    }

    ScriptValue entriesOf(const ScriptValue& list, const Syntax& call) {
        const std::optional<std::size_t> first = indexIn(call, 1);
        const std::optional<std::size_t> second = call.parts.size() == 3 ? indexIn(call, 2) : std::nullopt;
        const auto at = [](const ScriptValue& all, std::size_t index) {
            return index < all.items.size() ? all.items[index] : ScriptValue();
        };
        if (list.slice && !list.isList()) return {.slice = MatrixSlice{list.slice->matrix, first}};
        ScriptValue result = !first                      ? ScriptValue()
                             : second && list.isMatrix() ? at(at(list, *first), *second)
                                                         : at(list, first.value() + second.value_or(0));
        if (second && call.parts[1].text == ":") result = at(transposed(list), *second);
        if (!first && list.isMatrix() && list.index > 0) result.slice = {list.index - 1, second};
        result.sources.insert(list.sources.begin(), list.sources.end());
        return result;
    }

    ScriptValue call(const Syntax& syntax) {
        const Syntax& called = syntax.parts[0];
        if (syntax.parts.size() == 2 && isAngleVariable(called.text) && called.kind != Syntax::Kind::Call) {
            const std::optional<std::size_t> index = indexIn(syntax, 1);
            const Assignment* list = assignmentOf(pathOf(called));
            if (list && index && index < list->value.items.size() && !list->value.items[*index].variable.empty())
                return list->value.items[*index];
            return index ? variableValue('q' + std::to_string(*index + 1)) : ScriptValue();
        }
        if (assignmentOf(pathOf(syntax))) return lookUp(syntax);
        if (called.text == "pi" && syntax.parts.size() == 1) return lookUp(called);
        if (const ScriptValue list = evaluate(called); (list.isList() || list.slice) && syntax.parts.size() > 1)
            return entriesOf(list, syntax);
        std::vector<ScriptValue> arguments;
        for (const Syntax& argument : std::span(syntax.parts).subspan(1)) arguments.push_back(evaluate(argument));
        if (called.kind == Syntax::Kind::Member && called.text == "append" && arguments.size() == 1) {
            Assignment* list = assignmentOf(pathOf(called.parts[0]));
            if (list && list->value.isList() && depthOf(arguments[0]) < 2) {
                list->value.items.push_back(arguments[0]);
                list->lines.insert(m_lines.begin(), m_lines.end());
            }
            return {};
        }
        if (called.text.empty()) return {};
        spend(syntax.lastLine - syntax.line);
        const std::optional<ScriptValue> made =
            m_found.toolbox.construct(called.text, arguments, linesFrom(syntax.line, syntax.lastLine));
        if (made) nameColumnsFrom(*made, arguments);
        return made ? *made : callFunction(called.text, arguments);
    }

    void nameColumnsFrom(const ScriptValue& made, std::span<const ScriptValue> arguments) {
        if (made.kind != Kind::Link) return;
        for (const auto& [property, value] : m_found.toolbox.links()[made.index].properties)
            nameColumn(value, property);
        if (arguments.empty() || !arguments[0].slice || arguments[0].slice->column) return;
        for (std::size_t column = 0; column < toolboxColumns.size(); ++column)
            nameColumn({.slice = MatrixSlice{arguments[0].slice.value().matrix, column}}, toolboxColumns.at(column));
    }

    /// MATLAB joins the lists in a row, and stacks the rows. Lists that are written inside a list are its rows.
    ScriptValue list(const Syntax& syntax) {
        const bool joins = m_dialect == Dialect::Matlab && syntax.text == "[";
        ScriptValue all{.kind = Kind::List, .isSequence = m_dialect == Dialect::Python && syntax.text == "["};
        for (const Syntax& line : syntax.parts) {
            ScriptValue row{.kind = Kind::List, .line = line.line};
            for (const Syntax& part : line.parts) {
                ScriptValue cell = evaluate(part);
                if (part.kind == Syntax::Kind::Pair) all.kind = Kind::Dictionary;
                if (joins && part.kind != Syntax::Kind::List && cell.isList() && line.parts.size() > 1)
                    std::ranges::move(cell.items, std::back_inserter(row.items));
                else row.items.push_back(std::move(cell));
            }
            if (row.items.size() == 1 && row.items[0].isMatrix() && joins && line.parts[0].kind != Syntax::Kind::List)
                row = ScriptValue(row.items[0]);
            if (syntax.parts.size() == 1 || row.items.size() == 1 || row.isMatrix())
                std::ranges::move(row.items, std::back_inserter(all.items));
            else all.items.push_back(std::move(row));
        }
        return depthOf(all) > 4 ? ScriptValue() : all;
    }

    ScriptValue member(const Syntax& syntax) {
        if (assignmentOf(pathOf(syntax))) return lookUp(syntax);
        const ScriptValue owner = evaluate(syntax.parts[0]);
        if (owner.kind >= Kind::Link) {
            const ScriptValue* property =
                (owner.kind == Kind::Arm ? m_found.toolbox.arms() : m_found.toolbox.links())[owner.index].find(
                    syntax.text);
            return property ? *property : ScriptValue();
        }
        return syntax.text == "T" ? transposed(owner) : pathOf(syntax).empty() ? ScriptValue() : lookUp(syntax);
    }

    ScriptValue valueOf(const Syntax& syntax) {
        switch (syntax.kind) {
        case Syntax::Kind::Number: return numberValue(parseNumber(syntax.text).value_or(std::nan("")));
        case Syntax::Kind::Name: return lookUp(syntax);
        case Syntax::Kind::Text: return {.kind = Kind::Text, .text = syntax.text};
        case Syntax::Kind::Call: return call(syntax);
        case Syntax::Kind::Member: return member(syntax);
        case Syntax::Kind::List: return list(syntax);
        case Syntax::Kind::Pair: return evaluate(syntax.parts[0]);
        default:
            return syntax.parts.size() == 1
                       ? operate(syntax.text, numberValue(0), evaluate(syntax.parts[0]))
                       : operate(syntax.text, evaluate(syntax.parts[0]), evaluate(syntax.parts[1]));
        }
    }

    ScriptValue evaluate(const Syntax& syntax) {
        ScriptValue value = valueOf(syntax);
        spend(syntax.kind == Syntax::Kind::List ? 1 : value.size());
        value.key = syntax.kind == Syntax::Kind::Pair ? syntax.text : "";
        value.line = syntax.line;
        return value;
    }

    Dialect m_dialect;
    Assignments m_found;
    std::map<std::string, std::size_t> m_latest;
    std::map<std::string, int> m_timesAssigned;
    /// Of the statement in hand.
    std::set<std::size_t> m_lines;
    std::size_t m_spent = 0;
};

} // namespace

Assignments assignmentsIn(const std::vector<Statement>& statements, Dialect dialect) {
    return AssignmentFollower(dialect).follow(statements);
}

} // namespace armscope::detail
