// The text of an HTML page. Pages and clipboards are seldom well-formed XML, so tags are taken one by one, with no
// tree.

#include "core/base/text_tools.h"
#include "core/io/source/source.h"
#include "core/model/limits.h"

#include <charconv>
#include <map>
#include <utility>

namespace armscope::detail {
namespace {

constexpr std::size_t mostHtmlColumns = 200;

std::string entityText(std::string_view name) {
    static const std::map<std::string_view, std::string_view> named{
        {"amp", "&"},    {"lt", "<"},    {"gt", ">"},     {"quot", "\""}, {"apos", "'"},  {"nbsp", " "},
        {"thinsp", " "}, {"ensp", " "},  {"emsp", " "},   {"theta", "θ"}, {"Theta", "θ"}, {"thetasym", "θ"},
        {"alpha", "α"},  {"sigma", "σ"}, {"phi", "φ"},    {"pi", "π"},    {"deg", "°"},   {"ordm", "°"},
        {"minus", "-"},  {"ndash", "-"}, {"plusmn", "±"}, {"times", "*"}, {"middot", "*"}};
    if (const auto found = named.find(name); found != named.end()) return std::string(found->second);
    const bool isHex = name.starts_with("#x") || name.starts_with("#X");
    std::uint32_t code = 0;
    if (name.starts_with('#'))
        std::from_chars(name.data() + (isHex ? 2 : 1), name.data() + name.size(), code, isHex ? 16 : 10);
    std::string text;
    if (code >= ' ' && code <= 0x10FFFF && code >> 11 != 0x1B) appendUtf8(text, code);
    return text;
}

std::string attributeOf(std::string_view tag, const std::string& name) {
    const std::size_t at = lowered(std::string(tag)).find(name + '=');
    if (at == std::string::npos) return {};
    const std::string_view rest = tag.substr(at + name.size() + 1);
    const bool isQuoted = rest.starts_with('"') || rest.starts_with('\'');
    return std::string(isQuoted ? rest.substr(1, rest.find(rest[0], 1) - 1)
                                : rest.substr(0, rest.find_first_of(" \t\r\n")));
}

class HtmlReader {
public:
    explicit HtmlReader(std::string_view html) : m_rest(html) {}

    Source read() {
        while (!m_rest.empty()) {
            const bool isTag = m_rest.size() > 1 && m_rest[0] == '<' &&
                               (isAsciiLetter(m_rest[1]) || holds("/!?", m_rest.substr(1, 1)));
            if (m_rest.starts_with("<!--")) takeThrough("-->");
            else if (isTag) readTag(takeThrough(">"));
            else readCharacter();
        }
        endRow();
        endLine();
        return std::move(m_source);
    }

private:
    std::string_view takeThrough(std::string_view end) {
        const std::string_view taken = m_rest.substr(0, m_rest.find(end));
        m_rest.remove_prefix(std::min(m_rest.size(), taken.size() + end.size()));
        m_number += std::size_t(std::ranges::count(taken, '\n'));
        return taken;
    }

    void readCharacter() {
        const std::size_t end = m_rest[0] == '&' ? m_rest.substr(0, 12).find(';') : std::string_view::npos;
        const std::string entity = end == std::string_view::npos ? "" : entityText(m_rest.substr(1, end - 1));
        const char c = m_rest[0];
        m_rest.remove_prefix(entity.empty() ? 1 : end + 1);
        if (c == '\n' && !m_isInRow && m_hidden.empty() && (m_tables == 0 || !trimmed(m_text).empty())) endLine();
        else if (!entity.empty()) add(entity);
        else if (c != '\r') add(std::string(1, c == '\n' || (c == '\t' && m_isInRow) ? ' ' : c));
        m_number += c == '\n' ? 1 : 0;
    }

    void add(const std::string& text) {
        const bool isSpare = m_isInRow && text == " " && (m_text.empty() || m_text.back() == ' ');
        if (m_hidden.empty() && !isSpare) m_text += text;
    }

    void endLine() { addSourceLine(m_source, m_number, std::exchange(m_text, {})); }

    void endCell() {
        if (std::exchange(m_isInCell, false)) m_row += ' ' + replaced(trimmed(m_text), {{"|", "\\|"}}) + " |";
        m_text.clear();
        // Cells that an earlier one spans are empty.
        for (; m_column < m_spannedRows.size() && m_spannedRows[m_column] > 0; ++m_column) {
            m_row += " |";
            --m_spannedRows[m_column];
        }
    }

    void startCell(std::string_view tag) {
        if (!m_isInRow) startRow();
        endCell();
        const auto span = [&](const char* name) {
            const std::string text = attributeOf(tag, name);
            std::size_t count = 1;
            std::from_chars(text.data(), text.data() + text.size(), count);
            return std::clamp<std::size_t>(count, 1, mostHtmlColumns);
        };
        const std::size_t end = std::min(m_column + span("colspan"), mostHtmlColumns);
        const std::size_t rows = span("rowspan");
        for (std::size_t column = m_column; column < end; ++column)
            m_spannedRows[column] = rows - (column == m_column ? 1 : 0);
        ++m_column;
        m_isInCell = true;
    }

    void startRow() {
        endRow();
        if (!trimmed(m_text).empty()) endLine();
        m_isInRow = true;
        m_rowNumber = m_number;
        m_column = 0;
    }

    void endRow() {
        if (!m_isInRow) return;
        endCell();
        m_isInRow = false;
        addSourceLine(m_source, m_rowNumber, '|' + std::exchange(m_row, {}));
    }

    /// MathML becomes LaTeX, with braces around each element. Its own LaTeX is taken where it has that.
    void readMathTag(const std::string& name, bool isEnd) {
        if (name == "math") {
            m_mathStart = m_text.size();
            m_mathIsLatex = false;
            m_mathChildren.clear();
        } else if (name == "annotation" && !isEnd) {
            m_text.resize(std::min(m_text.size(), m_mathStart));
            m_mathIsLatex = true;
        }
        if (m_mathIsLatex || isOneOf(name, {"math", "semantics"})) return;
        if (isEnd) {
            add("}");
            if (!m_mathChildren.empty()) m_mathChildren.pop_back();
            return;
        }
        if (!m_mathChildren.empty() && m_mathChildren.back().second++ == 1 && m_mathChildren.back().first) add("^");
        if (m_mathChildren.size() == limits::nesting)
            throw InputError("the MathML is nested past the limit of 64 levels");
        m_mathChildren.emplace_back(name == "msup", 0);
        add(name == "mfrac" ? "{\\frac" : name == "msqrt" ? "{\\sqrt" : "{");
    }

    void readTag(std::string_view tag) {
        const bool isEnd = tag.starts_with("</");
        const std::string name =
            lowered(std::string(tag.substr(isEnd ? 2 : 1, tag.find_first_of(" \t\r\n/", 2) - (isEnd ? 2 : 1))));
        if (!m_hidden.empty()) {
            m_hiddenDepth += name != m_hidden ? 0 : isEnd ? -1 : 1;
            if (m_hiddenDepth == 0) m_hidden.clear();
        } else if (!isEnd && !tag.ends_with('/') &&
                   ((name == "script" && !holds(tag, "math/tex")) || isOneOf(name, {"style", "svg"}) ||
                    (name == "span" && attributeOf(tag, "aria-hidden") == "true"))) {
            m_hidden = name;
            m_hiddenDepth = 1;
        } else if (name == "table") {
            endRow();
            endLine();
            m_tables = isEnd ? std::max(0, m_tables - 1) : m_tables + 1;
            m_spannedRows = {};
        } else if (name == "tr") {
            isEnd ? endRow() : startRow();
        } else if (name == "td" || name == "th") {
            if (!isEnd) startCell(tag);
        } else if (isOneOf(name, {"math", "semantics", "annotation", "mrow", "mi", "mn", "mo", "msub", "msup", "mfrac",
                                  "msqrt", "mstyle", "mtext"})) {
            readMathTag(name, isEnd);
        } else if (name == "sup" || name == "img") {
            add(name == "img" ? attributeOf(tag, "alt") : isEnd ? "" : "^");
        } else if (isOneOf(name, {"br", "p", "div", "li", "pre", "caption", "h1", "h2", "h3", "h4"})) {
            if (m_isInRow) add(" ");
            else if (!trimmed(m_text).empty()) endLine();
        }
    }

    std::string_view m_rest;
    Source m_source;
    std::size_t m_number = 1;
    std::string m_text;
    int m_tables = 0;
    std::string m_row;
    std::size_t m_rowNumber = 1;
    std::size_t m_column = 0;
    std::array<std::size_t, mostHtmlColumns> m_spannedRows{};
    bool m_isInRow = false;
    bool m_isInCell = false;
    /// The name of the element whose content is being passed over.
    std::string m_hidden;
    int m_hiddenDepth = 0;
    std::size_t m_mathStart = 0;
    bool m_mathIsLatex = false;
    /// For each open MathML element, whether it is a power, and how many children it has had.
    std::vector<std::pair<bool, int>> m_mathChildren;
};

} // namespace

bool isHtml(std::string_view text) {
    return holdsAny(text, {"<td>", "<td ", "<TD>", "<TD ", "<html", "<HTML"}) &&
           holdsAny(text, {"<tr", "<TR", "<body", "<BODY"});
}

Source sourceOfHtml(std::string_view html) { return HtmlReader(html).read(); }

} // namespace armscope::detail
