#include "core/teaching/class_list.h"

#include "core/base/text_tools.h"
#include "core/model/expression.h"
#include "core/model/input_error.h"

#include <map>
#include <utility>

namespace armscope::detail {
namespace {

/// With quotes as in CSV.
std::vector<std::string> fieldsOfLine(std::string_view line, char separator) {
    std::vector<std::string> fields(1);
    bool isQuoted = false;
    for (std::size_t at = 0; at < line.size(); ++at) {
        const bool opensQuote = line[at] == '"' && trimmed(fields.back()).empty() && !isQuoted;
        if (line[at] == '"' && isQuoted && line.substr(at + 1).starts_with('"')) fields.back() += line[at++];
        else if (opensQuote || (line[at] == '"' && isQuoted)) isQuoted = opensQuote;
        else if (line[at] == separator && !isQuoted) fields.emplace_back();
        else fields.back() += isAsciiControl(line[at]) ? ' ' : line[at];
    }
    for (std::string& field : fields) field = trimmed(field);
    return fields;
}

bool isNameHeading(const std::string& heading) {
    return isOneOf(replaced(lowered(heading), {{" ", ""}, {"_", ""}}),
                   {"name", "names", "student", "students", "studentname", "fullname", "firstname", "lastname",
                    "surname", "givenname", "familyname", "forename", "vorname", "nachname", "nom", "prénom", "nombre",
                    "apellidos"});
}

} // namespace

std::vector<std::string> studentsIn(std::string_view text) {
    std::vector<std::string> names;
    std::map<std::string, std::size_t> lineOfName;
    std::vector<std::size_t> nameColumns;
    char separator = '\n';
    bool isFirst = true;
    for (std::size_t number = 1; !text.empty(); ++number) {
        const std::string line = trimmed(text.substr(0, text.find_first_of("\r\n")), " ");
        text.remove_prefix(std::min(text.size() - 1, text.find_first_of("\r\n")));
        text.remove_prefix(text.starts_with("\r\n") ? 2 : 1);
        if (trimmed(line, " \t,;").empty()) continue;
        if (std::exchange(isFirst, false)) {
            const char likely = holds(line, "\t") ? '\t' : holds(line, ";") ? ';' : ',';
            const std::vector<std::string> headings = fieldsOfLine(line, likely);
            for (std::size_t column = 0; column < headings.size(); ++column) {
                if (isNameHeading(headings[column])) nameColumns.push_back(column);
            }
            if (!nameColumns.empty() && headings.size() > 1) separator = likely;
            if (!nameColumns.empty()) continue;
        }
        const std::string place = "line " + std::to_string(number);
        const std::vector<std::string> fields = fieldsOfLine(line, separator);
        std::string name = nameColumns.empty() ? fields.front() : "";
        for (const std::size_t column : nameColumns)
            name = trimmed(name + ' ' + (column < fields.size() ? fields[column] : ""));
        if (name.empty() || name.size() > 200)
            throw InputError(place, name.empty() ? "it has no name" : "the name is longer than 200 bytes");
        if (const auto [earlier, isNew] = lineOfName.emplace(lowered(name), number); !isNew)
            throw InputError(place, inQuotes(name) + " is also on line " + std::to_string(earlier->second) +
                                        "; add a number to tell the two apart");
        names.push_back(name);
        if (names.size() > mostStudents) throw InputError(place, "the list is past the limit of 2,000 students");
    }
    if (names.empty()) throw InputError("there is no student in the list; put one name on each line");
    return names;
}

} // namespace armscope::detail
