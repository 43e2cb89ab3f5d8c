// From one table's cells to a robot: its columns, convention, symbols and units.

#include "core/base/text_tools.h"
#include "core/io/table/document.h"
#include "core/io/table/evidence.h"
#include "core/io/table/markup.h"
#include "core/io/table/own_export.h"
#include "core/io/table/remarks.h"
#include "core/io/table/row_reader.h"
#include "core/model/compile.h"
#include "core/model/edits.h"
#include "core/model/expression.h"
#include "core/model/limits.h"
#include "core/model/right_angles.h"

#include <map>

namespace armscope::detail {
namespace {

void assignColumns(TableLayout& layout, std::vector<TableColumn> given, Warnings& warnings) {
    std::vector<Heading>& headings = layout.headings;
    if (given.empty() && !layout.doubt.empty())
        throw InputError(layout.doubt + "; say what each column holds (--columns)");
    const bool isNumbered = std::ranges::all_of(layout.rows, [&](const GridLine& row) {
        return !row.cells.empty() && row.cells[0] == std::to_string(&row - layout.rows.data() + 1);
    });
    if (given.size() + 1 == headings.size() && isNumbered) {
        warnings.emplace_back("the first column is taken as the rows' numbers");
        given.insert(given.begin(), TableColumn::Skip);
    }
    if (!given.empty() && given.size() != headings.size())
        throw InputError("the table has " + std::to_string(headings.size()) + " columns, but " +
                         std::to_string(given.size()) + " are named; call a spare one skip (--columns)");
    for (std::size_t index = 0; index < headings.size(); ++index) {
        if (!given.empty()) headings[index].column = given[index];
        else if (headings[index].column == TableColumn::Skip && index > 0 && !headings[index].text.empty())
            warnings.push_back("the column " + inQuotes(headings[index].text) + " is not used");
    }
    for (int index = 1; index <= static_cast<int>(TableColumn::Name); ++index) {
        const auto column = static_cast<TableColumn>(index);
        const auto count = std::ranges::count(headings, column, &Heading::column);
        if (count > 1 || (count == 0 && column >= TableColumn::D && column <= TableColumn::Alpha))
            throw InputError((count > 1 ? "two columns hold " : "no column holds ") + nameOf(column) +
                             "; say what each one holds (--columns)");
    }
}

/// In standard DH, a first row with neither a nor α would put two revolute joints on one axis. In modified DH it is the
/// usual start.
bool hasModifiedShape(const Robot& robot) {
    const auto isZero = [&](const Cell& cell) { return evaluate(robot, cell, std::nullopt) == 0; };
    const auto isRevolute = [](const Row& row) { return row.type == JointType::Revolute; };
    return robot.rows.size() > 1 && isRevolute(robot.rows[0]) && isRevolute(robot.rows[1]) && isZero(robot.rows[0].a) &&
           isZero(robot.rows[0].alpha) &&
           std::ranges::any_of(robot.rows, [&](const Row& row) { return !isZero(row.a) || !isZero(row.alpha); });
}

/// Says which convention was taken for a table whose headings do not tell, and why.
std::string conventionNote(const TableReading& reading, const Source& source,
                           const std::optional<ConventionRemark>& remark) {
    std::string note = remark ? "from " + placeOfLine(source, remark->line) + ", " : "";
    note += "the table is taken as " + nameOf(reading.robot.convention) + " DH";
    if (reading.looksModified) note += ", but it looks modified: read as standard, its first two joints share one axis";
    else if (remark && remark->rival)
        note += ", though " + placeOfLine(source, *remark->rival) + " speaks of the other convention";
    return note + " (--table-convention)";
}

void settleConvention(TableReading& reading, const TableDocument& document, const TableLayout& layout,
                      std::optional<Convention> given, Warnings& warnings) {
    const bool lags = std::ranges::any_of(layout.headings, [](const Heading& heading) {
        return heading.lags && (heading.column == TableColumn::A || heading.column == TableColumn::Alpha);
    });
    const std::optional<Convention> stated = lags ? Convention::Modified : layout.convention;
    if (given && stated && given != stated)
        warnings.push_back((lags ? "the headings' i−1 means " : "the source says ") + nameOf(*stated) + " DH, but " +
                           nameOf(*given) + " was asked for");
    if (const std::optional<Convention> known = given ? given : stated) {
        reading.robot.convention = *known;
        reading.statesConvention = true;
        return;
    }
    std::optional<ConventionRemark> remark = conventionNamedIn(document.source, layout);
    const std::optional<Convention> usual = document.defaults.convention;
    if (remark && remark->couldBeName && usual) remark.reset();
    if (remark) reading.usedLines.insert(remark->line);
    reading.statesConvention = remark.has_value();
    reading.robot.convention = remark ? remark->convention : usual.value_or(Convention::Standard);
    reading.looksModified = reading.robot.convention == Convention::Standard && hasModifiedShape(reading.robot);
    warnings.push_back(conventionNote(reading, document.source, remark));
}

/// The robot's unit is the one asked for, or else that of its first heading, or else a guess. A column with another
/// unit gets it written into its cells.
template <class Unit, class Guess>
Unit settleUnit(Robot& robot, const TableLayout& layout, Quantity quantity, std::optional<Unit> given,
                std::optional<Unit> Heading::*member, Guess guess, Warnings& warnings) {
    constexpr std::array columns{TableColumn::Theta, TableColumn::D,   TableColumn::A,
                                 TableColumn::Alpha, TableColumn::Min, TableColumn::Max};
    const auto headed = [&](Field field) {
        const auto heading = std::ranges::find_if(layout.headings, [&](const Heading& one) {
            return (one.column == columns.at(static_cast<std::size_t>(field.kind)) ||
                    (one.column == TableColumn::Range && field.kind >= FieldKind::Min));
        });
        return heading == layout.headings.end() ? std::nullopt : (*heading).*member;
    };
    std::vector<Field> fields = fieldsOf(robot);
    std::erase_if(fields, [&](Field field) { return quantityOf(robot, field) != quantity || !field.isInRow(); });
    std::optional<Unit> stated;
    std::vector<Cell> cells;
    for (const Field field : fields) {
        if (!stated) stated = headed(field);
        cells.push_back(cellAt(robot, field));
    }
    const auto contradicts = [&](Field field) { return given && headed(field) && headed(field) != given; };
    if (const auto field = std::ranges::find_if(fields, contradicts); field != fields.end())
        warnings.push_back("a heading says " + nameOf(headed(*field).value()) + ", but " + nameOf(given.value()) +
                           " was asked for");
    if (given || !stated) return given ? *given : guess(robot, cells, warnings);
    for (const Field field : fields) {
        Cell& cell = cellAt(robot, field);
        const std::optional<Unit> own = headed(field);
        const std::string text = textOf(cell);
        const std::string written = unitWrittenIn(robot, cell);
        const bool hasUnit = quantity == Quantity::Length ? lengthUnitNamed(written).has_value() : !written.empty();
        if (own && own != stated && cell != Cell(0.0) && !hasUnit)
            cell = (std::holds_alternative<double>(cell) ? text : '(' + text + ')') + ' ' + nameOf(*own);
    }
    return *stated;
}

/// Those that the cells use, and those that their values use in turn.
void addParameters(Robot& robot, const std::vector<Parameter>& known, const std::vector<Parameter>& given) {
    std::vector<std::string> names;
    const auto addNames = [&](const Cell& cell) {
        for (const std::string& name : namesIn(cell)) {
            if (std::ranges::count(names, name) == 0) names.push_back(name);
            if (names.size() > limits::keys) throw InputError("the table is past the limit of 1,000 symbols");
        }
    };
    for (const Field field : fieldsOf(robot)) addNames(cellAt(robot, field));
    std::vector<std::string> open;
    std::string missing;
    // A value may bring more names.
    for (std::size_t next = 0; next < names.size();) {
        const std::string name = names[next++];
        const auto value = std::ranges::find(known, name, &Parameter::name);
        if (value == known.end() || std::ranges::count(given, name, &Parameter::name) > 0) open.push_back(name);
        if (value == known.end() && missing.size() < 200) missing += (missing.empty() ? "" : ", ") + name;
        if (value == known.end()) continue;
        robot.parameters.push_back(*value);
        addNames(value->value);
    }
    if (!missing.empty())
        throw MissingValues("the table uses " + missing +
                                " without a value; correct the spelling, or give a value (--set NAME=VALUE)",
                            open);
    for (const Parameter& value : given) {
        if (std::ranges::count(names, value.name) == 0)
            throw InputError("there is no symbol " + inQuotes(value.name) + " in the table to set");
    }
}

/// The nearest to the table comes first.
std::vector<StatedValue> valuesAround(const Source& source, const TableLayout& layout) {
    std::vector<StatedValue> values = layout.isFromScript ? std::vector<StatedValue>() : valuesStatedIn(source, layout);
    std::ranges::stable_sort(values, {}, [&](const StatedValue& value) {
        return std::min(std::abs(double(value.line) - double(layout.rows.front().line)),
                        std::abs(double(value.line) - double(layout.rows.back().line)));
    });
    return values;
}

void noteStatedValues(TableReading& reading, const Source& source, const std::vector<StatedValue>& stated,
                      Warnings& warnings) {
    for (const Parameter& parameter : reading.robot.parameters) {
        const auto used = std::ranges::find(stated, parameter, &StatedValue::parameter);
        if (used == stated.end()) continue;
        reading.usedLines.insert(used->line);
        if (std::ranges::any_of(stated, [&](const StatedValue& other) {
                return other.parameter.name == parameter.name && other.parameter != parameter;
            }))
            warnings.push_back("the symbol " + parameter.name + " is given several values; the one on " +
                               placeOfLine(source, used->line) + " is used (--set)");
    }
}

void makeRightAnglesExact(Robot& robot, Warnings& warnings) {
    std::map<std::string, std::string> changes;
    for (const InexactAngle& angle : inexactAngles(robot)) {
        Cell& cell = cellAt(robot, angle.field);
        if (robot.units.angle == AngleUnit::Degree && !textOf(cell).ends_with("rad")) continue;
        changes[textOf(cell)] = textOf(angle.exact);
        cell = angle.exact;
    }
    std::vector<std::string> parts;
    parts.reserve(changes.size());
    for (const auto& [typed, exact] : changes) parts.push_back(typed + " as " + exact);
    if (!parts.empty())
        warnings.push_back("rounded right angles are made exact, taking " + joined(parts, ", ") + " (--exact)");
}

} // namespace

TableReading interpretTable(const TableDocument& document, TableLayout layout, const TableOptions& options,
                            const std::vector<Parameter>& values, Warnings& warnings) {
    const Source& source = document.source;
    if (!layout.refusal.empty()) throw InputError(layout.refusal);
    warnings.insert(warnings.end(), layout.notes.begin(), layout.notes.end());
    assignColumns(layout, options.columns, warnings);
    if (!layout.isFromScript) {
        takeOwnSentence(source, layout);
        takeMountsBelow(source, layout);
    }
    // The last that the user gives for a name counts.
    std::vector<Parameter> given(values.rbegin(), values.rend());
    for (Parameter& value : given) value.name = plainCell(value.name);
    std::vector<Parameter> known = given;
    for (const Parameter& constant : layout.constants) known.push_back({plainCell(constant.name), constant.value});
    const std::vector<StatedValue> stated = valuesAround(source, layout);
    for (const StatedValue& value : stated) known.push_back(value.parameter);

    TableReading reading{
        {.name = layout.robotName, .base = layout.base.value_or(Mount()), .tool = layout.tool.value_or(Mount())},
        layout.lines};
    Robot& robot = reading.robot;
    readRows(source, layout, known, robot, warnings);
    addParameters(robot, known, given);
    noteStatedValues(reading, source, stated, warnings);
    settleConvention(reading, document, layout, options.convention, warnings);
    const bool isExport = isOwnExport(source, layout);
    const bool isToolboxPrintout = std::ranges::any_of(source, [](const SourceLine& line) {
        return holdsAny(line.text, {", stdDH", ", modDH"});
    });
    const std::optional<Units> usual =
        document.defaults.units ? std::optional(unitsNamedIn(source, layout, *document.defaults.units)) : std::nullopt;
    const auto guessLengths = [&](const Robot& own, const std::vector<Cell>& cells, Warnings& notes) {
        if (!usual) return guessLengthUnit(own, cells, notes);
        return unitsWrittenIn(own, cells, *usual).length;
    };
    const auto guessAngles = [&](const Robot& own, const std::vector<Cell>& cells, Warnings& notes) {
        if (isToolboxPrintout && layout.has(TableColumn::Theta) && !layout.isFromScript) return AngleUnit::Radian;
        if (!usual) return guessAngleUnit(own, cells, notes);
        return unitsWrittenIn(own, cells, *usual).angle;
    };
    for (Heading& heading : layout.headings) {
        if (isExport && layout.isFromScript) heading.length = LengthUnit::Metre;
    }
    robot.units = {
        settleUnit(robot, layout, Quantity::Length, options.length, &Heading::length, guessLengths, warnings),
        settleUnit(robot, layout, Quantity::Angle, options.angle, &Heading::angle, guessAngles, warnings)};
    if (!options.exact && !isExport) makeRightAnglesExact(robot, warnings);
    return reading;
}

} // namespace armscope::detail
