#include "core/io/table/grid.h"

#include "core/base/text_tools.h"

#include <utility>

namespace armscope::detail {
namespace {

bool isRule(const std::string& line) {
    const std::string rest = replaced(line, {{"\xE2\x94", "\xE2\x95"}});
    for (std::size_t at = 0; at < rest.size(); ++at) {
        if (rest.compare(at, 2, "\xE2\x95") == 0) at += 2;
        else if (!holds("-=+|:_ \t,;\"`", rest.substr(at, 1))) return false;
    }
    return true;
}

void addLine(std::vector<GridLine>& grid, GridLine line) {
    for (std::string& cell : line.cells) cell = trimmed(cell);
    while (!line.cells.empty() && line.cells.back().empty()) line.cells.pop_back();
    if (!line.cells.empty()) grid.push_back(std::move(line));
}

std::vector<GridLine> latexGrid(const Source& lines) {
    std::vector<GridLine> grid;
    std::string row;
    for (std::size_t index = 0; index < lines.size(); ++index) {
        std::string line = replaced(
            lines[index].text, {{"\\%", ""}, {"\\tabularnewline", "\\\\"}, {"\\cr", "\\\\"}, {"\\end{", "\\\\\\end{"}});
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
            addLine(grid, {index, cutAt(row.substr(0, end), '&')});
            const bool hasSpacing = row.compare(end + 2, 1, "[") == 0 && row.find(']', end) != std::string::npos;
            row.erase(0, hasSpacing ? row.find(']', end) + 1 : end + 2);
        }
        if (row.size() > longestSourceLine) row.clear();
    }
    addLine(grid, {lines.size() - 1, cutAt(row, '&')});
    return grid;
}

/// Takes off the marks of a comment or of a quoted email, and says whether there were any.
bool takeCommentMarks(std::string& line, char separator) {
    const std::string text = trimmed(line);
    // A lone # is the heading of a column of numbers.
    const bool isComment = text.starts_with('#')
                               ? text.size() > 1 && (text[1] != separator || separator == ' ') &&
                                     !(separator == '|' && text.starts_with("# |") && !text.ends_with('|'))
                               : text.starts_with('%') || text.starts_with("//") || text.starts_with("/*") ||
                                     text == "*" || text.starts_with("* ") || text.starts_with("*\t") ||
                                     text.starts_with('>');
    if (isComment)
        line = replaced(trimmed(text.substr(std::min(text.size(), text.find_first_not_of("#%/*!> ")))), {{"*/", ""}});
    return isComment;
}

std::vector<GridLine> cutGrid(const Source& lines, char separator, std::size_t leastGap) {
    std::vector<GridLine> grid;
    bool followsBlank = false;
    for (std::size_t index = 0; index < lines.size(); ++index) {
        std::string line = separator == '\t' ? lines[index].text : trimmed(lines[index].text);
        const bool isComment = takeCommentMarks(line, separator);
        followsBlank = followsBlank || trimmed(line, " \t`").empty();
        if (isRule(line)) continue;
        if (separator == '|' && line.starts_with('|')) line.erase(0, 1);
        if (line.starts_with('[') && (line.ends_with(']') || line.ends_with("],") || line.ends_with("];")) &&
            !holds(line.substr(2), "["))
            line = trimmed(line, "[],; ");
        addLine(grid, {index, separator == ' ' ? cutAtSpaces(line, leastGap) : cutAt(line, separator), isComment,
                       std::exchange(followsBlank, false)});
    }
    return grid;
}

} // namespace

Cells cutAt(const std::string& line, char separator) {
    Cells cells(1);
    bool isQuoted = false;
    int depth = 0;
    // Zero without one.
    const std::size_t lastClosing = line.rfind(')') + 1;
    for (std::size_t at = 0; at < line.size(); ++at) {
        const char c = line[at];
        const bool isDoubled = at + 1 < line.size() && line[at + 1] == (c == '\\' ? separator : '"');
        if (!isQuoted) depth = std::max(0, depth + int(c == '(' && at < lastClosing) - int(c == ')'));
        if (isDoubled && ((c == '"' && isQuoted) || (c == '\\' && separator != '\t'))) cells.back() += line[++at];
        else if (c == '"' && (isQuoted || cells.back().find_first_not_of(' ') == std::string::npos))
            isQuoted = !isQuoted;
        else if (c == separator && !isQuoted && (depth == 0 || separator != ',')) cells.emplace_back();
        else cells.back() += c;
    }
    return cells;
}

Cells cutAtSpaces(const std::string& line, std::size_t leastGap) {
    Cells cells;
    bool wantsMore = false;
    std::ptrdiff_t openBrackets = 0;
    const std::string text = replaced(line, {{"\t", "  "}, {"−", "-"}});
    for (std::size_t start = text.find_first_not_of(' '); start != std::string::npos;) {
        const std::size_t end = std::min(text.find(std::string(leastGap, ' '), start), text.size());
        const std::string word = trimmed(text.substr(start, end - start));
        const bool isOperator = leastGap == 1 && isOneOf(word, {"+", "-", "*", "/"});
        const bool isUnit = isOneOf(trimmed(word, "()[],"), {"mm", "cm", "m", "in", "deg", "rad", "°", "i", "i-1"}) &&
                            (word != "i" || cells.size() == 1);
        const bool isLabel = !cells.empty() && isOneOf(cells.back(), {"Joint", "Link", "joint", "link", "Axis"}) &&
                             (word.size() <= 2 && (isAsciiDigit(word[0]) || word == "i" || word == "#"));
        if (!cells.empty() && (wantsMore || isOperator || ((isUnit || isLabel) && leastGap == 1)))
            cells.back() += ' ' + word;
        else cells.push_back(word);
        openBrackets =
            std::max<std::ptrdiff_t>(0, openBrackets + std::ranges::count(word, '(') - std::ranges::count(word, ')'));
        wantsMore = isOperator || openBrackets > 0;
        start = text.find_first_not_of(' ', end);
    }
    return cells;
}

std::vector<GridLine> gridOf(const Source& source, Separator separator) {
    const char sign = std::string_view("&|\t;,  ").at(static_cast<std::size_t>(separator));
    const auto has = [&](std::initializer_list<std::string_view> parts) {
        return std::ranges::any_of(source, [&](const SourceLine& line) { return holdsAny(line.text, parts); });
    };
    if (sign != ' ' && !has({std::string_view(&sign, 1)})) return {};
    if (sign == '&') return has({"\\\\", "\\tabularnewline", "\\begin{"}) ? latexGrid(source) : std::vector<GridLine>();
    return cutGrid(source, sign, separator == Separator::Spaces ? 2 : 1);
}

} // namespace armscope::detail
