#include "core/io/table/grid.h"

#include "core/io/text_tools.h"
#include "core/model/input_error.h"

#include <map>
#include <utility>

namespace armscope::detail {
namespace {

/// Room for a README around a table of 64 rows.
constexpr std::size_t mostLines = 5000;
constexpr std::size_t longestLine = 20000;

using Cells = std::vector<std::string>;

/// A spreadsheet puts a cell of several lines in quotes. Empty lines take their places, so that later ones keep their
/// numbers.
void joinQuotedLines(std::vector<std::string>& lines) {
    const auto isOpen = [](const std::string& line) { return std::ranges::count(line, '"') % 2 == 1; };
    for (std::size_t first = 0; first < lines.size(); ++first) {
        // Not an inch mark, which ends a cell.
        const std::size_t quote = lines[first].rfind('"');
        if (!isOpen(lines[first]) || (quote > 0 && !holds(",;\t", lines[first].substr(quote - 1, 1)))) continue;
        std::string joined = lines[first];
        std::size_t end = first + 1;
        for (; end < lines.size() && isOpen(joined) && joined.size() < longestLine && end < first + 40; ++end)
            joined += ' ' + lines[end];
        if (isOpen(joined)) continue;
        std::fill(lines.begin() + std::ptrdiff_t(first), lines.begin() + std::ptrdiff_t(end), "");
        lines[first] = joined;
    }
}

std::vector<std::string> linesOf(std::string_view text) {
    std::vector<std::string> lines;
    for (std::size_t start = 0; start < text.size();) {
        const std::size_t end = std::min(text.find_first_of("\r\n", start), text.size());
        if (lines.size() == mostLines)
            throw InputError("the text is past the limit of 5,000 lines; a table has at most 64 rows");
        if (end - start > longestLine)
            throw InputError("line " + std::to_string(lines.size() + 1), "it is past the limit of 20,000 characters");
        lines.push_back(replaced(std::string(text.substr(start, end - start)), {{"\u00A0", " "},
                                                                                {"\u202F", " "},
                                                                                {"\u2009", " "},
                                                                                {"\u200B", ""},
                                                                                {"\uFEFF", ""},
                                                                                {"\x1A", ""},
                                                                                {"│", "|"},
                                                                                {"┃", "|"},
                                                                                {"║", "|"}}));
        start = end + (text.substr(end).starts_with("\r\n") ? 2 : 1);
    }
    joinQuotedLines(lines);
    return lines;
}

/// Separators inside quotes or round brackets do not count.
Cells cutAt(const std::string& line, char separator) {
    Cells cells(1);
    bool isQuoted = false;
    int depth = 0;
    for (std::size_t at = 0; at < line.size(); ++at) {
        const char c = line[at];
        const bool isDoubled = at + 1 < line.size() && line[at + 1] == (c == '\\' ? separator : '"');
        if (!isQuoted)
            depth = std::max(0, depth + int(c == '(' && line.find(')', at) != std::string::npos) - int(c == ')'));
        if (isDoubled && ((c == '"' && isQuoted) || (c == '\\' && separator != '\t'))) cells.back() += line[++at];
        else if (c == '"' && (isQuoted || cells.back().find_first_not_of(' ') == std::string::npos))
            isQuoted = !isQuoted;
        else if (c == separator && !isQuoted && (depth == 0 || separator != ',')) cells.emplace_back();
        else cells.back() += c;
    }
    return cells;
}

/// "q2 - pi/2", "90 deg" and "a (mm)" stay whole, while "0 -90" is two cells.
Cells cutAtSpaces(const std::string& line, std::size_t leastGap) {
    Cells cells;
    bool wantsMore = false;
    const std::string text = replaced(line, {{"\t", "  "}, {"−", "-"}});
    for (std::size_t start = text.find_first_not_of(' '); start != std::string::npos;) {
        const std::size_t end = std::min(text.find(std::string(leastGap, ' '), start), text.size());
        const std::string word = trimmed(text.substr(start, end - start));
        const bool isOperator = leastGap == 1 && isOneOf(word, {"+", "-", "*", "/"});
        const bool isUnit = isOneOf(trimmed(word, "()[]"), {"mm", "cm", "m", "in", "deg", "rad", "°"});
        if (!cells.empty() && (wantsMore || isOperator || (isUnit && leastGap == 1))) cells.back() += ' ' + word;
        else cells.push_back(word);
        wantsMore = isOperator || std::ranges::count(cells.back(), '(') > std::ranges::count(cells.back(), ')');
        start = text.find_first_not_of(' ', end);
    }
    return cells;
}

bool isRule(const std::string& line) {
    const std::string rest = replaced(line, {{"\xE2\x94", "\xE2\x95"}});
    for (std::size_t at = 0; at < rest.size(); ++at) {
        if (rest.compare(at, 2, "\xE2\x95") == 0) at += 2;
        else if (!holds("-=+|:_ \t,;\"`", rest.substr(at, 1))) return false;
    }
    return true;
}

void addLine(Grid& grid, std::size_t index, Cells cells, bool isComment = false) {
    for (std::string& cell : cells) cell = trimmed(cell);
    while (!cells.empty() && cells.back().empty()) cells.pop_back();
    if (!cells.empty()) grid.lines.push_back({index + 1, std::move(cells), isComment});
}

Grid latexGrid(const std::vector<std::string>& lines) {
    Grid grid{.isInProse = true};
    std::string row;
    for (std::size_t index = 0; index < lines.size(); ++index) {
        std::string line = replaced(
            lines[index], {{"\\%", ""}, {"\\tabularnewline", "\\\\"}, {"\\cr", "\\\\"}, {"\\end{", "\\\\\\end{"}});
        line = line.substr(0, line.find('%'));
        // A command that is no cell, with all its arguments.
        for (const std::string_view command : {"\\begin", "\\end", "\\hline", "\\cline", "\\toprule", "\\midrule",
                                               "\\bottomrule", "\\rowcolor", "\\centering", "\\label"}) {
            for (std::size_t at = 0; (at = line.find(command, at)) != std::string::npos;) {
                std::size_t end = at + command.size();
                for (int depth = 0; end < line.size() && (depth > 0 || line[end] == '{' || line[end] == '['); ++end)
                    depth += int(line[end] == '{' || line[end] == '[') - int(line[end] == '}' || line[end] == ']');
                if (command == "\\begin") row.clear();
                line.erase(command == "\\begin" ? 0 : at, command == "\\begin" ? end : end - at);
                if (command == "\\begin") at = 0;
            }
        }
        row += ' ' + line;
        for (std::size_t end = 0; (end = row.find("\\\\")) != std::string::npos;) {
            addLine(grid, index, cutAt(row.substr(0, end), '&'));
            const bool hasSpacing = row.compare(end + 2, 1, "[") == 0 && row.find(']', end) != std::string::npos;
            row.erase(0, hasSpacing ? row.find(']', end) + 1 : end + 2);
        }
        if (row.size() > longestLine) row.clear();
    }
    addLine(grid, lines.size() - 1, cutAt(row, '&'));
    return grid;
}

/// Where the bracket of "[", "DH = [" or "np.array([" stands.
std::optional<std::size_t> matrixStart(const std::string& line) {
    const std::size_t bracket = line.find('[');
    const std::string before = trimmed(line.substr(0, bracket));
    const bool opensRows = line.find_first_of("0123456789[", bracket + 1) != std::string::npos || !holds(line, "]");
    const bool isAssigned = before.empty() || before.ends_with('=') || (before.ends_with('(') && !holds(before, ","));
    return bracket != std::string::npos && isAssigned && opensRows ? std::optional(bracket) : std::nullopt;
}

Grid matrixGrid(const std::vector<std::string>& lines) {
    Grid grid{.isInProse = true, .isSpaced = true};
    int depth = 0;
    bool isDone = false;
    std::string row;
    const auto endRow = [&](std::size_t index) {
        const std::string cells = trimmed(std::exchange(row, {}), " \t,");
        addLine(grid, index, holds(cells, ",") ? cutAt(cells, ',') : cutAtSpaces(cells, 1));
    };
    for (std::size_t index = 0; index < lines.size() && !isDone; ++index) {
        const std::size_t comment = lines[index].find_first_of("%#");
        const std::string code = lines[index].substr(0, comment);
        const std::size_t start = depth > 0 ? 0 : matrixStart(code).value_or(code.size());
        const std::size_t carried = code.find("...");
        for (const char c : code.substr(0, std::max(start, carried)).substr(start)) {
            depth += int(c == '[') - int(c == ']');
            if (c == ';' || c == ']' || c == '[') endRow(index);
            else row += c;
            if ((isDone = depth == 0)) break;
        }
        if (carried == std::string::npos && depth < 2) endRow(index);
        else row += ' ';
        // Headings often stand in a comment.
        if (comment != std::string::npos)
            addLine(grid, index, cutAtSpaces(replaced(lines[index].substr(comment + 1), {{",", " "}, {"|", " "}}), 1),
                    true);
    }
    if (!isDone) throw InputError("the matrix has no closing bracket");
    return grid;
}

Grid cutGrid(const std::vector<std::string>& lines, char separator, std::size_t leastGap) {
    Grid grid{.isInProse = separator == '|', .isSpaced = separator == ' ', .isCommaSeparated = separator == ','};
    for (std::size_t index = 0; index < lines.size(); ++index) {
        std::string line = separator == '\t' ? lines[index] : trimmed(lines[index]);
        if (isRule(line)) continue;
        if (separator == '|' && line.starts_with('|')) line.erase(0, 1);
        // A lone # is the heading of a column of numbers.
        const bool isComment = (line.starts_with('#') && line.size() > 1 && line[1] != separator && separator != '|') ||
                               line.starts_with('%') || line.starts_with("//");
        if (isComment) line.erase(0, line.find_first_not_of("#%/"));
        addLine(grid, index, separator == ' ' ? cutAtSpaces(line, leastGap) : cutAt(line, separator), isComment);
    }
    return grid;
}

/// How many lines look like rows. With spaces, only those of the commonest width do, or any prose would count.
std::size_t rowsIn(const Grid& grid) {
    std::map<std::size_t, std::size_t> widths;
    std::size_t most = 0;
    for (const GridLine& line : grid.lines) {
        const auto numbers = std::ranges::count_if(line.cells, [](const std::string& cell) {
            return std::ranges::any_of(cell, isAsciiDigit) && cell.size() < 60;
        });
        if (line.cells.size() >= 4 && (!grid.isSpaced || numbers > 1 || line.cells.size() < 12))
            most = std::max(most, ++widths[grid.isSpaced ? line.cells.size() : 0]);
    }
    return most;
}

} // namespace

Grid gridOf(std::string_view text) {
    const std::vector<std::string> lines = linesOf(text);
    if (holds(text, "&") && (holds(text, "\\\\") || holds(text, "\\tabularnewline") || holds(text, "\\begin{")) &&
        !holds(text, "---|") && !holds(text, "--- |"))
        return latexGrid(lines);
    Grid best = cutGrid(lines, '|', 0);
    if (rowsIn(best) >= 2) return best;
    if (std::ranges::any_of(lines, [](const std::string& line) { return matrixStart(line).has_value(); }))
        return matrixGrid(lines);
    for (const auto& [separator, leastGap] :
         {std::pair('\t', 0), std::pair(';', 0), std::pair(',', 0), std::pair(' ', 2), std::pair(' ', 1)}) {
        Grid grid = cutGrid(lines, separator, leastGap);
        // Tabs that only line columns up leave empty cells between them.
        if (separator == '\t' && holds(text, "\t\t") && rowsIn(cutGrid(lines, ' ', 2)) == rowsIn(grid) &&
            std::ranges::any_of(grid.lines, [&](const GridLine& line) {
                return line.cells.size() >= 4 && line.cells.size() != grid.lines.back().cells.size();
            }))
            continue;
        if (rowsIn(grid) > rowsIn(best)) best = std::move(grid);
    }
    return best;
}

} // namespace armscope::detail
