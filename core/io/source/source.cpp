#include "core/io/source/source.h"

#include "core/base/text_tools.h"
#include "core/io/strict_json.h"
#include "core/io/text_file.h"

namespace armscope::detail {
namespace {

/// U+FF01 to U+FF5E are ASCII's characters, drawn as wide as Chinese ones.
std::string withoutFullWidth(std::string_view text) {
    std::string plain;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const bool mayBeWide = at + 2 < text.size() && text[at] == '\xEF' && (text[at + 1] & 0xFE) == 0xBC;
        const int code = mayBeWide ? (text[at + 1] & 1) * 64 + (text[at + 2] & 0x3F) + 0x20 : 0;
        const bool isWide = code > ' ' && code <= '~';
        plain += isWide ? char(code) : text[at];
        at += isWide ? 2 : 0;
    }
    return plain;
}

/// A narrow space before a group of three digits parts thousands, as in French and in SI. It never parts two cells.
std::string withoutNarrowGroupMarks(std::string text) {
    for (const std::string_view mark : {"\u202F", "\u2009"}) {
        for (std::size_t at = text.find(mark); at != std::string::npos; at = text.find(mark, at + 1)) {
            const std::size_t group = at + mark.size();
            const std::size_t groupEnd = std::min(text.find_first_not_of("0123456789", group), text.size());
            if (at > 0 && isAsciiDigit(text[at - 1]) && groupEnd - group == 3) text.erase(at, mark.size());
        }
    }
    return text;
}

/// A spreadsheet puts a cell of several lines in quotes.
void joinQuotedLines(Source& lines) {
    const auto quotesIn = [](const std::string& line) { return std::ranges::count(line, '"'); };
    for (std::size_t first = 0; first < lines.size(); ++first) {
        const std::string& start = lines[first].text;
        // Not an inch mark, which ends a cell.
        const std::size_t quote = start.rfind('"');
        if (quotesIn(start) % 2 == 0 || (quote > 0 && !holds(",;\t", start.substr(quote - 1, 1)))) continue;
        std::string whole = start;
        std::size_t end = first + 1;
        for (auto quotes = quotesIn(start);
             end < lines.size() && quotes % 2 == 1 && whole.size() < longestSourceLine && end < first + 40; ++end) {
            whole += ' ' + lines[end].text;
            quotes += quotesIn(lines[end].text);
        }
        if (quotesIn(whole) % 2 == 1) continue;
        lines[first].text = whole;
        lines.erase(lines.begin() + std::ptrdiff_t(first) + 1, lines.begin() + std::ptrdiff_t(end));
    }
}

/// In a list table, "* -" starts a row and "-" each further cell.
Source withListTablesAsRows(const Source& lines) {
    Source result;
    bool isInRow = false;
    for (const SourceLine& line : lines) {
        const std::string text = trimmed(line.text);
        if (isInRow && (text == "-" || text.starts_with("- "))) {
            result.back().text += text.substr(1) + " |";
            continue;
        }
        isInRow = text == "* -" || text.starts_with("* - ");
        result.push_back({line.number, isInRow                        ? '|' + text.substr(3) + " |"
                                       : text.starts_with(":header:") ? text.substr(8)
                                                                      : line.text});
    }
    return result;
}

std::string notebookText(std::string_view text) {
    const auto root = parseStrictJson(text);
    const auto cells = root.find("cells");
    if (cells == root.end() || !cells->is_array()) throw InputError("the notebook has no list of cells");
    std::string all;
    for (const auto& cell : *cells) {
        const auto source = cell.find("source");
        if (source == cell.end()) continue;
        for (const auto& line : *source) all += line.is_string() ? line.get<std::string>() : "";
        all += "\n\n";
    }
    return all;
}

} // namespace

void addSourceLine(Source& source, std::size_t number, std::string text) {
    if (source.size() == mostSourceLines)
        throw InputError("the text is past the limit of 5,000 lines; a table has at most 64 rows");
    if (text.size() > longestSourceLine)
        throw InputError("line " + std::to_string(number), "it is past the limit of 20,000 characters");
    text = replaced(withoutNarrowGroupMarks(std::move(text)), {{"\u00A0", " "},
                                                               {"\u202F", " "},
                                                               {"\u2009", " "},
                                                               {"\u3000", "  "},
                                                               {"\u200B", ""},
                                                               {"\uFEFF", ""},
                                                               {"\x1A", ""},
                                                               {"│", "|"},
                                                               {"┃", "|"},
                                                               {"║", "|"}});
    source.push_back({number, withoutFullWidth(text)});
}

Source sourceOf(std::string_view text) {
    // A name in one of our own CSV files or scripts may look like HTML.
    const std::string_view opening = text.substr(0, std::min(text.find('<'), std::size_t(60)));
    const bool isExported = holdsAny(opening, {"name,type,theta (", "DH table from armscope"});
    if (!isExported && isHtml(text)) return sourceOfHtml(text);
    Source lines;
    for (std::size_t start = 0; start < text.size();) {
        const std::size_t end = std::min(text.find_first_of("\r\n", start), text.size());
        addSourceLine(lines, lines.size() + 1, std::string(text.substr(start, end - start)));
        start = end + (text.substr(end).starts_with("\r\n") ? 2 : 1);
    }
    joinQuotedLines(lines);
    return holdsAny(text, {"list-table::", "csv-table::"}) ? withListTablesAsRows(lines) : lines;
}

std::string placeOfLine(const Source& source, std::size_t line) {
    return "line " + std::to_string(source.at(line).number);
}

std::string documentText(std::string_view bytes, Warnings& warnings) {
    if (bytes.starts_with("PK\x03\x04")) return workbookText(bytes, warnings);
    if (bytes.starts_with("\xD0\xCF\x11\xE0"))
        throw InputError("this is an old Office file, or one with a password; save it as .xlsx or CSV");
    const std::string text = decodeText(bytes, warnings);
    const bool isNotebook = text.starts_with('{') && holds(text, "\"nbformat\"") && !holds(text, "\"armscope-");
    return isNotebook ? notebookText(text) : text;
}

std::string readDocument(const std::filesystem::path& path, Warnings& warnings) {
    return documentText(readBytes(path), warnings);
}

} // namespace armscope::detail
