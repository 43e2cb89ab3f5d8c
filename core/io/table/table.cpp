#include "core/io/table/evidence.h"
#include "core/io/table/markup.h"
#include "core/io/table/row_reader.h"
#include "core/io/text_tools.h"
#include "core/model/edits.h"
#include "core/model/expression.h"

namespace armscope {
namespace {

constexpr std::array columnNames{"skip", "theta", "d",     "a",      "alpha", "type",
                                 "min",  "max",   "range", "offset", "flip",  "name"};

void assignColumns(detail::TableLayout& layout, std::vector<TableColumn> given, Warnings& warnings) {
    std::vector<detail::Heading>& headings = layout.headings;
    if (given.empty() && !layout.doubt.empty())
        throw InputError(layout.doubt + "; say what each column holds (--columns)");
    const bool isNumbered = std::ranges::all_of(layout.rows, [&](const detail::GridLine& row) {
        return row.cells[0] == std::to_string(&row - layout.rows.data() + 1);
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
            warnings.push_back("the column " + detail::inQuotes(headings[index].text) + " is not used");
    }
    for (std::size_t index = 1; index < columnNames.size(); ++index) {
        const auto column = static_cast<TableColumn>(index);
        const auto count = std::ranges::count(headings, column, &detail::Heading::column);
        if (count > 1 || (count == 0 && column <= TableColumn::Alpha))
            throw InputError((count > 1 ? "two columns hold " : "no column holds ") + nameOf(column) +
                             "; say what each one holds (--columns)");
    }
}

Convention conventionOf(const detail::TableLayout& layout, std::optional<Convention> given, Warnings& warnings) {
    const bool lags = std::ranges::any_of(layout.headings, [](const detail::Heading& heading) {
        return heading.lags && (heading.column == TableColumn::A || heading.column == TableColumn::Alpha);
    });
    if (given == Convention::Standard && lags)
        warnings.emplace_back("the headings' i−1 means modified DH, but standard was asked for");
    if (given || lags) return given.value_or(Convention::Modified);
    const bool saysModified = detail::holds(layout.title, "modified") || detail::holds(layout.title, "craig") ||
                              detail::holds(layout.title, "mdh");
    warnings.push_back(std::string(saysModified ? "from its title, the table is taken as modified DH"
                                                : "the table is taken as standard DH") +
                       " (--table-convention)");
    return saysModified ? Convention::Modified : Convention::Standard;
}

/// The robot's unit is the one asked for, or else that of its first heading, or else a guess. A column with another
/// unit gets it written into its cells.
template <class Unit, class Guess>
Unit settleUnit(Robot& robot, const detail::TableLayout& layout, Quantity quantity, std::optional<Unit> given,
                std::optional<Unit> detail::Heading::*member, Guess guess, Warnings& warnings) {
    constexpr std::array columns{TableColumn::Theta, TableColumn::D,   TableColumn::A,
                                 TableColumn::Alpha, TableColumn::Min, TableColumn::Max};
    const auto headed = [&](Field field) {
        const auto heading = std::ranges::find_if(layout.headings, [&](const detail::Heading& one) {
            return field.isInRow() && (one.column == columns.at(static_cast<std::size_t>(field.kind)) ||
                                       (one.column == TableColumn::Range && field.kind >= FieldKind::Min));
        });
        return heading == layout.headings.end() ? std::nullopt : (*heading).*member;
    };
    std::vector<Field> fields = fieldsOf(robot);
    std::erase_if(fields, [&](Field field) { return quantityOf(robot, field) != quantity; });
    std::optional<Unit> stated;
    std::vector<Cell> cells;
    for (const Field field : fields) {
        if (!stated) stated = headed(field);
        cells.push_back(cellAt(robot, field));
        for (const std::string& name : namesIn(cells.back()))
            cells.push_back(std::ranges::find(robot.parameters, name, &Parameter::name)->value);
    }
    if (given && stated && given != stated)
        warnings.push_back("a heading says " + nameOf(*stated) + ", but " + nameOf(*given) + " was asked for");
    if (given || !stated) return given ? *given : guess(cells, warnings);
    for (const Field field : fields) {
        Cell& cell = cellAt(robot, field);
        const std::optional<Unit> own = headed(field);
        const std::string text = textOf(cell);
        if (own && own != stated && cell != Cell(0.0) && !detail::holds(text, "pi") && !detail::holds(text, "°"))
            cell = (std::holds_alternative<double>(cell) ? text : '(' + text + ')') + ' ' + nameOf(*own);
    }
    return *stated;
}

void addParameters(Robot& robot, const std::vector<Parameter>& values) {
    std::vector<std::string> names;
    std::string missing;
    for (const Field field : fieldsOf(robot)) {
        for (const std::string& name : namesIn(cellAt(robot, field))) {
            if (std::ranges::count(names, name) > 0) continue;
            names.push_back(name);
            if (std::ranges::count(values, name, &Parameter::name) == 0 && missing.size() < 200)
                missing += (missing.empty() ? "" : ", ") + name;
        }
    }
    if (!missing.empty())
        throw MissingValues("the table uses " + missing +
                                " without a value; mend a typing slip, or give one (--set NAME=VALUE)",
                            names);
    for (const Parameter& value : values) {
        if (std::ranges::count(names, value.name) == 0)
            throw InputError("there is no symbol " + detail::inQuotes(value.name) + " in the table to set");
        std::erase_if(robot.parameters, [&](const Parameter& earlier) { return earlier.name == value.name; });
        robot.parameters.push_back(value);
    }
}

} // namespace

std::string nameOf(TableColumn column) { return columnNames.at(static_cast<std::size_t>(column)); }

std::optional<TableColumn> tableColumnNamed(std::string_view name) {
    const std::string word = detail::replaced(detail::lowered(std::string(name)), {{"θ", "theta"}, {"α", "alpha"}});
    if (detail::isOneOf(word, {"index", "i", "-", "_"})) return TableColumn::Skip;
    const auto* found = std::ranges::find(columnNames, word == "r" ? "a" : word);
    return found == columnNames.end() ? std::nullopt
                                      : std::optional(static_cast<TableColumn>(found - columnNames.begin()));
}

Robot robotFromTable(std::string_view text, const TableOptions& options, const std::vector<Parameter>& values,
                     Warnings& warnings) {
    detail::TableLayout layout = detail::layoutOf(text, warnings);
    assignColumns(layout, options.columns, warnings);
    std::vector<Parameter> plainValues = values;
    for (Parameter& value : plainValues) value.name = detail::plainCell(value.name);
    Robot robot{.convention = conventionOf(layout, options.convention, warnings)};
    detail::readRows(layout, plainValues, robot, warnings);
    addParameters(robot, plainValues);
    robot.units = {settleUnit(robot, layout, Quantity::Length, options.length, &detail::Heading::length,
                              detail::guessLengthUnit, warnings),
                   settleUnit(robot, layout, Quantity::Angle, options.angle, &detail::Heading::angle,
                              detail::guessAngleUnit, warnings)};
    return robot;
}

} // namespace armscope
