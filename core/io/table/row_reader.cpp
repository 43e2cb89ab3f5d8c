#include "core/io/table/row_reader.h"

#include "core/base/text_tools.h"
#include "core/io/table/cell.h"
#include "core/io/table/coupled_cells.h"
#include "core/io/table/evidence.h"
#include "core/io/table/markup.h"
#include "core/model/edits.h"
#include "core/model/expression.h"
#include "core/model/limits.h"
#include "core/model/numbers.h"

#include <map>
#include <set>
#include <utility>

namespace armscope::detail {
namespace {

struct TypedRow {
    std::string place;
    std::map<TableColumn, std::string> cells;
    std::string label;
};

Cell checkedCell(const std::string& text) {
    refuseBracketedNumber(text);
    Cell cell = cellFrom(text);
    if (std::holds_alternative<std::string>(cell)) atPlace(inQuotes(text), [&] { parseExpression(text); });
    return cell;
}

JointType typeNamed(const std::string& text) {
    const std::string word = lowered(text);
    if (isOneOf(word, {"r", "0", "continuous", "hinge"}) || word.starts_with("rev") || word.starts_with("rot"))
        return JointType::Revolute;
    if (isOneOf(word, {"p", "t", "1", "linear"}) || word.starts_with("pris") || word.starts_with("trans") ||
        word.starts_with("slid"))
        return JointType::Prismatic;
    if (isOneOf(word, {"f", "fixed", "rigid"})) return JointType::Fixed;
    throw InputError("the type " + inQuotes(text) + " is not revolute (R, 0), prismatic (P, 1) or fixed");
}

bool isBlank(const std::string& text) {
    return isOneOf(lowered(text), {"", "-", "--", "n/a", "none", "free", "auto", "inf", "-inf", "∞", "-∞"});
}

/// "±160", "-160 to 160", "[-160, 160]".
void splitRange(TypedRow& row) {
    const std::string whole = trimmed(replaced(row.cells[TableColumn::Range], {{"+/-", "±"}, {"+-", "±"}}), "[]() ");
    if (isBlank(whole)) return;
    const std::string text = whole.starts_with("±") ? '-' + trimmed(whole.substr(2)) + "\n" + whole.substr(2)
                                                    : replaced(whole, {{" to ", "\n"},
                                                                       {"...", "\n"},
                                                                       {"..", "\n"},
                                                                       {"…", "\n"},
                                                                       {";", "\n"},
                                                                       {", ", "\n"},

                                                                       {" / ", "\n"},
                                                                       {" - ", "\n"}});
    if (std::ranges::count(text, '\n') != 1)
        throw InputError(row.place, "write the range " + inQuotes(whole) + " as \"-90 to 90\"");
    row.cells[TableColumn::Min] = trimmed(text.substr(0, text.find('\n')));
    row.cells[TableColumn::Max] = trimmed(text.substr(text.find('\n')));
}

TypedRow typedRowOf(const Source& source, const TableLayout& layout, const GridLine& line) {
    TypedRow row{placeOfLine(source, line.line)};
    const std::size_t columns = layout.headings.size();
    if (line.cells.size() > columns || (layout.separator >= Separator::Spaces && line.cells.size() < columns)) {
        throw InputError(
            row.place,
            "it has " + std::to_string(line.cells.size()) + " cells, but the table has " + std::to_string(columns) +
                " columns" +
                (layout.separator == Separator::Comma ? "; a decimal comma needs semicolons between the cells" : ""));
    }
    for (std::size_t index = 0; index < line.cells.size(); ++index) {
        const std::string& text = line.cells[index];
        const TableColumn column = layout.headings[index].column;
        if (text.size() > 2 * limits::expressionCharacters && column != TableColumn::Skip)
            throw InputError(row.place, "a cell is past the limit of 1,000 characters");
        // A spreadsheet's mark for "this is text".
        const std::string unmarked = text.starts_with('\'') ? text.substr(1) : text;
        if (column != TableColumn::Skip)
            row.cells[column] =
                column == TableColumn::Name
                    ? unmarked
                    : plainCell(column == TableColumn::Range ? replaced(unmarked, {{"~", " to "}, {"\\sim", " to "}})
                                                             : unmarked);
        if (index == 0 || column == TableColumn::Name) row.label += lowered(text);
    }
    splitRange(row);
    if (!layout.has(TableColumn::Theta)) row.cells[TableColumn::Theta] = "0";
    return row;
}

void takeWorking(TypedRow& row, std::vector<Parameter>& values, Warnings& warnings) {
    using enum TableColumn;
    for (const TableColumn column : {Theta, D, A, Alpha, Offset}) {
        const WorkedCell cell = workedCell(row.cells[column]);
        row.cells[column] = cell.text;
        if (!cell.pose.empty() && parseNumber(trimmed(cell.pose, "°")) != 0)
            warnings.push_back(row.place + ": " + inQuotes(cell.pose) + " is taken as a value of " + cell.text +
                               ", not as its offset");
        if (!cell.definition) continue;
        const auto known = std::ranges::find(values, cell.definition->name, &Parameter::name);
        // Another row, or the user, has given the name its value.
        if (known == values.end()) values.push_back(*cell.definition);
        else if (!(textOf(known->value) + ' ').starts_with(textOf(cell.definition->value) + ' '))
            warnings.push_back(row.place + ": " + known->name + " is taken as " + inQuotes(textOf(known->value)) +
                               ", not as written here");
    }
}

/// Such as t2 or φ2 in the θ of row 2.
void renameOwnVariable(TypedRow& row, std::size_t number, const std::vector<Parameter>& values) {
    std::string& theta = row.cells[TableColumn::Theta];
    for (const std::string& name : namesIn(theta)) {
        const std::string stem = lowered(name.substr(0, name.find_last_not_of("0123456789") + 1));
        if (name.substr(stem.size()) == std::to_string(number) &&
            std::ranges::count(values, name, &Parameter::name) == 0 &&
            isOneOf(stem, {"t", "j", "o", "φ", "phi", "joint", "angle", "ang", "tetha", "thet"}))
            theta = replaced(theta, {{name, 'q' + std::to_string(number)}});
    }
}

class RowReader {
public:
    RowReader(const TableLayout& layout, const std::vector<Parameter>& values, Warnings& warnings)
        : m_layout(layout), m_values(values), m_warnings(warnings) {}

    void survey(TypedRow& row) {
        for (const TableColumn column : {TableColumn::Theta, TableColumn::D}) {
            const SplitCell cell = atPlace(row.place, [&] { return split(row.cells[column], false); });
            m_hasVariables = m_hasVariables || !cell.variable.empty();
            m_hasStars = m_hasStars || cell.isStarred;
        }
        m_hasTypes = m_hasTypes || !isBlank(row.cells[TableColumn::Type]);
    }

    Row read(TypedRow& typed, std::size_t number) {
        using enum TableColumn;
        for (const TableColumn column : {Theta, D, A, Alpha}) {
            if (isBlank(typed.cells[column])) throw InputError(nameOf(column) + " has no value; write 0 for none");
        }
        const std::optional<JointType> stated =
            isBlank(typed.cells[Type]) ? std::nullopt : std::optional(typeNamed(typed.cells[Type]));
        SplitCell theta = split(typed.cells[Theta], false);
        SplitCell d = split(typed.cells[D], stated == JointType::Prismatic);
        if (!stated && theta.variable.empty() && d.variable.empty() && !m_hasStars)
            d = unmarkedPrismatic(typed, number);
        // Where stars mark the variables, a θ without one is a constant.
        if (!d.variable.empty() && !theta.isStarred && (d.isStarred || stated == JointType::Prismatic))
            theta = {.rest = typed.cells[Theta]};
        if (!theta.variable.empty() && !d.variable.empty())
            throw InputError("both θ and d hold a variable; mark the joint's with a star");
        const SplitCell& moving = d.variable.empty() ? theta : d;
        Row row{.name = typed.cells[Name],
                .type = moving.variable.empty() ? stated.value_or(typeWithoutVariable(typed))
                        : &moving == &d         ? JointType::Prismatic
                                                : JointType::Revolute};
        if (stated && row.type != stated)
            throw InputError("its type is " + nameOf(*stated) + ", but the variable " + moving.variable + " makes it " +
                             nameOf(row.type));
        if (std::ranges::any_of(moving.variable, isAsciiDigit) && !m_seen.insert(moving.variable).second)
            throw InputError(moving.variable + " stands in two rows, but each joint needs its own variable");
        if (std::ranges::all_of(row.name, isAsciiDigit)) row.name.clear();
        addOffset((row.type == JointType::Prismatic ? d : theta).rest, typed.cells[Offset], row.type);
        for (const auto& [cell, text] :
             {std::pair(&row.theta, theta.rest), std::pair(&row.d, d.rest), std::pair(&row.a, typed.cells[A]),
              std::pair(&row.alpha, typed.cells[Alpha])}) {
            *cell = checkedCell(text);
            if ((cell == &row.d || cell == &row.a) && text.starts_with(text.starts_with('-') ? "-pi/" : "pi/"))
                m_warnings.push_back(typed.place + ": the length " + inQuotes(text) +
                                     " looks like an angle; check what each column holds (--columns)");
            for (const std::string& name : namesIn(*cell)) {
                if (name.starts_with('q') && isAngleVariable(name) && !isGiven(name))
                    throw InputError("the variable " + name + " can only be added to θ or d, or taken from them");
            }
        }
        row.flip = moving.isNegated != isTicked(typed.cells[Flip]);
        if (isBlank(typed.cells[Min]) != isBlank(typed.cells[Max]))
            throw InputError("it needs both limits, or neither");
        if (!isBlank(typed.cells[Min]) && row.type != JointType::Fixed)
            row.limits = {checkedCell(typed.cells[Min]), checkedCell(typed.cells[Max])};
        if (row.type != JointType::Fixed) ++m_joints;
        return row;
    }

private:
    /// That of the offsets' heading, unless the other headings have the same one.
    template <class Unit>
    std::string ownUnitOfOffsets(std::optional<Unit> Heading::*member) const {
        std::optional<Unit> own;
        std::set<Unit> others;
        for (const Heading& heading : m_layout.headings) {
            const std::optional<Unit> unit = heading.*member;
            if (heading.column == TableColumn::Offset) own = unit;
            else if (unit && heading.column != TableColumn::Skip) others.insert(*unit);
        }
        return own && others != std::set{*own} ? nameOf(*own) : "";
    }

    void addOffset(std::string& value, std::string offset, JointType type) const {
        if (isBlank(offset) || parseNumber(offset) == 0) return;
        const std::string unit =
            type == JointType::Prismatic ? ownUnitOfOffsets(&Heading::length) : ownUnitOfOffsets(&Heading::angle);
        if (!unit.empty() && unitWrittenIn({.parameters = m_values}, offset).empty())
            offset = (parseNumber(offset) ? offset : '(' + offset + ')') + ' ' + unit;
        value = parseNumber(value) == 0 ? offset : value + " + (" + offset + ')';
    }

    bool isGiven(const std::string& name) const { return std::ranges::count(m_values, name, &Parameter::name) > 0; }

    static bool isTicked(const std::string& text) {
        if (isOneOf(lowered(text), {"yes", "true", "1", "x", "✓"})) return true;
        if (!isBlank(text) && !isOneOf(lowered(text), {"no", "false", "0"}))
            throw InputError("flip is yes or no, not " + inQuotes(text));
        return false;
    }

    /// A name that was given a value is a constant.
    SplitCell split(const std::string& text, bool takesD) const {
        const SplitCell cell = splitCell(text, takesD);
        return isGiven(cell.variable) && !cell.isStarred ? SplitCell{.rest = text} : cell;
    }

    /// Textbooks write d3 for a prismatic joint in row 3, as they do for a constant.
    SplitCell unmarkedPrismatic(TypedRow& row, std::size_t number) {
        // A script gives its variables values too. Only its last row is likely to be a fixed one.
        const bool mayHaveValue = m_layout.isFromScript && m_hasVariables && number < m_layout.rows.size();
        SplitCell cell =
            mayHaveValue ? splitCell(row.cells[TableColumn::D], true) : split(row.cells[TableColumn::D], true);
        if (!m_layout.has(TableColumn::Theta)) cell = {};
        // After a fixed row, the variable may carry the number of its joint and not that of its row.
        const bool hasRowNumber = cell.variable == 'd' + std::to_string(number);
        const bool hasJointNumber = cell.variable == 'd' + std::to_string(m_joints + 1);
        if (!hasRowNumber && !hasJointNumber) return {.rest = row.cells[TableColumn::D]};
        m_warnings.push_back(row.place + ": " + cell.variable +
                             " is taken as a prismatic joint's variable; if it is a constant, give it a value (--set)");
        return cell;
    }

    JointType typeWithoutVariable(const TypedRow& row) {
        const bool isEnd = std::ranges::any_of(std::array{"flange", "tool", "tcp", "effector", "gripper"},
                                               [&](const char* word) { return holds(row.label, word); });
        if (!isBlank(row.cells.at(TableColumn::Type))) return JointType::Fixed;
        if (m_hasTypes && !m_hasVariables && !isEnd)
            throw InputError("it has no type, though other rows do; give it one");
        const bool isFixed = isEnd || (m_hasVariables && m_layout.has(TableColumn::Theta));
        if (isFixed) m_warnings.push_back(row.place + " has no joint variable, and is taken as a fixed row");
        else if (!std::exchange(m_hasSaidRevolute, true))
            m_warnings.emplace_back(
                "without variables or types, each row is taken as a revolute joint, and θ as its offset");
        return isFixed ? JointType::Fixed : JointType::Revolute;
    }

    const TableLayout& m_layout;
    const std::vector<Parameter>& m_values;
    Warnings& m_warnings;
    std::set<std::string> m_seen;
    std::size_t m_joints = 0;
    bool m_hasVariables = false;
    bool m_hasStars = false;
    bool m_hasTypes = false;
    bool m_hasSaidRevolute = false;
};

} // namespace

void readRows(const Source& source, const TableLayout& layout, std::vector<Parameter>& values, Robot& robot,
              Warnings& warnings) {
    using enum TableColumn;
    std::vector<TypedRow> rows;
    for (const GridLine& line : layout.rows) rows.push_back(typedRowOf(source, layout, line));
    std::vector<std::string*> numbers;
    for (TypedRow& row : rows) {
        for (const TableColumn column : {Theta, D, A, Alpha, Min, Max, Offset}) numbers.push_back(&row.cells[column]);
    }
    settleDecimalMarks(numbers);
    for (TypedRow& row : rows) {
        atPlace(row.place, [&] { takeWorking(row, values, warnings); });
        renameOwnVariable(row, std::size_t(&row - rows.data()) + 1, values);
    }
    std::vector<CoupledCells::RowCells> cells;
    for (TypedRow& row : rows) {
        if (lowered(row.cells[Type]) != mountMarker)
            cells.push_back({row.place, &row.cells[Theta], &row.cells[D], &row.cells[Type]});
    }
    const CoupledCells coupled(cells, values);
    RowReader reader(layout, values, warnings);
    for (TypedRow& row : rows) reader.survey(row);
    for (TypedRow& row : rows) {
        atPlace(row.place, [&] {
            if (lowered(row.cells[Type]) != mountMarker) {
                robot.rows.push_back(reader.read(row, robot.rows.size() + 1));
                return;
            }
            if (!isOneOf(lowered(row.cells[Name]), {"base", "tool"}))
                throw InputError("only the base and the tool have an xyz and rpy");
            const auto cell = [&](TableColumn column) { return checkedCell(row.cells[column]); };
            Mount& mount = lowered(row.cells[Name]) == "base" ? robot.base : robot.tool;
            mount.xyz = {cell(Theta), cell(D), cell(A)};
            mount.rpy = {cell(Alpha), cell(Min), cell(Max)};
        });
    }
    coupled.apply(robot, warnings);
}

} // namespace armscope::detail
