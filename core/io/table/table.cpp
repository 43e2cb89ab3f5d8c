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
    return detail::readChosenTable(detail::tableDocumentOf(text), options, values, warnings).robot;
}

} // namespace armscope
