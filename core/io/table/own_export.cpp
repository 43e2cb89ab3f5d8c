#include "core/io/table/own_export.h"

#include "core/base/text_tools.h"
#include "core/io/table/markup.h"
#include "core/model/expression.h"
#include "core/model/limits.h"

namespace armscope::detail {
namespace {

/// The sentence stands within this many lines below the last row.
constexpr std::size_t linesToOwnSentence = 12;

/// Reads "(0, 0, 50) with roll, pitch, yaw (0, 90, 0)".
std::optional<Mount> exportedMount(const std::string& text) {
    constexpr std::string_view middle = ") with roll, pitch, yaw (";
    const std::size_t second = text.find(middle);
    if (second == std::string::npos || !text.starts_with('(') || !text.ends_with(')')) return std::nullopt;
    const std::size_t anglesStart = second + middle.size();
    const Cells xyz = cutAt(text.substr(1, second - 1), ',');
    const Cells rpy = cutAt(text.substr(anglesStart, text.size() - 1 - anglesStart), ',');
    if (xyz.size() != 3 || rpy.size() != 3) return std::nullopt;
    return Mount{{cellFrom(xyz[0]), cellFrom(xyz[1]), cellFrom(xyz[2])},
                 {cellFrom(rpy[0]), cellFrom(rpy[1]), cellFrom(rpy[2])}};
}

/// Returns false if the clause is none of those that an export writes.
bool takeOwnClause(const std::string& clause, TableLayout& layout) {
    if (clause.starts_with("base at ") || clause.starts_with("tool at ")) {
        std::optional<Mount>& mount = clause.starts_with("base") ? layout.base : layout.tool;
        mount = exportedMount(clause.substr(std::string_view("base at ").size()));
        return mount.has_value();
    }
    const std::size_t sign = clause.find('=');
    const std::string name = trimmed(clause.substr(0, sign));
    if (sign == std::string::npos || !isParameterName(name) || layout.constants.size() >= limits::keys) return false;
    const std::string value = trimmed(clause.substr(sign + 1));
    try {
        parseExpression(value);
    } catch (const InputError&) {
        return false;
    }
    layout.constants.push_back({name, cellFrom(value)});
    return true;
}

} // namespace

bool isOwnExport(const Source& source, const TableLayout& layout) {
    const std::string& header = source[*layout.lines.begin()].text;
    const bool isCsv = header.starts_with("name,type,theta (") && header.ends_with(",min,max,flip");
    const bool isMarkdown = header.starts_with("| i | name | ") && header.ends_with(") | min | max |");
    const bool isLatex = header.starts_with("$i$ & name & ") && header.ends_with(") & min & max \\\\");
    return isCsv || isMarkdown || isLatex || holds(source.front().text, "from armscope");
}

void takeOwnSentence(const Source& source, TableLayout& layout) {
    const std::size_t last = *layout.lines.rbegin();
    for (std::size_t line = last + 1; line < std::min(source.size(), last + linesToOwnSentence); ++line) {
        const std::string text = trimmed(source[line].text);
        if (!text.starts_with("With ") || !text.ends_with('.')) continue;
        // Somebody's own sentence may start in the same way, so nothing is taken unless every clause fits.
        TableLayout completed = layout;
        const Cells clauses = cutAt(text.substr(5, text.size() - 6), ';');
        const bool isOurs = std::ranges::all_of(clauses, [&](const std::string& clause) {
            return clause.size() <= 8 * limits::expressionCharacters &&
                   takeOwnClause(plainCell(replaced(clause, {{"·", "*"}})), completed);
        });
        if (!isOurs) continue;
        layout = std::move(completed);
        layout.lines.insert(line);
        return;
    }
}

} // namespace armscope::detail
