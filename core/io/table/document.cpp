#include "core/io/table/document.h"

#include "core/base/text_tools.h"
#include "core/io/table/remarks.h"
#include "core/model/compile.h"
#include "core/model/expression.h"

namespace armscope::detail {
namespace {

constexpr std::size_t mostTables = 32;
constexpr std::size_t mostLinesNamed = 6;

std::size_t firstLineOf(const TableLayout& table) {
    return table.rows.empty() ? *table.lines.begin() : table.rows.front().line;
}

/// A script's rows, and the comment that heads them, can also be cut as text.
void dropTablesInCode(std::vector<TableLayout>& texts, std::vector<TableLayout>& scripts) {
    const auto overlap = [](const TableLayout& text, const TableLayout& script) {
        return std::ranges::any_of(text.rows, [&](const GridLine& row) { return script.lines.contains(row.line); });
    };
    for (TableLayout& script : scripts) {
        const auto text = std::ranges::find_if(texts, [&](const TableLayout& one) { return overlap(one, script); });
        // Headings may also stand in a line of prose above a matrix.
        if (text != texts.end() && !script.doubt.empty() && text->headings.size() == script.headings.size()) {
            std::tie(script.headings, script.doubt) = std::tie(text->headings, text->doubt);
            script.lines.insert(*text->lines.begin());
        }
        std::erase_if(texts, [&](const TableLayout& one) { return overlap(one, script); });
    }
}

} // namespace

TableDocument tableDocumentOf(std::string_view text) {
    TableDocument document{sourceOf(text)};
    std::vector<TableLayout>& tables = document.tables = scriptTablesIn(document.source);
    std::vector<TableLayout> texts = headedTablesIn(document.source);
    const bool hasBareHeader = std::erase_if(texts, [](const TableLayout& table) { return table.rows.empty(); }) > 0;
    dropTablesInCode(texts, tables);
    std::ranges::move(texts, std::back_inserter(tables));
    if (tables.empty()) {
        try {
            tables.push_back(bareTableIn(document.source));
        } catch (const InputError&) {
            if (hasBareHeader) throw InputError("the table has headings, but no rows");
            throw;
        }
    }
    const auto isVague = [](const TableLayout& table) {
        return !table.doubt.empty() && table.isFromScript && !holds(lowered(table.name), "dh");
    };
    std::ranges::stable_sort(tables, {}, [&](const TableLayout& table) {
        return std::tuple(!table.isSure(), isVague(table), firstLineOf(table));
    });
    if (!isVague(tables.front())) std::erase_if(tables, isVague);
    if (tables.front().isSure())
        std::erase_if(tables, [](const TableLayout& table) { return table.isFromScript && !table.refusal.empty(); });
    // A matrix that another table is made from, or that is made from one.
    const std::set<std::size_t> sureLines = tables.front().isSure() ? tables.front().lines : std::set<std::size_t>();
    std::erase_if(tables,
                  [&](const TableLayout& table) { return !table.isSure() && sureLines.contains(firstLineOf(table)); });
    if (tables.size() > mostTables) throw InputError("the text is past the limit of 32 tables");
    return document;
}

std::string titleOfTable(const TableDocument& document, std::size_t table) {
    return document.tables.at(table).name + " at " + placeOfLine(document.source, firstLineOf(document.tables[table]));
}

std::size_t likeliestTable(const TableDocument& document, const TableOptions& options,
                           const std::vector<Parameter>& values) {
    for (std::size_t table = 0; table < document.tables.size() && document.tables.size() > 1; ++table) {
        try {
            Warnings ignored;
            compile(interpretTable(document, document.tables[table], options, values, ignored).robot);
            return table;
        } catch (const InputError&) {
            continue;
        }
    }
    return 0;
}

TableReading readTable(const TableDocument& document, std::size_t table, const TableOptions& options,
                       const std::vector<Parameter>& values, Warnings& warnings) {
    const Source& source = document.source;
    TableReading reading = interpretTable(document, document.tables.at(table), options, values, warnings);
    std::set<std::size_t> accounted = reading.usedLines;
    std::vector<std::string> others;
    for (std::size_t other = 0; other < document.tables.size(); ++other) {
        if (other == table) continue;
        accounted.insert(document.tables[other].lines.begin(), document.tables[other].lines.end());
        if (others.size() < mostLinesNamed)
            others.push_back(std::to_string(other + 1) + " is " + titleOfTable(document, other));
    }
    if (!others.empty() && !options.number)
        warnings.push_back("of " + std::to_string(document.tables.size()) + " tables, only " +
                           titleOfTable(document, table) + " is read; number " + joined(others, ", and ") +
                           " (--table N)");
    std::vector<std::string> further;
    for (const auto& [line, part] : doubtfulLinesOf(source, document.tables[table], accounted)) {
        reading.doubtfulLines.insert(line);
        if (reading.doubtfulLines.size() <= mostLinesNamed)
            warnings.push_back(placeOfLine(source, line) + " looks like " + part +
                               ", but is not used: " + inQuotes(trimmed(source[line].text)));
        else if (further.size() < 100) further.push_back(std::to_string(source[line].number));
    }
    if (!further.empty())
        warnings.push_back("these lines may also bear on the arm, but are not used: " + joined(further, ", "));
    return reading;
}

TableReading readChosenTable(const TableDocument& document, const TableOptions& options,
                             const std::vector<Parameter>& values, Warnings& warnings) {
    const std::vector<TableLayout>& tables = document.tables;
    if (options.number && (options.number < 1U || options.number > tables.size()))
        throw InputError("there is no table " + std::to_string(*options.number) + "; the text has " +
                         std::to_string(tables.size()) + " (--table)");
    // In a spreadsheet, a repeated header may also go on with the same arm.
    const auto isSheet = [](const TableLayout& table) {
        return table.separator >= Separator::Tab && table.separator <= Separator::Comma;
    };
    if (!options.number && tables.size() > 1 && isSheet(tables[0]) && isSheet(tables[1]))
        throw InputError(placeOfLine(document.source, *tables[1].lines.begin()),
                         "a second table starts here; say which one to read (--table N)");
    const std::size_t chosen = options.number ? *options.number - 1 : likeliestTable(document, options, values);
    return readTable(document, chosen, options, values, warnings);
}

} // namespace armscope::detail
