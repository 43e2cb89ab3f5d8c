#include "core/teaching/class_list.h"

#include "core/base/text_tools.h"
#include "core/io/table/grid.h"
#include "core/model/expression.h"
#include "core/teaching/class_list_words.h"
#include "core/teaching/student_names.h"

#include <map>

namespace armscope::detail {
namespace {

constexpr std::size_t longestStudentName = 200;
/// The headings are looked for among this many lines at the top.
constexpr std::size_t mostLinesAboveHeadings = 20;
/// This stands for columns that are lined up with spaces.
constexpr char severalSpaces = ' ';
/// With this as its separator, a line is one cell.
constexpr char noSeparator = '\n';

struct ListHeader {
    /// An index into the source.
    std::size_t line = 0;
    char separator = noSeparator;
    Cells headings;
    std::vector<ListColumn> columns;
};

struct ListedStudent {
    /// An index into the source.
    std::size_t line = 0;
    std::string name;
    std::string id;
};

bool hasDigit(const std::string& text) { return std::ranges::any_of(text, isAsciiDigit); }
bool isBlankLine(const std::string& line) { return trimmed(line, " \t,;|\"-=:_+`").empty(); }

/// Takes off what a spreadsheet adds to keep a cell as text, and makes each gap one space.
std::string plainListCell(const std::string& cell) {
    std::string text = trimmed(onOneLine(cell));
    if (text.size() > 2 && text.starts_with("=\"") && text.ends_with('"')) text = text.substr(2, text.size() - 3);
    if (text.starts_with('\'') && !text.starts_with("'t ")) text.erase(0, 1);
    while (holds(text, "  ")) text = replaced(text, {{"  ", " "}});
    return text;
}

/// Returns the cells without the empty ones at the end.
Cells cellsOfListLine(const std::string& line, char separator) {
    Cells cells = separator == severalSpaces ? cutAtSpaces(line, 2) : cutAt(line, separator);
    for (std::string& cell : cells) cell = plainListCell(cell);
    while (!cells.empty() && cells.back().empty()) cells.pop_back();
    return cells;
}

/// Returns the columns that make up the name, in the order of the table.
std::vector<std::size_t> nameColumnsOf(const std::vector<ListColumn>& columns) {
    using enum ListColumn;
    const auto indexOf = [&](ListColumn kind) {
        return std::size_t(std::ranges::find(columns, kind) - columns.begin());
    };
    const auto has = [&](ListColumn kind) { return indexOf(kind) < columns.size(); };
    const bool hasBothParts = has(GivenName) && has(FamilyName);
    std::vector<std::size_t> chosen;
    for (std::size_t column = 0; column < columns.size(); ++column) {
        const bool isPart = columns[column] == GivenName || columns[column] == FamilyName;
        // Beside "Vorname" or "Surname" alone, "Name" holds the other part.
        if (isPart || (column == indexOf(FullName) && !hasBothParts)) chosen.push_back(column);
    }
    if (chosen.empty() && has(Student)) chosen.push_back(indexOf(Student));
    return chosen;
}

std::size_t knownHeadingsOf(const ListHeader& header) {
    return header.columns.size() - std::size_t(std::ranges::count(header.columns, ListColumn::Other));
}

/// Finds the line, and the separator, that give the most known headings. One of those has to speak of names.
std::optional<ListHeader> listHeaderIn(const Source& source) {
    std::optional<ListHeader> best;
    for (std::size_t line = 0; line < std::min(source.size(), mostLinesAboveHeadings); ++line) {
        for (const char separator : {'\t', ';', ',', '|', severalSpaces}) {
            ListHeader header{line, separator, cellsOfListLine(source[line].text, separator)};
            for (const std::string& heading : header.headings) header.columns.push_back(listColumnOf(heading));
            const bool isCut = header.headings.size() > 1 || holds(source[line].text, std::string(1, separator));
            if (!isCut || (separator == severalSpaces && header.headings.size() == 1)) header.separator = noSeparator;
            if (nameColumnsOf(header.columns).empty() || isTestAccount(source[line].text)) continue;
            // Further down a list, "Example, Student" is a name that happens to contain a heading's word.
            const bool isCommaName = header.headings.size() == 2 && holds(source[line].text, ", ");
            if (line > 0 && isCommaName && knownHeadingsOf(header) == 1) continue;
            // A line "Students" may be a title above the real headings, and headings may be repeated on each page.
            const auto rank = [](const ListHeader& one) {
                return std::pair(knownHeadingsOf(one), one.headings.size());
            };
            const bool isBelowTitle = best && best->headings.size() == 1 && best->headings != header.headings;
            const bool cutsBetter =
                best && best->headings == header.headings && best->line == line && header.separator != noSeparator;
            if (!best || rank(header) > rank(*best) || (rank(header) == rank(*best) && isBelowTitle) || cutsBetter)
                best = header;
        }
    }
    return best;
}

/// A list may be anonymous. If its first line has a heading for IDs but none for names, the IDs stand in for names.
std::optional<ListHeader> headerWithIdsAlone(const Source& source) {
    if (source.empty()) return std::nullopt;
    for (const char separator : {'\t', ';', ',', '|', noSeparator}) {
        if (separator != noSeparator && !holds(source[0].text, std::string(1, separator))) continue;
        ListHeader header{0, separator, cellsOfListLine(source[0].text, separator)};
        for (const std::string& heading : header.headings) header.columns.push_back(listColumnOf(heading));
        const auto id = std::ranges::find(header.columns, ListColumn::Id);
        if (id == header.columns.end()) continue;
        *id = ListColumn::FullName;
        return header;
    }
    return std::nullopt;
}

/// Takes off the number or the bullet of a list's item.
std::string withoutListMark(const std::string& text) {
    for (const std::string_view bullet : {"- ", "* ", "• "}) {
        if (text.starts_with(bullet)) return text.substr(bullet.size());
    }
    const std::size_t end = text.find_first_not_of("0123456789");
    const bool isNumbered = end > 0 && end != std::string::npos && isOneOf(text.substr(end, 2), {". ", ") "});
    return isNumbered ? text.substr(end + 2) : text;
}

class ClassListReader {
public:
    explicit ClassListReader(std::string_view text) : m_source(sourceOf(text)) {
        // Excel reads such a first line as the separator, which the headings show as well.
        if (!m_source.empty() && lowered(trimmed(m_source[0].text, " \"")).starts_with("sep="))
            m_source.erase(m_source.begin());
        std::erase_if(m_source, [](const SourceLine& line) { return isBlankLine(line.text); });
        // A list that was copied from a chat may open with a fence such as ```csv.
        if (!m_source.empty() && m_source[0].text.starts_with("```")) m_source.erase(m_source.begin());
    }

    ClassList read() {
        if (const std::optional<ListHeader> header = listHeaderIn(m_source)) readTable(*header);
        else if (const std::optional<ListHeader> withIds = headerWithIdsAlone(m_source)) readIds(*withIds);
        else readPlainList();
        if (m_listed.empty()) throw InputError("there is no student in the list; put one name on each line");
        if (m_listed.size() > mostStudents)
            throw InputError(placeOfLine(m_source, m_listed[mostStudents].line),
                             "the list is past the limit of 2,000 students");
        return {distinctNames(), m_notes};
    }

private:
    void leaveOut(std::size_t line, const std::string& reason) {
        m_notes.push_back(placeOfLine(m_source, line) + ": " + inQuotes(trimmed(m_source[line].text, " \t,;|")) +
                          " is left out, because " + reason);
    }

    /// Leaves the line out if its label shows that it is no student, and says whether it did.
    bool leaveOutByLabel(std::size_t line, const std::string& label) {
        if (isSummaryLabel(label)) leaveOut(line, "it is a total");
        else if (isGradebookLabel(label)) leaveOut(line, "it is one of the gradebook's own rows");
        else if (isTestAccount(label)) leaveOut(line, "it is the course's test account");
        else return false;
        return true;
    }

    void addStudent(std::size_t line, const std::string& name, const std::string& id) {
        const std::string place = placeOfLine(m_source, line);
        if (name.size() > longestStudentName) throw InputError(place, "the name is longer than 200 bytes");
        if (speaksOfList(name) || holdsAny(name, {":", "=", "#", "<", "["}))
            m_notes.push_back(place + ": " + inQuotes(name) + " is taken as a student, but does not look like a name");
        m_listed.push_back({line, name, id});
    }

    void readTable(const ListHeader& header) {
        for (std::size_t line = 0; line < header.line; ++line) leaveOut(line, "it stands above the headings");
        for (std::size_t line = header.line + 1; line < m_source.size(); ++line) readTableRow(header, line);
    }

    void readIds(const ListHeader& header) {
        const std::string& heading = header.headings[nameColumnsOf(header.columns).front()];
        m_notes.push_back(placeOfLine(m_source, header.line) + ": no column is called \"Name\", so the students are " +
                          "called by the column " + inQuotes(heading));
        readTable(header);
    }

    void readTableRow(const ListHeader& header, std::size_t line) {
        Cells cells = cellsOfListLine(m_source[line].text, header.separator);
        if (cells == header.headings) return leaveOut(line, "it repeats the headings");
        const auto firstFilled = std::ranges::find_if(cells, [](const std::string& cell) { return !cell.empty(); });
        if (firstFilled == cells.end()) return;
        const std::string label = *firstFilled;
        const bool isOneCell = firstFilled + 1 == cells.end();
        const bool hasSpareCells = cells.size() > header.headings.size();
        cells.resize(header.headings.size());

        std::string name;
        for (const std::size_t column : nameColumnsOf(header.columns)) name = trimmed(name + ' ' + cells[column]);
        std::string id;
        for (std::size_t column = 0; column < cells.size() && id.empty(); ++column) {
            if (header.columns[column] == ListColumn::Id || header.columns[column] == ListColumn::Email)
                id = cells[column];
        }
        const bool isLabelOutsideName = !name.starts_with(label) && !isAsciiDigit(label[0]);
        if (leaveOutByLabel(line, name) || ((name.empty() || isLabelOutsideName) && leaveOutByLabel(line, label)))
            return;
        const bool isNote =
            speaksOfList(label) || label.starts_with('#') || (cells.size() > 1 && hasDigit(label) && holds(label, " "));
        if (isOneCell && isNote) return leaveOut(line, "it looks like a note");
        const std::string place = placeOfLine(m_source, line);
        if (hasSpareCells)
            throw InputError(place, "it has more cells than there are headings; put a name with a comma in quotes");
        if (name.empty() && !id.empty()) throw InputError(place, "it has no name");
        if (name.empty()) return leaveOut(line, "it has no name");
        addStudent(line, withoutListMark(name), id);
    }

    /// Without headings, a line is a name, unless some of its cells are numbers or addresses.
    ListedStudent plainEntryAt(std::size_t line) const {
        const std::string& text = m_source[line].text;
        const auto isId = [](const std::string& cell) {
            return holds(cell, "@") || (hasDigit(cell) && !holds(cell, " "));
        };
        for (const char separator : {'\t', ';', '|', ','}) {
            const Cells cells = cellsOfListLine(text, separator);
            // In "Example, Craig" the comma is part of the name.
            if (cells.size() < 2 || (separator == ',' && std::ranges::none_of(cells, isId))) continue;
            ListedStudent entry{line};
            for (const std::string& cell : cells) {
                // What follows the name and its number is a course, a group or a mark.
                if (isId(cell) && entry.id.empty()) entry.id = cell;
                if (isId(cell) && !entry.name.empty()) break;
                if (!isId(cell)) entry.name = trimmed(entry.name + ' ' + cell);
            }
            if (!entry.name.empty()) return entry;
        }
        return {line, withoutListMark(plainListCell(cutAt(trimmed(text, " \t,;|"), noSeparator).front()))};
    }

    void readPlainList() {
        std::vector<ListedStudent> entries;
        for (std::size_t line = 0; line < m_source.size(); ++line) entries.push_back(plainEntryAt(line));
        const auto isCommon = [&](const auto& holdsFor) {
            return 2 * std::ranges::count_if(entries, holdsFor) > std::ssize(entries);
        };
        const bool namesHaveDigits = isCommon([](const ListedStudent& entry) { return hasDigit(entry.name); });
        const bool linesHaveIds = isCommon([](const ListedStudent& entry) { return !entry.id.empty(); });
        for (const auto& [line, name, id] : entries) {
            if (leaveOutByLabel(line, name)) continue;
            const bool isAtAnEnd = m_listed.empty() || line + 1 == entries.size();
            const bool isTitle =
                speaksOfList(name) || name.ends_with(':') || (m_listed.empty() && hasDigit(name) && !namesHaveDigits);
            if (name.starts_with('#') || (isAtAnEnd && isTitle)) leaveOut(line, "it looks like a title or a note");
            else if (m_listed.empty() && linesHaveIds && id.empty())
                throw InputError(placeOfLine(m_source, line),
                                 "this may be a student or a line of headings; call the column of names \"Name\"");
            else addStudent(line, name, id);
        }
    }

    /// Students of the same name get their IDs after it.
    std::vector<std::string> distinctNames() {
        std::map<std::string, int> uses;
        for (const ListedStudent& student : m_listed) ++uses[lowered(student.name)];
        std::vector<std::string> names;
        std::map<std::string, std::size_t> lineOfName;
        for (const auto& [line, name, id] : m_listed) {
            const std::string place = placeOfLine(m_source, line);
            const bool needsId = uses[lowered(name)] > 1 && !id.empty();
            names.push_back(needsId ? name + " (" + id + ')' : name);
            if (const auto [earlier, isNew] = lineOfName.emplace(lowered(names.back()), line); !isNew)
                throw InputError(place, inQuotes(name) + " is also on " + placeOfLine(m_source, earlier->second) +
                                            "; add a number to tell the two apart");
            if (needsId)
                m_notes.push_back(place + ": another student has the same name, so this one is called " +
                                  inQuotes(names.back()));
        }
        return names;
    }

    /// The lines that are not blank.
    Source m_source;
    std::vector<ListedStudent> m_listed;
    Warnings m_notes;
};

} // namespace

ClassList classListIn(std::string_view text) { return ClassListReader(text).read(); }

} // namespace armscope::detail
