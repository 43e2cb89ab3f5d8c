// Finding tables in what a script assigns.

#include "core/base/text_tools.h"
#include "core/io/script/assignments.h"
#include "core/io/table/remarks.h"
#include "core/model/expression.h"
#include "core/model/limits.h"
#include "core/model/numbers.h"

#include <numbers>

namespace armscope::detail {
namespace {

using ScriptKind = ScriptValue::Kind;

class ScriptTables {
public:
    ScriptTables(const Source& source, Dialect dialect)
        : m_source(source),
          m_script(scriptOf(source, dialect == Dialect::Python ? Comments::LikelyPython : Comments::AnyStyle)),
          m_found(assignmentsIn(statementsOf(m_script, dialect), dialect)) {}

    std::vector<TableLayout> all() {
        addArms();
        for (const Assignment& assignment : m_found.all) {
            addMatrix(assignment);
            if (assignment.value.kind != ScriptKind::Dictionary) continue;
            std::vector<Assignment> entries;
            for (const ScriptValue& item : assignment.value.items)
                entries.push_back({item.key, item, assignment.lines});
            addVectors(entries);
            addNumbered(entries, "the dictionary " + assignment.name);
        }
        addVectors(m_found.all);
        if (m_tables.empty()) addLooseRows();
        // Single values are mostly the constants of another table.
        if (std::ranges::none_of(m_tables, &TableLayout::isSure)) addNumbered(m_found.all, "the numbered values");
        return std::move(m_tables);
    }

private:
    static TableLayout startTable(const std::string& name, const Cells& headings) {
        const Header header = readHeader(headings);
        return {.name = name.size() > 90 ? inQuotes(name) : name,
                .headings = header.headings,
                .doubt = header.doubt,
                .isFromScript = true};
    }

    void addCell(TableLayout& table, const ScriptValue& value) {
        Cells& cells = table.rows.back().cells;
        const TableColumn column =
            cells.size() < table.headings.size() ? table.headings[cells.size()].column : TableColumn::Skip;
        const std::optional<std::string> text = cellTextOf(value, column == TableColumn::D || column == TableColumn::A);
        if (!text && table.refusal.empty() && (column != TableColumn::Skip || !table.doubt.empty()))
            table.refusal =
                placeOfLine(m_source, table.rows.back().line) + ": only running the script would give the value of " +
                (column == TableColumn::Skip ? "entry " + std::to_string(cells.size() + 1) : nameOf(column));
        cells.push_back(text.value_or("?"));
        table.lines.insert(value.sources.begin(), value.sources.end());
    }

    void noteChanges(TableLayout& table, const Assignment& assignment) {
        table.lines.insert(assignment.lines.begin(), assignment.lines.end());
        table.lines.insert(assignment.value.sources.begin(), assignment.value.sources.end());
        if (!assignment.unknownChanges.empty())
            table.notes.push_back(placeOfLine(m_source, *assignment.unknownChanges.begin()) + " changes " +
                                  assignment.name.substr(0, 40) +
                                  " in a way that only running the script would tell; the values before it are used");
    }

    void finish(TableLayout table) {
        if (m_tables.size() == 200) throw InputError("the script is past the limit of 200 tables");
        if (table.rows.size() > limits::rows) table.refusal = "the table is past the limit of 64 rows";
        for (const auto& [name, number] : m_found.constants) table.constants.push_back({name, number});
        std::map<std::string, std::size_t> earlier;
        for (const Assignment& one : m_found.all) {
            const auto [first, isNew] = earlier.emplace(one.name, &one - m_found.all.data());
            const std::size_t line = *one.lines.begin();
            if (!isNew && one.value.constant() && table.lines.contains(line) &&
                one.value.number != m_found.all[first->second].value.number)
                table.notes.push_back("the symbol " + one.name.substr(0, 40) + " is given several values; the one on " +
                                      placeOfLine(m_source, line) + " is used");
        }
        m_tables.push_back(std::move(table));
    }

    void addLimits(TableLayout& table, const ToolboxObject& link) {
        const ScriptValue* given = link.find("qlim");
        ScriptValue limits = given ? *given : listValue({});
        if (limits.isMatrix() && limits.items.size() == 1) limits = ScriptValue(limits.items[0]);
        const std::string place = given ? placeOfLine(m_source, given->line) : "";
        if (limits.items.size() != 2 || !limits.items[0].constant() || !limits.items[1].constant()) {
            if (given && given->text != "None" && !(limits.isList() && limits.items.empty()))
                table.notes.push_back(place + ": the limits could not be worked out, and are not used");
            return;
        }
        const auto isLarge = [](const ScriptValue& end) {
            return end.piPower == 0 && std::abs(end.number.value_or(0)) > 20;
        };
        const bool areDegrees = !link.isSet("sigma") && std::ranges::any_of(limits.items, isLarge);
        if (areDegrees)
            table.notes.push_back(place + ": the limits are taken as degrees, though the Toolbox would take radians");
        for (const ScriptValue& end : limits.items)
            addCell(table, areDegrees ? callFunction("deg2rad", std::span(&end, 1)) : end);
        table.lines.insert(limits.sources.begin(), limits.sources.end());
    }

    void addLink(TableLayout& table, const ToolboxObject& link) {
        const std::size_t line = *link.lines.begin();
        const bool isPrismatic = link.isSet("sigma");
        const auto property = [&](const std::string& name) {
            return link.find(name) ? *link.find(name) : numberValue(0);
        };
        const std::string moving = isPrismatic ? "d" : "theta";
        if (const ScriptValue ignored = property(moving); ignored.number.value_or(0) != 0)
            table.notes.push_back(
                placeOfLine(m_source, line) + ": " + moving +
                " is the joint variable, so its value is not used, as in the Toolbox; a constant belongs in offset");
        table.rows.push_back({line});
        for (const std::string name : {"theta", "d", "a", "alpha"}) {
            const ScriptValue value = property(name == moving ? "offset" : name);
            const bool isAngle = name == "theta" || name == "alpha";
            if (isAngle && value.piPower == 0 && std::abs(value.number.value_or(0)) > 2 * std::numbers::pi + 0.01) {
                table.notes.push_back(placeOfLine(m_source, line) + ": " + value.text +
                                      " looks like degrees, though the Toolbox would take radians");
                table.headings[0].angle.reset();
            }
            addCell(table, value);
        }
        table.rows.back().cells.insert(table.rows.back().cells.end(),
                                       {isPrismatic ? "P" : "R", link.isSet("flip") ? "yes" : "no"});
        addLimits(table, link);
        table.lines.insert(link.lines.begin(), link.lines.end());
        const Convention convention = link.isSet("mdh") ? Convention::Modified : Convention::Standard;
        if (table.convention.value_or(convention) != convention)
            table.refusal = placeOfLine(m_source, line) + ": this link is in another convention than those before it";
        table.convention = convention;
    }

    void addArm(const ToolboxObject& arm, std::set<std::size_t>& usedLinks) {
        TableLayout table =
            startTable("the Toolbox's links", {"theta (rad)", "d", "a", "alpha", "type", "flip", "min", "max"});
        table.lines = arm.lines;
        for (const ScriptValue& link : arm.properties.at("links").items) {
            if (link.kind == ScriptKind::Link) addLink(table, m_found.toolbox.links()[link.index]);
            else
                table.refusal = placeOfLine(m_source, *arm.lines.begin()) +
                                ": only running the script would give link " + std::to_string(table.rows.size() + 1);
            if (link.kind != ScriptKind::Link || table.rows.size() > limits::rows) break;
            usedLinks.insert(link.index);
        }
        if (const ScriptValue* name = arm.find("name"); name && name->kind == ScriptKind::Text) {
            table.robotName = name->text;
            table.name += " for " + inQuotes(name->text);
        }
        for (const auto& [name, mount] : {std::pair("base", &table.base), std::pair("tool", &table.tool)}) {
            const ScriptValue* value = arm.find(name);
            const std::optional<Transform> pose = value ? transformIn(*value) : std::nullopt;
            if (pose) *mount = mountAt(*pose);
            else if (value && value->text != "None")
                table.notes.push_back(placeOfLine(m_source, value->line) + ": the " + name +
                                      " could not be worked out, and is not used");
            if (value) table.lines.insert(value->sources.begin(), value->sources.end());
        }
        if (!table.rows.empty() || !table.refusal.empty()) finish(std::move(table));
    }

    /// Links that no arm is made of count as one, by their list or else in the order in which they are made.
    void addArms() {
        std::set<std::size_t> used;
        for (const ToolboxObject& arm : m_found.toolbox.arms()) addArm(arm, used);
        const auto isSpare = [&](const ScriptValue& link) {
            return link.kind == ScriptKind::Link && !used.contains(link.index);
        };
        for (const Assignment& list : m_found.all) {
            if (std::ranges::any_of(list.value.items, isSpare)) addArm({{{"links", list.value}}, list.lines}, used);
        }
        if (!used.empty() || m_found.toolbox.links().empty()) return;
        ScriptValue loose = listValue({});
        for (std::size_t index = 0; index < m_found.toolbox.links().size(); ++index)
            loose.items.push_back({.kind = ScriptKind::Link, .index = index});
        addArm({{{"links", loose}}, m_found.toolbox.links().front().lines}, used);
    }

    bool mentions(std::string_view text) const {
        return std::ranges::any_of(m_script.tokens, [&](const Token& token) { return token.text == text; });
    }

    /// From a comment beside or above it, or from what the script calls its columns.
    void findHeadings(TableLayout& table, const Assignment& matrix, std::size_t width) {
        const std::size_t first = *matrix.lines.begin();
        std::vector<std::size_t> nearLines;
        for (std::size_t line = std::max(first, matrix.value.items.front().line) + 1;
             line-- > 0 && nearLines.size() < 40;)
            nearLines.push_back(line);
        nearLines.insert(nearLines.begin() + std::ptrdiff_t(std::min<std::size_t>(nearLines.size(), 5)),
                         {*matrix.lines.rbegin(), *matrix.lines.rbegin() + 1});
        Cells used(width);
        for (const auto& [column, name] : matrix.columnNames) {
            if (column < width) used[column] = name;
        }
        std::optional<Header> header = readHeader(used);
        for (std::size_t index = 0; index < nearLines.size() && (!header || header->dhValues() < 3); ++index) {
            const auto comment = m_script.comments.find(nearLines[index]);
            header = comment == m_script.comments.end() ? std::nullopt : headerAmongWords(comment->second, width);
            if (index > 8 && !holds(lowered(matrix.name), "dh")) header.reset();
            if (header) table.lines.insert(nearLines[index]);
            if (header && index > 3)
                table.notes.push_back("the order of the columns is taken from " +
                                      placeOfLine(m_source, nearLines[index]) + " (--columns)");
        }
        if (!header && width == 4 && holds(lowered(matrix.name), "dh") && mentions("setFixedTransform")) {
            header = readHeader(Cells{"a", "alpha", "d", "theta"});
            table.notes.emplace_back(
                "the columns are taken as a, alpha, d, theta, as setFixedTransform takes them (--columns)");
        }
        table.headings = header ? header->headings : std::vector<Heading>(width);
        table.doubt = header ? header->doubt : "the matrix has no comment that names its columns θ, d, a and α";
    }

    void addMatrix(const Assignment& matrix) {
        const bool isNamed = holds(lowered(matrix.name), "dh");
        const std::vector<ScriptValue>& rows = matrix.value.items;
        const bool areRecords = matrix.value.isList() && !rows.empty() && rows.front().kind == ScriptKind::Dictionary;
        if ((!matrix.value.isMatrix() && !areRecords) || transformIn(matrix.value) || rows.front().items.size() < 3 ||
            rows.front().items.size() > 64)
            return;
        Cells words;
        for (const ScriptValue& cell : rows.front().items)
            words.push_back(areRecords ? cell.key : cell.kind == ScriptKind::Text ? cell.text : "");
        TableLayout table = startTable(matrix.name.empty() ? "a matrix" : "the matrix " + matrix.name, words);
        const bool hasOwnHeadings = readHeader(words).dhValues() >= 3;
        if (!hasOwnHeadings && (areRecords || addTransposed(matrix))) return;
        if (!hasOwnHeadings) findHeadings(table, matrix, words.size());
        for (const ScriptValue& row : std::span(rows).subspan(hasOwnHeadings && !areRecords ? 1 : 0)) {
            table.rows.push_back({row.line});
            for (const ScriptValue& cell : row.items) {
                if (!areRecords) addCell(table, cell);
            }
            for (std::size_t column = 0; areRecords && column < words.size(); ++column) {
                const auto cell = std::ranges::find(row.items, words[column], &ScriptValue::key);
                addCell(table, cell == row.items.end() ? ScriptValue{ScriptKind::Text} : *cell);
            }
            table.lines.insert(row.sources.begin(), row.sources.end());
        }
        table.separator = Separator::Space;
        noteChanges(table, matrix);
        // Of the matrices in a script, few are tables.
        const bool isLikely = isNamed || (table.refusal.empty() && words.size() >= 4 &&
                                          std::ranges::count(m_tables, false, &TableLayout::isSure) < 8);
        if (!table.rows.empty() && (table.doubt.empty() ? table.refusal.empty() || isNamed : isLikely))
            finish(std::move(table));
    }

    /// Such as dh1 and dh2, which the script never stacks.
    void addLooseRows() {
        Assignment matrix{.value = listValue({})};
        for (const Assignment& row : m_found.all) {
            const bool isNamed = holds(lowered(row.name), "dh") || row.name.empty() || m_found.all.size() == 1;
            if (!row.value.isList() || row.value.isMatrix() || !isNamed || row.value.items.size() < 4 ||
                readHeading(row.name).isDhValue())
                continue;
            if (matrix.lines.empty()) matrix.name = row.name;
            matrix.value.items.push_back(row.value);
            matrix.lines.insert(row.lines.begin(), row.lines.end());
        }
        addMatrix(matrix);
    }

    /// With a row for each DH value, which a comment names.
    bool addTransposed(const Assignment& matrix) {
        std::vector<Assignment> rows;
        for (const ScriptValue& row : matrix.value.items) {
            const auto comment = m_script.comments.find(row.line);
            if (comment == m_script.comments.end() || matrix.value.items.size() > 8 ||
                std::ranges::any_of(replaced(comment->second, {{"-1", ""}}), isAsciiDigit))
                return false;
            rows.push_back({comment->second, row, matrix.lines});
        }
        const std::size_t before = m_tables.size();
        addVectors(rows);
        return m_tables.size() > before;
    }

    /// A set ends where one of its columns comes again.
    void addVectors(std::span<const Assignment> assignments) {
        std::vector<const Assignment*> set;
        std::set<TableColumn> columns;
        for (const Assignment& one : assignments) {
            const ScriptValue& list = one.value;
            if (!list.isList() || list.isMatrix() || list.slice || list.items.size() < 2 ||
                list.items[0].kind > ScriptKind::Text)
                continue;
            const Heading heading = readHeading(one.name);
            const bool isPose = heading.column == TableColumn::Theta && heading.sureness < 2;
            if (heading.column == TableColumn::Skip || heading.column >= TableColumn::Flip ||
                heading.column == TableColumn::Range || isPose)
                continue;
            if (columns.contains(heading.column) && addVectorSet(set)) {
                set.clear();
                columns.clear();
            }
            const auto rival = std::ranges::find_if(
                set, [&](const Assignment* other) { return readHeading(other->name).column == heading.column; });
            if (rival == set.end()) set.push_back(&one);
            else if (heading.sureness >= readHeading((*rival)->name).sureness) *rival = &one;
            columns.insert(heading.column);
        }
        addVectorSet(set);
    }

    bool addVectorSet(std::vector<const Assignment*> set) {
        const auto find = [&](TableColumn column) {
            return std::ranges::find_if(
                set, [column](const Assignment* one) { return readHeading(one->name).column == column; });
        };
        if (find(TableColumn::Alpha) == set.end() || find(TableColumn::A) == set.end() ||
            find(TableColumn::D) == set.end())
            return false;
        const std::size_t length = (*find(TableColumn::Alpha))->value.items.size();
        const bool areEqual = (*find(TableColumn::A))->value.items.size() == length &&
                              (*find(TableColumn::D))->value.items.size() == length;
        const std::size_t line = *(*find(TableColumn::Alpha))->lines.begin();
        std::erase_if(set, [&](const Assignment* one) { return one->value.items.size() != length; });
        Cells names;
        for (const Assignment* one : set) names.push_back(one->name);
        TableLayout table = startTable("the vectors " + joined(names, ", "), names);
        table.lines = {line};
        if (!areEqual)
            table.refusal = placeOfLine(m_source, line) + ": the vectors for d, a and alpha differ in length";
        for (std::size_t row = 0; row < length; ++row) {
            table.rows.push_back({line});
            for (const Assignment* one : set) addCell(table, one->value.items[row]);
        }
        for (const Assignment* one : set) noteChanges(table, *one);
        finish(std::move(table));
        return true;
    }

    /// Values such as alpha0, a0 and d1. An α that counts from 0 while d counts from 1 is modified DH.
    void addNumbered(std::span<const Assignment> assignments, const std::string& name) {
        // That of dG or d_ee, which belong to the gripper's row.
        constexpr std::size_t lastNumber = 100;
        std::map<std::pair<TableColumn, std::size_t>, const Assignment*> values;
        for (const Assignment& one : assignments) {
            if (one.value.kind != ScriptKind::Scalar || one.name.empty() || one.name.size() > 20) continue;
            const std::size_t start = one.name.find_first_of("0123456789");
            const std::size_t end = one.name.find_last_of("0123456789") + 1;
            const bool isLast = isOneOf(lowered(trimmed(one.name.substr(1), "_")), {"g", "e", "ee"});
            if (!isLast && (end == 0 || end - start > 2)) continue;
            const Heading heading = readHeading(isLast ? one.name.substr(0, 1) : one.name);
            // Single values of θ are mostly a pose.
            const bool isPose = heading.column == TableColumn::Theta && assignments.data() == m_found.all.data() &&
                                !holds(lowered(one.name), "dh");
            if ((heading.sureness == 3 || heading.column == TableColumn::Theta) && !isPose)
                values[{heading.column, isLast ? lastNumber : std::stoul(one.name.substr(start))}] = &one;
        }
        const std::size_t first = values.contains({TableColumn::Alpha, 0}) ? 0 : 1;
        const std::size_t shift = first == 0 && !values.contains({TableColumn::D, 0}) ? 1 : 0;
        TableLayout table = startTable(name, {shift == 1 ? "alpha(i-1)" : "alpha", "a", "d", "theta", "min", "max"});
        for (std::size_t row = first; values.contains({TableColumn::Alpha, row}); ++row) {
            table.rows.push_back({values.at({TableColumn::Alpha, row})->value.line});
            for (const Heading& heading : table.headings) {
                auto value = values.find(
                    {heading.column,
                     row + (heading.column == TableColumn::A || heading.column == TableColumn::Alpha ? 0 : shift)});
                if (value == values.end() && !values.contains({TableColumn::Alpha, row + 1}))
                    value = values.find({heading.column, lastNumber});
                if (value != values.end()) noteChanges(table, *value->second);
                addCell(table, value != values.end() ? value->second->value
                               : heading.column == TableColumn::Theta
                                   ? variableValue('q' + std::to_string(table.rows.size()))
                                   : ScriptValue{ScriptKind::Text});
            }
        }
        if (table.rows.size() > 1) finish(std::move(table));
    }

    const Source& m_source;
    Script m_script;
    Assignments m_found;
    std::vector<TableLayout> m_tables;
};

} // namespace

std::vector<TableLayout> scriptTablesIn(const Source& source) {
    const auto has = [&](std::initializer_list<std::string_view> parts) {
        return std::ranges::any_of(source, [&](const SourceLine& line) { return holdsAny(line.text, parts); });
    };
    if (!has({"=", "[", "{", "DH("})) return {};
    return ScriptTables(source, has({"import ", "def ", "np.", "self.", "sp."}) ? Dialect::Python : Dialect::Matlab)
        .all();
}

} // namespace armscope::detail
