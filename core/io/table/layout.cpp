#include "core/io/table/layout.h"

#include "core/io/table/markup.h"
#include "core/io/text_tools.h"
#include "core/model/expression.h"
#include "core/model/limits.h"

namespace armscope::detail {
namespace {

using enum TableColumn;

std::vector<std::string> wordsOf(const std::string& heading) {
    std::vector<std::string> words(1);
    for (const char c :
         replaced(lowered(heading),
                  {{"θ", " theta "}, {"α", " alpha "}, {"σ", " sigma "}, {"°", " deg "}, {"İ", "i"}, {"ı", "i"}})) {
        if (isAsciiLetter(c) || (c & 0x80) != 0) words.back() += c;
        else if (!words.back().empty()) words.emplace_back();
    }
    std::erase_if(words, [](const std::string& word) { return isOneOf(word, {"", "i", "j", "k", "n", "dh"}); });
    return words;
}

TableColumn columnOfSymbol(const std::string& word) {
    // With or without its index: "ai", "thetai".
    const auto is = [&](std::initializer_list<std::string_view> stems) {
        return isOneOf(word, stems) || (word.ends_with('i') && isOneOf(word.substr(0, word.size() - 1), stems));
    };
    return is({"theta", "teta", "th"}) ? Theta
           : is({"alpha", "alfa"})     ? Alpha
           : is({"d"})                 ? D
           : is({"a", "r"})            ? A
                                       : Skip;
}

/// What the heading says, and how surely: a symbol alone, a symbol among words, or words only.
std::pair<Heading, int> readHeading(const std::string& text) {
    const std::string plain = plainCell(text);
    Heading heading{text};
    std::vector<std::string> words = wordsOf(plain);
    std::erase_if(words, [&, last = words.empty() ? "" : words.back()](const std::string& word) {
        const auto length = isOneOf(word, {"inch", "inches"})                       ? LengthUnit::Inch
                            : word.starts_with("millimet")                          ? LengthUnit::Millimetre
                            : word.starts_with("centimet")                          ? LengthUnit::Centimetre
                            : isOneOf(word, {"meter", "meters", "metre", "metres"}) ? LengthUnit::Metre
                            : word == "in" && last != "in"                          ? std::nullopt
                                                                                    : lengthUnitNamed(word);
        const auto angle = isOneOf(word, {"degree", "degrees", "degs", "grad"}) ? AngleUnit::Degree
                           : isOneOf(word, {"radian", "radians", "rads"})       ? AngleUnit::Radian
                                                                                : angleUnitNamed(word);
        if (length) heading.length = length;
        if (angle) heading.angle = angle;
        return length || angle || word == "in";
    });
    const std::string tight = replaced(lowered(plain), {{" ", ""}});
    heading.lags = std::ranges::any_of(std::array{"i-1", "j-1", "k-1", "n-1"},
                                       [&](const char* index) { return holds(tight, index); });
    const auto has = [&](std::initializer_list<std::string_view> wanted) {
        return std::ranges::any_of(words, [&](const std::string& word) { return isOneOf(word, wanted); });
    };
    const auto as = [&](TableColumn column, int sureness) {
        heading.column = column;
        return std::pair(heading, sureness);
    };
    if (has({"mass", "speed", "velocity", "vel", "torque", "effort", "acceleration", "inertia", "motor", "gear", "com",
             "payload"}))
        return as(Skip, 0);
    if (has({"min", "qmin", "minimum", "lower"})) return as(has({"max"}) ? Range : Min, 3);
    if (has({"max", "qmax", "maximum", "upper"})) return as(Max, 3);
    if (has({"range", "limits", "limit", "qlim"})) return as(Range, 3);
    if (has({"type", "kind", "sigma", "prismatic"})) return as(Type, 3);
    if (has({"flip"})) return as(Flip, 3);
    // The last symbol, since "of a link (d)" holds two.
    for (std::size_t index = words.size(); index-- > 0;) {
        if (const TableColumn column = columnOfSymbol(words[index]); column != Skip)
            return as(column == Theta && has({"offset"}) ? Offset : column, words.size() == 1 ? 3 : 2);
    }
    if (has({"twist"})) return as(Alpha, 1);
    if (has({"length"})) return as(A, 1);
    if (has({"distance"}) || (has({"offset"}) && has({"link"}))) return as(D, 1);
    if (has({"offset"})) return as(Offset, 1);
    if (has({"angle", "q", "qi"})) return as(Theta, 1);
    return has({"name"}) ? as(Name, 2) : has({"joint", "link"}) ? as(Name, 1) : as(Skip, 0);
}

/// Returns how many of θ, d, a and α it has.
int readHeader(const GridLine& line, std::vector<Heading>& headings, std::string& doubt) {
    headings.clear();
    doubt.clear();
    std::vector<int> sureness;
    for (const std::string& cell : line.cells)
        std::tie(headings.emplace_back(), sureness.emplace_back()) = readHeading(cell.substr(0, 200));
    const auto has = [&](TableColumn column) { return std::ranges::count(headings, column, &Heading::column) > 0; };
    for (Heading& heading : headings) {
        if (heading.column == Offset && !has(D) && !holds(lowered(plainCell(heading.text)), "θ") &&
            !holds(lowered(heading.text), "theta"))
            heading.column = D;
        if (heading.column == Offset && !has(Theta)) heading.column = Theta;
    }
    for (std::size_t one = 0; one < headings.size(); ++one) {
        for (std::size_t other = 0; other < one; ++other) {
            if (headings[one].column != headings[other].column || headings[one].column == Skip) continue;
            if (sureness[one] == sureness[other] && headings[one].column != Name)
                doubt = "the columns " + inQuotes(headings[other].text) + " and " + inQuotes(headings[one].text) +
                        " could both be " + nameOf(headings[one].column);
            headings[sureness[one] > sureness[other] ? other : one].column = Skip;
        }
    }
    return int(std::ranges::count_if(std::array{Theta, D, A, Alpha}, has));
}

std::size_t numbersIn(const GridLine& line) {
    return std::size_t(std::ranges::count_if(line.cells, [](const std::string& cell) {
        const std::string plain = trimmed(plainCell(cell.substr(0, 200)), " +-(.'");
        return !plain.empty() && (isAsciiDigit(plain[0]) || plain.starts_with("pi"));
    }));
}

/// A line of units may stand under the headings.
bool takeUnits(const GridLine& line, std::vector<Heading>& headings) {
    std::vector<Heading> units;
    for (const std::string& cell : line.cells) {
        const Heading& unit = units.emplace_back(readHeading(cell.substr(0, 200)).first);
        if (unit.column != Skip || std::ranges::any_of(cell, isAsciiDigit) ||
            (!unit.length && !unit.angle && std::ranges::any_of(cell, isAsciiLetter)))
            return false;
    }
    for (std::size_t column = 0; column < std::min(units.size(), headings.size()); ++column) {
        if (units[column].length) headings[column].length = units[column].length;
        if (units[column].angle) headings[column].angle = units[column].angle;
    }
    return true;
}

/// From the first line below the header. Returns the line that ended them.
std::size_t takeRows(TableLayout& layout, std::size_t next, Warnings& warnings) {
    const std::vector<GridLine>& lines = layout.grid.lines;
    for (; next < lines.size(); ++next) {
        const GridLine& line = lines[next];
        const std::string place = "line " + std::to_string(line.number);
        std::vector<Heading> headings;
        std::string doubt;
        if (line.isComment) continue;
        if (layout.hasHeader && numbersIn(line) == 0 &&
            std::ranges::equal(line.cells, layout.headings, {}, {}, &Heading::text))
            break;
        const auto filled = std::ranges::count_if(line.cells, [](const std::string& cell) { return !cell.empty(); });
        const bool isProse =
            filled == 1 ? line.cells.back().size() > 12 && std::ranges::count_if(line.cells.back(), isAsciiDigit) <
                                                               std::ranges::count_if(line.cells.back(), isAsciiLetter)
                        : layout.grid.isSpaced && numbersIn(line) < 2 && line.cells.size() != layout.headings.size();
        if (layout.grid.isInProse && filled == 1 && !layout.rows.empty() && !layout.grid.isSpaced) break;
        const bool isTotal = isOneOf(trimmed(lowered(line.cells.front()), ": "),
                                     {"total", "totals", "grand total", "sum", "summe", "gesamt", "toplam", "Σ"});
        if (isProse || isTotal) warnings.push_back(place + " is taken as a remark, not as a row");
        else layout.rows.push_back(line);
        // The base and the tool may have a line each.
        if (layout.rows.size() > limits::rows + 2) throw InputError(place, "the table is past the limit of 64 rows");
    }
    return next;
}

} // namespace

TableLayout layoutOf(std::string_view text, Warnings& warnings) {
    TableLayout layout{.grid = gridOf(text)};
    const std::vector<GridLine>& lines = layout.grid.lines;
    const auto isHeader = [&](const GridLine& line) {
        return line.cells.size() >= 3 && line.cells.size() <= 200 && numbersIn(line) == 0 &&
               readHeader(line, layout.headings, layout.doubt) >= 3;
    };
    const auto isData = [](const GridLine& line) {
        return !line.isComment && line.cells.size() >= 4 && numbersIn(line) > 0;
    };
    auto first = std::ranges::find_if(lines, isHeader);
    // A title such as "theta, d, a and alpha" comes before the real header.
    while (first != lines.end() && first + 1 != lines.end() && isHeader(first[1])) ++first;
    layout.hasHeader =
        first != lines.end() && (layout.grid.isInProse || std::none_of(lines.begin(), first, [](const GridLine& line) {
                                     return !line.isComment && numbersIn(line) >= 3;
                                 }));
    if (layout.hasHeader) isHeader(*first);
    if (!layout.hasHeader) {
        first = std::ranges::find_if(lines, isData);
        if (first == lines.end())
            throw InputError("no table was found: it needs rows of at least four cells, for θ, d, a and α");
        layout.headings.assign(first->cells.size(), {});
        layout.doubt = "the table has no header that names θ, d, a and α";
        if (first != lines.begin() && first[-1].cells.size() == first->cells.size()) {
            warnings.push_back("line " + std::to_string(first[-1].number) + " is taken as headings, not as a row");
            for (std::size_t column = 0; column < layout.headings.size(); ++column)
                layout.headings[column].text = first[-1].cells[column];
        }
    }
    for (auto line = first - std::min<std::ptrdiff_t>(3, first - lines.begin()); line != first; ++line) {
        for (const std::string& cell : line->cells) layout.title += lowered(cell) + ' ';
    }
    auto next = std::size_t(first - lines.begin()) + std::size_t(layout.hasHeader);
    if (layout.hasHeader && next < lines.size() && takeUnits(lines[next], layout.headings)) ++next;
    next = takeRows(layout, next, warnings);
    if (layout.rows.empty()) throw InputError("the table has headings, but no rows");
    TableLayout scratch;
    for (; next < lines.size(); ++next) {
        if (lines[next].cells.size() > 200 || numbersIn(lines[next]) > 0 ||
            readHeader(lines[next], scratch.headings, scratch.doubt) < 4)
            continue;
        if (!layout.grid.isInProse)
            throw InputError("line " + std::to_string(lines[next].number),
                             "a second table starts here; keep one in a file");
        warnings.push_back("another table starts at line " + std::to_string(lines[next].number) +
                           "; only the first is read");
    }
    return layout;
}

} // namespace armscope::detail
