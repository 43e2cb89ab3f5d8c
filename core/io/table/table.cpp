#include "core/base/text_tools.h"
#include "core/io/table/document.h"

namespace armscope {
namespace {

constexpr std::array columnNames{"skip", "theta", "d",     "a",      "alpha", "type",
                                 "min",  "max",   "range", "offset", "flip",  "name"};

} // namespace

std::string nameOf(TableColumn column) { return columnNames.at(static_cast<std::size_t>(column)); }

std::optional<TableColumn> tableColumnNamed(std::string_view name) {
    const std::string word = detail::replaced(detail::lowered(std::string(name)), {{"θ", "theta"}, {"α", "alpha"}});
    if (detail::isOneOf(word, {"index", "i", "-", "_"})) return TableColumn::Skip;
    const auto* found = std::ranges::find(columnNames, word == "r" ? "a" : word);
    return found == columnNames.end() ? std::nullopt
                                      : std::optional(static_cast<TableColumn>(found - columnNames.begin()));
}

Robot robotFromTable(std::string_view text, const TableOptions& options, const std::vector<Parameter>& values,
                     Warnings& warnings) {
    const detail::TableDocument document = detail::tableDocumentOf(text);
    const std::vector<detail::TableLayout>& tables = document.tables;
    if (options.number && (options.number < 1U || options.number > tables.size()))
        throw InputError("there is no table " + std::to_string(*options.number) + "; the text has " +
                         std::to_string(tables.size()) + " (--table)");
    // In a spreadsheet, a repeated header may also go on with the same arm.
    const auto isSheet = [](const detail::TableLayout& table) {
        return table.separator >= detail::Separator::Tab && table.separator <= detail::Separator::Comma;
    };
    if (!options.number && tables.size() > 1 && isSheet(tables[0]) && isSheet(tables[1]))
        throw InputError(detail::placeOfLine(document.source, *tables[1].lines.begin()),
                         "a second table starts here; say which one to read (--table N)");
    const std::size_t chosen = options.number ? *options.number - 1 : detail::likeliestTable(document, options, values);
    return detail::readTable(document, chosen, options, values, warnings).robot;
}

} // namespace armscope
