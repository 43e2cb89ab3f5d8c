// Finding tables in text: where each starts and ends, and what parts its cells.

#include "core/base/text_tools.h"
#include "core/io/table/layout.h"
#include "core/io/table/markup.h"
#include "core/model/limits.h"

namespace armscope::detail {
namespace {

constexpr std::size_t mostColumns = 200;
constexpr std::array allSeparators{Separator::Ampersand, Separator::Bar,    Separator::Tab,  Separator::Semicolon,
                                   Separator::Comma,     Separator::Spaces, Separator::Space};

bool startsAsNumber(const std::string& cell) {
    const std::string plain = trimmed(plainCell(cell.substr(0, 200)), " +-(.'");
    return !plain.empty() && (isAsciiDigit(plain[0]) || (plain.starts_with("pi") && !isAsciiLetter(plain[2])));
}

/// A number, or a short formula with a digit in it such as "θ2 - 90".
bool looksLikeValue(const std::string& cell) {
    const std::string plain = plainCell(cell.substr(0, 200));
    return plain.size() < 40 &&
           (startsAsNumber(plain) || (std::ranges::any_of(plain, isAsciiDigit) && std::ranges::count(plain, ' ') < 5));
}

std::size_t valuesIn(const GridLine& line) {
    return std::size_t(
        std::ranges::count_if(std::span(line.cells).first(std::min(line.cells.size(), mostColumns)), looksLikeValue));
}

std::optional<Header> headerIn(const GridLine& line) {
    if (line.cells.size() < 3 || line.cells.size() > mostColumns || std::ranges::any_of(line.cells, startsAsNumber))
        return std::nullopt;
    const Header header = readHeader(line.cells);
    // A row of symbols, such as θ1, d1, a1, α1, is no header.
    const auto numbered = std::ranges::count_if(header.headings, [](const Heading& heading) {
        return heading.isDhValue() && !heading.lags && looksLikeValue(heading.text);
    });
    return header.dhValues() >= 3 && numbered < 2 ? std::optional(header) : std::nullopt;
}

/// A line of units may stand under the headings.
bool takeUnits(const GridLine& line, std::vector<Heading>& headings) {
    std::vector<Heading> units;
    for (const std::string& cell : line.cells) {
        const Heading& unit = units.emplace_back(readHeading(cell));
        if (unit.column != TableColumn::Skip || std::ranges::any_of(cell, isAsciiDigit) ||
            (!unit.length && !unit.angle && std::ranges::any_of(cell, isAsciiLetter)) || units.size() > mostColumns)
            return false;
    }
    for (std::size_t column = 0; column < std::min(units.size(), headings.size()); ++column) {
        if (units[column].length) headings[column].length = units[column].length;
        if (units[column].angle) headings[column].angle = units[column].angle;
    }
    return true;
}

/// Whether the row has a cell in each DH column, and none too many.
bool fitsColumns(const GridLine& row, const TableLayout& layout) {
    for (std::size_t column = 0; column < layout.headings.size(); ++column) {
        if (layout.headings[column].isDhValue() && (column >= row.cells.size() || row.cells[column].empty()))
            return false;
    }
    return layout.separator >= Separator::Spaces ? row.cells.size() == layout.headings.size()
                                                 : row.cells.size() <= layout.headings.size();
}

bool startsTransform(std::span<const GridLine> lines) {
    return lines.size() >= 4 && lines[3].cells.size() == 4 &&
           replaced(joined(lines[3].cells, ""), {{"0", ""}, {".", ""}}) == "1" && lines[3].cells[3].starts_with('1');
}

/// A joint may also be called "total". Its row has a type or a joint variable, which a sum of rows has not.
bool isTotal(const GridLine& line, const TableLayout& layout) {
    const std::string label = trimmed(lowered(line.cells.front()), ": ");
    if (!isOneOf(label, {"total", "totals", "grand total", "sum", "summe", "gesamt", "toplam", "Σ"})) return false;
    for (std::size_t index = 1; index < std::min(line.cells.size(), layout.headings.size()); ++index) {
        const TableColumn column = layout.headings[index].column;
        const std::string& cell = line.cells[index];
        const bool mayHoldVariable = column == TableColumn::Theta || column == TableColumn::D;
        if (column == TableColumn::Type && std::ranges::any_of(cell, isAsciiLetter)) return false;
        if (mayHoldVariable && looksLikeValue(cell) && holdsAny(plainCell(cell), {"q", "θ", "theta", "*"}))
            return false;
    }
    return true;
}

/// Rows go on across blank lines. After a remark, they go on only if they fit the table well.
void takeRows(TableLayout& layout, std::span<const GridLine> lines, bool isInComment) {
    const bool isSpaced = layout.separator >= Separator::Spaces;
    const bool isRuled = layout.separator <= Separator::Bar;
    int remarks = 0;
    for (std::size_t next = 0; next < lines.size() && remarks < 3; ++next) {
        const GridLine& line = lines[next];
        if (line.isComment && !isInComment) continue;
        if (line.isComment != isInComment || headerIn(line)) return;
        if (isTotal(line, layout)) continue;
        const bool isApart = line.followsBlank && !layout.rows.empty();
        const std::size_t width = layout.rows.empty() ? layout.headings.size() : layout.rows.back().cells.size();
        const bool fits = isSpaced ? line.cells.size() == width : fitsColumns(line, layout) && line.cells.size() >= 3;
        const std::string whole = joined(line.cells, " ");
        const bool isMostlyDigits =
            std::ranges::count_if(whole, isAsciiDigit) > std::ranges::count_if(whole, isAsciiLetter) + 2;
        const bool isRow = isApart || remarks > 0
                               ? fits && valuesIn(line) >= 3 && !startsTransform(lines.subspan(next)) &&
                                     (remarks == 0 || !(isRuled || isSpaced))
                           : isRuled                    ? line.cells.size() >= 3 && valuesIn(line) >= 1
                           : holds(whole, "=") && !fits ? false
                           : isSpaced                   ? valuesIn(line) >= (fits ? 2 : 3)
                                                        : valuesIn(line) >= 2 || isMostlyDigits;
        if (!isRow && isApart) return;
        remarks = isRow ? 0 : remarks + 1;
        if (!isRow) continue;
        layout.rows.push_back(line);
        layout.lines.insert(line.line);
        // The base and the tool may have a line each.
        if (layout.rows.size() <= limits::rows + 2) continue;
        layout.refusal = "the table is past the limit of 64 rows";
        return;
    }
}

bool areNumbered(const std::vector<GridLine>& rows) {
    return std::ranges::all_of(rows, [&](const GridLine& row) {
        return row.cells[0].substr(row.cells[0].find_last_not_of("0123456789") + 1) ==
               std::to_string(&row - rows.data() + 1);
    });
}

/// Between spaces, or in a comment, the words of a header need not line up with the cells.
void fitHeadingsToRows(TableLayout& layout, const std::string& headerText) {
    std::vector<Heading>& headings = layout.headings;
    const std::size_t width = layout.rows.front().cells.size();
    if (width == headings.size()) return;
    const auto used =
        std::size_t(std::find_if(headings.rbegin(), headings.rend(),
                                 [](const Heading& one) {
                                     return one.column != TableColumn::Skip && one.column != TableColumn::Name;
                                 })
                        .base() -
                    headings.begin());
    const bool isNumbered = areNumbered(layout.rows);
    if (isNumbered && width == headings.size() + 1 && headings.front().isDhValue()) {
        headings.insert(headings.begin(), Heading());
    } else if (used < headings.size() &&
               std::ranges::all_of(layout.rows,
                                   [&](const GridLine& row) {
                                       return row.cells.size() == used ||
                                              (row.cells.size() > used && !startsAsNumber(row.cells[used]));
                                   }) &&
               isNumbered != headings.front().isDhValue()) {
        layout.notes.emplace_back("the columns after " + headings[used - 1].text.substr(0, 40) + " are not used");
        headings.resize(used);
        for (GridLine& row : layout.rows) row.cells.resize(used);
    } else if (const std::optional<Header> header = headerAmongWords(headerText, width);
               header && !(isNumbered && header->headings.front().isDhValue())) {
        headings = header->headings;
        layout.doubt.clear();
    }
}

bool isSpreadsheet(Separator separator) {
    return separator == Separator::Tab || separator == Separator::Semicolon || separator == Separator::Comma;
}

/// An empty cell after the headings parts the table from notes beside it, unless more of its headings follow.
GridLine headingsBeforeNotes(const GridLine& line) {
    const auto firstHeading = std::ranges::find_if(line.cells, [](const std::string& cell) { return !cell.empty(); });
    for (auto gap = std::find(firstHeading, line.cells.end(), "");
         gap != line.cells.end() && gap - line.cells.begin() < 40; gap = std::find(gap + 1, line.cells.end(), "")) {
        GridLine before = line;
        before.cells.assign(line.cells.begin(), gap);
        const std::optional<Header> cut = headerIn(before);
        if (!cut) continue;
        const std::optional<Header> whole = headerIn(line);
        const auto isUsed = [](const Heading& one) {
            return one.column != TableColumn::Skip && one.column != TableColumn::Name;
        };
        const bool goesOn =
            whole && whole->doubt.empty() &&
            std::ranges::count_if(whole->headings, isUsed) > std::ranges::count_if(cut->headings, isUsed);
        if (!goesOn) return before;
    }
    return line;
}

/// Moves the cells to the right of the table into the layout's notes, and drops the lines that have nothing else. A
/// number that follows the last column directly stays, since a decimal comma or a slip may have pushed it there.
std::vector<GridLine> withoutNotesBeside(std::span<const GridLine> lines, TableLayout& layout) {
    const std::size_t width = layout.headings.size();
    std::vector<GridLine> inside;
    for (GridLine line : lines) {
        const bool hasGap = line.cells.size() > width && line.cells[width].empty();
        const bool hasWords =
            line.cells.size() > width && layout.separator != Separator::Comma && !startsAsNumber(line.cells[width]);
        if (hasGap || hasWords) {
            layout.notesBeside.push_back({line.line, {line.cells.begin() + std::ptrdiff_t(width), line.cells.end()}});
            line.cells.resize(width);
            while (!line.cells.empty() && line.cells.back().empty()) line.cells.pop_back();
        }
        const auto firstDh =
            std::size_t(std::ranges::find_if(layout.headings, &Heading::isDhValue) - layout.headings.begin());
        const bool isNoteOnTheLeft =
            line.cells.size() <= firstDh && firstDh > 0 && layout.headings[firstDh - 1].text.empty();
        if (!line.cells.empty() && !(isNoteOnTheLeft && line.cells.size() > 1)) inside.push_back(std::move(line));
    }
    return inside;
}

std::optional<TableLayout> tableUnder(const Source& source, std::span<const GridLine> lines, Separator separator) {
    if (separator >= Separator::Spaces && std::ranges::count(source[lines.front().line].text, '|') >= 3)
        return std::nullopt;
    const GridLine headings = isSpreadsheet(separator) ? headingsBeforeNotes(lines.front()) : lines.front();
    const std::optional<Header> header = headerIn(headings);
    if (!header) return transposedTable(lines);
    TableLayout layout{
        .headings = header->headings, .lines = {lines.front().line}, .doubt = header->doubt, .separator = separator};
    if (header->isKhalils) {
        layout.convention = Convention::Modified;
        layout.notes.emplace_back(
            "the columns α, d, θ, r are taken as Khalil's, in modified DH with d for a and r for d");
    }
    lines = lines.first(std::min<std::size_t>(lines.size(), 400));
    const bool isComment = lines.front().isComment;
    std::vector<GridLine> inside;
    // The words of a comment need not line up with the cells below it.
    if (isSpreadsheet(separator) && !isComment) {
        inside = withoutNotesBeside(lines, layout);
        lines = inside;
    }
    const bool hasUnits = lines.size() > 1 && takeUnits(lines[1], layout.headings);
    if (hasUnits) layout.lines.insert(lines[1].line);
    const std::span<const GridLine> below = lines.subspan(hasUnits ? 2 : 1);
    takeRows(layout, below, isComment && !below.empty() && below.front().isComment && valuesIn(below.front()) >= 2);
    std::erase_if(layout.notesBeside, [&](const GridLine& note) { return !layout.lines.contains(note.line); });
    if (!layout.notesBeside.empty())
        layout.notes.push_back("from " + placeOfLine(source, layout.notesBeside.front().line) +
                               ", the cells to the right of the table are taken as notes");
    if (!layout.rows.empty() && (separator >= Separator::Spaces || (isComment && !layout.rows.front().isComment)))
        fitHeadingsToRows(layout, source[lines.front().line].text);
    return layout;
}

std::ptrdiff_t meritOf(const TableLayout& layout) {
    return 8 * std::ranges::count_if(layout.rows, [&](const GridLine& row) { return fitsColumns(row, layout); }) +
           std::ranges::count_if(layout.headings, &Heading::isDhValue) + (layout.rows.empty() ? 0 : 2);
}

} // namespace

std::optional<TableLayout> transposedTable(std::span<const GridLine> lines) {
    const std::size_t width = lines.front().cells.size();
    Cells names;
    for (const GridLine& line : lines) {
        if (width < 3 || width > limits::rows + 1 || line.cells.size() != width ||
            looksLikeValue(replaced(line.cells[0], {{"-1", ""}})) || readHeading(line.cells[0]).sureness < 1 ||
            valuesIn(line) + 1 < width || names.size() == 10)
            break;
        names.push_back(line.cells[0]);
    }
    const Header header = readHeader(names);
    if (header.dhValues() < 3) return std::nullopt;
    TableLayout layout{
        .name = "a table with a column for each joint", .headings = header.headings, .doubt = header.doubt};
    layout.rows.resize(width - 1, {lines.front().line});
    for (const GridLine& line : lines.first(names.size())) {
        layout.lines.insert(line.line);
        for (std::size_t row = 0; row + 1 < width; ++row) layout.rows[row].cells.push_back(line.cells[row + 1]);
    }
    return layout;
}

std::vector<TableLayout> headedTablesIn(const Source& source) {
    std::vector<TableLayout> found;
    for (const Separator separator : allSeparators) {
        const std::vector<GridLine> lines = gridOf(source, separator);
        for (std::size_t first = 0; first < lines.size(); ++first) {
            const std::optional<TableLayout> table = tableUnder(source, std::span(lines).subspan(first), separator);
            if (!table) continue;
            found.push_back(*table);
            while (first + 1 < lines.size() && lines[first + 1].line <= *table->lines.rbegin() &&
                   lines[first + 1].line != lines[first].line)
                ++first;
        }
    }
    // The same lines may have been cut in several ways.
    std::vector<std::pair<std::ptrdiff_t, std::size_t>> ranking;
    ranking.reserve(found.size());
    for (const TableLayout& table : found) ranking.emplace_back(-meritOf(table), ranking.size());
    std::ranges::sort(ranking);
    std::vector<TableLayout> tables;
    std::set<std::size_t> taken;
    for (const auto& [merit, index] : ranking) {
        if (std::ranges::any_of(found[index].lines, [&](std::size_t line) { return taken.contains(line); })) continue;
        taken.insert(found[index].lines.begin(), found[index].lines.end());
        tables.push_back(std::move(found[index]));
    }
    return tables;
}

TableLayout bareTableIn(const Source& source) {
    TableLayout best;
    for (const Separator separator : allSeparators) {
        const std::vector<GridLine> lines = gridOf(source, separator);
        const auto first = std::ranges::find_if(lines, [](const GridLine& line) {
            return !line.isComment && line.cells.size() >= 4 && line.cells.size() <= mostColumns && valuesIn(line) >= 3;
        });
        if (first == lines.end()) continue;
        TableLayout layout{.headings = std::vector<Heading>(first->cells.size()),
                           .doubt = "the table has no header that names θ, d, a and α",
                           .separator = separator};
        takeRows(layout, {first, lines.end()}, false);
        if (first != lines.begin() && first[-1].cells.size() == first->cells.size()) {
            layout.notes.push_back(placeOfLine(source, first[-1].line) + " is taken as headings, not as a row");
            layout.lines.insert(first[-1].line);
            for (std::size_t column = 0; column < layout.headings.size(); ++column)
                layout.headings[column].text = first[-1].cells[column];
        }
        if (!layout.rows.empty() && (best.rows.empty() || meritOf(layout) > meritOf(best))) best = std::move(layout);
    }
    if (best.rows.empty())
        throw InputError("no table was found: it needs rows of at least four cells, for θ, d, a and α");
    return best;
}

} // namespace armscope::detail
